import { BoundedMap } from '../../../shared/bounded-map.ts';
import { failedWith } from '../api-error.ts';
import type { DismissTarget } from '../client-api.ts';
import { isAbove, newestOfIds } from '../ids.ts';
import { PAGE_SIZE } from '../limits.ts';
import { parseGroups, rawGroups } from '../parse/notification.ts';
import { required } from '../requester.ts';
import type { Group } from '../types.ts';
import { act, type ApiContext, optional, route } from './context.ts';
import { askGrouped } from './groups.ts';
import { linkedCursor } from './paging.ts';

const MAX_REMEMBERED_IDS = 2000;
const MAX_SEARCHED_PAGES = 10;

/** Deletes notifications in whichever way the server has. False where it has none that fits. */
export class Dismisser {
  /** A large group can outlast the rate limit, and the next try must not start over. */
  private readonly done = new BoundedMap<string, true>(MAX_REMEMBERED_IDS);

  async dismiss(context: ApiContext, target: DismissTarget): Promise<boolean> {
    const { quirks } = await context.facts.get(context.send);
    if (quirks.dismissesByGroup) return dismissMatchingGroups(context, target);
    // Before Mastodon 4.3.4 an `ungrouped-` key is answered with 200 and ignored.
    const byKey =
      target.wholeGroup && !target.key.startsWith('ungrouped-') && (await dismissKey(context, target.key));
    for (const id of target.ids.filter((member) => !this.done.has(member))) {
      const outcome = await dismissOne(context, id, quirks.lacks.includes('dismiss'));
      if (outcome === 'unable') return byKey;
      // So is a key made here before an upgrade. A member that is gone shows that the key was the server's.
      if (byKey && outcome === 'gone') break;
      this.done.set(id, true);
    }
    return true;
  }
}

async function dismissKey(context: ApiContext, key: string): Promise<boolean> {
  return (
    (await askGrouped(context, 'dismiss', { path: route`/${key}/dismiss`, json: {} }, () => true)) ?? false
  );
}

async function dismissOne(
  context: ApiContext,
  id: string,
  doubted: boolean,
): Promise<'done' | 'gone' | 'unable'> {
  const request = { path: route`/api/v1/notifications/${id}/dismiss`, json: {} };
  const probe = { feature: 'dismiss', namesRecord: true } as const;
  // A missing endpoint and a missing notification are both 404.
  if (doubted && !context.features.has(probe))
    return (await optional(context, probe, request, () => 'done' as const)) ?? 'unable';
  try {
    await context.send(request);
    return 'done';
  } catch (error) {
    if (failedWith(error, 'gone')) return 'gone';
    throw error;
  }
}

/** Hollo's groups have no time window, so one is dismissed only if it holds nothing that should stay. */
async function dismissMatchingGroups(context: ApiContext, target: DismissTarget): Promise<boolean> {
  const unfound = new Set(target.ids);
  const isSameSubject = ({ type, post }: Group) => type === target.type && post?.id === target.postId;
  const takesAll = target.wholeGroup && target.postId !== undefined;
  let next: string | undefined;
  for (let pages = 0; pages < MAX_SEARCHED_PAGES; pages++) {
    const reply = await context
      .send({ path: '/api/v2/notifications', query: { limit: PAGE_SIZE, max_id: next } })
      .catch(unlessAbsent);
    if (!reply) return false;
    required(rawGroups(reply.json));
    for (const group of parseGroups(reply.json, context.serverNow())) {
      if (!unfound.has(group.newestId) && !isSameSubject(group)) continue;
      if (isAbove(group.newestId, newestOfIds(target.ids))) return false;
      if (!takesAll && !(unfound.has(group.newestId) && group.count <= unfound.size)) return false;
      await act(context, route`/api/v2/notifications/${group.key}/dismiss`).catch(unlessAbsent);
      if (group.count >= unfound.size) return true;
      unfound.delete(group.newestId);
    }
    next = linkedCursor(reply, next);
    if (next === undefined) return true;
  }
  return false;
}

function unlessAbsent(error: unknown): undefined {
  if (!failedWith(error, 'gone')) throw error;
}
