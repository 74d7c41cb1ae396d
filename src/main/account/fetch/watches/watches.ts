import { SECOND_MS } from '../../../../shared/time.ts';
import type { WatchProblemView } from '../../../../shared/view.ts';
import type { Arrival } from '../../../alerts/banner-scheduler.ts';
import { needsRelationship } from '../../../alerts/sender-rules.ts';
import { watchProblemView } from '../../../inbox/watch-problem.ts';
import { timelineName, timelineOf } from '../../../inbox/watch-timeline.ts';
import type { Api } from '../../../mastodon/client-api.ts';
import type { Notification, Post, Timeline } from '../../../mastodon/types.ts';
import { Timer } from '../../../runtime/timer.ts';
import type { ReadonlyFeed } from '../../store/readonly-state.ts';
import { logFailure } from '../../support/log-failure.ts';
import { reachesDownTo } from '../../support/paging.ts';
import { serverNow } from '../../support/server-calls.ts';
import { REPLICA_LAG_MS } from '../reconcile/list-loader.ts';
import type { RelationshipLoader } from '../relationship-loader.ts';
import type { Uses } from '../../resources.ts';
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

type Context = Uses<
  'state' | 'inbox' | 'rules' | 'storage' | 'client' | 'clock' | 'log' | 'report',
  'setWatches' | 'startWatchIfNew' | 'addWatched' | 'removeWatched' | 'settleWatch' | 'skipNotifiedPosts'
>;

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
    private readonly context: Context,
    private readonly relationships: RelationshipLoader,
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

  get timelines(): Timeline[] {
    return Array.from(this.sources.values(), ({ timeline }) => timeline);
  }

  /** Returns whether a watch is new. */
  followRules(): boolean {
    const { inbox, write, storage, rules } = this.context;
    // While the settings file cannot be read, the watches are unknown and their positions must stay.
    if (storage.settings.get().isFallback) return false;
    const hasNew = write.setWatches(rules().watches);
    this.sources = new Map(
      [...inbox.feeds.values()].map(({ timeline }) => {
        const name = timelineName(timeline);
        return [name, this.sources.get(name) ?? new TimelineSource(timeline)];
      }),
    );
    return hasNew;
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

  /** Looks for new posts on the timelines that the stream does not serve. */
  async poll(): Promise<void> {
    const { inbox, clock } = this.context;
    if (this.isReading || !inbox.list.loaded || clock.monotonic() < this.mayPollAt) return;
    const hasStream = this.context.state.status.stream !== undefined;
    const unserved = [...this.sources.values()].filter((source) => source.needsPolling(hasStream));
    if (unserved.length > 0) await this.readAll(unserved, 'poll', 'backlog');
    if (this.nextCatchUp) await this.catchUp(this.nextCatchUp);
  }

  stop(): void {
    this.arrivals.clear();
    this.pollTimer.clear();
  }

  private feedsOn(timeline: Timeline): ReadonlyFeed[] {
    const name = timelineName(timeline);
    return [...this.context.inbox.feeds.values()].filter((feed) => timelineName(feed.timeline) === name);
  }

  private takeStreamed(postsByFeed: Map<ReadonlyFeed, Post[]>): boolean {
    // The list is loaded only after the filters are.
    if (!this.context.inbox.list.loaded) return false;
    for (const [feed, posts] of postsByFeed) {
      if (feed.timeline.kind === 'direct') void this.takeConversations(feed, posts);
      else this.context.write.addWatched(feed, posts);
    }
    this.reportUnread('live');
    return true;
  }

  /** If the senders cannot be looked up, the next poll brings the posts. */
  private async takeConversations(feed: ReadonlyFeed, posts: Post[]): Promise<void> {
    const api = this.context.client()?.background;
    if (!api) return;
    try {
      this.context.write.addWatched(feed, posts, await mutedOrBlockedAuthors(api, feed.timeline, posts));
      this.reportUnread('live');
    } catch (error) {
      logFailure(this.context.log, 'looking up senders', error);
    }
  }

  private async readAll(sources: TimelineSource[], depth: Depth, arrival: Arrival): Promise<void> {
    const { clock, log, report } = this.context;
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
    this.reportUnread(arrival);
    if (depth === 'poll') this.mayPollAt = clock.monotonic() + pageCount * PAUSE_PER_PAGE_MS;
    this.pollTimer.set(Math.max(POLL_EVERY_MS, this.mayPollAt + SECOND_MS - clock.monotonic()), () =>
      report({ kind: 'watch-poll-due' }),
    );
  }

  /** Returns the number of pages that it took. */
  private async read(api: Api, source: TimelineSource, depth: Depth): Promise<number> {
    const { state, write, clock } = this.context;
    const feeds = this.feedsOn(source.timeline);
    const startedAt = clock.now();
    const isEnough = (page: Post[]) =>
      depth === 'poll' && source.newestId !== undefined
        ? reachesDownTo(page, source.newestId)
        : feeds.every((feed) => feed.needsNothingBelow(page, serverNow(this.context)));
    const pages = await source.read(api, isEnough, state.status.stream?.openedAt);
    // Were the feed turned on again, its history would pass for news.
    if (source.isSilent) return pages.pageCount;
    for (const feed of feeds) {
      write.startWatchIfNew(feed, pages, (id) => this.arrivals.streamedAt(id) !== undefined);
      this.removeMissing(feed, pages, startedAt);
      await this.takePages(api, feed, pages, depth);
    }
    return pages.pageCount;
  }

  /** A post that has only just been streamed may not be in the server's replica yet. */
  private removeMissing(feed: ReadonlyFeed, pages: TimelinePages, startedAt: number): void {
    const listedIds = new Set(pages.items.map(({ id }) => id));
    const now = this.context.clock.now();
    const isFresh = (id: string) => {
      const at = this.arrivals.streamedAt(id) ?? -Infinity;
      // A time that is still to come is from before the clock was set back.
      return startedAt - at < REPLICA_LAG_MS && at <= now;
    };
    const isGone = ({ id }: Post) => pages.covers(id) && !listedIds.has(id) && !isFresh(id);
    this.context.write.removeWatched(feed, isGone);
  }

  private async takePages(api: Api, feed: ReadonlyFeed, pages: TimelinePages, depth: Depth): Promise<void> {
    const isCatchUp = depth === 'catch-up';
    const matching = pages.items.filter((post) => feed.matches(post, this.context.inbox.viewer));
    const uncovered = isCatchUp && pages.followsGap ? feed.posts.filter(({ id }) => !pages.covers(id)) : [];
    const unlisted = uncovered.slice(0, MAX_CHECKED_POSTS);
    const rechecked = isCatchUp && feed.timeline.kind === 'direct' ? feed.posts : unlisted;
    const unchecked = [...matching.filter(({ id }) => !feed.has(id)), ...rechecked];
    this.context.write.addWatched(feed, matching, await mutedOrBlockedAuthors(api, feed.timeline, unchecked));
    for (const post of unlisted)
      if (await isDeleted(api, post)) this.context.write.removeWatched(feed, ({ id }) => id === post.id);
    if (isCatchUp) this.context.write.settleWatch(feed, pages.items, serverNow(this.context));
  }

  private reportUnread(arrival: Arrival): void {
    const { state, inbox, write, report } = this.context;
    const { viewer } = inbox;
    write.skipNotifiedPosts();
    const items = [...inbox.feeds.values()].flatMap((feed) => feed.unreadItems());
    const undecided = items.filter(
      (item) =>
        needsRelationship(item, viewer) && state.isNews(item) && !this.relationships.knowsSenderOf(item),
    );
    report({ kind: 'ingested', items: items.filter((item) => !undecided.includes(item)), arrival });
    if (undecided.length > 0) void this.reportAfterLookUp(undecided, arrival);
  }

  /** If the authors cannot be looked up, the next catch-up tries again. */
  private async reportAfterLookUp(items: Notification[], arrival: Arrival): Promise<void> {
    try {
      await this.relationships.loadSendersOf(items);
      if (this.context.client()) this.reportUnread(arrival);
    } catch (error) {
      logFailure(this.context.log, 'looking up senders', error);
    }
  }
}
