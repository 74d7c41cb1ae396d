import { t } from '../../shared/messages/index.ts';
import { hasWords } from '../../shared/rich-text.ts';
import { oneLine, shorten } from '../inbox/plain-text.ts';
import { cleanText, parseRichText } from '../inbox/rich-text.ts';
import { toText } from '../inbox/rich-text/to-text.ts';
import type { Post } from '../mastodon/types.ts';

export const MAX_BODY_LENGTH = 500;

/** A post as the body of a banner. `isBlurred` says that a filter covers its media. */
export const postText = (post: Post, isBlurred = false): string =>
  shorten(wholeText(post, isBlurred), MAX_BODY_LENGTH);

function wholeText(post: Post, isBlurred: boolean): string {
  if (post.spoilerText.trim()) return cleanText(post.spoilerText).trim();
  const nodes = parseRichText(post.html, {
    emojis: [],
    mentions: post.mentions,
    hideQuoteLink: post.quote !== undefined,
  });
  const lines = [toText(nodes), ...(hasWords(nodes) ? [] : attachedLines(post, isBlurred))];
  return lines.filter(Boolean).join('\n');
}

function attachedLines({ media, sensitive, poll, quote }: Post, isBlurred: boolean): string[] {
  const mediaLines = media.map(({ kind, description: written }) => {
    // A description gives away what the cover hides.
    if (sensitive || isBlurred) return t('postText.coveredMedia', { kind });
    const description = oneLine(written, MAX_BODY_LENGTH);
    return t(description ? 'postText.describedMedia' : 'postText.media', { kind, description });
  });
  const options = poll?.options.map(({ title }) => oneLine(title, MAX_BODY_LENGTH));
  return [
    ...counted(mediaLines),
    ...(options ? [t('postText.poll', { options: options.join(' / ') })] : []),
    // Its words are not given, as they have a warning and filters of their own.
    ...(quote ? [t('postText.quote')] : []),
  ];
}

function counted(lines: string[]): string[] {
  return [...new Set(lines)].map((line) => {
    const count = lines.filter((each) => each === line).length;
    return count > 1 ? t('postText.repeated', { line, count }) : line;
  });
}
