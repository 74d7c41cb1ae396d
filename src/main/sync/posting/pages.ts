import type { Page } from '../../mastodon/types.ts';

/** Twice what Mastodon's 300 scheduled posts take. */
const MAX_PAGES = 16;

/** Reads back to the end, or to a page that ends with an item that `isFarEnough`. */
export async function readPages<Item>(
  readPage: (next: string | undefined) => Promise<Page<Item> | undefined>,
  isFarEnough: (item: Item) => boolean = () => false,
): Promise<{ items: Item[]; complete: boolean }> {
  const items: Item[] = [];
  let next: string | undefined;
  for (let pages = 0; pages < MAX_PAGES; pages++) {
    const page = await readPage(next);
    if (!page) break;
    items.push(...page.items);
    next = page.next;
    const last = page.items.at(-1);
    if (next === undefined || (last && isFarEnough(last))) return { items, complete: true };
  }
  return { items, complete: false };
}
