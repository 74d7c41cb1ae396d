import { json, text } from '../http/messages.ts';
import { pageLimit, paged, type PageSize } from '../http/paging.ts';
import { needing, open, signedIn, withQuirk, type UserCall } from '../http/route.ts';
import { matchFilters } from '../model/filters.ts';
import { compareIds } from '../model/ids.ts';
import { aboveMarker, readMarker } from '../model/markers.ts';
import { clearNotifications, removeNotifications } from '../model/notifications.ts';
import { Refusal, found } from '../model/refusal.ts';
import type { Notification } from '../model/types.ts';
import { CLASSIC_TYPES, notificationJson } from '../wire/notification.ts';

export const COUNT_LIMIT: PageSize = { usual: 100, most: 1000 };
const SNAC_WINDOW = 64;

function wantedTypes({ world, params }: UserCall): string[] {
  if (world.does('types-ignored')) return [];
  const types = params.all('types');
  return world.does('unknown-types-skipped')
    ? types.filter((type) => isCommon(type) || type.includes('.'))
    : types;
}

const isCommon = (type: string) => CLASSIC_TYPES.includes(type);

function isDroppedByFilter({ world, user }: UserCall, { post }: Notification): boolean {
  const isOldMastodon = world.profile.software === 'mastodon' && !world.has('filtered');
  if (!post || post.author === user || !(isOldMastodon || world.does('drops-irreversible'))) return false;
  return matchFilters(world, user, post).some(
    ({ filter }) => filter.action === 'hide' && filter.context.includes('notifications'),
  );
}

/** What a list or a count is made from, oldest first, as the read replica sees it. */
export function selection(call: UserCall, accountId?: string): Notification[] {
  const { world, faults, params, user } = call;
  const types = wantedTypes(call);
  const excluded = params.all('exclude_types');
  const isPleromas = (type: string) => isCommon(type) || type === 'move' || type.startsWith('pleroma:');
  if (world.does('unknown-types-refused') && ![...types, ...excluded].every(isPleromas))
    throw new Refusal(400, 'Invalid value for enum.');
  const withFiltered = accountId !== undefined || params.flag('include_filtered');
  const { replicaTime } = faults;

  return (world.does('latest-64-only') ? user.notifications.slice(-SNAC_WINDOW) : user.notifications).filter(
    (notification) =>
      notification.committedAt <= replicaTime &&
      !notification.from.suspended &&
      (withFiltered || !notification.filtered) &&
      (accountId === undefined || notification.from.id === accountId) &&
      (types.length === 0 || types.includes(notification.type)) &&
      !excluded.includes(notification.type) &&
      (notification.post !== undefined || !world.does('needs-status')) &&
      !isDroppedByFilter(call, notification),
  );
}

export const unreadOf = ({ user, faults }: UserCall, notifications: Notification[]) =>
  aboveMarker(notifications, readMarker(user, 'notifications', faults.replicaTime));

export function clearAll({ user }: UserCall) {
  clearNotifications(user);
  return json({});
}

const byId = ({ user, id }: UserCall) =>
  found(user.notifications.find((notification) => notification.id === id));

export const notificationRoutes = [
  signedIn('GET /api/v1/notifications', 'read:notifications', (call) => {
    const { world, params } = call;
    return paged(call, selection(call, params.get('account_id')), world.profile.page, (notification) => {
      const entity = notificationJson(world, notification, params.all('supported_types'));
      const twice = notification.type === 'favourite' && world.does('reactions-twice');
      return twice ? [{ ...entity, type: 'reaction', emoji: '❤' }, entity] : entity;
    });
  }),
  ...needing(
    'unread-count',
    signedIn('GET /api/v1/notifications/unread_count', 'read:notifications', (call) => {
      const unread = unreadOf(call, selection(call, call.params.get('account_id')));
      return json({ count: Math.min(unread.length, pageLimit(call, COUNT_LIMIT)) });
    }),
  ),
  ...needing('clear', signedIn('POST /api/v1/notifications/clear', 'write:notifications', clearAll)),
  ...needing(
    'show',
    signedIn('GET /api/v1/notifications/:id', 'read:notifications', (call) =>
      json(notificationJson(call.world, byId(call), call.params.all('supported_types'))),
    ),
  ),
  ...needing(
    'dismiss',
    signedIn('POST /api/v1/notifications/:id/dismiss', 'write:notifications', (call) => {
      const dismissed = byId(call);
      removeNotifications(call.world, call.user, (notification) => notification === dismissed);
      return json({});
    }),
  ),
  ...needing(
    'seen-flag',
    signedIn('POST /api/v1/pleroma/notifications/read', 'write:notifications', ({ world, user, params }) => {
      const [only, upTo] = [params.get('id'), params.get('max_id')];
      const marked = user.notifications.filter(
        ({ id, seen }) => !seen && (id === only || (upTo !== undefined && compareIds(id, upTo) <= 0)),
      );
      for (const notification of marked) notification.seen = true;
      return json(marked.map((notification) => notificationJson(world, notification)));
    }),
  ),
  ...withQuirk(
    'dismiss-unprocessable',
    open('POST /api/v1/notifications/:id/dismiss', () => text('', 'text/html', 422)),
  ),
];
