/** What the user reads to decide on a report or a block, and to undo one. */
import { ignoring } from '../api-error.ts';
import type { Api } from '../client-api.ts';
import { count, fields, id, text } from '../parse/json.ts';
import { parsePerson } from '../parse/person.ts';
import { required } from '../requester.ts';
import type { ApiContext } from './context.ts';
import { items, linkedCursor, page } from './paging.ts';

const PAGE_SIZE = 40;

type Endpoints = Pick<Api, 'silencedPeople' | 'blockedDomains' | 'previewDomainBlock' | 'serverRules'>;

export function moderationEndpoints({ send }: ApiContext): Endpoints {
  return {
    async silencedPeople(list, next) {
      const read = async (cursor: string | undefined) => {
        const reply = await send({ path: `/api/v1/${list}`, query: { limit: PAGE_SIZE, max_id: cursor } });
        return required(page(reply, parsePerson, linkedCursor(reply, cursor)));
      };
      const first = await read(next);
      if (first.next === undefined || first.items.length >= PAGE_SIZE) return first;
      // Some servers link onward from the last page too, which would offer more where there is none.
      const second = await read(first.next);
      return { items: [...first.items, ...second.items], next: second.next };
    },

    async blockedDomains(next) {
      const reply = await send({ path: '/api/v1/domain_blocks', query: { limit: PAGE_SIZE, max_id: next } });
      return { items: required(items(reply, id)), next: linkedCursor(reply, next) };
    },

    async previewDomainBlock(domain) {
      // Mastodon has it from 4.3.
      const reply = await send({ path: '/api/v1/domain_blocks/preview', query: { domain } }).catch(
        ignoring('gone'),
      );
      const preview = fields(reply?.json);
      const [followers, following] = [count(preview.followers_count), count(preview.following_count)];
      return followers === undefined || following === undefined ? undefined : { followers, following };
    },

    serverRules: async () => required(items(await send({ path: '/api/v1/instance/rules' }), parseRule)),
  };
}

function parseRule(value: unknown) {
  const ruleId = id(fields(value).id);
  return ruleId === undefined ? undefined : { id: ruleId, text: text(fields(value).text) };
}
