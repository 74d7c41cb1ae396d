/** GoToSocial holds a reply, favourite or boost until the post's author approves it. */
import { BoundedMap } from '../../../shared/bounded-map.ts';
import { ApiError, failedWith } from '../api-error.ts';
import { approvedTypeOf } from '../approved-type.ts';
import { PAGE_SIZE } from '../limits.ts';
import { fields, id, list } from '../parse/json.ts';
import { parseNotification } from '../parse/notification.ts';
import { required } from '../requester.ts';
import type { Notification } from '../types.ts';
import { act, type ApiContext, route } from './context.ts';
import { linkedCursor } from './paging.ts';

const MAX_PAGES = 10;
const MAX_ANSWERED = 1000;

/**
 * A notification does not name its request, so they are matched by type, sender and post. Returns the request of each
 * that still has one, by the notification's id.
 * The `status_id` filter is of no use: it fails on GoToSocial 0.20.
 */
async function findRequests({ send }: ApiContext, items: Notification[]): Promise<Map<string, string>> {
  const found = new Map<string, string>();
  let next: string | undefined;
  for (let pages = 0; pages < MAX_PAGES; pages++) {
    const query = { limit: PAGE_SIZE, max_id: next };
    const reply = await send({ path: '/api/v1/interaction_requests', query });
    const requests = required(Array.isArray(reply.json) ? reply.json : undefined);
    for (const item of items) {
      const [requestId] = list(requests, (request) => idIfFor(item, request));
      if (requestId) found.set(item.id, requestId);
    }
    next = linkedCursor(reply, next);
    if (next === undefined || found.size === items.length) return found;
  }
  throw new ApiError('refused');
}

function idIfFor({ type, actor, post }: Notification, value: unknown): string | undefined {
  const request = fields(value);
  const isSame =
    type === `pending.${id(request.type)}` &&
    id(fields(request.account).id) === actor.id &&
    id(fields(request.reply ?? request.status).id) === post?.id;
  return isSame ? id(request.id) : undefined;
}

export async function answerInteractionRequest(
  context: ApiContext,
  notificationId: string,
  verb: 'authorize' | 'reject',
): Promise<void> {
  const { json } = await context.send({ path: route`/api/v1/notifications/${notificationId}` });
  const item = required(parseNotification(json, context.serverNow()));
  const requestId = (await findRequests(context, [item])).get(item.id);
  if (requestId === undefined) return;
  try {
    await act(context, route`/api/v1/interaction_requests/${requestId}/${verb}`);
  } catch (error) {
    // It was waiting a moment ago. GoToSocial 0.20 answers so to the approval of a boost, which then stays hidden.
    throw failedWith(error, 'gone') ? new ApiError('refused', error.facts) : error;
  }
}

/** The server goes on listing some `pending.*` notifications after they have been answered. This leaves them out. */
export function answeredPendingFilter(context: ApiContext) {
  /** An answer is final, so each is asked about only until it has one. */
  const answered = new BoundedMap<string, true>(MAX_ANSWERED);

  async function askAbout(items: Notification[]): Promise<void> {
    try {
      const waiting = await findRequests(context, items);
      for (const item of items) if (!waiting.has(item.id)) answered.set(item.id, true);
    } catch (error) {
      // A row too many is better than no list.
      if (!failedWith(error, 'refused', 'gone', 'unavailable')) throw error;
    }
  }

  return async (page: Notification[]): Promise<Notification[]> => {
    // One that is followed by its ordinary notification stays: it tells that the event is not new.
    const alone = page.filter((item) => approvedTypeOf(item.type) && !page.some(isApprovalOf(item)));
    const open = alone.filter((item) => !answered.has(item.id));
    if (open.length > 0) await askAbout(open);
    return page.filter((item) => !(answered.has(item.id) && alone.includes(item)));
  };
}

const isApprovalOf = (pending: Notification) => (other: Notification) =>
  other.type === approvedTypeOf(pending.type) &&
  other.actor.id === pending.actor.id &&
  other.post?.id === pending.post?.id;
