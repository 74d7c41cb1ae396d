import type { Filter, Post, User } from './types.ts';
import type { World } from './world.ts';

const WORD = String.raw`[\p{L}\p{M}\p{Nd}\p{Pc}]`;

interface FilterHit {
  filter: Filter;
  keyword?: string;
  post?: Post;
}

function keywordPattern({ keyword, wholeWord }: Filter['keywords'][number]): string {
  const before = wholeWord && new RegExp(`^${WORD}`, 'u').test(keyword) ? `(?<!${WORD})` : '';
  const after = wholeWord && new RegExp(`${WORD}$`, 'u').test(keyword) ? `(?!${WORD})` : '';
  return before + keyword.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&') + after;
}

/** Every unexpired filter is tried, whatever its context. */
export function matchFilters(world: World, user: User, shown: Post): FilterHit[] {
  const post = shown.boostOf ?? shown;
  const descriptions = post.media.map((media) => media.description);
  const text = [post.spoiler, post.text, ...(post.poll?.options ?? []), ...descriptions].join('\n\n');
  return user.filters.flatMap((filter) => {
    if ((filter.expiresAt ?? Infinity) <= world.now()) return [];
    const pattern = filter.keywords.map(keywordPattern).join('|');
    const keyword = pattern ? new RegExp(pattern, 'iu').exec(text)?.[0] : undefined;
    const listed = filter.posts.find((other) => other === post);
    return keyword || listed ? [{ filter, keyword, post: listed }] : [];
  });
}

export function saveFilter(world: World, user: User, filter: Filter): Filter {
  if (!user.filters.includes(filter)) user.filters.push(filter);
  world.emit({ kind: 'filters-changed', user });
  return filter;
}

export function deleteFilter(world: World, user: User, filter: Filter): void {
  user.filters = user.filters.filter((other) => other !== filter);
  world.emit({ kind: 'filters-changed', user });
}
