import { authorFor, exampleExtra } from './examples.ts';
import { approve, reject } from './model/approvals.ts';
import { restoreBackup, takeBackup, type Backup } from './model/backup.ts';
import { saveFilter } from './model/filters.ts';
import { requestApproval } from './model/interactions.ts';
import { aboveMarker, readMarker, writeMarker } from './model/markers.ts';
import {
  ABOUT_ONESELF,
  clearNotifications,
  commit,
  notify,
  removeNotifications,
} from './model/notifications.ts';
import { addPerson, addUser } from './model/people.ts';
import * as posts from './model/posts.ts';
import { found } from './model/refusal.ts';
import * as relations from './model/relations.ts';
import { acceptRequest, dismissRequest } from './model/requests.ts';
import { OUT_OF_BAND, addApp, issueToken, revoke } from './model/tokens.ts';
import type {
  Filter,
  Json,
  Notification,
  Person,
  Policy,
  Post,
  PostOptions,
  Traits,
  User,
} from './model/types.ts';
import type { World } from './model/world.ts';

type Who = Person | string;
type FilterOptions = Partial<Omit<Filter, 'id' | 'keywords'>> & { wholeWord?: boolean };

const INTERACTIONS = ['favourite', 'reply', 'reblog'] as const;

export type Script = ReturnType<typeof createScript>;

/** Acts as other people and as the user's other devices. `me` is the user wherever none is named. */
export function createScript(world: World, me: User) {
  let crowdSize = 0;

  function person(who: Who, traits: Partial<Traits> = {}): Person {
    return Object.assign(
      typeof who === 'string' ? (world.findPerson(who) ?? addPerson(world, who)) : who,
      traits,
    );
  }

  function tokenRecord(value: string) {
    const token = world.tokens.get(value);
    if (!token) throw new Error('The stand-in did not issue this token');
    return token;
  }

  const post = (author: Who, text = 'A post', options?: PostOptions) =>
    posts.publish(world, person(author), text, options).post;
  const editedPost = (author: Person) =>
    Object.assign(post(author, 'An edited post'), { editedAt: world.now() });
  const requestBehind = ({ to, from, type, post: about }: Notification) =>
    found(
      to.interactionRequests.find(
        (request) =>
          request.from === from &&
          `pending.${request.type}` === type &&
          (request.post === about || request.made === about),
      ),
    );
  const notifications = (user = me) => user.notifications.filter(({ filtered }) => !filtered).reverse();

  /** The user's handle goes in front, unless the text has it. */
  function mention(from: Who, text = 'Hello', { to = me, ...options }: PostOptions & { to?: Person } = {}) {
    const addressed = text.includes(`@${to.acct}`) ? text : `@${to.acct} ${text}`;
    return posts
      .publish(world, person(from), addressed, options)
      .notifications.find((made) => made.to === to && made.type !== 'status');
  }

  return {
    person,
    crowd: (count: number) => Array.from({ length: count }, () => person(`fan${++crowdSize}`)),
    addUser: (name: string, traits?: Partial<Traits>) => addUser(world, name, traits),
    token(user = me, scopeNames = 'read write follow push'): string {
      const scopes = scopeNames.split(' ');
      return issueToken(
        world,
        addApp(world, { name: 'Script', redirectUris: [OUT_OF_BAND], scopes }),
        user,
        scopes,
      ).value;
    },
    /** Without a token, all of them. */
    revoke(token?: string): void {
      for (const record of token ? [tokenRecord(token)] : world.tokens.values()) revoke(world, record);
    },
    disable(user = me, disabled = true): void {
      user.disabled = disabled;
      if (disabled) world.emit({ kind: 'disabled', user });
    },
    /** The user's own requests then fail as when disabled, and others no longer see what the user caused. */
    suspend(user = me, suspended = true): void {
      user.suspended = user.disabled = suspended;
      if (suspended) world.emit({ kind: 'disabled', user });
    },

    post,
    edit: (edited: Post, text: string, spoiler?: string) => posts.edit(world, edited, text, spoiler),
    delete: (deleted: Post) => posts.deletePost(world, deleted),
    deleteKeepingNotifications: (deleted: Post) => posts.discard(world, deleted),
    vote: (who: Who, { poll }: Post, choice: number) => void poll?.votes.set(person(who), [choice]),
    endPoll: (withPoll: Post) => posts.endPoll(world, withPoll),

    mention,
    reply: (from: Who, replyTo: Post, text?: string, options?: PostOptions) =>
      mention(from, text, { ...options, replyTo, to: replyTo.author }),
    quote: (from: Who, quote: Post, text = 'Look at this') =>
      posts.publish(world, person(from), text, { quote }).notifications.find(({ type }) => type === 'quote'),
    favourite: (from: Who, target: Post) => posts.favourite(world, person(from), target),
    unfavourite: (from: Who, target: Post) => posts.unfavourite(world, person(from), target),
    boost: (from: Who, target: Post) => posts.boost(world, person(from), target),
    unboost: (from: Who, target: Post) => posts.unboost(world, person(from), target),
    follow: (from: Who, to: Who = me) => relations.follow(world, person(from), person(to)),
    requestFollow: (from: Who, to: Who = me) => relations.requestFollow(world, person(from), person(to)),
    unfollow: (from: Who, to: Who = me) => relations.unfollow(world, person(from), person(to)),
    /** The user follows `who` and turns on "notify" for their posts. */
    subscribe(who: Who, user = me): void {
      relations.follow(world, user, person(who));
      found(user.following.get(person(who))).notify = true;
    },
    /** The notification stays, without its collection. */
    removeFromCollection: ({ extra }: Notification) => void (extra.collection = null),
    /** Any type, known or not. What it needs and is not given is made up. */
    notify(type: string, options: { from?: Who; to?: User; post?: Post; extra?: Json } = {}) {
      const { to = me } = options;
      const from = person(options.from ?? (type !== 'poll' && ABOUT_ONESELF.includes(type) ? to : 'bo'));
      if (type === 'follow_request') return relations.requestFollow(world, from, to);
      const author = authorFor(type, from, to);
      const shape = {
        poll: type === 'poll' ? ['Yes', 'No'] : undefined,
        quote: type === 'quote' ? post(to) : type === 'quoted_update' ? editedPost(from) : undefined,
      };
      const about = options.post ?? (author && posts.store(world, author, `A post for ${type}`, shape));
      const awaited = INTERACTIONS.find((one) => type === `pending.${one}`);
      if (awaited && about && world.has('interaction-policy')) {
        return awaited === 'reply'
          ? requestApproval(world, from, awaited, about.replyTo ?? post(to), about)
          : requestApproval(world, from, awaited, about);
      }
      return notify(world, to, type, from, about, options.extra ?? exampleExtra(world, type, from, to));
    },

    /** Without an id, up to the newest. It can move the marker back. */
    read(upTo?: Notification | string, user = typeof upTo === 'object' ? upTo.to : me): void {
      const id = typeof upTo === 'string' ? upTo : (upTo ?? notifications(user)[0])?.id;
      if (id !== undefined) writeMarker(world, user, 'notifications', id);
    },
    /** Any text, as the server checks nothing: a post's id, a number far ahead, or no id at all. */
    setMarker: (id: string, user = me) => void writeMarker(world, user, 'notifications', id),
    dismiss: (dismissed: Notification) =>
      removeNotifications(world, dismissed.to, (other) => other === dismissed),
    dismissGroup: (key: string, user = me) =>
      removeNotifications(world, user, ({ groupKey }) => groupKey === key),
    clear: (user = me) => clearNotifications(user),
    acceptRequest: (from: Who, user = me) => acceptRequest(world, user, person(from)),
    dismissRequest: (from: Who, user = me) => dismissRequest(world, user, person(from)),
    answerFollowRequest: (from: Who, accept: boolean, user = me) =>
      relations.answerFollowRequest(world, user, person(from), accept),
    /** Both take the `pending.*` notification. Approving returns the ordinary one that follows. */
    approve: (pending: Notification) => approve(world, pending.to, requestBehind(pending)),
    reject: (pending: Notification) => reject(world, pending.to, requestBehind(pending)),
    block: (who: Who, user = me) => relations.block(world, user, person(who)),
    mute: (who: Who, user = me) => relations.mute(world, user, person(who), true),

    setPolicy: (policy: Partial<Policy>, user = me) => void Object.assign(user.policy, policy),
    filter(keyword: string, { wholeWord = true, ...options }: FilterOptions = {}, user = me): Filter {
      const keywords = keyword ? [{ id: world.nextSerial(), keyword, wholeWord }] : [];
      const usual = { title: keyword, context: ['notifications'], action: 'warn', posts: [] };
      return saveFilter(world, user, { ...usual, ...options, id: world.nextSerial(), keywords });
    },
    list(title: string, members: Who[], user = me) {
      const list = {
        id: world.nextSerial(),
        title,
        members: new Set(members.map((member) => person(member))),
      };
      for (const member of list.members) relations.follow(world, user, member);
      user.lists.push(list);
      return list;
    },
    announce(text: string) {
      const announcement = {
        id: world.nextSerial(),
        text,
        publishedAt: world.now(),
        readBy: new Set<Person>(),
      };
      world.announcements.push(announcement);
      world.emit({ kind: 'announcement', announcement });
      return announcement;
    },

    /** The notifications that `act` causes take their ids now, and are stored and streamed at `commit()`. */
    late<T>(act: () => T): { result: T; commit: () => void } {
      const waiting: Notification[] = [];
      world.uncommitted = waiting;
      try {
        return {
          result: act(),
          commit: () => waiting.forEach((notification) => commit(world, notification)),
        };
      } finally {
        world.uncommitted = undefined;
      }
    },
    ago<T>(durationMs: number, act: () => T): T {
      world.backdatedMs += durationMs;
      try {
        return act();
      } finally {
        world.backdatedMs -= durationMs;
      }
    },

    snapshot: () => takeBackup(world),
    /** Streams stay open: call `streams.cut()` too for the restart that goes with it. */
    restore: (backup: Backup) => restoreBackup(world, backup),

    notifications,
    unread: (user = me) => aboveMarker(notifications(user), readMarker(user, 'notifications')),
    held: (user = me) => user.notifications.filter(({ filtered }) => filtered).reverse(),
    marker: (user = me) => readMarker(user, 'notifications')?.lastReadId,
    markerWrites: (user = me) =>
      (user.markers.get('notifications') ?? []).map(({ lastReadId }) => lastReadId),
    followRequests: (user = me) => user.followRequests.map(({ from }) => from),
    interactionRequests: (user = me) => user.interactionRequests,
    follows: (from: Who, to: Who = me) => person(from).following.has(person(to)),
    postsBy: (who: Who = me) => [...person(who).posts].filter(({ boostOf }) => !boostOf),
    scheduled: (user = me) => user.scheduled,
    /** Without a token, the first that there is. */
    pushSubscription: (token?: string) =>
      (token ? tokenRecord(token) : [...world.tokens.values()].find(({ push }) => push))?.push,
  };
}
