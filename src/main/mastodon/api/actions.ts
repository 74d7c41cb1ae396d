/** The request behind each action. All of them can safely be sent twice. */
import type { ActionName } from '../../../shared/actions.ts';
import { failedWith } from '../api-error.ts';
import type { Api } from '../client-api.ts';
import { act, type ApiContext, route } from './context.ts';
import { answerInteractionRequest } from './interaction-requests.ts';
import { postEndpoints } from './posts.ts';

export function actionEndpoints(context: ApiContext): Pick<Api, 'act'> {
  const { togglePost } = postEndpoints(context);
  const onPerson = (id: string, verb: string) => route`/api/v1/accounts/${id}/${verb}`;
  const answerFollowRequest = (id: string, verb: string) =>
    unlessAnswered(act(context, route`/api/v1/follow_requests/${id}/${verb}`));

  const requests: Record<ActionName, (id: string) => Promise<void>> = {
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
    approve: (id) => unlessAnswered(answerInteractionRequest(context, id, 'authorize')),
    disapprove: (id) => unlessAnswered(answerInteractionRequest(context, id, 'reject')),
    follow: (id) => act(context, onPerson(id, 'follow'), { budget: 'follow' }),
    mute: (id) => act(context, onPerson(id, 'mute'), { json: { notifications: true } }),
    block: (id) => act(context, onPerson(id, 'block')),
  };
  return { act: (action, targetId) => requests[action](targetId) };
}

/** A request that has been answered or withdrawn is no longer there. */
async function unlessAnswered(answering: Promise<void>): Promise<void> {
  try {
    await answering;
  } catch (error) {
    if (!failedWith(error, 'gone')) throw error;
  }
}
