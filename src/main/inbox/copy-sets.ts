import { BoundedMap } from '../../shared/bounded-map.ts';
import type { Post } from '../mastodon/types.ts';
import { MAX_GROUPS } from './group-list.ts';
import { areSimilar } from './similar-posts.ts';

const MAX_SETS = 100;

/** Sorts posts into sets that say nearly the same. Each is compared once, with the first of each recent set. */
export class CopySets {
  private readonly firstPosts = new BoundedMap<string, Post>(MAX_SETS);
  private readonly setIds = new BoundedMap<string, string>(MAX_GROUPS);

  idOf(post: Post): string {
    const version = `${post.id} ${post.editedAt}`;
    const known = this.setIds.get(version);
    if (known !== undefined) return known;
    const [setId, first] = [...this.firstPosts].find(([, other]) => areSimilar(other, post)) ?? [
      version,
      post,
    ];
    this.firstPosts.set(setId, first);
    this.setIds.set(version, setId);
    return setId;
  }
}
