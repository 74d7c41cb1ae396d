/** Our own shapes for what servers send. Times are Unix ms; URLs are http(s) or absent. */
import type { Ties } from '../../shared/actions.ts';
import type { NotificationType } from '../../shared/notification-types.ts';
import type {
  LocalOnly,
  Media,
  Policy,
  Poll,
  PostLimits,
  PostToggle,
  ServerAbility,
  Visibility,
} from '../../shared/vocabulary.ts';

export interface Emoji {
  shortcode: string;
  url: string;
}

export interface Person {
  id: string;
  /** Without a domain for people on the user's own server. */
  acct: string;
  /** Plain text, maybe empty. */
  displayName: string;
  url: string | undefined;
  avatarUrl: string | undefined;
  emojis: Emoji[];
  /** Absent where the server only names the person. */
  profile?: Profile;
}

export interface Profile {
  bioHtml: string;
  createdAt: number | undefined;
  followers: number | undefined;
  posts: number | undefined;
  isBot: boolean;
}

export interface FilterRule {
  title: string;
  action: 'hide' | 'warn' | 'blur';
  contexts: string[];
  expiresAt: number | undefined;
}

export interface KeywordFilter extends FilterRule {
  keywords: { phrase: string; wholeWord: boolean }[];
  /** A v1 filter, with which no server labels a post. */
  isLegacy?: boolean;
}

/** Never a boost wrapper: those are unwrapped. */
export interface Post extends Record<PostToggle, boolean> {
  id: string;
  url: string | undefined;
  author: Person;
  html: string;
  /** Plain text. */
  spoilerText: string;
  sensitive: boolean;
  /** One that we do not know reads as the nearest stricter one. */
  visibility: Visibility;
  localOnly: LocalOnly | undefined;
  language: string | undefined;
  createdAt: number;
  editedAt: number | undefined;
  inReplyToId: string | undefined;
  mentions: { id: string; acct: string; url: string | undefined }[];
  emojis: Emoji[];
  media: Media[];
  poll: Poll | undefined;
  /** Only an accepted quote, and one level deep. */
  quote: Post | undefined;
  /** What the author's interaction policy rules out for the user. */
  forbids?: ('reply' | 'favourite' | 'boost')[];
  /** The server's own matches. `undefined` where it does not label posts. */
  filtered: FilterRule[] | undefined;
}

export type Detail =
  | { kind: 'report'; id: string; category: string; comment: string; target: Person | undefined }
  | { kind: 'warning'; id: string; action: string; text: string }
  | { kind: 'severed'; cause: string; targetName: string; followers: number; following: number }
  /** Only Mastodon's groups give the year. */
  | { kind: 'annual-report'; year: string | undefined }
  | { kind: 'collection'; id: string; name: string; members: { itemId: string; personId: string }[] }
  | { kind: 'collection-gone' }
  | { kind: 'reaction'; emoji: string; emojiUrl: string | undefined }
  | { kind: 'move'; target: Person }
  | { kind: 'fallback'; titleHtml: string; summaryHtml: string };

/** What a notification and a group of them have in common. */
export interface Subject {
  /** Other servers' names for a known type are mapped to ours; an unknown one is kept. */
  type: NotificationType | (string & {});
  post: Post | undefined;
  detail: Detail | undefined;
}

export interface Notification extends Subject {
  id: string;
  createdAt: number;
  /** Its date could not be read, and `createdAt` is when it was fetched. */
  isUndated?: true;
  /** Only where the server groups, and then also `ungrouped-<id>`. */
  groupKey: string | undefined;
  actor: Person;
  /** Held back by the notification policy, or from a sender that the server marks as muted. */
  held: boolean;
}

export interface Group extends Subject {
  key: string;
  /** Every member up to `newestId`. Never add two of these. */
  count: number;
  newestId: string;
  /** The oldest member that is known. */
  oldestId: string;
  latestAt: number;
  /** Newest first, at most eight. Partial accounts have no display name. */
  actors: Person[];
}

/** Newest first, without repeats and without the items that could not be read. */
export interface Page<Item> {
  items: Item[];
  /** Pass it back for the next older page. Absent only when the server's page was empty or the last. */
  next: string | undefined;
}

export interface Marker {
  lastReadId: string | undefined;
  updatedAt?: number;
}

export interface PolicyState extends Policy {
  pendingRequests: number;
  pendingNotifications: number;
}

export interface NotificationRequest {
  id: string;
  sender: Person;
  count: number;
  lastPost: Post | undefined;
}

export interface Relationship extends Ties {
  personId: string;
  requested: boolean;
  /** Muted or blocked, alone or with their domain. */
  mutedOrBlocked?: boolean;
}

/** Those whom the user follows who follow a person. */
export interface FamiliarFollowers {
  personId: string;
  /** The first few. */
  people: Person[];
  count: number;
}

export interface Preferences {
  defaultVisibility: Visibility;
  defaultLanguage: string | undefined;
  expandMedia: 'default' | 'show_all' | 'hide_all';
  expandSpoilers: boolean;
}

export interface Announcement {
  id: string;
  html: string;
  emojis: Emoji[];
  read: boolean;
}

export interface ServerInfo extends PostLimits {
  /** Lower case, as in NodeInfo. */
  software: string;
  version: string;
  /** The domain in handles, which can differ from the web domain. */
  domain: string;
  can: Partial<Record<ServerAbility, boolean>>;
}

export interface NewPost {
  text: string;
  spoilerText: string;
  visibility: Visibility;
  language: string | undefined;
  localOnly?: LocalOnly;
  inReplyToId: string | undefined;
  scheduledAt: number | undefined;
}

/** A timeline that can be both streamed and read. */
export type Timeline =
  | { kind: 'home' | 'local' | 'federated' | 'direct' }
  | { kind: 'hashtag'; tag: string; localOnly: boolean }
  | { kind: 'list'; listId: string };

export interface PushRules {
  /** The notification types to push. Any other is off. */
  alerts: string[];
  policy: 'all' | 'followed' | 'follower' | 'none';
}

export interface NewPushSubscription extends PushRules {
  endpoint: string;
  /** Both base64url. */
  keys: { p256dh: string; auth: string };
}

export interface PushSubscription extends PushRules {
  endpoint: string;
  /** True for `aes128gcm`. A server before Mastodon 4.4 sends `aesgcm` whatever was asked. */
  standard: boolean;
}
