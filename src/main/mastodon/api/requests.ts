import { ApiError, failedWith } from '../api-error.ts';
import type { Api } from '../client-api.ts';
import { PAGE_SIZE } from '../limits.ts';
import { parseKeywordFilter } from '../parse/filter.ts';
import { fields } from '../parse/json.ts';
import { parseNotifications } from '../parse/notification.ts';
import { parsePerson } from '../parse/person.ts';
import { parsePolicy, parseRequest } from '../parse/policy.ts';
import { required } from '../requester.ts';
import { act, type ApiContext, optional, route } from './context.ts';
import { items, linkedCursor, page } from './paging.ts';

type Endpoints = Pick<
  Api,
  | 'policy'
  | 'writePolicy'
  | 'requests'
  | 'answerRequests'
  | 'requestsMerged'
  | 'followRequests'
  | 'unnotifiedFollowRequests'
  | 'filters'
>;

const policyPath = (version: 'v1' | 'v2') => `/api/${version}/notifications/policy`;

/** Who and what gets through to the user. */
export function requestEndpoints(context: ApiContext): Endpoints {
  const { send, facts, features } = context;

  const readPolicy = (variant: 'v1' | 'v2') =>
    optional(context, { feature: 'policy', variant }, { path: policyPath(variant) }, ({ json }) =>
      parsePolicy(json),
    );

  const readFilters = (version: 'v1' | 'v2') =>
    optional(context, { feature: `filters-${version}` }, { path: `/api/${version}/filters` }, (reply) =>
      items(reply, parseKeywordFilter),
    );

  /** Only the pre-releases of Mastodon 4.3 have v1 alone. */
  async function policy() {
    const state = await readPolicy('v2');
    return state ?? (facts.known?.quirks.lacks.includes('policy') ? undefined : readPolicy('v1'));
  }

  function followRequests(next?: string) {
    const request = { path: '/api/v1/follow_requests', query: { limit: PAGE_SIZE, max_id: next } };
    return optional(context, { feature: 'follow-requests' }, request, (reply) =>
      page(reply, parsePerson, linkedCursor(reply, next)),
    );
  }

  return {
    policy,

    async writePolicy(key, choice) {
      const hasV2 = features.has({ feature: 'policy', variant: 'v2' }) || (await policy())?.canDrop;
      if (hasV2 === undefined) throw new ApiError('gone');
      const json = hasV2 ? { [key]: choice } : { [key.replace(/^for_/, 'filter_')]: choice !== 'accept' };
      const reply = await send({ path: policyPath(hasV2 ? 'v2' : 'v1'), method: 'PATCH', json });
      return required(parsePolicy(reply.json));
    },

    requests(next) {
      const request = { path: '/api/v1/notifications/requests', query: { limit: PAGE_SIZE, max_id: next } };
      return optional(context, { feature: 'policy', variant: 'requests' }, request, (reply) =>
        page(reply, parseRequest, linkedCursor(reply, next)),
      );
    },

    async answerRequests(requestIds, accept) {
      const verb = accept ? 'accept' : 'dismiss';
      // Also for one: the route for a single request deletes what it holds when it is dismissed.
      try {
        return await act(context, `/api/v1/notifications/requests/${verb}`, { json: { id: requestIds } });
      } catch (error) {
        if (!failedWith(error, 'gone')) throw error;
      }
      // The first pre-releases of Mastodon 4.3 take them only one by one.
      for (const id of requestIds) {
        await act(context, route`/api/v1/notifications/requests/${id}/${verb}`).catch((error: unknown) => {
          if (!failedWith(error, 'gone')) throw error;
        });
      }
    },

    async requestsMerged() {
      const request = { path: '/api/v1/notifications/requests/merged' };
      const answer = await optional(context, { feature: 'policy', variant: 'merged' }, request, ({ json }) =>
        fields(json),
      );
      return answer?.merged !== false;
    },

    followRequests,

    async unnotifiedFollowRequests() {
      const { quirks } = await facts.get(send);
      if (quirks.silentFollowRequests) return (await followRequests())?.items ?? [];
      if (!['v2', 'v1'].some((variant) => features.has({ feature: 'policy', variant }))) return [];
      const query = { types: ['follow_request'], include_filtered: true, limit: PAGE_SIZE };
      const { json } = await send({ path: '/api/v1/notifications', query });
      return parseNotifications(json, context.serverNow()).flatMap(({ held, actor }) => (held ? actor : []));
    },

    filters: async () => (await readFilters('v2')) ?? (await readFilters('v1')) ?? [],
  };
}
