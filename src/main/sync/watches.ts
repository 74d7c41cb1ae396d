import { SECOND_MS } from '../../shared/time.ts';
import type { Arrival } from '../alerts/banner-board.ts';
import { timelineName, WatchFeed, watchKey } from '../inbox/watch-feed.ts';
import type { Api } from '../mastodon/client-api.ts';
import { isAbove } from '../mastodon/ids.ts';
import type { Post, Timeline } from '../mastodon/types.ts';
import { Timer } from '../runtime/timer.ts';
import type { Announcer } from './announce/announcer.ts';
import { logFailure } from './log-failure.ts';
import { readPages } from './paging.ts';
import { reachesDownTo } from './reconcile/walk.ts';
import type { SyncContext } from './session/sync-context.ts';

/** A post can reach a timeline before its notification, which should be the one to announce it. */
const NOTIFICATION_HEAD_START_MS = 2 * SECOND_MS;
const MAX_ARRIVALS = 500;
const MAX_PAGES = 3;

interface WatchesParts {
  announcer: Announcer;
  setTimelines(timelines: Timeline[]): void;
}

/** Feeds the user's watches from the stream and from their timelines. */
export class Watches {
  private arrivals: { feed: WatchFeed; post: Post }[] = [];
  private readonly timer: Timer;
  private isCatchingUp = false;
  private nextCatchUp: Arrival | undefined;

  constructor(
    private readonly context: SyncContext,
    private readonly parts: WatchesParts,
  ) {
    this.timer = new Timer(context.clock);
  }

  /** Returns whether a watch is new. */
  followRules(): boolean {
    const { inbox, state } = this.context;
    const before = inbox.feeds;
    const feeds = this.context.rules().watches.map((watch) => {
      const key = watchKey(watch);
      return before.get(key) ?? new WatchFeed(watch, state.watchPositions.get(key));
    });
    inbox.feeds = new Map(feeds.map((feed) => [feed.key, feed]));
    for (const key of state.watchPositions.keys())
      if (!inbox.feeds.has(key)) state.watchPositions.delete(key);
    this.parts.setTimelines(this.timelines());
    return feeds.some(({ key }) => !before.has(key));
  }

  streamed(timeline: Timeline, post: Post): void {
    const { viewer } = this.context.inbox;
    for (const feed of this.feedsOn(timeline))
      if (feed.wants(post, viewer)) this.arrivals.push({ feed, post });
    if (this.arrivals.length > MAX_ARRIVALS) this.arrivals.shift();
    if (this.arrivals.length > 0 && !this.timer.pending) this.announceArrivalsLater();
  }

  deleted(postId: string): void {
    this.arrivals = this.arrivals.filter(({ post }) => post.id !== postId);
  }

  async catchUp(arrival: Arrival): Promise<void> {
    if (this.nextCatchUp !== 'summary') this.nextCatchUp = arrival;
    if (this.isCatchingUp) return;
    this.isCatchingUp = true;
    for (let next: Arrival | undefined = this.nextCatchUp; next; next = this.nextCatchUp) {
      this.nextCatchUp = undefined;
      for (const timeline of this.timelines()) {
        const api = this.context.client()?.background;
        if (!api) break;
        await this.read(api, timeline).catch((error: unknown) =>
          logFailure(this.context.log, 'reading a watch', error),
        );
      }
      this.announce(next);
    }
    this.isCatchingUp = false;
  }

  stop(): void {
    this.timer.clear();
    this.arrivals = [];
  }

  private timelines(): Timeline[] {
    const feeds = [...this.context.inbox.feeds.values()];
    return [...new Map(feeds.map(({ timeline }) => [timelineName(timeline), timeline])).values()];
  }

  private feedsOn(timeline: Timeline): WatchFeed[] {
    const name = timelineName(timeline);
    return [...this.context.inbox.feeds.values()].filter((feed) => timelineName(feed.timeline) === name);
  }

  private announceArrivalsLater(): void {
    const dueCount = this.arrivals.length;
    this.timer.set(NOTIFICATION_HEAD_START_MS, () => {
      // The list is loaded only after the filters are.
      if (this.context.inbox.list.loaded) {
        const { viewer } = this.context.inbox;
        for (const { feed, post } of this.arrivals.splice(0, dueCount))
          if (feed.wants(post, viewer)) feed.add(post);
        this.announce('live');
      }
      if (this.arrivals.length > 0) this.announceArrivalsLater();
    });
  }

  private async read(api: Api, timeline: Timeline): Promise<void> {
    const { inbox, state } = this.context;
    const feeds = this.feedsOn(timeline);
    const isEnough = (page: Post[]) =>
      feeds.every(({ readThroughId }) => readThroughId === undefined || reachesDownTo(page, readThroughId));
    const { items: posts } = await readPages((next) => api.timeline(timeline, next), MAX_PAGES, isEnough);
    const { viewer } = inbox;
    for (const feed of feeds) {
      if (feed.readThroughId === undefined) {
        const wasStreamed = (id: string) => feed.has(id) || this.arrivals.some(({ post }) => post.id === id);
        feed.read(posts.find(({ id }) => !wasStreamed(id))?.id ?? '');
        state.save();
      }
      feed.remove(({ id }) => isMissingFrom(posts, id));
      for (const post of posts) if (feed.wants(post, viewer)) feed.add(post);
    }
  }

  private announce(arrival: Arrival): void {
    const { inbox } = this.context;
    if (inbox.feeds.size === 0) return;
    const notified = inbox.notifiedPostIds();
    for (const feed of inbox.feeds.values()) feed.remove(({ id }) => notified.has(id));
    this.parts.announcer.take(
      [...inbox.feeds.values()].flatMap((feed) => feed.unreadItems()),
      arrival,
    );
    this.context.changed();
  }
}

/** Within the span that was read, and yet not among it: so deleted. */
function isMissingFrom(posts: Post[], id: string): boolean {
  const [newest] = posts;
  if (!newest || isAbove(id, newest.id) || !isAbove(id, posts.at(-1)?.id)) return false;
  return !posts.some((post) => post.id === id);
}
