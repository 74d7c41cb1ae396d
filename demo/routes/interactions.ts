import { json } from '../http/messages.ts';
import { LONG_PAGE, paged } from '../http/paging.ts';
import { needing, signedIn, type UserCall } from '../http/route.ts';
import { approve, reject } from '../model/approvals.ts';
import { found, Refusal } from '../model/refusal.ts';
import { iso } from '../model/time.ts';
import type { InteractionRequest } from '../model/types.ts';
import { accountJson } from '../wire/account.ts';
import { statusJson } from '../wire/status.ts';

const REQUESTS = '/api/v1/interaction_requests';
const TYPE_PARAMETERS = { favourite: 'favourites', reply: 'replies', reblog: 'reblogs' };

function requestJson(
  { world, user }: UserCall,
  { id, type, from, post, made, createdAt }: InteractionRequest,
) {
  return {
    id,
    type,
    created_at: iso(createdAt),
    account: accountJson(world, from),
    status: statusJson(world, post, user),
    ...(type === 'reply' && made && { reply: statusJson(world, { ...made, pending: false }, user) }),
  };
}

const waiting = ({ user }: UserCall) =>
  user.interactionRequests.filter(({ post, made }) => !post.deleted && !made?.deleted);
const byId = (call: UserCall) => found(waiting(call).find(({ id }) => id === call.id));

const answer = (verb: string, stamp: string, act: typeof reject) =>
  signedIn(`POST ${REQUESTS}/:id/${verb}`, 'write:statuses', (call) => {
    const request = byId(call);
    const entity = requestJson(call, request);
    act(call.world, call.user, request);
    return json({ ...entity, [stamp]: iso(call.world.now()) });
  });

export const interactionRoutes = needing(
  'interaction-policy',
  signedIn(`GET ${REQUESTS}`, 'read:notifications', (call) => {
    const { params } = call;
    // GoToSocial 0.20 documents this filter, and looks for a column that its table no longer has.
    if (params.get('status_id')) throw new Refusal(500, 'Internal Server Error');
    const wanted = waiting(call).filter(({ type }) => params.flag(TYPE_PARAMETERS[type]) ?? true);
    return paged(call, wanted, LONG_PAGE, (request) => requestJson(call, request));
  }),
  signedIn(`GET ${REQUESTS}/:id`, 'read:notifications', (call) => json(requestJson(call, byId(call)))),
  answer('authorize', 'accepted_at', approve),
  answer('reject', 'rejected_at', reject),
);
