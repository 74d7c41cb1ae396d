/** GoToSocial holds a reply, favourite or boost until the post's author approves it. */
import { ApiError } from '../api-error.ts';
import { PAGE_SIZE } from '../limits.ts';
import { fields, id, list } from '../parse/json.ts';
import { parseNotification } from '../parse/notification.ts';
import { required } from '../requester.ts';
import type { Notification } from '../types.ts';
import { act, type ApiContext, route } from './context.ts';
import { linkedCursor } from './paging.ts';

const MAX_PAGES = 10;

/** The notification does not name its request, so that is looked for among those for the same post. */
export async function answerInteractionRequest(
  context: ApiContext,
  notificationId: string,
  verb: 'authorize' | 'reject',
): Promise<void> {
  const { json } = await context.send({ path: route`/api/v1/notifications/${notificationId}` });
  const item = required(parseNotification(json, context.serverNow()));
  const ownPostId = item.type === 'pending.reply' ? item.post?.inReplyToId : item.post?.id;
  let next: string | undefined;
  for (let pages = 0; pages < MAX_PAGES; pages++) {
    const query = { status_id: ownPostId, limit: PAGE_SIZE, max_id: next };
    const reply = await context.send({ path: '/api/v1/interaction_requests', query });
    const [requestId] = list(reply.json, (request) => idIfFor(item, request));
    if (requestId) return act(context, route`/api/v1/interaction_requests/${requestId}/${verb}`);
    next = linkedCursor(reply, next);
    if (next === undefined) return;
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
