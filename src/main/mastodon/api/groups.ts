import type { Api } from '../client-api.ts';
import type { Reply } from '../http.ts';
import { isDated } from '../ids.ts';
import { MAX_UNREAD_COUNT, PAGE_SIZE } from '../limits.ts';
import { count, fields } from '../parse/json.ts';
import { newestIdOfGroup, parseGroups, rawGroups } from '../parse/notification.ts';
import { parsePerson } from '../parse/person.ts';
import type { ApiRequest } from '../requester.ts';
import { type ApiContext, optional, route } from './context.ts';
import { supportedTypes } from './notifications.ts';
import { itemCursor, linkedCursor, page } from './paging.ts';

/** The second is where the pre-releases of Mastodon 4.3 have it. */
const BASES = ['/api/v2/notifications', '/api/v2_alpha/notifications'];

/** Asks the grouped API, wherever this server has it. `part` is empty for the list itself. */
export async function askGrouped<Value>(
  context: ApiContext,
  part: string,
  request: ApiRequest,
  read: (reply: Reply) => Value | undefined,
): Promise<Value | undefined> {
  const { quirks } = await context.facts.get(context.send);
  for (const base of quirks.lacks.includes('groups') ? BASES.slice(0, 1) : BASES) {
    const listed = context.features.has({ feature: 'groups', variant: base });
    if (listed === false) continue;
    const probe = {
      feature: 'groups',
      variant: base + part,
      namesRecord: part === 'accounts' || part === 'dismiss',
    } as const;
    const value = await optional(context, probe, { ...request, path: base + request.path }, read);
    if (value !== undefined || listed) return value;
  }
  return undefined;
}

export function groupEndpoints(context: ApiContext): Pick<Api, 'groups' | 'groupActors' | 'unreadGroups'> {
  return {
    groups(next) {
      // Full accounts, as a sentence names more people than the first.
      const query = { limit: PAGE_SIZE, max_id: next, ...supportedTypes(context) };
      return askGrouped(context, '', { path: '', query }, (reply) => {
        const raw = rawGroups(reply.json);
        // Dated ids give Hollo away, should it have gone unrecognised.
        if (!raw || isDated(newestIdOfGroup(raw[0]) ?? '')) return undefined;
        const items = parseGroups(reply.json, context.serverNow());
        if (items.length < raw.length)
          context.log.info('Groups left out', { count: raw.length - items.length });
        return { items, next: itemCursor(reply, next, raw, newestIdOfGroup) };
      });
    },

    groupActors(key, next) {
      const request = { path: route`/${key}/accounts`, query: { limit: PAGE_SIZE, max_id: next } };
      return askGrouped(context, 'accounts', request, (reply) =>
        page(reply, parsePerson, linkedCursor(reply, next)),
      );
    },

    unreadGroups() {
      const request = { path: '/unread_count', query: { limit: MAX_UNREAD_COUNT } };
      return askGrouped(context, 'count', request, ({ json }) => count(fields(json).count));
    },
  };
}
