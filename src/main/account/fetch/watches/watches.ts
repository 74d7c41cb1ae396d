import { SECOND_MS } from '../../../../shared/time.ts';
import type { WatchProblemView } from '../../../../shared/view.ts';
import type { Arrival } from '../../../alerts/banner-scheduler.ts';
import { WatchFeed } from '../../../inbox/watch-feed.ts';
import { watchProblemView } from '../../../inbox/watch-problem.ts';
import { timelineName, timelineOf, watchKey } from '../../../inbox/watch-timeline.ts';
import type { Api } from '../../../mastodon/client-api.ts';
import type { Post, Timeline } from '../../../mastodon/types.ts';
import { Timer } from '../../../runtime/timer.ts';
import type { Announcer } from '../../announce/announcer.ts';
import type { Connection } from '../stream/connection.ts';
import { logFailure } from '../../support/log-failure.ts';
import { REPLICA_LAG_MS } from '../reconcile/list-loader.ts';
import { reachesDownTo } from '../reconcile/walk.ts';
import type { SyncContext } from '../../resources.ts';
import { isDeleted, mutedOrBlockedAuthors } from './post-checks.ts';
import { StreamArrivals } from './stream-arrivals.ts';
import { type TimelinePages, TimelineSource } from './timeline-source.ts';

const POLL_EVERY_MS = 30 * SECOND_MS;
/** Polls take at most a fifth of Mastodon's 300 requests in five minutes. */
const PAUSE_PER_PAGE_MS = 5 * SECOND_MS;
/** Of a watch's posts that lie below what was read, how many are asked for one by one. */
const MAX_CHECKED_POSTS = 3;

/** A poll looks for new posts only. */
type Depth = 'catch-up' | 'poll';

interface WatchesParts {
  announcer: Pick<Announcer, 'take'>;
  connection: Pick<Connection, 'setTimelines' | 'openStream'>;
}

/** Feeds the user's watches from the stream and from their timelines. */
export class Watches {
  /** By timeline name. */
  private sources = new Map<string, TimelineSource>();
  private readonly arrivals: StreamArrivals;
  private readonly pollTimer: Timer;
  /** Monotonic. */
  private mayPollAt = -Infinity;
  private isReading = false;
  private nextCatchUp: Arrival | undefined;

  constructor(
    private readonly context: SyncContext,
    private readonly parts: WatchesParts,
  ) {
    this.arrivals = new StreamArrivals(context.clock, (posts) => this.takeStreamed(posts));
    this.pollTimer = new Timer(context.clock);
  }

  get problems(): WatchProblemView[] {
    return this.context.rules().watches.flatMap((watch) => {
      const problem = this.sources.get(timelineName(timelineOf(watch)))?.problem;
      return problem ? watchProblemView(watch, problem) : [];
    });
  }

  /** Returns whether a watch is new. */
  followRules(): boolean {
    const { inbox, state, storage } = this.context;
    // While the settings file cannot be read, the watches are unknown and their positions must stay.
    if (storage.settings.get().isFallback) return false;
    const before = new Set(inbox.feeds.values());
    const feeds = this.context.rules().watches.map((watch) => {
      const key = watchKey(watch);
      const known = inbox.feeds.get(key);
      if (!known) return new WatchFeed(watch, state.watchPositions.get(key));
      // Two spellings of a tag can share a key.
      const isSame = timelineName(known.timeline) === timelineName(timelineOf(watch));
      return isSame ? known : new WatchFeed(watch, undefined);
    });
    inbox.feeds = new Map(feeds.map((feed) => [feed.key, feed]));
    for (const key of state.watchPositions.keys())
      if (!inbox.feeds.has(key)) state.watchPositions.delete(key);
    this.sources = new Map(
      [...inbox.feeds.values()].map(({ timeline }) => {
        const name = timelineName(timeline);
        return [name, this.sources.get(name) ?? new TimelineSource(timeline)];
      }),
    );
    this.parts.connection.setTimelines([...this.sources.values()].map(({ timeline }) => timeline));
    return feeds.some((feed) => !before.has(feed));
  }

  streamed(timeline: Timeline, post: Post): void {
    const { viewer } = this.context.inbox;
    this.sources.get(timelineName(timeline))?.streamed(post.id);
    for (const feed of this.feedsOn(timeline)) if (feed.matches(post, viewer)) this.arrivals.add(feed, post);
  }

  deleted(postId: string): void {
    this.arrivals.remove(postId);
  }

  /** Reads every timeline as far down as a post can still be unread. */
  async catchUp(arrival: Arrival): Promise<void> {
    if (this.nextCatchUp !== 'summary') this.nextCatchUp = arrival;
    if (this.isReading) return;
    for (let next: Arrival | undefined = this.nextCatchUp; next; next = this.nextCatchUp) {
      this.nextCatchUp = undefined;
      await this.readAll([...this.sources.values()], 'catch-up', next);
    }
  }

  /** Without a stream, watches are polled only after the notifications, which have the first claim to a post. */
  notificationsPolled(): void {
    if (!this.parts.connection.openStream) void this.poll();
  }

  stop(): void {
    this.arrivals.clear();
    this.pollTimer.clear();
  }

  private feedsOn(timeline: Timeline): WatchFeed[] {
    const name = timelineName(timeline);
    return [...this.context.inbox.feeds.values()].filter((feed) => timelineName(feed.timeline) === name);
  }

  private takeStreamed(postsByFeed: Map<WatchFeed, Post[]>): boolean {
    // The list is loaded only after the filters are.
    if (!this.context.inbox.list.loaded) return false;
    for (const [feed, posts] of postsByFeed) {
      if (feed.timeline.kind === 'direct') void this.takeConversations(feed, posts);
      else this.take(feed, posts);
    }
    this.announce('live');
    return true;
  }

  /** If the senders cannot be looked up, the next reading brings the posts. */
  private async takeConversations(feed: WatchFeed, posts: Post[]): Promise<void> {
    const api = this.context.client()?.background;
    if (!api) return;
    try {
      this.take(feed, posts, await mutedOrBlockedAuthors(api, feed.timeline, posts));
      this.announce('live');
    } catch (error) {
      logFailure(this.context.log, 'looking up senders', error);
    }
  }

  private async poll(): Promise<void> {
    const { inbox, clock } = this.context;
    if (this.isReading || !inbox.list.loaded || clock.monotonic() < this.mayPollAt) return;
    const hasStream = this.parts.connection.openStream !== undefined;
    const unserved = [...this.sources.values()].filter((source) => source.needsPolling(hasStream));
    if (unserved.length > 0) await this.readAll(unserved, 'poll', 'backlog');
    if (this.nextCatchUp) await this.catchUp(this.nextCatchUp);
  }

  private async readAll(sources: TimelineSource[], depth: Depth, arrival: Arrival): Promise<void> {
    const { clock, host, log } = this.context;
    this.isReading = true;
    let pageCount = 0;
    for (const source of sources) {
      const api = this.context.client()?.background;
      if (!api) break;
      try {
        pageCount += await this.read(api, source, depth);
      } catch (error) {
        logFailure(log, 'reading a watch', error);
      }
    }
    this.isReading = false;
    if (!this.context.client() || this.sources.size === 0) return;
    this.announce(arrival);
    if (depth === 'poll') this.mayPollAt = clock.monotonic() + pageCount * PAUSE_PER_PAGE_MS;
    this.pollTimer.set(Math.max(POLL_EVERY_MS, this.mayPollAt + SECOND_MS - clock.monotonic()), () => {
      host.noticeSleep();
      if (this.parts.connection.openStream) void this.poll();
    });
  }

  /** Returns the number of pages that it took. */
  private async read(api: Api, source: TimelineSource, depth: Depth): Promise<number> {
    const { state, clock } = this.context;
    const feeds = this.feedsOn(source.timeline);
    const positions = () => JSON.stringify(feeds.map(({ position }) => position.toStored()));
    const [before, startedAt] = [positions(), clock.now()];
    const isEnough = (page: Post[]) =>
      depth === 'poll' && source.newestId !== undefined
        ? reachesDownTo(page, source.newestId)
        : feeds.every((feed) => feed.needsNothingBelow(page, this.serverNow));
    const reading = await source.read(api, isEnough, this.parts.connection.openStream?.openedAt);
    // Were the feed turned on again, its history would pass for news.
    if (source.isSilent) return reading.pageCount;
    for (const feed of feeds) {
      if (feed.position.floorId === undefined)
        feed.start(reading, this.context.inbox.viewer, (id) => this.arrivals.streamedAt(id) !== undefined);
      this.removeMissing(feed, reading, startedAt);
      await this.takeReading(api, feed, reading, depth);
    }
    if (positions() !== before) state.save();
    return reading.pageCount;
  }

  /** A post that has only just been streamed may not be in the server's replica yet. */
  private removeMissing(feed: WatchFeed, reading: TimelinePages, startedAt: number): void {
    const listedIds = new Set(reading.items.map(({ id }) => id));
    const isFresh = (id: string) => startedAt - (this.arrivals.streamedAt(id) ?? -Infinity) < REPLICA_LAG_MS;
    feed.remove(({ id }) => reading.covers(id) && !listedIds.has(id) && !isFresh(id));
  }

  private async takeReading(api: Api, feed: WatchFeed, reading: TimelinePages, depth: Depth): Promise<void> {
    const isCatchUp = depth === 'catch-up';
    const matching = reading.items.filter((post) => feed.matches(post, this.context.inbox.viewer));
    const unlisted = isCatchUp && reading.followsGap ? unlistedPosts(feed, reading) : [];
    const rechecked = isCatchUp && feed.timeline.kind === 'direct' ? feed.posts : unlisted;
    const unchecked = [...matching.filter(({ id }) => !feed.has(id)), ...rechecked];
    this.take(feed, matching, await mutedOrBlockedAuthors(api, feed.timeline, unchecked));
    for (const post of unlisted) if (await isDeleted(api, post)) feed.remove(({ id }) => id === post.id);
    if (isCatchUp) feed.settle(reading.items, this.serverNow);
  }

  private get serverNow(): number {
    return this.context.client()?.serverNow() ?? this.context.clock.now();
  }

  private take(feed: WatchFeed, posts: Post[], unwantedAuthors = new Set<string>()): void {
    const { viewer, overlay } = this.context.inbox;
    const unread = posts.filter(({ id, author }) => feed.isUnread(id) && !overlay.silences(author.id));
    const isUnwanted = (post: Post) => unwantedAuthors.has(post.author.id) || feed.isFiltered(post, viewer);
    feed.skip([...feed.posts, ...unread].filter(isUnwanted));
    feed.add(unread.filter((post) => !isUnwanted(post)));
  }

  private announce(arrival: Arrival): void {
    const { inbox } = this.context;
    const feeds = [...inbox.feeds.values()];
    const notified = inbox.notifiedPostIds();
    for (const feed of feeds) feed.skip(feed.posts.filter(({ id }) => notified.has(id)));
    this.parts.announcer.take(
      feeds.flatMap((feed) => feed.unreadItems()),
      arrival,
    );
    this.context.changed();
  }
}

/** The newest of the posts that a reading says nothing about. */
function unlistedPosts(feed: WatchFeed, reading: TimelinePages): Post[] {
  return feed.posts.filter(({ id }) => !reading.covers(id)).slice(0, MAX_CHECKED_POSTS);
}
