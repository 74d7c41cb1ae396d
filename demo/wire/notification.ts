import { SECOND_MS, floorTo, iso } from '../model/time.ts';
import type { Json, Notification, Person, Post, User } from '../model/types.ts';
import type { World } from '../model/world.ts';
import { accountJson, partialAccountJson } from './account.ts';
import { inDialect } from './dialects.ts';
import { statusJson, statusOrNull } from './status.ts';

const MOST_SAMPLES = 8;
export const CLASSIC_TYPES = [
  'mention',
  'favourite',
  'reblog',
  'follow',
  'follow_request',
  'poll',
  'status',
  'update',
];
/** These never get a fallback. */
const BASELINE_TYPES = [...CLASSIC_TYPES, 'annual_report', 'quote', 'quoted_update'];

export interface Group {
  key: string;
  newest: Notification;
  /** Newest first, up to the page's upper end. */
  members: Notification[];
  /** Absent when a single group is asked for. */
  oldestInPage?: Notification;
}

/** Hollo's grouped API pages by the last part of an id. Elsewhere that is the whole id. */
export const groupCursor = ({ id }: Notification) => id.slice(id.lastIndexOf('/') + 1);

function fallbackJson(world: World, { type }: Notification, supported: string[]): Json {
  if (!world.since(4.6) || supported.length === 0 || [...supported, ...BASELINE_TYPES].includes(type))
    return {};
  const summary = `<a href="${world.address.origin}/notifications">Sign in to see it.</a>`;
  return {
    fallback: { title: 'You have a notification that this app cannot show', summary, description: null },
  };
}

export function notificationJson(world: World, notification: Notification, supported: string[] = []): Json {
  const { id, type, from, to, post, createdAt } = notification;
  const wrapper = type === 'reblog' && world.does('boost-wrapper') ? post?.boosts.get(from) : undefined;
  return inDialect(world, 'notification', {
    id,
    type,
    created_at: iso(world.does('whole-seconds') ? floorTo(createdAt, SECOND_MS) : createdAt),
    ...(world.since(4.3) && { group_key: notification.groupKey }),
    ...(notification.filtered && { filtered: true }),
    ...(world.has('seen-flag') && { pleroma: { is_muted: false, is_seen: notification.seen ?? false } }),
    account: accountJson(world, from),
    ...(post && { status: statusOrNull(world, wrapper ?? post, to) }),
    ...(type !== 'annual_report' && notification.extra),
    ...fallbackJson(world, notification, supported),
  });
}

const samples = (group: Group) => group.members.slice(0, MOST_SAMPLES).map(({ from }) => from);

function groupJson(world: World, group: Group, supported: string[]): Json {
  const { newest, oldestInPage } = group;
  return {
    group_key: group.key,
    notifications_count: group.members.length,
    type: newest.type,
    most_recent_notification_id: world.does('uuid-groups') ? newest.id : Number(newest.id),
    ...(oldestInPage && {
      page_min_id: groupCursor(oldestInPage),
      page_max_id: groupCursor(newest),
      latest_page_notification_at: iso(newest.createdAt),
    }),
    sample_account_ids: samples(group).map(({ id }) => id),
    ...(newest.post && { status_id: newest.post.deleted ? null : newest.post.id }),
    ...newest.extra,
    ...fallbackJson(world, newest, supported),
  };
}

export function groupsJson(
  world: World,
  viewer: User,
  groups: Group[],
  partial: boolean,
  supported: string[],
): Json {
  const full = new Set<Person>(groups.flatMap((group) => (partial ? [group.newest.from] : samples(group))));
  const others = new Set(groups.flatMap(samples).filter((person) => !full.has(person)));
  const posts = new Set<Post>(
    groups.flatMap(({ newest: { post } }) => (post && !post.deleted ? [post] : [])),
  );
  return {
    accounts: [...full].map((person) => accountJson(world, person)),
    ...(partial && { partial_accounts: [...others].map((person) => partialAccountJson(world, person)) }),
    statuses: [...posts].map((post) => statusJson(world, post, viewer)),
    notification_groups: groups.map((group) => groupJson(world, group, supported)),
  };
}
