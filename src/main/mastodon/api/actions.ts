/** The request behind each action. All but those marked `atMostOnce` can safely be sent twice. */
import type { ActionName, ChosenAction } from '../../../shared/actions.ts';
import { t } from '../../../shared/messages/index.ts';
import { UserError } from '../../../shared/user-error.ts';
import type { Poll } from '../../../shared/vocabulary.ts';
import { failedWith, ignoring } from '../api-error.ts';
import type { Api } from '../client-api.ts';
import { parsePoll } from '../parse/post.ts';
import { act, type ApiContext, route } from './context.ts';
import { answerInteractionRequest } from './interaction-requests.ts';
import { peopleEndpoints } from './people.ts';
import { postEndpoints } from './posts.ts';

const onPerson = (id: string, verb: string) => route`/api/v1/accounts/${id}/${verb}`;

export function actionEndpoints(context: ApiContext): Pick<Api, 'act'> {
  const { togglePost } = postEndpoints(context);
  const answerFollowRequest = (id: string, verb: string) =>
    unlessGone(act(context, route`/api/v1/follow_requests/${id}/${verb}`));

  const requests: Record<ActionName, (id: string, chosen: ChosenAction) => Promise<Poll | void>> = {
    favourite: (id) => togglePost(id, 'favourited', true),
    unfavourite: (id) => togglePost(id, 'favourited', false),
    boost: (id) => togglePost(id, 'boosted', true),
    unboost: (id) => togglePost(id, 'boosted', false),
    bookmark: (id) => togglePost(id, 'bookmarked', true),
    unbookmark: (id) => togglePost(id, 'bookmarked', false),
    'mute-thread': (id) => togglePost(id, 'threadMuted', true),
    'unmute-thread': (id) => togglePost(id, 'threadMuted', false),
    accept: (id) => answerFollowRequest(id, 'authorize'),
    reject: (id) => answerFollowRequest(id, 'reject'),
    approve: (id) => unlessGone(answerInteractionRequest(context, id, 'authorize')),
    disapprove: (id) => unlessGone(answerInteractionRequest(context, id, 'reject')),
    follow: (id) => act(context, onPerson(id, 'follow'), { budget: 'follow' }),
    vote: (_, chosen) => vote(context, chosen),
    notify: (id) => setNotifying(context, id, true),
    unnotify: (id) => setNotifying(context, id, false),
    'revoke-quote': (id, { relatedId = '' }) =>
      unlessGone(act(context, route`/api/v1/statuses/${relatedId}/quotes/${id}/revoke`)),
    'leave-collection': (id, { relatedId = '' }) =>
      unlessGone(act(context, route`/api/v1/collections/${relatedId}/items/${id}/revoke`)),
    'remove-follower': (id) => act(context, onPerson(id, 'remove_from_followers')),
    mute: (id, { seconds }) =>
      act(context, onPerson(id, 'mute'), { json: { notifications: true, duration: seconds } }),
    unmute: (id) => act(context, onPerson(id, 'unmute')),
    block: (id) => act(context, onPerson(id, 'block')),
    unblock: (id) => act(context, onPerson(id, 'unblock')),
    'block-domain': (domain) => act(context, '/api/v1/domain_blocks', { json: { domain } }),
    'unblock-domain': (domain) =>
      act(context, '/api/v1/domain_blocks', { method: 'DELETE', json: { domain } }),
    report: (_, chosen) => report(context, chosen),
  };
  return { act: (chosen) => requests[chosen.action](chosen.targetId, chosen) };
}

/** What has been answered, withdrawn or deleted needs nothing more. */
const unlessGone = (sending: Promise<void>) => sending.catch(ignoring('gone'));

/** A second vote is refused, which is no failure if the first was this one. */
async function vote({ send }: ApiContext, { relatedId = '', choices = [] }: ChosenAction) {
  const path = route`/api/v1/polls/${relatedId}`;
  try {
    return parsePoll((await send({ path: `${path}/votes`, json: { choices } })).json);
  } catch (error) {
    const poll = failedWith(error, 'refused') ? parsePoll((await send({ path })).json) : undefined;
    if (!poll || !choices.every((choice) => poll.ownVotes.includes(choice))) throw error;
    return poll;
  }
}

/** The request is a follow, and must not bring back one that has ended meanwhile. */
async function setNotifying(context: ApiContext, personId: string, notify: boolean): Promise<void> {
  const [relationship] = (await peopleEndpoints(context).relationships([personId])) ?? [];
  if (relationship?.following) await act(context, onPerson(personId, 'follow'), { json: { notify } });
  else if (notify) throw new UserError(t('outbox.notFollowing'));
}

async function report(context: ApiContext, chosen: ChosenAction): Promise<void> {
  const { category = 'other', ruleId, comment = '', forward = false } = chosen.report ?? {};
  const hasCategories = context.facts.known?.info.can.reportCategories;
  const json = {
    account_id: chosen.targetId,
    category: hasCategories ? category : undefined,
    rule_ids: ruleId === undefined ? undefined : [ruleId],
    comment: hasCategories || category === 'other' ? comment : `[${category}] ${comment}`.trim(),
    forward,
  };
  const send = (postIds: string[]) =>
    act(context, '/api/v1/reports', { json: { ...json, status_ids: postIds } });
  if (chosen.relatedId === undefined) return send([]);
  try {
    await send([chosen.relatedId]);
  } catch (error) {
    // Mastodon makes no report at all once the post is deleted, or its author has blocked the user.
    if (!failedWith(error, 'gone')) throw error;
    await send([]);
  }
}
