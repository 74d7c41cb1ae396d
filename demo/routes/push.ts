import { json } from '../http/messages.ts';
import { needing, signedIn, type UserCall } from '../http/route.ts';
import { Refusal, invalid } from '../model/refusal.ts';

const PATH = '/api/v1/push/subscription';
const PUBLIC_KEY_BYTES = 65;

function current({ token }: UserCall) {
  if (!token.push) throw new Refusal(404, 'Not Found');
  return token.push;
}

function show(call: UserCall) {
  const { id, endpoint, standard, alerts, policy } = current(call);
  const { world } = call;
  return json({
    id,
    endpoint,
    ...(world.since(4.4) && { standard }),
    alerts,
    server_key: world.vapidKey,
    policy,
  });
}

function readData({ params }: UserCall) {
  const types = params.namesUnder('data[alerts]');
  const alerts = Object.fromEntries(
    types.map((type) => [type, params.flag(`data[alerts][${type}]`) ?? false]),
  );
  return { alerts, policy: params.get('data[policy]') ?? 'all' };
}

export const pushRoutes = needing(
  'push',
  signedIn(`GET ${PATH}`, 'push', show),
  signedIn(`POST ${PATH}`, 'push', (call) => {
    const { world, params, token } = call;
    const endpoint = params.get('subscription[endpoint]') ?? '';
    const p256dh = params.get('subscription[keys][p256dh]') ?? '';
    const auth = params.get('subscription[keys][auth]');
    if (!/^https?:/.test(endpoint) || !URL.canParse(endpoint)) throw invalid('Endpoint is invalid');
    if (!auth || Buffer.from(p256dh, 'base64url').length !== PUBLIC_KEY_BYTES)
      throw invalid('The key is not valid');
    const standard = world.since(4.4) && params.flag('subscription[standard]') === true;
    token.push = {
      id: Number(world.nextSerial()),
      endpoint,
      keys: { p256dh, auth },
      standard,
      ...readData(call),
    };
    return show(call);
  }),
  signedIn(`PUT|PATCH ${PATH}`, 'push', (call) => {
    Object.assign(current(call), readData(call));
    return show(call);
  }),
  signedIn(`DELETE ${PATH}`, 'push', ({ token }) => {
    token.push = undefined;
    return json({});
  }),
);
