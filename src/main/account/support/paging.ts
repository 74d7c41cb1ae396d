import { isAbove } from '../../mastodon/ids.ts';
import type { Page } from '../../mastodon/types.ts';

/**
 * Reads pages, newest first, until `isEnough`, the end or the bound. `next` is absent when no more can be had.
 * It is `complete` only if it was enough or the server said that the list ends.
 */
export async function readPages<Item>(
  read: (next: string | undefined) => Promise<Page<Item> | undefined>,
  maxPages: number,
  isEnough: (page: Item[], all: Item[]) => boolean = () => false,
): Promise<Page<Item> & { complete: boolean }> {
  const items: Item[] = [];
  let next: string | undefined;
  for (let count = 0; count < maxPages; count++) {
    const page: Page<Item> | undefined = await read(next);
    // A server that ignores the cursor gives the same page for ever.
    if (!page || (next !== undefined && page.next === next))
      return { items, next: undefined, complete: false };
    items.push(...page.items);
    next = page.next;
    if (next === undefined || isEnough(page.items, items)) return { items, next, complete: true };
  }
  return { items, next, complete: false };
}

export const reachesDownTo = (page: { id: string }[], floorId: string | undefined): boolean =>
  page.some(({ id }) => !isAbove(id, floorId));

const MAX_REQUEST_PAGES = 5;

/** For the lists of follow requests and of notification requests. */
export const readRequests = async <Item>(
  read: (next: string | undefined) => Promise<Page<Item> | undefined>,
) => (await readPages(read, MAX_REQUEST_PAGES)).items;
