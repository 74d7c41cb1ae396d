import type { Watch } from '../../shared/settings.ts';
import { compareIds, isAbove, newerId } from '../mastodon/ids.ts';
import type { Group, Notification, Post, Timeline } from '../mastodon/types.ts';
import { keywordPattern, searchableText } from './filters.ts';
import { WATCH_KEY_PREFIX } from './kinds.ts';
import type { Viewer } from './visibility.ts';

const MAX_POSTS = 100;
const MAX_KEY_LENGTH = 500;

function timelineOf(watch: Watch): Timeline {
  switch (watch.kind) {
    case 'hashtag':
      return { kind: 'hashtag', tag: watch.tag.replace(/^#/, '').toLowerCase(), localOnly: watch.localOnly };
    case 'list':
      return { kind: 'list', listId: watch.listId };
    case 'direct':
      return { kind: 'direct' };
    case 'keywords':
      return { kind: watch.timeline };
  }
}

export function timelineName(timeline: Timeline): string {
  if (timeline.kind === 'list') return `list:${timeline.listId}`;
  if (timeline.kind === 'hashtag')
    return `hashtag:${timeline.localOnly ? 'local:' : ''}${timeline.tag.toLowerCase()}`;
  return timeline.kind;
}

export function watchKey(watch: Watch): string {
  const keywords = watch.kind === 'keywords' ? `:${watch.keywords.join(',')}` : '';
  return (WATCH_KEY_PREFIX + timelineName(timelineOf(watch)) + keywords).slice(0, MAX_KEY_LENGTH);
}

/** One watch's posts, as one group with a read position of its own. */
export class WatchFeed {
  readonly key: string;
  readonly timeline: Timeline;
  private readonly pattern: RegExp | undefined;
  /** Newest first. */
  private posts: Post[] = [];
  private cachedGroup: Group | undefined;

  /** `readThroughId` is absent until the timeline has been seen once, and empty if it was empty then. */
  constructor(
    readonly watch: Watch,
    public readThroughId: string | undefined,
  ) {
    this.key = watchKey(watch);
    this.timeline = timelineOf(watch);
    const phrases = watch.kind === 'keywords' ? watch.keywords : [];
    this.pattern = keywordPattern(phrases.map((phrase) => ({ phrase, wholeWord: true })));
  }

  /** The unread posts, or the last read one. */
  get group(): Group | undefined {
    return (this.cachedGroup ??= this.buildGroup());
  }

  wants(post: Post, viewer: Viewer): boolean {
    if (post.author.id === viewer.selfId || !isAbove(post.id, this.readThroughId)) return false;
    if (this.pattern && !this.pattern.test(searchableText(post))) return false;
    return !this.isFiltered(post, viewer);
  }

  isFiltered(post: Post, { filters, now }: Viewer): boolean {
    const ownContext = ['home', 'list', 'direct'].includes(this.timeline.kind) ? 'home' : 'public';
    return filters.strictestMatch(post, ['notifications', ownContext], now) !== undefined;
  }

  add(post: Post): void {
    const others = this.posts.filter(({ id }) => id !== post.id);
    this.setPosts([post, ...others].sort((a, b) => compareIds(b.id, a.id)).slice(0, MAX_POSTS));
  }

  has(postId: string): boolean {
    return this.posts.some(({ id }) => id === postId);
  }

  remove(isGone: (post: Post) => boolean): void {
    if (this.posts.some(isGone)) this.setPosts(this.posts.filter((post) => !isGone(post)));
  }

  changePost(postId: string, change: (post: Post) => Post): void {
    if (this.has(postId)) this.setPosts(this.posts.map((post) => (post.id === postId ? change(post) : post)));
  }

  read(throughId: string): void {
    this.readThroughId = newerId(throughId, this.readThroughId);
    this.cachedGroup = undefined;
  }

  isUnread(postId: string): boolean {
    return isAbove(postId, this.readThroughId);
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
    return this.posts.filter(({ id }) => this.isUnread(id));
  }

  private setPosts(posts: Post[]): void {
    this.posts = posts;
    this.cachedGroup = undefined;
  }

  private buildGroup(): Group | undefined {
    const [post] = this.posts;
    if (!post) return undefined;
    const members = this.isUnread(post.id) ? this.unreadPosts() : [post];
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
