import { json } from '../http/messages.ts';
import { LONG_PAGE, linkHeader, pageLimit, paged, walk } from '../http/paging.ts';
import { only, open, signedIn, withQuirk, type Route, type UserCall } from '../http/route.ts';
import { compareIds } from '../model/ids.ts';
import { removeNotifications, ungroupedKey } from '../model/notifications.ts';
import { Refusal, found } from '../model/refusal.ts';
import type { Notification } from '../model/types.ts';
import { accountJson } from '../wire/account.ts';
import { groupCursor, groupsJson, type Group } from '../wire/notification.ts';
import { COUNT_LIMIT, clearAll, selection, unreadOf } from './notifications.ts';

function keyMaker({ world, params }: UserCall): (notification: Notification) => string {
  const types = params.all('grouped_types');
  return ({ id, type, groupKey }) =>
    types.length === 0 || types.includes(type) ? groupKey : ungroupedKey(world, id);
}

function isPartial({ params }: UserCall): boolean {
  const expand = params.get('expand_accounts') ?? 'full';
  if (expand !== 'full' && expand !== 'partial_avatars')
    throw new Refusal(400, `Invalid value for 'expand_accounts': '${expand}'`);
  return expand === 'partial_avatars';
}

/**
 * A page is one notification for each of its groups. Its range of ids runs between those, or to the cursor
 * on the last page. A group's count has that upper bound but no lower one.
 */
function listGroups(call: UserCall) {
  const { world, user, params } = call;
  const keyOf = keyMaker(call);
  const limit = pageLimit(call, LONG_PAGE);
  const all = selection(call);
  const { items, upwards } = walk(call, all, groupCursor);
  const firstMet = new Map<string, Notification>();
  for (const notification of items) {
    if (firstMet.size < limit && !firstMet.has(keyOf(notification)))
      firstMet.set(keyOf(notification), notification);
  }
  const heads = upwards ? [...firstMet.values()].reverse() : [...firstMet.values()];
  const [top, bottom] = [heads[0], heads.at(-1)];
  const runsToCursor = heads.length < limit && (world.since(4.4) || world.does('uuid-groups'));
  const upper = (runsToCursor && upwards ? items.at(-1) : top)?.id ?? '';
  const lower = (runsToCursor && !upwards ? items.at(-1) : bottom)?.id ?? '';

  const members = new Map<string, Notification[]>(heads.map((head) => [keyOf(head), []]));
  for (const notification of all.toReversed()) {
    if (compareIds(notification.id, upper) <= 0) members.get(keyOf(notification))?.push(notification);
  }
  const groups = [...members].map(([key, list]): Group => ({
    key,
    members: list,
    newest: found(list[0]),
    oldestInPage: list.findLast(({ id }) => compareIds(id, lower) >= 0),
  }));
  const headers = linkHeader(call, top && groupCursor(top), bottom && groupCursor(bottom));
  if (headers.link && world.does('uuid-groups') && heads.length < limit)
    headers.link = headers.link.replace(/^.*?, /, '');
  return json(groupsJson(world, user, groups, isPartial(call), params.all('supported_types')), 200, headers);
}

/** Oldest first. Before 4.3.4 an `ungrouped-` key finds nothing. */
function membersOf({ world, user, id: key }: UserCall): Notification[] {
  if (key.startsWith('ungrouped-') && !world.since(4.4)) return [];
  return user.notifications.filter(({ id, groupKey }) => groupKey === key || ungroupedKey(world, id) === key);
}

function routesAt(base: string): Route[] {
  return [
    signedIn(`GET ${base}`, 'read:notifications', listGroups),
    signedIn(`GET ${base}/unread_count`, 'read:notifications', (call) => {
      const unread = call.world.does('uuid-groups') ? selection(call) : unreadOf(call, selection(call));
      return json({
        count: Math.min(new Set(unread.map(keyMaker(call))).size, pageLimit(call, COUNT_LIMIT)),
      });
    }),
    ...only((world) => world.has('clear'), signedIn(`POST ${base}/clear`, 'write:notifications', clearAll)),
    ...withQuirk(
      'uuid-groups',
      open(`GET ${base}/policy`, () => json({ error: 'Record not found' }, 404)),
    ),
    signedIn(`GET ${base}/:id`, 'read:notifications', (call) => {
      const members = membersOf(call).reverse();
      const group = { key: call.id, members, newest: found(members[0]) };
      return json(groupsJson(call.world, call.user, [group], false, call.params.all('supported_types')));
    }),
    signedIn(`GET ${base}/:id/accounts`, 'read:notifications', (call) => {
      const members = call.id.startsWith('ungrouped-') ? [] : membersOf(call);
      return paged(call, members, LONG_PAGE, ({ from }) => accountJson(call.world, from));
    }),
    signedIn(`POST ${base}/:id/dismiss`, 'write:notifications', (call) => {
      const members = new Set(membersOf(call));
      removeNotifications(call.world, call.user, (notification) => members.has(notification));
      return json({});
    }),
  ];
}

export const groupRoutes = [
  ...only(
    (world) => world.has('grouped') && !world.does('grouped-at-alpha'),
    ...routesAt('/api/v2/notifications'),
  ),
  ...withQuirk('grouped-at-alpha', ...routesAt('/api/v2_alpha/notifications')),
];
