import { BoundedMap } from '../../shared/bounded-map.ts';
import { typeRules } from '../../shared/notification-types.ts';
import { MINUTE_MS } from '../../shared/time.ts';
import { areSimilar } from '../inbox/similar-posts.ts';
import type { Post } from '../mastodon/types.ts';
import type { BannerState, PendingAlert, Sharing } from './banner-state.ts';

/** After this long without news a banner takes in no other groups. */
const OPEN_FOR_MS = 30 * MINUTE_MS;
const MAX_POSTS = 2000;
const MAX_TOPICS = 300;
/** Each mention is compared with this many earlier ones. */
const MAX_COMPARED = 20;

export interface Match {
  banner: BannerState;
  sharing: Sharing;
}

/** Finds the banner that a notification shares with other groups: a conversation, one person's run, or copies. */
export class SharedBanners {
  /** By post id: the earliest post of its conversation that we know of. Servers name only a post's parent. */
  private readonly roots = new BoundedMap<string, string>(MAX_POSTS);
  private readonly byTopic = new BoundedMap<string, BannerState>(MAX_TOPICS);
  /** The mention with which each recent banner began. */
  private readonly firstPosts = new BoundedMap<BannerState, Post>(MAX_COMPARED);

  constructor(private readonly follows: (personId: string) => boolean | undefined) {}

  /** Call it for each alert, oldest first, so that a reply to it is known to be in its conversation. */
  notePost({ post }: PendingAlert): void {
    if (post) this.roots.set(post.id, this.rootOf(post));
  }

  find(alert: PendingAlert, now: number): Match | undefined {
    const topic = this.topicOf(alert);
    const banner = topic && this.byTopic.get(topic.name);
    if (topic && banner && isOpen(banner, topic.sharing, now)) {
      const isOneSender = banner.soleSender?.id === alert.from.id;
      if (topic.sharing === 'conversation' || isOneSender) return { banner, sharing: topic.sharing };
    }
    if (this.follows(alert.from.id) !== false) return undefined;
    const copy = this.copiesOf(alert, now).find(({ post }) => this.follows(post.author.id) === false);
    return copy && { banner: copy.banner, sharing: 'similar' };
  }

  /** The banners that began with nearly the same mention, whoever sent it. */
  copiesOf({ post, isAlways }: PendingAlert, now: number): { banner: BannerState; post: Post }[] {
    if (!post || isAlways) return [];
    return [...this.firstPosts]
      .filter(([banner, first]) => isOpen(banner, 'similar', now) && areSimilar(first, post))
      .map(([banner, first]) => ({ banner, post: first }));
  }

  /** For a banner that begins with this alert. */
  began(banner: BannerState, alert: PendingAlert): void {
    const topic = this.topicOf(alert);
    if (topic) this.byTopic.set(topic.name, banner);
    if (alert.post && !alert.isAlways) this.firstPosts.set(banner, alert.post);
  }

  /** Keeps a banner that is still growing from being forgotten. */
  joined({ banner, sharing }: Match): void {
    const first = this.firstPosts.get(banner);
    if (first && sharing === 'similar') this.firstPosts.set(banner, first);
    else this.firstPosts.delete(banner);
  }

  private topicOf({
    type,
    from,
    post,
    isAlways,
  }: PendingAlert): { name: string; sharing: Sharing } | undefined {
    if (typeRules(type).groupedBy === 'post') return { name: `${type} ${from.id}`, sharing: 'run' };
    if (!post || isAlways || type !== 'mention') return undefined;
    // A private word within a public thread must not be lost among its replies.
    return { name: `${this.rootOf(post)} ${post.visibility === 'direct'}`, sharing: 'conversation' };
  }

  private rootOf({ id, inReplyToId }: Post): string {
    return inReplyToId === undefined ? id : (this.roots.get(inReplyToId) ?? inReplyToId);
  }
}

const isOpen = (banner: BannerState, sharing: Sharing, now: number): boolean =>
  banner.isInUse && (banner.sharing ?? sharing) === sharing && now - banner.addedAt < OPEN_FOR_MS;
