/**
 * The table of what the user can have the server do about a notification. Each action also needs its request, in
 * mastodon/api/actions.ts, and the messages `action.NAME` and `action.NAME.failed`, in
 * languages/en.json.
 */
import * as v from 'valibot';
import type { MessageKey } from './messages/index.ts';
import type { PostToggle, ServerAbility } from './vocabulary.ts';

export interface ActionRules {
  /** What it acts on. inbox/offered-actions.ts says where a notification has each. */
  target: 'notification' | 'post' | 'poll' | 'quote' | 'membership' | 'person' | 'domain';
  /** A later action on the same target replaces an unsent one that has the same topic. */
  topic: string;
  /** An `answer` is always in view on its row, the `toolbar` on hover or focus. `settings` is on no row. */
  place: 'answer' | 'toolbar' | 'menu' | 'settings';
  /** A name in renderer/ui/icons.ts. */
  icon: string;
  key?: string;
  /** It is not offered on a server that lacks this. */
  needs?: ServerAbility;
  /** What it changes about the post. It is offered while the post is the other way. */
  sets?: { toggle: PostToggle; on: boolean };
  /** It is offered only while these hold between the user and that person. */
  while?: Partial<Ties>;
  /** What it changes between them. */
  makes?: Partial<Ties>;
  /** The rows that go as soon as it is chosen: the one that it answers, or all from that person or domain. */
  hides?: 'answered' | 'sender';
  /** Sent twice, it would be done twice. So it is given up when a try may have arrived. */
  atMostOnce?: true;
  /** Not every sign-in has this scope. If the server refuses it, it waits for the user to allow more. */
  scope?: string;
  /** Asked before it is done. One that needs more than a yes has a dialog in renderer/decide/dialogs.ts. */
  question?: { title: MessageKey; body: MessageKey; confirm: MessageKey };
  /** Said once the server has taken it. */
  done?: MessageKey;
}

/** How the user stands to a person. */
export interface Ties {
  following: boolean;
  followedBy: boolean;
  /** The user is notified of their posts. */
  notifying: boolean;
}

const setting = <Toggle extends PostToggle>(toggle: Toggle, on: boolean) =>
  ({ target: 'post', topic: toggle, sets: { toggle, on } }) as const;

const FAVOURITE = { place: 'toolbar', icon: 'star', key: 'f' } as const;
const BOOST = { place: 'toolbar', icon: 'repeat', key: 'b' } as const;
const BOOKMARK = { place: 'menu', icon: 'bookmark', key: 's', needs: 'bookmark' } as const;
const THREAD = { place: 'menu', icon: 'bell-off', needs: 'muteThread' } as const;
const YES = { place: 'answer', icon: 'check', key: 'a', hides: 'answered' } as const;
const NO = { place: 'answer', icon: 'x', hides: 'answered' } as const;

const NOTIFY = { target: 'person', topic: 'notify', place: 'menu', needs: 'notify' } as const;

const asking = <Name extends string>(name: Name) =>
  ({
    question: {
      title: `action.${name}.title`,
      body: `action.${name}.body`,
      confirm: `action.${name}.confirm`,
    },
    done: `action.${name}.done`,
  }) as const;

export const ACTIONS = {
  favourite: { ...setting('favourited', true), ...FAVOURITE },
  unfavourite: { ...setting('favourited', false), ...FAVOURITE },
  boost: { ...setting('boosted', true), ...BOOST },
  unboost: { ...setting('boosted', false), ...BOOST },
  bookmark: { ...setting('bookmarked', true), ...BOOKMARK },
  unbookmark: { ...setting('bookmarked', false), ...BOOKMARK },
  'mute-thread': { ...setting('threadMuted', true), ...THREAD },
  'unmute-thread': { ...setting('threadMuted', false), ...THREAD },
  accept: { target: 'person', topic: 'follow-request', ...YES },
  reject: { target: 'person', topic: 'follow-request', ...NO },
  approve: { target: 'notification', topic: 'approval', ...YES },
  disapprove: { target: 'notification', topic: 'approval', ...NO },
  follow: {
    target: 'person',
    topic: 'follow-or-block',
    place: 'answer',
    icon: 'user-plus',
    makes: { following: true },
  },
  vote: {
    target: 'poll',
    topic: 'vote',
    place: 'menu',
    icon: 'chart',
    key: 'v',
    needs: 'vote',
    done: 'action.vote.done',
  },
  notify: {
    ...NOTIFY,
    icon: 'bell',
    while: { following: true, notifying: false },
    makes: { notifying: true },
    done: 'action.notify.done',
  },
  unnotify: {
    ...NOTIFY,
    icon: 'bell-off',
    while: { following: true, notifying: true },
    makes: { notifying: false },
    done: 'action.unnotify.done',
  },
  'revoke-quote': {
    target: 'quote',
    topic: 'quote',
    place: 'menu',
    icon: 'unlink',
    needs: 'revokeQuote',
    ...asking('revoke-quote'),
  },
  'leave-collection': {
    target: 'membership',
    topic: 'membership',
    place: 'menu',
    icon: 'log-out',
    scope: 'write:collections',
    ...asking('leave-collection'),
  },
  'remove-follower': {
    target: 'person',
    topic: 'follower',
    place: 'menu',
    icon: 'user-minus',
    needs: 'removeFollower',
    while: { followedBy: true },
    makes: { followedBy: false },
    ...asking('remove-follower'),
  },
  mute: {
    target: 'person',
    topic: 'mute',
    place: 'menu',
    icon: 'volume-off',
    needs: 'mute',
    hides: 'sender',
    ...asking('mute'),
  },
  block: {
    target: 'person',
    topic: 'follow-or-block',
    place: 'menu',
    icon: 'ban',
    hides: 'sender',
    ...asking('block'),
  },
  'block-domain': {
    target: 'domain',
    topic: 'domain',
    place: 'menu',
    icon: 'globe-off',
    needs: 'blockDomain',
    hides: 'sender',
    ...asking('block-domain'),
  },
  report: {
    target: 'person',
    topic: 'report',
    place: 'menu',
    icon: 'flag',
    key: '!',
    needs: 'report',
    atMostOnce: true,
    scope: 'write:reports',
    done: 'action.report.done',
  },
  unmute: { target: 'person', topic: 'mute', place: 'settings', icon: 'volume-off' },
  unblock: { target: 'person', topic: 'follow-or-block', place: 'settings', icon: 'ban' },
  'unblock-domain': { target: 'domain', topic: 'domain', place: 'settings', icon: 'globe-off' },
} as const satisfies Record<string, ActionRules>;

export type ActionName = keyof typeof ACTIONS;
export type ActionIcon = (typeof ACTIONS)[ActionName]['icon'];
export type BannerButton = ActionName | 'mark-read' | 'hold-strangers';

const isActionName = (name: string): name is ActionName => Object.hasOwn(ACTIONS, name);
export const ACTION_NAMES = Object.keys(ACTIONS).filter(isActionName);

export const actionRules = (name: ActionName): ActionRules & { icon: ActionIcon } => ACTIONS[name];

export const actionThatSets = (toggle: PostToggle, on: boolean): ActionName | undefined =>
  ACTION_NAMES.find((name) => actionRules(name).sets?.toggle === toggle && actionRules(name).sets?.on === on);

export const UNDOING_ACTIONS = ['unmute', 'unblock', 'unblock-domain'] as const;
export type UndoingAction = (typeof UNDOING_ACTIONS)[number];

export const REPORT_CATEGORIES = ['spam', 'violation', 'legal', 'other'] as const;
export type ReportCategory = (typeof REPORT_CATEGORIES)[number];
/** Servers take 1,000 characters, and the category may have to go in front. */
export const MAX_COMMENT_LENGTH = 950;

const name = v.pipe(v.string(), v.nonEmpty(), v.maxLength(2000));
const wholeNumber = v.pipe(v.number(), v.safeInteger(), v.minValue(0));

/** An action with all that its request needs. The popover sends this, and the outbox stores it. */
export const chosenActionSchema = v.object({
  action: v.picklist(ACTION_NAMES),
  targetId: name,
  /** For messages: the handle of the person that it acts on, or the domain's readable name. */
  acct: v.optional(name),
  /** What else its request names: the poll of a post, the quoted post, the collection, or the post to report. */
  relatedId: v.optional(name),
  /** How long a mute lasts. Without it, until it is undone. */
  seconds: v.optional(wholeNumber),
  /** The options voted for, by position. */
  choices: v.optional(v.pipe(v.array(wholeNumber), v.nonEmpty(), v.maxLength(200))),
  report: v.optional(
    v.object({
      category: v.picklist(REPORT_CATEGORIES),
      ruleId: v.optional(name),
      comment: v.pipe(v.string(), v.maxLength(MAX_COMMENT_LENGTH)),
      forward: v.boolean(),
    }),
  ),
});

export type ChosenAction = v.InferOutput<typeof chosenActionSchema>;
export type OfferedAction = Pick<ChosenAction, 'action' | 'targetId' | 'acct' | 'relatedId'>;
