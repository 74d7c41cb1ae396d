/**
 * The table of notification types. Each also needs the messages `headline.TYPE` and `types.TYPE`, in
 * languages/en.json.
 */
import type { ActionName, BannerButton } from './actions.ts';
import type { MessageKey } from './messages/index.ts';
import type { AlertLevel } from './settings.ts';

export const TYPE_SECTIONS = ['people', 'posts', 'approvals', 'server'] as const;

export interface TypeRules {
  /** How they are grouped where the server does not do it. Grouped types can come by the thousand. */
  groupedBy: 'post' | 'day' | 'nothing';
  /** Who the notification's account is: its sender, someone it is only about, or the user. */
  account: 'sender' | 'subject' | 'user';
  /** What a click opens. One that opens a post is left out of the list once that post has gone. */
  page: 'post' | 'person' | 'report' | 'warning' | 'severed' | 'collection' | 'notifications';
  /** A name in renderer/ui/icons.ts. */
  icon: string;
  /** Where it is listed in Settings. */
  section: (typeof TYPE_SECTIONS)[number];
  /** Until the user chooses another. */
  level: AlertLevel;
  /** The buttons of its banner, most useful first. Those that the post or the server rules out are left off. */
  buttons: readonly BannerButton[];
  /** What it asks the user to decide. These are always in view on its row. */
  answers?: readonly ActionName[];
  /** Its banner goes before others, and it is never crowded out of the list. */
  important?: true;
  /** Its post is written to the user: it is listed under Mentions, and can be answered from its banner. */
  addressesUser?: true;
  /** How a summary counts it. Without this it is among the "others". */
  tally?: MessageKey;
}

const PLAIN = { groupedBy: 'nothing', account: 'sender', level: 'sound', buttons: ['mark-read'] } as const;
const ABOUT_POST = { ...PLAIN, page: 'post', section: 'posts' } as const;
const ABOUT_PERSON = { ...PLAIN, page: 'person', section: 'people' } as const;
const ABOUT_COLLECTION = { ...PLAIN, page: 'collection', section: 'posts', icon: 'library' } as const;
const FROM_SERVER = { ...PLAIN, account: 'user', section: 'server' } as const;
const FOR_MODERATORS = { ...PLAIN, account: 'subject', section: 'server' } as const;
const TO_USER = {
  ...ABOUT_POST,
  section: 'people',
  buttons: ['mark-read', 'favourite', 'mute-thread'],
  important: true,
  addressesUser: true,
} as const;
const REACTION = {
  ...ABOUT_POST,
  groupedBy: 'post',
  section: 'people',
  buttons: ['mark-read', 'mute-thread'],
} as const;
const AWAITING_APPROVAL = {
  ...ABOUT_POST,
  icon: 'hourglass',
  section: 'approvals',
  buttons: ['approve', 'disapprove'],
  answers: ['approve', 'disapprove'],
} as const;

export const TYPES = {
  mention: { ...TO_USER, icon: 'at-sign', tally: 'tally.mention' },
  quote: { ...TO_USER, icon: 'quote', tally: 'tally.quote' },
  follow_request: {
    ...ABOUT_PERSON,
    icon: 'user-search',
    buttons: ['accept', 'reject'],
    answers: ['accept', 'reject'],
    important: true,
    tally: 'tally.follow_request',
  },
  follow: { ...ABOUT_PERSON, groupedBy: 'day', icon: 'user-plus', tally: 'tally.follow' },
  favourite: { ...REACTION, icon: 'star', tally: 'tally.favourite' },
  reblog: { ...REACTION, icon: 'repeat', tally: 'tally.reblog' },
  reaction: { ...REACTION, icon: 'smile' },
  status: { ...ABOUT_POST, icon: 'message' },
  poll: { ...ABOUT_POST, account: 'subject', icon: 'chart' },
  update: { ...ABOUT_POST, icon: 'pencil' },
  quoted_update: { ...ABOUT_POST, icon: 'pencil' },
  added_to_collection: ABOUT_COLLECTION,
  collection_update: ABOUT_COLLECTION,
  move: { ...ABOUT_PERSON, section: 'posts', icon: 'truck' },
  'pending.reply': { ...AWAITING_APPROVAL, important: true, addressesUser: true },
  'pending.favourite': AWAITING_APPROVAL,
  'pending.reblog': AWAITING_APPROVAL,
  severed_relationships: { ...FROM_SERVER, page: 'severed', icon: 'unlink' },
  moderation_warning: { ...FROM_SERVER, page: 'warning', icon: 'warning', important: true },
  annual_report: { ...FROM_SERVER, page: 'notifications', icon: 'calendar-heart' },
  'admin.sign_up': { ...FOR_MODERATORS, groupedBy: 'day', page: 'person', icon: 'user-check' },
  'admin.report': { ...FOR_MODERATORS, page: 'report', icon: 'flag' },
} as const satisfies Record<string, TypeRules>;

const WATCH = { ...ABOUT_POST, icon: 'radar' } as const satisfies TypeRules;
const UNKNOWN = { ...ABOUT_PERSON, section: 'server', icon: 'bell' } as const satisfies TypeRules;

export type NotificationType = keyof typeof TYPES;
export type TypeIcon = ((typeof TYPES)[NotificationType] | typeof WATCH | typeof UNKNOWN)['icon'];

export const isKnownType = (type: string): type is NotificationType => Object.hasOwn(TYPES, type);
export const NOTIFICATION_TYPES = Object.keys(TYPES).filter(isKnownType);

/** `watch` is our own type, for the posts that a watch finds. */
export function typeRules(type: string): TypeRules & { icon: TypeIcon } {
  if (isKnownType(type)) return TYPES[type];
  return type === 'watch' ? WATCH : UNKNOWN;
}
