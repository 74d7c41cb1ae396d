import type { ChosenAction } from '../../shared/actions.ts';
import type {
  PolicyChoice,
  Poll,
  PostToggle,
  ScheduledPost,
  ServerRule,
  Severance,
} from '../../shared/vocabulary.ts';
import type { Clock, Log, Transport } from '../runtime/ports.ts';
import type { TimelinePage } from './timeline-page.ts';
import type {
  Announcement,
  FamiliarFollowers,
  Group,
  KeywordFilter,
  Marker,
  NewPost,
  NewPushSubscription,
  Notification,
  NotificationRequest,
  Page,
  Person,
  PolicyState,
  Post,
  Preferences,
  PushRules,
  PushSubscription,
  Relationship,
  ServerInfo,
  Timeline,
} from './types.ts';

export interface ClientOptions {
  origin: string;
  token: string;
  transport: Transport;
  clock: Clock;
  log: Log;
  /** Called once, at the first REST 401. From then on every call rejects without a request. */
  onUnauthorized(): void;
  /** Called when `limitedUntil` gets a value. */
  onRateLimited(): void;
  /** What `onDescribed` last gave, at an earlier launch. It lets the stream open before the server has been asked. */
  streamHint?: StreamHint;
  /** Called each time that the server has described itself. */
  onDescribed?(hint: StreamHint): void;
}

/** All that the form of a stream depends on, as the server gave it. `software` is absent where it gave no name. */
export interface StreamHint {
  streamingUrl?: string;
  software?: string;
}

export interface DismissTarget {
  key: string;
  type: string;
  /** Given when all notifications of this type about the post make one group. */
  postId: string | undefined;
  /** The members that are known, newest first; at least one. */
  ids: string[];
  /** False to spare members that are not in `ids`. */
  wholeGroup: boolean;
}

/**
 * Calls reject only with an `ApiError`. A result of `undefined` or `false` means that this server
 * lacks the feature; that is remembered for some hours or until its version changes.
 */
export interface Api {
  /** Cached, and read again now and then so that an upgrade is noticed. */
  server(): Promise<ServerInfo>;
  self(): Promise<Person>;
  preferences(): Promise<Preferences | undefined>;

  /** The largest page that the server gives. `importantOnly` leaves out favourites, boosts and follows where it can. */
  notifications(query?: { next?: string; importantOnly?: boolean }): Promise<Page<Notification>>;
  /** One sender's notifications, held ones included. */
  notificationsFrom(personId: string, next?: string): Promise<Page<Notification>>;
  groups(next?: string): Promise<Page<Group> | undefined>;
  groupActors(key: string, next?: string): Promise<Page<Person> | undefined>;
  /** Unread groups by the server's marker, up to 1,000. */
  unreadGroups(): Promise<number | undefined>;
  /** What is already gone counts as dismissed. */
  dismiss(target: DismissTarget): Promise<boolean>;
  clear(): Promise<void>;

  marker(): Promise<Marker | undefined>;
  /** Writes blindly: the caller reads first. */
  writeMarker(lastReadId: string): Promise<void>;

  policy(): Promise<PolicyState | undefined>;
  writePolicy(key: string, choice: PolicyChoice): Promise<PolicyState>;
  requests(next?: string): Promise<Page<NotificationRequest> | undefined>;
  /** Those that are gone are passed over. Dismissing leaves what they hold on the server. */
  answerRequests(requestIds: string[], accept: boolean): Promise<void>;
  requestsMerged(): Promise<boolean>;
  followRequests(next?: string): Promise<Page<Person> | undefined>;
  /** The people whose follow request is not among the notifications: held by the policy, or never notified. */
  unnotifiedFollowRequests(): Promise<Person[]>;
  /** v2 where it exists, else v1, else none. */
  filters(): Promise<KeywordFilter[]>;

  post(id: string): Promise<Post>;
  togglePost(id: string, toggle: PostToggle, on: boolean): Promise<void>;
  relationships(personIds: string[]): Promise<Relationship[] | undefined>;
  familiarFollowers(personIds: string[]): Promise<FamiliarFollowers[]>;
  silencedPeople(list: 'mutes' | 'blocks', next?: string): Promise<Page<Person>>;
  blockedDomains(next?: string): Promise<Page<string>>;
  previewDomainBlock(domain: string): Promise<Severance | undefined>;
  serverRules(): Promise<ServerRule[]>;
  /** A vote gives the poll as it now stands. Rejects with a `UserError` when the action no longer makes sense. */
  act(chosen: ChosenAction): Promise<Poll | void>;
  announcements(): Promise<Announcement[] | undefined>;
  dismissAnnouncement(id: string): Promise<void>;

  /** Sent once: it is never retried in here. */
  publish(post: NewPost, idempotencyKey: string): Promise<{ id: string; scheduled: boolean }>;
  postsBy(personId: string, next?: string): Promise<Page<Post>>;
  scheduledPosts(next?: string): Promise<Page<ScheduledPost> | undefined>;
  /** Rejects as `gone` once it has been published or cancelled. */
  scheduledPost(id: string): Promise<ScheduledPost>;
  reschedule(id: string, scheduledAt: number): Promise<void>;
  cancelScheduled(id: string): Promise<void>;

  lists(): Promise<{ id: string; title: string }[] | undefined>;
  /** Boosts are left out. */
  timeline(timeline: Timeline, next?: string): Promise<TimelinePage | undefined>;

  /** A token has one subscription, which this replaces. */
  createPush(subscription: NewPushSubscription): Promise<PushSubscription | undefined>;
  /** `undefined` when there is none. */
  readPush(): Promise<PushSubscription | undefined>;
  /** Rejects as `gone` when there is none. */
  updatePush(rules: PushRules): Promise<void>;
  deletePush(): Promise<void>;
}

export type StreamTransport = 'websocket' | 'sse';

export type StreamEvent =
  | { kind: 'notification'; notification: Notification }
  | { kind: 'post'; timeline: Timeline; post: Post }
  | { kind: 'post-edited'; post: Post }
  | { kind: 'post-deleted'; postId: string }
  | { kind: 'requests-merged' | 'filters-changed' | 'announcements-changed' };

export type StreamEnd =
  /** This transport, or notifications on it, are not to be had here. */
  | 'refused'
  /** Perhaps a dead token. Only REST can tell. */
  | 'unauthorized'
  /** The network or the server failed, or the stream was closed. */
  | 'down';

/** Never called synchronously from `openStream`, nor after `close()` or `onEnd`. */
export interface StreamHandlers {
  /** Comes again if the stream had to be reopened in another form, which leaves a gap. */
  onOpen(): void;
  /** Anything arrived, a heartbeat included. Comes before the event that it carried. */
  onAlive(): void;
  onEvent(event: StreamEvent): void;
  onEnd(end: StreamEnd): void;
}

export interface Stream {
  /** The timelines wanted beside notifications. May be called before the stream is open. */
  setTimelines(timelines: Timeline[]): void;
  /** Asks for a sign of life, where the transport can. */
  ping(): void;
  close(): void;
}

export interface Client {
  /** For what the user is waiting on. It may spend the rate limit's reserve. */
  readonly foreground: Api;
  /** Paced, and rejects as `rate-limited` rather than touch the reserve. */
  readonly background: Api;
  openStream(transport: StreamTransport, handlers: StreamHandlers): Stream;
  /** What `server()` last gave, without waiting. */
  knownServer(): ServerInfo | undefined;
  /** While background requests are held: the local wall time when that ends. */
  limitedUntil(): number | undefined;
  /** The server's wall time, from its `Date` headers; ours until one has come. */
  serverNow(): number;
  /** Rejects every call in flight as a network failure. */
  abortAll(): void;
  /** The same, and every later call too: work of several steps may be between two of them. */
  close(): void;
}
