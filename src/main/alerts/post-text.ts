import { t } from '../../shared/messages/index.ts';
import { shorten } from '../inbox/plain-text.ts';
import { cleanText, htmlToText } from '../inbox/rich-text.ts';
import type { Post } from '../mastodon/types.ts';

export const MAX_BODY_LENGTH = 500;

/** A post as the body of a banner. */
export const postText = (post: Post): string => shorten(wholeText(post), MAX_BODY_LENGTH);

function wholeText(post: Post): string {
  if (post.spoilerText.trim()) return cleanText(post.spoilerText).trim();
  const text = htmlToText(post.html, { hideQuoteLink: post.quote !== undefined });
  return text || (post.media.length > 0 ? t('alert.attachments', { count: post.media.length }) : '');
}
