import type { Post } from '../types.ts';
import type { ApiContext } from './context.ts';

/** Older snac calls every post that is not public `private`. It may be a private mention, so it is treated as one. */
export async function correctVisibility(
  { facts, send }: ApiContext,
  posts: (Post | undefined)[],
): Promise<void> {
  const doubtful = posts.flatMap((post) => (post?.visibility === 'private' ? post : []));
  if (doubtful.length === 0) return;
  const { quirks, info } = await facts.get(send);
  if (!quirks.hasNoDirectIn?.(info.version)) return;
  for (const post of doubtful) post.visibility = 'direct';
}
