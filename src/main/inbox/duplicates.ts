/** Duplicates are two notifications of one event. Only the one that says more is shown. */
import type { Subject } from '../mastodon/types.ts';

/** With "notify" on for its author, a post that addresses the user also comes as a `status`, and may come so first. */
export function shownTypeOf({ type, post }: Subject, selfId: string): string {
  if (type !== 'status' || !post) return type;
  if (post.mentions.some(({ id }) => id === selfId)) return 'mention';
  return post.quote?.author.id === selfId ? 'quote' : type;
}
