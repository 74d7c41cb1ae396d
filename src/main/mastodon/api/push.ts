import { failedWith } from '../api-error.ts';
import type { Api } from '../client-api.ts';
import { parsePushSubscription } from '../parse/push.ts';
import { required } from '../requester.ts';
import type { PushRules } from '../types.ts';
import { act, type ApiContext } from './context.ts';

const path = '/api/v1/push/subscription';

const dataOf = ({ alerts, policy }: PushRules) => ({
  alerts: Object.fromEntries(alerts.map((type) => [type, true])),
  policy,
});

export function pushEndpoints(
  context: ApiContext,
): Pick<Api, 'createPush' | 'readPush' | 'updatePush' | 'deletePush'> {
  const { send } = context;
  return {
    // Not remembered as a missing feature: a refusal may be about the endpoint, and the user must see it.
    createPush: ({ endpoint, keys, ...rules }) =>
      unlessMissing(async () => {
        const json = { subscription: { endpoint, keys, standard: true }, data: dataOf(rules) };
        return required(parsePushSubscription((await send({ path, json })).json));
      }),
    readPush: () => unlessMissing(async () => parsePushSubscription((await send({ path })).json)),
    updatePush: (rules) => act(context, path, { method: 'PUT', json: { data: dataOf(rules) } }),
    deletePush: () => unlessMissing(() => act(context, path, { method: 'DELETE', json: undefined })),
  };
}

async function unlessMissing<Value>(call: () => Promise<Value>): Promise<Value | undefined> {
  try {
    return await call();
  } catch (error) {
    if (failedWith(error, 'gone') || (failedWith(error, 'unavailable') && error.facts.status === 501))
      return undefined;
    throw error;
  }
}
