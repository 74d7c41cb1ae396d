import { filterOnPost, type Viewer } from '../inbox/visibility.ts';
import type { Subject } from '../mastodon/types.ts';

/** The picture for the banner of a mention whose text may show. Nothing that the list would cover is given. */
export function pictureOf({ type, post }: Subject, viewer: Viewer): string | undefined {
  if (type !== 'mention' || !post || !viewer.rules.showPictures) return undefined;
  if (post.sensitive || post.spoilerText.trim() || filterOnPost(post, viewer)) return undefined;
  return post.media.find(({ kind, previewUrl }) => kind === 'image' && previewUrl)?.previewUrl;
}
