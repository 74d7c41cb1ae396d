import { notify, removeNotifications, withdraw } from './notifications.ts';
import { found } from './refusal.ts';
import { closeRequest } from './requests.ts';
import { iso } from './time.ts';
import type { Notification, Person, User } from './types.ts';
import type { World } from './world.ts';

export const hasRequested = (from: Person, to: Person) =>
  to.followRequests.some((request) => request.from === from);

export function follow(world: World, from: Person, to: Person): Notification | undefined {
  if (from.following.has(to)) return undefined;
  from.following.set(to, { since: world.now(), notify: false, reblogs: true });
  to.followers.add(from);
  return notify(world, to, 'follow', from);
}

export function requestFollow(world: World, from: Person, to: Person): Notification | undefined {
  if (hasRequested(from, to)) return undefined;
  to.followRequests.push({ id: world.nextSerial(), from });
  return world.does('silent-follow-requests') ? undefined : notify(world, to, 'follow_request', from);
}

/** Also withdraws a request. */
export function unfollow(world: World, from: Person, to: Person): void {
  from.following.delete(to);
  to.followers.delete(from);
  to.followRequests = to.followRequests.filter((request) => request.from !== from);
  withdraw(world, to, 'follow', from);
  withdraw(world, to, 'follow_request', from);
}

export function answerFollowRequest(
  world: World,
  to: Person,
  from: Person,
  accept: boolean,
): Notification | undefined {
  found(to.followRequests.find((request) => request.from === from));
  unfollow(world, from, to);
  return accept ? follow(world, from, to) : undefined;
}

function forgetSender(world: World, recipient: Person, sender: Person): void {
  const user = world.users.get(recipient);
  if (user) closeRequest(user, sender);
  removeNotifications(world, recipient, ({ from }) => from === sender);
}

/** Blocking oneself does nothing, and nor does muting oneself. */
export function block(world: World, blocker: Person, blocked: Person): void {
  if (blocker === blocked) return;
  blocker.blocks.add(blocked);
  unfollow(world, blocker, blocked);
  unfollow(world, blocked, blocker);
  if (!world.does('block-keeps-notifications')) forgetSender(world, blocker, blocked);
}

export function mute(
  world: World,
  muter: Person,
  muted: Person,
  notifications: boolean,
  until?: number,
): void {
  if (muter === muted) return;
  muter.mutes.set(muted, { notifications, until });
  if (notifications) forgetSender(world, muter, muted);
}

/** The follows that blocking a domain would end. */
export function tiesTo(person: Person, domain: string) {
  const isThere = (other: Person) => other.domain === domain;
  return {
    followers: [...person.followers].filter(isThere),
    following: [...person.following.keys()].filter(isThere),
  };
}

/** Requests for held notifications stay listed, as on Mastodon. */
export function blockDomain(world: World, blocker: User, domain: string): void {
  const { followers, following } = tiesTo(blocker, domain);
  blocker.blockedDomains.add(domain);
  blocker.notifications = blocker.notifications.filter(({ from }) => from.domain !== domain);
  for (const other of [...world.people.values()].filter((person) => person.domain === domain)) {
    unfollow(world, blocker, other);
    unfollow(world, other, blocker);
  }
  if (!world.since(4.3) || followers.length + following.length === 0) return;
  const event = {
    id: world.nextSerial(),
    type: 'user_domain_block',
    purged: false,
    target_name: domain,
    followers_count: followers.length,
    following_count: following.length,
    created_at: iso(world.now()),
  };
  notify(world, blocker, 'severed_relationships', blocker, undefined, { event });
}
