import type { Page } from '../../mastodon/types.ts';

/** Reads pages, newest first, until `isEnough`, the end or the bound. `next` is absent only at the end. */
export async function readPages<Item>(
  read: (next: string | undefined) => Promise<Page<Item> | undefined>,
  maxPages: number,
  isEnough: (page: Item[], all: Item[]) => boolean = () => false,
): Promise<Page<Item>> {
  const items: Item[] = [];
  let next: string | undefined;
  for (let count = 0; count < maxPages; count++) {
    const page: Page<Item> | undefined = await read(next);
    // A server that ignores the cursor gives the same page for ever.
    if (!page || (next !== undefined && page.next === next)) return { items, next: undefined };
    items.push(...page.items);
    next = page.next;
    if (next === undefined || isEnough(page.items, items)) break;
  }
  return { items, next };
}
