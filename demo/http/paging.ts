import { compareIds } from '../model/ids.ts';
import { Refusal } from '../model/refusal.ts';
import { json, type Headers, type Reply } from './messages.ts';
import type { Call } from './route.ts';

export interface PageSize {
  usual: number;
  most: number;
}

export const SHORT_PAGE: PageSize = { usual: 20, most: 40 };
export const LONG_PAGE: PageSize = { usual: 40, most: 80 };

export function pageLimit({ params }: Call, { usual, most }: PageSize): number {
  const limit = params.get('limit');
  return limit === undefined ? usual : Math.min(Math.abs(Number.parseInt(limit, 10) || 0), most);
}

/** The items between the cursors, in the order in which a page takes them. `items` is oldest first. */
export function walk<T>(
  { world, params }: Call,
  items: T[],
  idOf: (item: T) => string,
): { items: T[]; upwards: boolean } {
  const maxId = params.get('max_id');
  const sinceId = world.does('since-id-ignored') ? undefined : params.get('since_id');
  const minId = params.get('min_id') ?? (world.does('since-id-is-min-id') ? sinceId : undefined);
  if (minId && sinceId && world.does('since-id-excludes-min-id'))
    throw new Refusal(400, 'Give either since_id or min_id');
  if (maxId && world.does('max-id-must-exist') && !items.some((item) => idOf(item) === maxId)) {
    return { items: [], upwards: false };
  }

  const lowest = minId ?? sinceId;
  const margin = minId && world.does('min-id-inclusive') ? -1 : 0;
  const between = items.filter(
    (item) =>
      (!maxId || compareIds(idOf(item), maxId) < 0) && (!lowest || compareIds(idOf(item), lowest) > margin),
  );
  const upwards = minId !== undefined && !world.does('min-id-gives-newest');
  return { items: upwards ? between : between.reverse(), upwards };
}

/** Both links come with every page that has items, even the last. */
export function linkHeader({ world, url }: Call, newestId?: string, oldestId?: string): Headers {
  if (!newestId || !oldestId || !world.has('link')) return {};
  const link = (cursor: string, id: string, relation: string) => {
    const query = new URLSearchParams(url.search);
    for (const name of ['max_id', 'min_id', 'since_id', 'expand_accounts']) query.delete(name);
    query.set(cursor, id);
    return `<${world.address.origin}${url.pathname}?${query.toString()}>; rel="${relation}"`;
  };
  const nextId = world.does('min-id-inclusive') && newestId === oldestId ? '' : oldestId;
  return { link: `${link('max_id', nextId, 'next')}, ${link('min_id', newestId, 'prev')}` };
}

/** `items` is oldest first. `render` may give several entities for one item. */
export function paged<T extends { id: string }>(
  call: Call,
  items: T[],
  size: PageSize,
  render: (item: T) => unknown,
): Reply {
  const walked = walk(call, items, ({ id }) => id);
  const taken = walked.items.slice(0, pageLimit(call, size));
  const newestFirst = walked.upwards ? taken.toReversed() : taken;
  const shown = call.world.does('min-id-oldest-first') ? taken : newestFirst;
  return json(shown.flatMap(render), 200, linkHeader(call, newestFirst[0]?.id, newestFirst.at(-1)?.id));
}
