import { BoundedMap } from '../../../../shared/bounded-map.ts';
import { SECOND_MS } from '../../../../shared/time.ts';
import type { Post } from '../../../mastodon/types.ts';
import type { Clock } from '../../../runtime/ports.ts';
import { Timer } from '../../../runtime/timer.ts';
import type { ReadonlyFeed } from '../../store/readonly-state.ts';

/** A post can reach a timeline before its notification, which should be the one to announce it. */
const NOTIFICATION_HEAD_START_MS = 2 * SECOND_MS;
const MAX_ARRIVALS = 500;

/** Holds streamed posts back for a moment. */
export class StreamArrivals {
  private waiting: { feed: ReadonlyFeed; post: Post }[] = [];
  private readonly times = new BoundedMap<string, number>(MAX_ARRIVALS);
  private readonly timer: Timer;

  /** `deliver` returns false to have the posts offered again later. */
  constructor(
    private readonly clock: Clock,
    private readonly deliver: (posts: Map<ReadonlyFeed, Post[]>) => boolean,
  ) {
    this.timer = new Timer(clock);
  }

  /** Wall time, which runs on through sleep. */
  streamedAt(postId: string): number | undefined {
    return this.times.get(postId);
  }

  add(feed: ReadonlyFeed, post: Post): void {
    this.times.set(post.id, this.clock.now());
    if (this.waiting.push({ feed, post }) > MAX_ARRIVALS) this.waiting.shift();
    if (!this.timer.pending) this.deliverLater();
  }

  remove(postId: string): void {
    this.waiting = this.waiting.filter(({ post }) => post.id !== postId);
  }

  clear(): void {
    this.timer.clear();
    this.waiting = [];
  }

  private deliverLater(): void {
    const due = new Set(this.waiting);
    this.timer.set(NOTIFICATION_HEAD_START_MS, () => {
      const posts = new Map<ReadonlyFeed, Post[]>();
      for (const { feed, post } of this.waiting.filter((arrival) => due.has(arrival)))
        posts.set(feed, [...(posts.get(feed) ?? []), post]);
      if (this.deliver(posts)) this.waiting = this.waiting.filter((arrival) => !due.has(arrival));
      if (this.waiting.length > 0) this.deliverLater();
    });
  }
}
