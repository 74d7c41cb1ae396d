/** Watches: each post of a watched timeline is announced once, and is counted until it is read. */
import type { Post } from '../../../demo/model/types.ts';
import { HOUR_MS } from '../../../src/shared/time.ts';
import { isAtOrBelow } from './facts.ts';

interface WatchedPost {
  post: Post;
  /** The path of its timeline. No post is in two. */
  path: string;
  /** It was there before the watch. */
  isHistory: boolean;
  /** It came after the app had seen the timeline, and no filter or rule has stood against it. */
  needsBanner: boolean;
  wasShown?: boolean;
  announcedAt?: number;
  mayBeRead?: boolean;
  readAt?: number;
}

export class Watched {
  readonly byId = new Map<string, WatchedPost>();
  /** By path, in uptime: when the app first saw all of each timeline. */
  private readonly firstSeenAt = new Map<string, number>();

  constructor(
    private readonly sim,
    private readonly conditions,
  ) {}

  add(post: Post, path: string, isHistory = false) {
    const needsBanner = this.firstSeenAt.has(path) && !this.maySilence(post);
    this.byId.set(post.id, { post, path, isHistory, needsBanner });
    this.sim.journal.note('server', `${post.id}: in ${path}, "${post.text}"`);
  }

  /** A watch begins with the first reading that gets to the end. What is there by then is history. */
  timelineEnded(path: string) {
    if (!this.firstSeenAt.has(path)) this.firstSeenAt.set(path, this.sim.timeline.uptime);
  }

  filtersChanged() {
    for (const entry of this.byId.values()) entry.needsBanner &&= !this.maySilence(entry.post);
  }

  shown(ids: string[]) {
    const { journal, timeline, checker } = this.sim;
    for (const id of ids) {
      const entry = this.byId.get(id);
      if (entry.announcedAt !== undefined)
        journal.violate('twice', `watched post ${id} was announced before`);
      if (entry.isHistory) journal.violate('unwanted', `watched post ${id} is older than its watch`);
      if (entry.readAt !== undefined) journal.violate('already read', `watched post ${id} was read here`);
      if (this.conditions.watchAudience(entry.post) === 'outside')
        journal.violate('unwanted', `watched post ${id} is by someone who is only listed`);
      if (checker.announcements.isQuietFor(entry.post.author))
        journal.violate('unwanted', `watched post ${id} shows in quiet time`);
      if (this.conditions.filterActions(entry.post, 'known').length > 0)
        journal.violate('unwanted', `watched post ${id} is matched by a filter`);
      Object.assign(entry, { wasShown: true, announcedAt: timeline.uptime });
      journal.reach('a watched post was announced');
    }
  }

  /** A watch is read post by post, so an older one that had not reached its row stays unread. */
  read({ newestId, count }) {
    const entries = this.inTimeline(this.byId.get(newestId).path).filter(
      ({ post, isHistory, readAt }) => isAtOrBelow(post.id, newestId) && !isHistory && readAt === undefined,
    );
    for (const entry of entries) {
      entry.mayBeRead = true;
      if (count >= entries.length || entry.post.id === newestId) entry.readAt = this.sim.timeline.uptime;
    }
  }

  forgetSince(uptime: number) {
    for (const entry of this.byId.values()) {
      for (const time of ['announcedAt', 'readAt']) if (entry[time] >= uptime) entry[time] = undefined;
      if (this.firstSeenAt.get(entry.path) >= uptime) entry.needsBanner = false;
    }
    for (const [path, at] of this.firstSeenAt) if (at >= uptime) this.firstSeenAt.delete(path);
  }

  mayBeUnread(id: string) {
    const { post, isHistory, readAt } = this.byId.get(id);
    const isFiltered = this.conditions.filterActions(post).length > 0;
    return !post.deleted && !isHistory && readAt === undefined && !isFiltered;
  }

  *shortcomings(watchRows, mayLieBelow: boolean) {
    const unreadRows = watchRows.filter(({ unread }) => unread);
    for (const { key, newestId } of unreadRows)
      if (!this.mayBeUnread(newestId))
        yield ['count', `${key} is unread for ${newestId}, which is read or gone`];
    for (const [id, { post, path, needsBanner, mayBeRead, wasShown }] of this.byId) {
      if (!needsBanner || mayBeRead || post.deleted) continue;
      // The watch's banner may be waiting for its turn to come back.
      const graceMs = this.inTimeline(path).some((other) => other.wasShown) ? HOUR_MS : 0;
      if (!wasShown) yield ['missed', `watched post ${id} was never announced`, graceMs];
      if (!mayLieBelow && !unreadRows.some(({ newestId }) => this.byId.get(newestId).path === path))
        yield ['count', `watched post ${id} is unread, and its watch is not`];
    }
  }

  private maySilence(post: Post) {
    return this.conditions.mayBeFiltered(post) || this.conditions.watchAudience(post) !== 'inside';
  }

  private inTimeline(path: string) {
    return [...this.byId.values()].filter((entry) => entry.path === path);
  }
}
