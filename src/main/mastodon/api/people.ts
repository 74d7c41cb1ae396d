import type { Api } from '../client-api.ts';
import { RELATIONSHIPS_PER_REQUEST } from '../limits.ts';
import { parseFamiliarFollowers, parsePerson, parsePreferences, parseRelationship } from '../parse/person.ts';
import { required } from '../requester.ts';
import type { Relationship } from '../types.ts';
import { type ApiContext, optional } from './context.ts';
import { items } from './paging.ts';

export function peopleEndpoints(
  context: ApiContext,
): Pick<Api, 'self' | 'preferences' | 'relationships' | 'familiarFollowers'> {
  const { send, facts } = context;
  return {
    self: async () =>
      required(parsePerson((await send({ path: '/api/v1/accounts/verify_credentials' })).json)),

    preferences: () =>
      optional(context, { feature: 'preferences' }, { path: '/api/v1/preferences' }, ({ json }) =>
        parsePreferences(json),
      ),

    async familiarFollowers(id) {
      const reply = await send({ path: '/api/v1/accounts/familiar_followers', query: { id } });
      return required(items(reply, parseFamiliarFollowers));
    },

    async relationships(personIds) {
      const size = (await facts.get(send)).quirks.firstRelationshipOnly ? 1 : RELATIONSHIPS_PER_REQUEST;
      const found: Relationship[] = [];
      for (let start = 0; start < personIds.length; start += size) {
        const id = personIds.slice(start, start + size);
        const request = { path: '/api/v1/accounts/relationships', query: { id } };
        const batch = await optional(
          context,
          { feature: 'relationships', namesRecord: true },
          request,
          (reply) => items(reply, parseRelationship),
        );
        if (!batch) return undefined;
        found.push(...batch);
      }
      return found;
    },
  };
}
