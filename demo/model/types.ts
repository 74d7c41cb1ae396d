export type Json = Record<string, unknown>;
export type Cancel = () => void;

export interface Clock {
  now(): number;
  after(delayMs: number, callback: () => void): Cancel;
}

export interface Random {
  fraction(): number;
}

export const VISIBILITIES = ['public', 'unlisted', 'private', 'direct'] as const;
/** `local` is Pleroma's and Akkoma's: public, but only on this server. */
export type Visibility = (typeof VISIBILITIES)[number] | 'local';

export const INTERACTIONS = ['favourite', 'reply', 'reblog'] as const;
export type Interaction = (typeof INTERACTIONS)[number];
export type Approval = 'automatic' | 'manual' | 'denied';
/** What holds for other people. A missing one is `automatic`. */
export type InteractionPolicy = Partial<Record<Interaction, Approval>>;

export const VERDICTS = ['accept', 'filter', 'drop'] as const;
export type Verdict = (typeof VERDICTS)[number];

export const POLICY_KEYS = [
  'for_not_following',
  'for_not_followers',
  'for_new_accounts',
  'for_private_mentions',
  'for_limited_accounts',
  'for_bots',
] as const;
export type Policy = Record<(typeof POLICY_KEYS)[number], Verdict>;

export interface Traits {
  displayName: string;
  note: string;
  locked: boolean;
  bot: boolean;
  /** By the moderators. */
  limited: boolean;
  suspended: boolean;
  /** Is told of reports. */
  moderator?: boolean;
  createdAt: number;
  /** Instead of the generated picture. */
  avatarUrl?: string;
}

export interface Person extends Traits {
  id: string;
  username: string;
  /** Absent for people on this server. */
  domain?: string;
  acct: string;
  posts: Set<Post>;
  following: Map<Person, { since: number; notify: boolean; reblogs: boolean }>;
  followers: Set<Person>;
  /** Oldest first. */
  followRequests: { id: string; from: Person }[];
  blocks: Set<Person>;
  blockedDomains: Set<string>;
  mutes: Map<Person, { notifications: boolean; until?: number }>;
}

/** A person who can sign in. Lists are oldest first. */
export interface User extends Person {
  disabled: boolean;
  notifications: Notification[];
  /** The first hour of the newest group, by the start of its key. */
  groupHours: Map<string, number>;
  /** Every version, by timeline. */
  markers: Map<string, Marker[]>;
  policy: Policy;
  requests: NotificationRequest[];
  interactionRequests: InteractionRequest[];
  acceptedSenders: Set<Person>;
  pendingMerges: number;
  filters: Filter[];
  lists: List[];
  scheduled: ScheduledPost[];
  mutedThreads: Set<string>;
  idempotencyKeys: Map<string, { at: number; post?: Post }>;
  preferences: {
    visibility: Visibility;
    language?: string;
    sensitive: boolean;
    expandMedia: 'default' | 'show_all' | 'hide_all';
    expandSpoilers: boolean;
  };
}

export interface Poll {
  id: string;
  options: string[];
  multiple: boolean;
  votes: Map<Person, number[]>;
  expiresAt: number;
}

export interface Post {
  id: string;
  author: Person;
  createdAt: number;
  editedAt?: number;
  text: string;
  html: string;
  spoiler: string;
  sensitive: boolean;
  visibility: Visibility;
  localOnly: boolean;
  interactionPolicy: InteractionPolicy;
  /** A reply or boost that waits for approval. */
  pending: boolean;
  language: string;
  /** The id of the thread's first post. */
  thread: string;
  replyTo?: Post;
  quote?: Post;
  /** The quoted author has taken their post out of this one. */
  quoteRevoked?: boolean;
  boostOf?: Post;
  mentions: Person[];
  tags: string[];
  media: { id: string; description: string }[];
  poll?: Poll;
  replies: Set<Post>;
  quotes: Set<Post>;
  favouritedBy: Set<Person>;
  bookmarkedBy: Set<Person>;
  boosts: Map<Person, Post>;
  deleted: boolean;
}

export interface PostOptions {
  visibility?: Visibility;
  spoiler?: string;
  sensitive?: boolean;
  language?: string;
  replyTo?: Post;
  quote?: Post;
  poll?: string[];
  pollMultiple?: boolean;
  /** The poll ends by itself after this long. Without it, only `endPoll` ends it. */
  pollMs?: number;
  /** It federates this long after it was written, and its id is backdated. */
  lateMs?: number;
  localOnly?: boolean;
  interactionPolicy?: InteractionPolicy;
  media?: string[];
  /** Sent as it is, in place of the formatted text. */
  html?: string;
}

export interface ScheduledPost {
  id: string;
  at: number;
  text: string;
  options: PostOptions;
  app: App;
  idempotencyKey?: string;
  cancel: Cancel;
}

export interface Notification {
  id: string;
  type: string;
  to: User;
  from: Person;
  post?: Post;
  createdAt: number;
  committedAt: number;
  groupKey: string;
  /** Held back by the policy. */
  filtered: boolean;
  /** Pleroma's own read flag, which the marker does not set. */
  seen?: boolean;
  /** Fields that only this type has, in wire form. */
  extra: Json;
}

export interface NotificationRequest {
  id: string;
  from: Person;
  createdAt: number;
  updatedAt: number;
  lastPost?: Post;
  /** Stored, so it outlives a clear. */
  count: number;
}

export interface InteractionRequest {
  id: string;
  type: Interaction;
  from: Person;
  post: Post;
  /** The reply or the boost. */
  made?: Post;
  createdAt: number;
}

export interface Marker {
  lastReadId: string;
  version: number;
  updatedAt: number;
}

export interface Filter {
  id: string;
  title: string;
  context: string[];
  action: string;
  expiresAt?: number;
  keywords: { id: string; keyword: string; wholeWord: boolean }[];
  posts: Post[];
}

export interface List {
  id: string;
  title: string;
  members: Set<Person>;
}

export interface Collection {
  owner: Person;
  /** By the id of their item. */
  members: Map<string, Person>;
  /** In wire form. Its notifications share it, so they all show the latest name. */
  entity: Json;
}

export interface Report {
  from: Person;
  target: Person;
  posts: Post[];
  category: string;
  ruleIds: string[];
  comment: string;
  forwarded: boolean;
}

export interface Announcement {
  id: string;
  text: string;
  publishedAt: number;
  readBy: Set<Person>;
}

export interface App {
  id: string;
  name: string;
  website?: string;
  clientId: string;
  clientSecret: string;
  redirectUris: string[];
  scopes: string[];
}

export interface Grant {
  app: App;
  user: User;
  scopes: string[];
  redirectUri: string;
  challenge?: string;
  createdAt: number;
}

export interface PushSubscription {
  id: number;
  endpoint: string;
  keys: { p256dh: string; auth: string };
  standard: boolean;
  alerts: Record<string, boolean>;
  policy: string;
}

export interface Token {
  value: string;
  app: App;
  /** Absent for the client-credentials grant. */
  user?: User;
  scopes: string[];
  createdAt: number;
  revoked: boolean;
  push?: PushSubscription;
}

export type WorldEvent =
  | { kind: 'notification'; notification: Notification }
  | { kind: 'post'; change: 'update' | 'status.update' | 'delete'; post: Post }
  | { kind: 'merged' | 'filters-changed' | 'disabled'; user: User }
  | { kind: 'announcement'; announcement: Announcement }
  | { kind: 'revoked'; token: Token };
