import { ApiError } from '../api-error.ts';
import type { Api } from '../client-api.ts';
import { PAGE_SIZE } from '../limits.ts';
import { parseKeywordFilter } from '../parse/filter.ts';
import { fields } from '../parse/json.ts';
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
  | 'answerRequest'
  | 'requestsMerged'
  | 'followRequests'
  | 'answerFollowRequest'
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

    answerRequest: (requestId, accept) =>
      act(context, route`/api/v1/notifications/requests/${requestId}/${accept ? 'accept' : 'dismiss'}`),

    async requestsMerged() {
      const request = { path: '/api/v1/notifications/requests/merged' };
      const answer = await optional(context, { feature: 'policy', variant: 'merged' }, request, ({ json }) =>
        fields(json),
      );
      return answer?.merged !== false;
    },

    followRequests(next) {
      const request = { path: '/api/v1/follow_requests', query: { limit: PAGE_SIZE, max_id: next } };
      return optional(context, { feature: 'follow-requests' }, request, (reply) =>
        page(reply, parsePerson, linkedCursor(reply, next)),
      );
    },

    answerFollowRequest: (personId, accept) =>
      act(context, route`/api/v1/follow_requests/${personId}/${accept ? 'authorize' : 'reject'}`),

    filters: async () => (await readFilters('v2')) ?? (await readFilters('v1')) ?? [],
  };
}
