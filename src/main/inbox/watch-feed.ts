import type { Watch } from '../../shared/settings.ts';
import { HOUR_MS } from '../../shared/time.ts';
import { compareIds, isAbove } from '../mastodon/ids.ts';
import type { Group, Notification, Page, Post, Timeline } from '../mastodon/types.ts';
import { searchableText } from './filters.ts';
import type { Viewer } from './visibility.ts';
import { keywordMatcher } from './watch-keywords.ts';
import { type StoredWatchPosition, WatchPosition } from './watch-position.ts';
import { isRespelled, timelineOf, watchKey } from './watch-timeline.ts';

const MAX_POSTS = 100;
/** Mastodon does not deliver a post that is later than this to its timelines either. */
const LATEST_ARRIVAL_MS = 6 * HOUR_MS;

/** Whether nothing that was written before this post can still arrive. */
const isPastLateArrivals = ({ createdAt }: Post, now: number): boolean => now - createdAt > LATEST_ARRIVAL_MS;

const idsOf = (posts: Post[]): string[] => posts.map(({ id }) => id);

/** One watch's posts, as one group with a read position of its own. */
export class WatchFeed {
  readonly key: string;
  readonly timeline: Timeline;
  readonly position: WatchPosition;
  private readonly hasKeyword: ((text: string) => boolean) | undefined;
  /** Newest first: the unread posts, and at most one that is read, which keeps the row. */
  private held: Post[] = [];
  private cachedGroup: Group | undefined;

  constructor(
    readonly watch: Watch,
    stored: StoredWatchPosition | undefined,
  ) {
    this.key = watchKey(watch);
    this.timeline = timelineOf(watch);
    // Versions that stored no ids asked for such a tag wrongly and found it empty. Its history is not news.
    const sawWrongTag = isRespelled(watch) && stored?.floorId === '' && !stored.readIds;
    this.position = new WatchPosition(sawWrongTag ? undefined : stored);
    this.hasKeyword = watch.kind === 'keywords' ? keywordMatcher(watch.keywords) : undefined;
  }

  /** The unread posts, or the last read one. */
  get group(): Group | undefined {
    return (this.cachedGroup ??= this.buildGroup());
  }

  get posts(): readonly Post[] {
    return this.held;
  }

  /** Whether it is an unread post of the kind that is watched for. */
  matches(post: Post, { selfId }: Viewer): boolean {
    if (post.author.id === selfId || !this.isUnread(post.id)) return false;
    return this.hasKeyword?.(searchableText(post)) ?? true;
  }

  /** A `blur` filter concerns the media only. */
  isFiltered(post: Post, { filters, now }: Viewer): boolean {
    const ownContext = ['home', 'list', 'direct'].includes(this.timeline.kind) ? 'home' : 'public';
    const action = filters.strictestMatch(post, ['notifications', ownContext], now)?.action;
    return action === 'hide' || action === 'warn';
  }

  /** Whether a reading can end with this page. */
  needsNothingBelow(page: Post[], now: number): boolean {
    const [oldest, { floorId }] = [page.at(-1), this.position];
    if (!oldest) return false;
    return floorId === undefined ? isPastLateArrivals(oldest, now) : !isAbove(oldest.id, floorId);
  }

  /** Takes the timeline's first reading for history. */
  start({ items, next }: Page<Post>, viewer: Viewer, isNews: (postId: string) => boolean): void {
    const history = items.filter(({ id }) => !isNews(id));
    this.position.raiseFloor(next === undefined ? '' : (history.at(-1)?.id ?? ''));
    this.skip(history.filter((post) => this.matches(post, viewer)));
  }

  add(posts: Post[]): void {
    if (posts.length === 0) return;
    const byId = new Map([...this.held, ...posts].map((post) => [post.id, post]));
    const all = [...byId.values()].sort((a, b) => compareIds(b.id, a.id));
    this.setPosts(all);
    this.skip(all.slice(MAX_POSTS));
  }

  /** Leaves posts out for good, so that they cannot come back as late ones. */
  skip(posts: Post[]): void {
    if (posts.length === 0) return;
    const ids = idsOf(posts);
    this.position.read(ids);
    this.setPosts(this.held.filter(({ id }) => !ids.includes(id)));
  }

  /** Stops waiting for late posts below those of the timeline's `posts` that are old. */
  settle(posts: Post[], now: number): void {
    const oldestUnreadId = this.unreadPosts().at(-1)?.id;
    const isSettled = (post: Post) =>
      isPastLateArrivals(post, now) && (oldestUnreadId === undefined || isAbove(oldestUnreadId, post.id));
    const settled = posts[posts.findLastIndex((post) => !isSettled(post)) + 1];
    if (settled) this.position.raiseFloor(settled.id);
  }

  has(postId: string): boolean {
    return this.held.some(({ id }) => id === postId);
  }

  remove(isGone: (post: Post) => boolean): void {
    if (this.held.some(isGone)) this.setPosts(this.held.filter((post) => !isGone(post)));
  }

  changePost(postId: string, change: (post: Post) => Post): void {
    if (this.has(postId)) this.setPosts(this.held.map((post) => (post.id === postId ? change(post) : post)));
  }

  read(throughId: string): void {
    const unread = this.unreadPosts();
    const read = unread.filter(({ id }) => !isAbove(id, throughId));
    if (read.length === 0) return;
    this.position.read(idsOf(read));
    this.setPosts(unread.filter((post) => post === read[0] || this.isUnread(post.id)));
  }

  isUnread(postId: string): boolean {
    return this.position.isUnread(postId);
  }

  /** In the shape of notifications, so that they take the same path to a banner. */
  unreadItems(): Notification[] {
    return this.unreadPosts().map((post) => ({
      id: post.id,
      type: 'watch',
      groupKey: this.key,
      createdAt: post.createdAt,
      actor: post.author,
      post,
      detail: undefined,
      held: false,
    }));
  }

  private unreadPosts(): Post[] {
    return this.held.filter(({ id }) => this.isUnread(id));
  }

  private setPosts(posts: Post[]): void {
    this.held = posts;
    this.cachedGroup = undefined;
  }

  private buildGroup(): Group | undefined {
    const unread = this.unreadPosts();
    const members = unread.length > 0 ? unread : this.held.slice(0, 1);
    const [post] = members;
    if (!post) return undefined;
    return {
      key: this.key,
      type: 'watch',
      count: members.length,
      newestId: post.id,
      oldestId: (members.at(-1) ?? post).id,
      latestAt: post.createdAt,
      actors: [...new Map(members.map(({ author }) => [author.id, author])).values()],
      post,
      detail: undefined,
    };
  }
}
