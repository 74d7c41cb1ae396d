import type { Watch } from '../../../shared/settings.ts';
import { WatchFeed } from '../../inbox/watch-feed.ts';
import { timelineName, timelineOf, watchKey } from '../../inbox/watch-timeline.ts';
import type { Page, Post } from '../../mastodon/types.ts';
import type { AccountState } from './account-state.ts';
import type { ReadonlyFeed } from './readonly-state.ts';

/** The posts that the user's watches have found. */
export function watchWrites({ inbox, watchPositions }: AccountState) {
  /** Absent for one that the settings have replaced while its timeline was being read. */
  const current = (feed: ReadonlyFeed) => [...inbox.feeds.values()].find((candidate) => candidate === feed);
  return {
    /** Returns whether a watch is new. */
    setWatches(watches: Watch[]): boolean {
      const feeds = watches.map((watch) => {
        const known = inbox.feeds.get(watchKey(watch));
        if (!known) return new WatchFeed(watch, watchPositions.get(watchKey(watch)));
        // Two spellings of a tag can share a key.
        const isSame = timelineName(known.timeline) === timelineName(timelineOf(watch));
        return isSame ? known : new WatchFeed(watch, undefined);
      });
      const hasNew = feeds.some((feed) => !current(feed));
      inbox.feeds = new Map(feeds.map((feed) => [feed.key, feed]));
      for (const key of watchPositions.keys()) if (!inbox.feeds.has(key)) watchPositions.delete(key);
      return hasNew;
    },
    startWatchIfNew(of: ReadonlyFeed, page: Page<Post>, isNews: (postId: string) => boolean): void {
      const feed = current(of);
      if (feed && feed.position.floorId === undefined) feed.start(page, inbox.viewer, isNews);
    },
    addWatched(to: ReadonlyFeed, posts: Post[], unwantedAuthors = new Set<string>()): void {
      const [feed, { viewer, overlay }] = [current(to), inbox];
      if (!feed) return;
      const unread = posts.filter(({ id, author }) => feed.isUnread(id) && !overlay.silences(author));
      const isUnwanted = (post: Post) => unwantedAuthors.has(post.author.id) || feed.isFiltered(post, viewer);
      feed.skip([...feed.posts, ...unread].filter(isUnwanted));
      feed.add(unread.filter((post) => !isUnwanted(post)));
    },
    removeWatched: (from: ReadonlyFeed, isGone: (post: Post) => boolean) => current(from)?.remove(isGone),
    settleWatch: (feed: ReadonlyFeed, posts: Post[], now: number) => current(feed)?.settle(posts, now),
    /** A post that a notification brings too is left to that notification. */
    skipNotifiedPosts(): void {
      const notified = inbox.notifiedPostIds();
      for (const feed of inbox.feeds.values()) feed.skip(feed.posts.filter(({ id }) => notified.has(id)));
    },
  };
}
