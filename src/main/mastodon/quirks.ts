/** All that is known about each server software beforehand. Whatever can be tried is tried instead. */
import type { ExtraAbility } from '../../shared/vocabulary.ts';
import type { Person, Post } from './types.ts';

export type Feature =
  | 'groups'
  | 'dismiss'
  | 'marker'
  | 'policy'
  | 'filters-v2'
  | 'filters-v1'
  | 'follow-requests'
  | 'preferences'
  | 'relationships'
  | 'announcements'
  | 'lists'
  | 'timeline'
  | 'schedule'
  | 'bookmark'
  | 'mute'
  | 'mute-thread'
  | 'clear'
  | 'push'
  | 'hashtag-stream'
  | 'stream';

/** Paths of the web interface. Without one, a public object's own address is used. */
interface PagePaths {
  post?: (post: Pick<Post, 'id' | 'author'>) => string;
  person?: (person: Pick<Person, 'acct'>) => string;
  notifications?: string;
  collection?: (id: string) => string;
  report?: (id: string) => string;
  warning?: (id: string) => string;
  severed?: string;
}

export interface Quirks {
  /** Absent in the releases that we know. Still tried, but the first failure is believed. */
  lacks: Feature[];
  /** These answer, but with something that would mislead. Never tried. */
  misleads: Feature[];
  /** What cannot be tried without doing it, by the release that brought it. What is not named is not offered. */
  extrasSince?: Partial<Record<ExtraAbility, number>>;
  /** `either` tries the header first: a token in a query ends up in logs. */
  socketToken: 'header' | 'query' | 'either';
  /** The socket may not read the stream's name from its URL, so a message names it too. */
  subscribesByMessage?: true;
  /** The stream is always on the API's own origin, whatever scheme is advertised. */
  streamsOnOrigin?: true;
  /** Its 401 may have no body. From any other server that would be a proxy's. */
  emptyUnauthorized?: true;
  /** Only whole v2 groups can be dismissed, although the list is grouped here. */
  dismissesByGroup?: true;
  /** Clients of its grouped API can write the marker as a bare UUID, which is no notification id. */
  uuidMarkers?: true;
  /** Its own clients go by a flag on each notification, which the marker does not set. */
  markSeenPath?: string;
  /** A follow request makes no notification, and is only listed. */
  silentFollowRequests?: true;
  /** Asked how the user stands to several people, it answers for the first alone. */
  firstRelationshipOnly?: true;
  /** It goes on listing the notifications of someone who has been blocked. */
  blockKeepsNotifications?: true;
  /** Whether this version gives a private mention the visibility `private`. */
  hasNoDirectIn?: (version: string) => boolean;
  /** It gives 0 for a sender's followers and posts, however many they have. */
  countsNothing?: true;
  /** It sends no notification e-mails while an app is connected. */
  holdsBackEmails?: true;
  /** The list of the user's own posts leaves out private and followers-only ones. */
  listsNoPrivatePosts?: true;
  /** A move of a scheduled post holds however late it is made. */
  lateMovesHold?: true;
  /** A scheduled post is listed as `local_only`, and then published without it. */
  schedulingDropsLocalOnly?: true;
  /** Its limit on a post's length is in code points, links and mentions included. */
  countsCodePoints?: true;
  pages: PagePaths;
  pagesBeforeVersion4?: PagePaths;
}

const segment = (value: string): string => encodeURIComponent(value).replaceAll('%40', '@');
const atHandle = ({ acct }: Pick<Person, 'acct'>) => `/@${segment(acct)}`;
const notesPages: PagePaths = {
  post: ({ id }) => `/notes/${segment(id)}`,
  person: atHandle,
  notifications: '/my/notifications',
};

const COMMON_EXTRAS = { vote: 0, notify: 0, report: 0, listSilenced: 0 };

const MASTODON: Quirks = {
  lacks: [],
  misleads: [],
  socketToken: 'header',
  holdsBackEmails: true,
  extrasSince: {
    ...COMMON_EXTRAS,
    blockDomain: 0,
    notify: 3.3,
    timedMute: 3.3,
    removeFollower: 3.5,
    familiarFollowers: 3.5,
    reportCategories: 3.5,
    legalReports: 4.2,
    revokeQuote: 4.5,
  },
  pages: {
    post: ({ id, author }) => `/@${segment(author.acct)}/${segment(id)}`,
    person: atHandle,
    notifications: '/notifications',
    collection: (id) => `/collections/${segment(id)}`,
    report: (id) => `/admin/reports/${segment(id)}`,
    warning: (id) => `/disputes/strikes/${segment(id)}`,
    severed: '/severed_relationships',
  },
  pagesBeforeVersion4: {
    post: ({ id }) => `/web/statuses/${segment(id)}`,
    person: (person) => `/web${atHandle(person)}`,
    notifications: '/web/notifications',
  },
};

const PLEROMA: Quirks = {
  lacks: ['groups', 'policy', 'filters-v2'],
  misleads: [],
  socketToken: 'query',
  extrasSince: COMMON_EXTRAS,
  markSeenPath: '/api/v1/pleroma/notifications/read',
  pages: {
    post: ({ id }) => `/notice/${segment(id)}`,
    person: ({ acct }) => `/users/${segment(acct)}`,
  },
};

const ICESHRIMP: Quirks = {
  lacks: ['groups', 'policy', 'marker', 'filters-v2', 'schedule'],
  misleads: [],
  socketToken: 'query',
  pages: notesPages,
};

const UNKNOWN: Quirks = {
  lacks: ['dismiss'],
  misleads: [],
  socketToken: 'either',
  subscribesByMessage: true,
  emptyUnauthorized: true,
  pages: {},
};

/** Software that gives no name is taken for Mastodon, but may only be an imitation. */
export const UNNAMED: Quirks = {
  ...UNKNOWN,
  lacks: [],
  extrasSince: MASTODON.extrasSince,
  pages: MASTODON.pages,
};

const TABLE = new Map<string, Quirks>(
  Object.entries<Quirks>({
    mastodon: MASTODON,
    hometown: MASTODON,
    fedibird: MASTODON,
    kmyblue: MASTODON,
    gotosocial: {
      extrasSince: { ...COMMON_EXTRAS, timedMute: 0 },
      lateMovesHold: true,
      schedulingDropsLocalOnly: true,
      countsCodePoints: true,
      lacks: ['hashtag-stream', 'groups', 'policy', 'dismiss'],
      misleads: [],
      socketToken: 'header',
      streamsOnOrigin: true,
      pages: {},
    },
    pleroma: PLEROMA,
    akkoma: PLEROMA,
    hollo: {
      lacks: ['stream', 'policy', 'filters-v2', 'filters-v1', 'clear', 'schedule', 'push'],
      // Its groups have other ids than its notifications, and its count ignores the marker.
      misleads: ['groups'],
      socketToken: 'header',
      dismissesByGroup: true,
      uuidMarkers: true,
      pages: {},
    },
    snac: {
      lacks: ['stream', 'groups', 'policy', 'dismiss', 'schedule', 'mute', 'mute-thread', 'push'],
      misleads: [],
      socketToken: 'header',
      streamsOnOrigin: true,
      silentFollowRequests: true,
      firstRelationshipOnly: true,
      blockKeepsNotifications: true,
      hasNoDirectIn: (version) => Number(/snac\/2\.(\d+)/.exec(version)?.[1]) < 84,
      countsNothing: true,
      listsNoPrivatePosts: true,
      emptyUnauthorized: true,
      pages: {},
    },
    friendica: {
      lacks: ['stream', 'groups', 'policy', 'filters-v1'],
      misleads: [],
      socketToken: 'header',
      pages: { notifications: '/notifications/system' },
    },
    pixelfed: {
      lacks: [
        'stream',
        'groups',
        'policy',
        'dismiss',
        'filters-v2',
        'clear',
        'schedule',
        'mute-thread',
        'push',
      ],
      misleads: ['marker'],
      socketToken: 'header',
      pages: { post: ({ id }) => `/i/web/post/${segment(id)}`, notifications: '/i/web/notifications' },
    },
    sharkey: {
      lacks: [
        'groups',
        'policy',
        'marker',
        'dismiss',
        'filters-v2',
        'filters-v1',
        'schedule',
        'mute-thread',
        'push',
      ],
      // The socket opens, and speaks Misskey's protocol.
      misleads: ['stream'],
      socketToken: 'header',
      pages: notesPages,
    },
    iceshrimp: ICESHRIMP,
    firefish: ICESHRIMP,
    'iceshrimp.net': {
      lacks: ['groups', 'policy', 'dismiss', 'filters-v1', 'clear', 'schedule'],
      misleads: [],
      socketToken: 'query',
      pages: { ...notesPages, notifications: '/notifications' },
    },
  }),
);

/** `software` is lower case, as in NodeInfo. */
export const quirksOf = (software: string): Quirks => TABLE.get(software) ?? UNKNOWN;

export const isKnownSoftware = (quirks: Quirks): boolean => quirks !== UNKNOWN && quirks !== UNNAMED;

export function extrasOf(
  { extrasSince = {} }: Quirks,
  version: string,
): Partial<Record<ExtraAbility, boolean>> {
  const [major = 0, minor = 0] = version.split('.').map((part) => Number.parseInt(part, 10) || 0);
  // So that 4.10 comes after 4.9.
  const release = Number(`${major}.${Math.min(minor, 9)}`);
  return Object.fromEntries(
    Object.entries(extrasSince).map(([ability, since]) => [ability, release >= since]),
  );
}
