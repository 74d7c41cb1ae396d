import { NOTIFICATION_TYPES } from '../../../shared/notification-types.ts';
import { failedWith } from '../api-error.ts';
import type { Api } from '../client-api.ts';
import type { Reply } from '../http.ts';
import { isDated } from '../ids.ts';
import { PAGE_SIZE, SMALL_PAGE_SIZE } from '../limits.ts';
import { time } from '../parse/json.ts';
import { parseMarker, parseNotifications } from '../parse/notification.ts';
import { type Query, required } from '../requester.ts';
import type { Notification, Page } from '../types.ts';
import { act, type ApiContext, optional } from './context.ts';
import { answeredPendingFilter } from './interaction-requests.ts';
import { itemCursor } from './paging.ts';
import { correctVisibility } from './post-visibility.ts';

const CROWD_TYPES = ['favourite', 'reblog', 'follow'];
const FALLBACK_API_VERSION = 10;

type Endpoints = Pick<Api, 'notifications' | 'notificationsFrom' | 'clear' | 'marker' | 'writeMarker'>;

export function notificationEndpoints(context: ApiContext): Endpoints {
  const { send, facts, log } = context;
  const withoutAnswered = answeredPendingFilter(context);

  /** Each favourite of a long post repeats it, and a page that is too large would stop every catch-up. */
  async function askForPage(query: Query, limit = PAGE_SIZE): Promise<Reply> {
    try {
      return await send({ path: '/api/v1/notifications', query: { limit, ...query } });
    } catch (error) {
      const isTooLarge = failedWith(error, 'network') && error.facts.networkFailure === 'too-large';
      if (!isTooLarge || limit === SMALL_PAGE_SIZE) throw error;
      return askForPage(query, SMALL_PAGE_SIZE);
    }
  }

  /** It waits for nothing, so that the first request of a session is for notifications. */
  async function read(query: Query, next?: string): Promise<Page<Notification>> {
    const reply = await askForPage({
      ...query,
      max_id: next && widenCursor(next),
      ...supportedTypes(context),
    });
    const raw = required(Array.isArray(reply.json) ? reply.json : undefined);
    const items = parseNotifications(raw, context.serverNow());
    await correctVisibility(
      context,
      items.map(({ post }) => post),
    );
    if (items.length < raw.length) log.info('Notifications left out', { count: raw.length - items.length });
    return {
      items: await withoutAnswered(items.filter(({ id }) => id !== next)),
      next: itemCursor(reply, next),
    };
  }

  return {
    notifications: ({ next, importantOnly } = {}) =>
      read(importantOnly ? { exclude_types: CROWD_TYPES } : {}, next),

    async notificationsFrom(personId, cursor) {
      const { items, next } = await read({ account_id: personId }, cursor);
      // Other software ignores the parameter.
      return { items: items.filter(({ actor }) => actor.id === personId), next };
    },

    clear: () => act(context, '/api/v1/notifications/clear'),

    async marker() {
      const request = { path: '/api/v1/markers', query: { timeline: ['notifications'] } };
      const marker = await optional(context, { feature: 'marker' }, request, ({ json }) => parseMarker(json));
      return marker?.lastReadId && facts.known?.quirks.uuidMarkers
        ? { ...marker, lastReadId: asDatedId(marker.lastReadId) }
        : marker;
    },

    async writeMarker(lastReadId) {
      await act(context, '/api/v1/markers', { json: { notifications: { last_read_id: lastReadId } } });
      const { markSeenPath } = (await facts.get(send)).quirks;
      if (markSeenPath === undefined) return;
      await act(context, markSeenPath, { json: { max_id: lastReadId } }).catch((error: unknown) => {
        if (!failedWith(error, 'gone', 'refused')) throw error;
      });
    },
  };
}

/** Given these, Mastodon words any other type for us. */
export function supportedTypes({ facts }: ApiContext): Query {
  return (facts.known?.apiVersion ?? 0) >= FALLBACK_API_VERSION
    ? { supported_types: NOTIFICATION_TYPES }
    : {};
}

/** Hollo pages by the time in a cursor alone, and would skip the rest of that millisecond. */
function widenCursor(cursor: string): string {
  if (!isDated(cursor)) return cursor;
  const [date, ...rest] = cursor.split('/');
  const at = time(date);
  return at === undefined ? cursor : [new Date(at + 1).toISOString(), ...rest].join('/');
}

/** A version 7 UUID starts with its time. The `~` sorts it above every type in that millisecond. */
function asDatedId(id: string): string {
  if (!/^[\da-f]{8}-[\da-f]{4}-7/.test(id)) return id;
  const at = Number.parseInt(id.slice(0, 13).replace('-', ''), 16);
  return `${new Date(at).toISOString()}/~/${id}`;
}
