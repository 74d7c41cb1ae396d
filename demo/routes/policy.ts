import { json } from '../http/messages.ts';
import { LONG_PAGE, paged } from '../http/paging.ts';
import { needing, signedIn, type UserCall } from '../http/route.ts';
import { policyKeys } from '../model/policy.ts';
import { Refusal, found } from '../model/refusal.ts';
import { acceptRequest, closeRequest, dismissRequest } from '../model/requests.ts';
import { iso } from '../model/time.ts';
import { VERDICTS, type NotificationRequest, type User } from '../model/types.ts';
import { accountJson } from '../wire/account.ts';
import { statusOrNull } from '../wire/status.ts';

const REQUESTS = '/api/v1/notifications/requests';

const booleanKeys = ({ world }: UserCall) =>
  policyKeys(world)
    .filter((key) => key !== 'for_limited_accounts')
    .map((key) => ({ key, name: key.replace('for_', 'filter_') }));

const listed = (user: User) => user.requests.filter(({ from }) => !from.suspended);

function withSummary({ user }: UserCall, entries: [string, unknown][]) {
  const requests = listed(user);
  const summary = {
    pending_requests_count: requests.length,
    pending_notifications_count: requests.reduce((sum, { count }) => sum + count, 0),
  };
  return json({ ...Object.fromEntries(entries), summary });
}

const showV1 = (call: UserCall) =>
  withSummary(
    call,
    booleanKeys(call).map(({ key, name }) => [name, call.user.policy[key] !== 'accept']),
  );
const showV2 = (call: UserCall) =>
  withSummary(
    call,
    policyKeys(call.world).map((key) => [key, call.user.policy[key]]),
  );

function updateV1(call: UserCall) {
  const { params, user } = call;
  for (const { key, name } of booleanKeys(call)) {
    const value = params.flag(name);
    // A form's "false" is a string, and so counts as true.
    if (value !== undefined) user.policy[key] = value || !params.isJson ? 'filter' : 'accept';
  }
  return showV1(call);
}

function updateV2(call: UserCall) {
  const { world, params, user } = call;
  const keys = policyKeys(world);
  if (keys.some((key) => params.get(key) && !params.oneOf(key, VERDICTS)))
    throw new Refusal(500, 'Internal Server Error');
  for (const key of keys) user.policy[key] = params.oneOf(key, VERDICTS) ?? user.policy[key];
  return showV2(call);
}

function requestJson({ world, user }: UserCall, request: NotificationRequest) {
  return {
    id: request.id,
    created_at: iso(request.createdAt),
    updated_at: iso(request.updatedAt),
    notifications_count: String(request.count),
    account: accountJson(world, request.from),
    last_status: statusOrNull(world, request.lastPost, user),
  };
}

const byId = ({ user, id }: UserCall) => found(user.requests.find((request) => request.id === id));
const named = ({ user, params }: UserCall) => user.requests.filter(({ id }) => params.all('id').includes(id));

const action = (path: string, act: (call: UserCall) => void) =>
  signedIn(`POST ${REQUESTS}/${path}`, 'write:notifications', (call) => {
    act(call);
    return json({});
  });

export const policyRoutes = [
  ...needing(
    'policy-v2',
    signedIn('GET /api/v2/notifications/policy', 'read:notifications', showV2),
    signedIn('PUT|PATCH /api/v2/notifications/policy', 'write:notifications', updateV2),
  ),
  ...needing(
    'policy',
    signedIn('GET /api/v1/notifications/policy', 'read:notifications', showV1),
    signedIn('PUT|PATCH /api/v1/notifications/policy', 'write:notifications', updateV1),
    signedIn(`GET ${REQUESTS}`, 'read:notifications', (call) =>
      paged(call, listed(call.user), LONG_PAGE, (request) => requestJson(call, request)),
    ),
    signedIn(`GET ${REQUESTS}/merged`, 'read:notifications', ({ user }) =>
      json({ merged: user.pendingMerges === 0 }),
    ),
    signedIn(`GET ${REQUESTS}/:id`, 'read:notifications', (call) => json(requestJson(call, byId(call)))),
    action(':id/accept', (call) => acceptRequest(call.world, call.user, byId(call).from)),
    action(':id/dismiss', (call) => dismissRequest(call.world, call.user, byId(call).from)),
    action('accept', (call) => named(call).forEach(({ from }) => acceptRequest(call.world, call.user, from))),
    // In bulk, only the requests go. Their notifications stay, filtered.
    action('dismiss', (call) => named(call).forEach(({ from }) => closeRequest(call.user, from))),
  ),
];
