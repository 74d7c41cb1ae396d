import { compareIds } from './ids.ts';
import { activeMute } from './people.ts';
import { judge } from './policy.ts';
import { HOUR_MS } from './time.ts';
import type { Json, Notification, Person, Post, User } from './types.ts';
import type { World } from './world.ts';

const GROUP_HOURS = 12;
const MOST_HELD_COUNTED = 100;
export const ABOUT_ONESELF = ['poll', 'severed_relationships', 'moderation_warning', 'annual_report'];

export const opensRequest = ({ type, filtered }: Notification) =>
  filtered && (type === 'mention' || type === 'quote');

const heldCount = (user: User, from: Person) =>
  Math.min(
    MOST_HELD_COUNTED,
    user.notifications.filter((held) => held.from === from && opensRequest(held)).length,
  );

export const ungroupedKey = (world: World, id: string) =>
  world.does('uuid-groups') ? `ungrouped:${id.split('/').at(-1)}` : `ungrouped-${id}`;

function sharedKey(world: World, user: User, type: string, post?: Post): string | undefined {
  const byPost = type === 'favourite' || type === 'reblog';
  const byType = type === 'follow' || (type === 'admin.sign_up' && world.since(4.4));
  if (world.does('uuid-groups')) {
    // No time window, and a single notification's key cannot be derived from its id.
    return byPost || byType ? `${user.id}:${type}:${post?.id ?? user.id}` : `ungrouped:${world.nextId()}`;
  }
  if (!world.has('grouped') || !(byPost || byType)) return undefined;

  const prefix = byPost ? `${type}-${post?.id}` : type;
  const thisHour = Math.floor(world.now() / HOUR_MS);
  const firstHour = user.groupHours.get(prefix) ?? -Infinity;
  const hour = thisHour < firstHour + GROUP_HOURS ? firstHour : thisHour;
  user.groupHours.set(prefix, hour);
  return `${prefix}-${hour}`;
}

function isUnwanted(world: World, user: User, type: string, from: Person, post?: Post): boolean {
  const shunned = (person: Person) =>
    user.blocks.has(person) || activeMute(world, user, person)?.notifications;
  if (from === user) return !ABOUT_ONESELF.includes(type);
  if (user.blockedDomains.has(from.domain ?? '') && !user.following.has(from)) return true;
  if (shunned(from) || (post && user.mutedThreads.has(post.thread))) return true;
  return type === 'mention' && post !== undefined && post.mentions.some(shunned);
}

export function notify(
  world: World,
  recipient: Person,
  type: string,
  from: Person,
  post?: Post,
  extra: Json = {},
): Notification | undefined {
  const to = world.users.get(recipient);
  if (!to || isUnwanted(world, to, type, from, post)) return undefined;
  const verdict = judge(world, to, type, from, post);
  if (verdict === 'drop') return undefined;

  const filtered = verdict === 'filter';
  const id = world.nextNotificationId(type);
  const groupKey = (filtered ? undefined : sharedKey(world, to, type, post)) ?? ungroupedKey(world, id);
  const now = world.now();
  const notification = {
    id,
    type,
    to,
    from,
    post,
    createdAt: now,
    committedAt: now,
    groupKey,
    filtered,
    extra,
  };
  world.inFlight.add(notification);
  if (world.uncommitted) world.uncommitted.push(notification);
  else commit(world, notification);
  return notification;
}

export function commit(world: World, notification: Notification): void {
  const { to, from, id, post } = notification;
  if (!world.inFlight.delete(notification) || post?.deleted) return;
  const now = world.now();
  notification.committedAt = now;
  const place = to.notifications.findLastIndex((other) => compareIds(other.id, id) < 0) + 1;
  to.notifications.splice(place, 0, notification);

  if (!notification.filtered) world.emit({ kind: 'notification', notification });
  if (!opensRequest(notification)) return;
  const request = to.requests.find((other) => other.from === from);
  const latest = { updatedAt: now, lastPost: post, count: heldCount(to, from) };
  if (request) Object.assign(request, latest);
  else to.requests.push({ id: world.nextId(), from, createdAt: now, ...latest });
}

/** No removal is ever streamed. */
export function removeNotifications(
  world: World,
  recipient: Person,
  goes: (notification: Notification) => boolean,
): void {
  const user = world.users.get(recipient);
  if (!user) return;
  const senders = new Set(user.notifications.filter(goes).map(({ from }) => from));
  user.notifications = user.notifications.filter((notification) => !goes(notification));
  for (const request of user.requests)
    if (senders.has(request.from)) request.count = heldCount(user, request.from);
  user.requests = user.requests.filter(({ count }) => count > 0);
}

/** Held notifications go too. Their requests stay, with their old counts and nothing to release. */
export function clearNotifications(user: User): void {
  user.notifications = [];
}

/** An undo also stops a notification that is still on its way. */
export function withdraw(world: World, recipient: Person, type: string, from: Person, post?: Post): void {
  const isUndone = (other: Notification) =>
    other.to === recipient && other.type === type && other.from === from && other.post === post;
  for (const other of world.inFlight) if (isUndone(other)) world.inFlight.delete(other);
  removeNotifications(world, recipient, isUndone);
}
