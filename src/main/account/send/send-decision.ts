/** How each decision is put to the server. All but the actions marked `atMostOnce` can safely be sent twice. */
import { actionRules } from '../../../shared/actions.ts';
import { t } from '../../../shared/messages/index.ts';
import { SECOND_MS } from '../../../shared/time.ts';
import { type Decision, Overlay } from '../../inbox/decisions.ts';
import { groupKeyOf, isGroupedType } from '../../inbox/kinds.ts';
import { ApiError, ignoring, isForbidden } from '../../mastodon/api-error.ts';
import type { Api } from '../../mastodon/client-api.ts';
import { isAbove } from '../../mastodon/ids.ts';
import { quirksOf } from '../../mastodon/quirks.ts';
import type { Notification } from '../../mastodon/types.ts';
import { followMarker } from '../support/follow-marker.ts';
import { reachesDownTo, readPages } from '../support/paging.ts';
import type { Uses } from '../resources.ts';

/** After this long the marker may have moved on elsewhere, and our write could move it back. */
const MARKER_FRESH_MS = 8 * SECOND_MS;
/** How far to look for members that came since the last catch-up. */
const MAX_UNSEEN_PAGES = 3;

export type SendContext = Uses<
  'inbox' | 'client' | 'clock',
  'followMarker' | 'dismissLocally' | 'changePost'
>;

/** Several are given only as answers to requests, all of one kind. */
export async function sendDecisions(
  context: SendContext,
  api: Api,
  decisions: [Decision, ...Decision[]],
): Promise<void> {
  const [decision] = decisions;
  switch (decision.kind) {
    case 'marker':
      return writeMarker(context, api, decision.id);
    case 'dismiss':
      return dismiss(context, api, decision);
    case 'request':
      return api.answerRequests(
        decisions.flatMap((each) => (each.kind === 'request' ? each.requestId : [])),
        decision.accept,
      );
    case 'announcement':
      return api.dismissAnnouncement(decision.id).catch(ignoring('gone'));
    case 'action': {
      const { sets, target } = actionRules(decision.action);
      const poll = await api.act(decision);
      // GoToSocial can keep a notification that has been answered, and snac keeps a blocked person's.
      const { blockKeepsNotifications } = quirksOf(context.inbox.viewer.server?.software ?? '');
      if (target === 'notification' || (decision.action === 'block' && blockKeepsNotifications)) {
        const overlay = new Overlay([decision]);
        for (const { key, newestId } of context.inbox.list.all().filter((group) => overlay.hides(group)))
          context.write.dismissLocally(key, newestId);
      }
      if (poll) context.write.changePost(decision.targetId, (post) => ({ ...post, poll }));
      if (target === 'quote')
        context.write.changePost(decision.targetId, (post) => ({ ...post, quote: undefined }));
      if (sets) context.write.changePost(decision.targetId, (post) => ({ ...post, [sets.toggle]: sets.on }));
    }
  }
}

/** A 403 can be about the account's state, which may pass. It counts when it comes again after a proper answer. */
export async function retryAfter403(api: Api, send: () => Promise<void>): Promise<void> {
  try {
    await send();
  } catch (error) {
    if (!isForbidden(error)) throw error;
    if (!(await api.self().then(Boolean, () => false))) throw new ApiError('unavailable', { status: 403 });
    await send();
  }
}

export function failureMessage(decision: Decision, cause: string): string {
  return t(
    decision.kind === 'action' ? `action.${decision.action}.failed` : `outbox.failed.${decision.kind}`,
    { cause, acct: (decision.kind === 'action' && decision.acct) || '' },
  );
}

async function writeMarker(context: SendContext, api: Api, id: string): Promise<void> {
  const { clock, inbox } = context;
  const askedAt = clock.now();
  const marker = await api.marker();
  if (!marker) return;
  await followMarker(context, marker, () => api.notifications());
  const { positionId = '' } = inbox.read;
  // A restored backup may have taken the position back meanwhile.
  if (inbox.read.hasReachedServer(id) || isAbove(id, positionId)) return;
  if (Math.abs(clock.now() - askedAt) > MARKER_FRESH_MS) throw new ApiError('conflict');
  // A position that rests on a marker above every notification may be a stray one.
  await api.writeMarker(inbox.watermarks.marker ? id : positionId);
}

/** Dismissing a group deletes all of it, so members that came after the user's decision must be spared. */
async function dismiss(
  { inbox, write }: SendContext,
  api: Api,
  decision: Decision & { kind: 'dismiss' },
): Promise<void> {
  const { key, type, postId, ids, throughId } = decision;
  const isEnough = (page: Notification[]) => reachesDownTo(page, inbox.confirmedId);
  const newest = isGroupedType(type)
    ? await readPages((next) => api.notifications({ next }), MAX_UNSEEN_PAGES, isEnough)
    : { items: [], next: undefined };
  const isAllSeen = newest.next === undefined || isEnough(newest.items);
  const memberIds = newest.items.filter((item) => groupKeyOf(item) === key).map(({ id }) => id);
  const hasGrown = [...memberIds, inbox.list.get(key)?.newestId ?? throughId].some((id) =>
    isAbove(id, throughId),
  );
  const seenIds = [...new Set([...ids, ...memberIds.filter((id) => !isAbove(id, throughId))])];
  // Two edits of one post are two rows, so only a grouped type is named by its post.
  const target = { key, type, postId: isGroupedType(type) ? postId : undefined, ids: seenIds };
  await api.dismiss({ ...target, wholeGroup: isAllSeen && !hasGrown }).catch(ignoring('gone'));
  // For servers that cannot dismiss, replicas that lag, and members that we could not name.
  write.dismissLocally(key, throughId);
}
