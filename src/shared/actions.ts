/**
 * The table of what the user can have the server do about a notification. Each action also needs its request, in
 * mastodon/api/actions.ts, and the messages `action.NAME` and `action.NAME.failed`, in
 * messages/en/types-and-actions.ts.
 */
import type { MessageKey } from './messages/index.ts';
import type { PostToggle, ServerAbility } from './vocabulary.ts';

export interface ActionRules {
  /** What it acts on: the notification's post, its sender, or the notification itself. */
  target: 'post' | 'person' | 'notification';
  /** A later action on the same target replaces an unsent one that has the same topic. */
  topic: string;
  /** An `answer` is always in view on its row, the `toolbar` on hover or focus. */
  place: 'answer' | 'toolbar' | 'menu';
  /** A name in renderer/ui/icons.ts. */
  icon: string;
  key?: string;
  /** It is not offered on a server that lacks this. */
  needs?: ServerAbility;
  /** What it changes about the post. It is offered while the post is the other way. */
  sets?: { toggle: PostToggle; on: boolean };
  /** The rows that go as soon as it is chosen: the one that it answers, or all from that person. */
  hides?: 'answered' | 'person';
  /** Asked before it is done. */
  question?: { title: MessageKey; body: MessageKey; confirm: MessageKey };
  /** Said once the server has taken it. */
  done?: MessageKey;
}

const setting = <Toggle extends PostToggle>(toggle: Toggle, on: boolean) =>
  ({ target: 'post', topic: toggle, sets: { toggle, on } }) as const;

const FAVOURITE = { place: 'toolbar', icon: 'star', key: 'f' } as const;
const BOOST = { place: 'toolbar', icon: 'repeat', key: 'b' } as const;
const BOOKMARK = { place: 'menu', icon: 'bookmark', key: 's', needs: 'bookmark' } as const;
const THREAD = { place: 'menu', icon: 'bell-off', needs: 'muteThread' } as const;
const YES = { place: 'answer', icon: 'check', key: 'a', hides: 'answered' } as const;
const NO = { place: 'answer', icon: 'x', hides: 'answered' } as const;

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
  follow: { target: 'person', topic: 'follow-or-block', place: 'answer', icon: 'user-plus' },
  mute: {
    target: 'person',
    topic: 'mute',
    place: 'menu',
    icon: 'volume-off',
    needs: 'mute',
    hides: 'person',
    question: { title: 'action.mute.title', body: 'action.mute.body', confirm: 'action.mute.confirm' },
    done: 'action.mute.done',
  },
  block: {
    target: 'person',
    topic: 'follow-or-block',
    place: 'menu',
    icon: 'ban',
    hides: 'person',
    question: { title: 'action.block.title', body: 'action.block.body', confirm: 'action.block.confirm' },
    done: 'action.block.done',
  },
} as const satisfies Record<string, ActionRules>;

export type ActionName = keyof typeof ACTIONS;
export type ActionIcon = (typeof ACTIONS)[ActionName]['icon'];
export type BannerButton = ActionName | 'mark-read';

const isActionName = (name: string): name is ActionName => Object.hasOwn(ACTIONS, name);
export const ACTION_NAMES = Object.keys(ACTIONS).filter(isActionName);

export const actionRules = (name: ActionName): ActionRules & { icon: ActionIcon } => ACTIONS[name];

export const actionThatSets = (toggle: PostToggle, on: boolean): ActionName | undefined =>
  ACTION_NAMES.find((name) => actionRules(name).sets?.toggle === toggle && actionRules(name).sets?.on === on);

/** An action, and the id of what it acts on. */
export interface OfferedAction {
  action: ActionName;
  targetId: string;
  /** The handle of the person that it acts on, for messages. */
  acct?: string;
}
