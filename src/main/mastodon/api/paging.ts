/** A cursor is a `max_id`. Nothing else is taken from a `Link`, so no request can be led elsewhere. */
import type { Reply } from '../http.ts';
import { olderId } from '../ids.ts';
import { fields, id, list, parseUrl } from '../parse/json.ts';
import type { Page } from '../types.ts';

const MAX_LINK_HEADER_LENGTH = 16_384;

function linkTo(relation: 'next' | 'prev', { headers, url }: Reply): URL | undefined {
  const links = (headers.link ?? '').slice(0, MAX_LINK_HEADER_LENGTH).matchAll(/<([^<>]*)>([^<]*)/g);
  const isWanted = new RegExp(`rel="?${relation}\\b`, 'i');
  return parseUrl([...links].find(([, , parameters = '']) => isWanted.test(parameters))?.[1], url);
}

const idOfItem = (item: unknown) => id(fields(item).id);

/** For lists that are paged by ids of the server's own, which only `Link` tells. */
export function linkedCursor(reply: Reply, asked: string | undefined): string | undefined {
  const cursor = id(linkTo('next', reply)?.searchParams.get('max_id'));
  return cursor === asked ? undefined : cursor;
}

/** For lists that are paged by the ids of their items, the unreadable ones included. */
export function itemCursor(
  reply: Reply,
  asked: string | undefined,
  rawItems: unknown = reply.json,
  idOf = idOfItem,
): string | undefined {
  const linked = linkedCursor(reply, asked);
  if (linked !== undefined) return linked;
  // A server that writes links, and none onward, has reached the end.
  if (linkTo('prev', reply) && !linkTo('next', reply)) return undefined;
  const oldest = list(rawItems, idOf).reduce<string | undefined>(
    (older, next) => olderId(next, older),
    undefined,
  );
  return oldest === asked ? undefined : oldest;
}

/** `undefined` when the answer is no list. */
export function items<Item>({ json }: Reply, parse: (item: unknown) => Item | undefined): Item[] | undefined {
  return Array.isArray(json) ? list(json, parse) : undefined;
}

export function page<Item extends { id: string }>(
  reply: Reply,
  parse: (item: unknown) => Item | undefined,
  next: string | undefined,
): Page<Item> | undefined {
  const parsed = items(reply, parse);
  return parsed && { items: [...new Map(parsed.map((item) => [item.id, item])).values()], next };
}
