/** What a timeline does not tell about a watched post. */
import { failedWith } from '../../../mastodon/api-error.ts';
import type { Api } from '../../../mastodon/client-api.ts';
import type { Post, Timeline } from '../../../mastodon/types.ts';

/** Servers should leave such people out of a timeline. They stay in conversations, which so must wait for the answer. */
export async function mutedOrBlockedAuthors(
  api: Api,
  timeline: Timeline,
  posts: Post[],
): Promise<Set<string>> {
  const authorIds = [...new Set(posts.map(({ author }) => author.id))];
  const relationships = await api.relationships(authorIds).catch((error: unknown) => {
    if (timeline.kind !== 'direct' && failedWith(error, 'unavailable')) return undefined;
    throw error;
  });
  return new Set(relationships?.filter((one) => one.mutedOrBlocked).map(({ personId }) => personId));
}

export async function isDeleted(api: Api, { id }: Post): Promise<boolean> {
  try {
    await api.post(id);
    return false;
  } catch (error) {
    if (failedWith(error, 'gone', 'refused', 'unavailable')) return error.failure === 'gone';
    throw error;
  }
}
