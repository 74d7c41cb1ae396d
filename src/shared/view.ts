/** What the popover draws. Times are Unix ms. Image URLs are the server's: load them through `imageSource`. */
import type { UpdatesView } from './about.ts';
import type { ActionName, OfferedAction } from './actions.ts';
import type { RichNode } from './rich-text.ts';
import type { SenderKind, Settings, Watch } from './settings.ts';
import type { SilenceReason } from './silence-reasons.ts';
import type {
  LocalOnly,
  Media,
  Poll,
  PostLimits,
  PostToggle,
  ServerAbility,
  Visibility,
} from './vocabulary.ts';

export interface PersonView {
  id: string;
  acct: string;
  /** Never empty, and free of direction controls. */
  name: RichNode[];
  avatarUrl: string | undefined;
  /** On the user's own server. */
  pageUrl: string;
}

/** What one judges a stranger by. What the server has not told is absent. */
export interface StrangerView {
  personId: string;
  bio: RichNode[];
  joinedAt: number | undefined;
  followers: number | undefined;
  posts: number | undefined;
  isBot: boolean;
  following: boolean;
  followedBy: boolean;
  /** Those whom the user follows who follow this person: the first names, and how many there are. */
  familiar: { names: string[]; count: number } | undefined;
  actions: OfferedAction[];
}

/** A muted or blocked person, or a blocked domain. */
export interface SilencedView {
  id: string;
  /** The handle or the domain. */
  name: string;
  person: PersonView | undefined;
}

export interface PostView extends Record<PostToggle, boolean> {
  id: string;
  author: PersonView;
  /** The post's own address, for sharing. */
  shareUrl: string | undefined;
  /** Empty without a content warning. */
  warning: RichNode[];
  warningOpen: boolean;
  content: RichNode[];
  /** The content without the handles that only address it. */
  gist: RichNode[];
  language: string | undefined;
  visibility: Visibility;
  edited: boolean;
  inReplyToId: string | undefined;
  media: Media[];
  mediaCovered: boolean;
  poll: Poll | undefined;
  quote: PostView | undefined;
  /** The title of a filter behind which the post stays until asked for. */
  filteredBy: string | undefined;
}

export interface RowView {
  /** Unique across accounts. */
  id: string;
  account: string;
  key: string;
  /** A notification type, known or not, or `watch`. */
  type: string;
  newestId: string;
  at: number;
  count: number;
  /** Stays true until the popover closes if the row was read only by being shown. */
  unread: boolean;
  /** One sentence, with names in `strong`. */
  headline: RichNode[];
  /** The same, worded to fit one line. */
  shortHeadline: RichNode[];
  /** At most five. Empty when the notification is not from another person. */
  people: PersonView[];
  post: PostView | undefined;
  /** Plain lines about a report, a warning and the like. */
  details: string[];
  /** What opening the row opens. Where the web has no page for the user, the row unfolds instead. */
  pageUrl: string | undefined;
  actions: OfferedAction[];
  canReply: boolean;
  canKeep: boolean;
  /** Set while it is kept for later. */
  kept: { remindAt: number | undefined } | undefined;
  /** Whether the user is known to have replied to its post. */
  answered: boolean;
  /** Whether the user is known to follow the one person who wrote to them. */
  senderFollowed: boolean;
  /** For a follow or a follow request: its newest senders. */
  strangers: StrangerView[];
  /** Why its newest notification raised no banner. */
  silence?: SilenceReason;
  /** The kinds of sender that its first person is of. */
  senderKinds?: SenderKind[];
  /** For a mention from a stranger. Those that say nearly the same have the same value. */
  copySet?: string;
  /** For a follow by one person, once known. */
  followState: 'none' | 'requested' | 'following' | undefined;
}

export interface RequestView {
  /** Unique across accounts and kinds. */
  id: string;
  account: string;
  kind: 'follow' | 'notifications';
  sender: PersonView;
  stranger: StrangerView;
  /** Held notifications. 0 for a follow request. */
  count: number;
  lastPost: PostView | undefined;
  actions: OfferedAction[];
}

export interface AnnouncementView {
  id: string;
  account: string;
  content: RichNode[];
}

export type ConnectionState = 'connecting' | 'live' | 'polling' | 'offline' | 'signed-out';
type TransportName = 'websocket' | 'sse' | 'polling' | 'push';

export interface AccountStatus {
  account: string;
  state: ConnectionState;
  transport: TransportName | undefined;
  /** Why it is not connected, where we know more than "no network". */
  obstacle: 'keychain-locked' | 'keychain-missing' | 'server' | 'forbidden' | 'tls' | 'proxy' | undefined;
  rateLimitedUntil: number | undefined;
  /** Groups, with those that are kept for later. */
  unread: number;
  /** Pending notification requests, and follow requests that came without a notification. */
  requests: number;
}

export interface PushStatus {
  state: 'connecting' | 'active' | 'failed';
  /** Worded, when failed. */
  problem: string | undefined;
}

export interface WatchProblemView {
  watch: Watch;
  /** Worded. */
  problem: string;
  /** False if some posts still come. */
  isSilent: boolean;
}

export type FloodRemedy = 'mute-thread' | 'hold-strangers';

export interface AccountView extends AccountStatus {
  origin: string;
  self: PersonView;
  /** False until the list has been read once. */
  loaded: boolean;
  hasOlder: boolean;
  /** How many of `unread` are counted only because they are kept for later. */
  kept: number;
  /** Decisions waiting to reach the server. */
  unsent: number;
  /** Notifications that the server's policy holds back under Requests. */
  held: number;
  limits: PostLimits;
  can: Partial<Record<ServerAbility | 'policy', boolean>>;
  /** The actions that wait for the user to allow more. */
  unpermitted: ActionName[];
  /** The mutes and blocks, and their opposites, that have yet to reach the server. */
  unsentSilencing: OfferedAction[];
  flood: {
    offer: FloodRemedy | undefined;
    /** The handle of someone in the conversation that is offered for muting, by which to tell which it is. */
    replier: string | undefined;
    /** Set while the server's policy is tightened against a flood. */
    heldUntil: number | undefined;
  };
  push: PushStatus | undefined;
  watchProblems?: WatchProblemView[];
}

export type Quiet =
  | { reason: 'paused' | 'quiet-hours'; until: number | undefined }
  | { reason: 'do-not-disturb' | 'no-banner-service'; until: undefined };

export interface Notice {
  id: string;
  tone: 'info' | 'error';
  /** A confirmation, which shows for a moment and needs no closing. */
  passing?: boolean;
  message: string;
}

/** An action that has not been sent yet and can be taken back. */
export interface UndoView {
  id: string;
  account: string;
  message: string;
  until: number;
}

export interface DraftView {
  account: string;
  /** Absent for a new post. An account has one draft for each value. */
  inReplyToId: string | undefined;
  text: string;
  spoilerText: string;
  visibility: Visibility;
  /** Set for a reply to a post that stays on its server. The user cannot change it. */
  localOnly?: LocalOnly;
  scheduledAt: number | undefined;
  /** `waiting`: not sent yet, and will be. `checking`: it may have been posted, and we are finding out. */
  state: 'editing' | 'sending' | 'waiting' | 'checking';
  /** Worded: why the last try did not post. */
  problem: string | undefined;
}

export interface EngineView {
  accounts: AccountView[];
  /** Of all accounts: the kept ones, then the rest, each newest first. A row that has not changed is the same object as before. */
  rows: RowView[];
  requests: RequestView[];
  announcements: AnnouncementView[];
  drafts: DraftView[];
  undos: UndoView[];
  notices: Notice[];
  quiet: Quiet | undefined;
  settings: Settings;
}

export type SignInFailure =
  | 'bad-address'
  | 'insecure'
  | 'no-such-host'
  | 'unreachable'
  | 'not-mastodon'
  | 'tls'
  | 'proxy'
  | 'timeout'
  | 'server-error'
  | 'rate-limited'
  | 'denied'
  | 'cancelled'
  | 'bad-code'
  | 'bad-token'
  | 'keychain-missing'
  | 'keychain-locked';

export type SignInView =
  | { step: 'idle' }
  | { step: 'working'; server: string }
  /** `problem` is set after a pasted code was wrong. */
  | { step: 'browser' | 'code'; server: string; authorizeUrl: string; problem: string | undefined }
  | { step: 'failed'; server: string; failure: SignInFailure; message: string }
  /** `holdsBackEmails`: this server sends no notification e-mails while an app is connected. */
  | { step: 'done'; account: string; holdsBackEmails?: boolean };

export type AutostartState = 'on' | 'off' | 'needs-approval' | 'unavailable';

export interface Snapshot extends EngineView {
  signIn: SignInView;
  autostart: AutostartState;
  platform: 'linux' | 'mac' | 'windows';
  locale: string;
  version: string;
  /** Absent in a build without a feed of releases. */
  updates: UpdatesView | undefined;
  /** Rises each time that the popover is shown, with the page and the row that it should show. */
  opening: {
    serial: number;
    page: 'inbox' | 'requests' | 'settings' | 'sign-in' | undefined;
    rowId?: string;
  };
  visible: boolean;
  /** Losing the focus does not close it on this desktop, so it needs a way to be moved and closed. */
  staysOpen: boolean;
  /** Visible and not left for another window. Only then are its rows being read. */
  focused: boolean;
}

export interface DoctorCheck {
  name: string;
  result: 'ok' | 'warning' | 'failed';
  finding: string;
  remedy: string | undefined;
}
