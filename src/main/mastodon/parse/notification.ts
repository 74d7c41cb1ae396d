import { compareIds, olderId } from '../ids.ts';
import type { Group, Marker, Notification, Person, Post } from '../types.ts';
import { count, fields, id, isFields, list, time } from './json.ts';
import { parsePerson } from './person.ts';
import { parsePost } from './post.ts';
import { parseSubject } from './subject.ts';

const MAX_SAMPLED_ACTORS = 8;

/** `now` stands in for a date that cannot be read. */
export function parseNotification(value: unknown, now: number): Notification | undefined {
  const item = fields(value);
  const notificationId = id(item.id);
  const actor = parsePerson(item.account);
  const subject = parseSubject(item, parsePost(item.status));
  const createdAt = time(item.created_at);
  // Friendica goes on listing what was dismissed.
  if (notificationId === undefined || !actor || !subject || item.dismissed === true) return undefined;
  return {
    ...subject,
    id: notificationId,
    createdAt: createdAt ?? now,
    ...(createdAt === undefined && { isUndated: true }),
    groupKey: id(item.group_key),
    actor,
    held: item.filtered === true || fields(item.pleroma).is_muted === true,
  };
}

/** Newest first and each id once, in whatever order they came. */
export function parseNotifications(value: unknown, now: number): Notification[] {
  const byId = new Map<string, Notification>();
  for (const item of list(value, (raw) => parseNotification(raw, now))) {
    // Sharkey lists each reaction again as a favourite.
    if (byId.get(item.id)?.type !== 'reaction') byId.set(item.id, item);
  }
  return [...byId.values()].sort((a, b) => compareIds(b.id, a.id));
}

/** The groups as they were sent. The first pre-releases of Mastodon 4.3 sent them without an envelope. */
export function rawGroups(value: unknown): unknown[] | undefined {
  const groups = Array.isArray(value) ? value : fields(value).notification_groups;
  return Array.isArray(groups) ? groups : undefined;
}

export function newestIdOfGroup(value: unknown): string | undefined {
  const group = fields(value);
  return id(group.most_recent_notification_id) ?? id(group.page_max_id);
}

export function parseGroups(value: unknown, now: number): Group[] {
  const envelope = fields(value);
  const people = byId([
    ...list(envelope.partial_accounts, parsePerson),
    ...list(envelope.accounts, parsePerson),
  ]);
  const posts = new Map(
    list(envelope.statuses, (status) => [id(fields(status).id), parsePost(status)] as const),
  );
  const groups = list(rawGroups(value), (group) => parseGroup(group, { people, posts, now }));
  groups.sort((a, b) => compareIds(b.newestId, a.newestId));
  return groups.filter((group, index) => groups.findIndex(({ key }) => key === group.key) === index);
}

const byId = (people: Person[]) => new Map(people.map((person) => [person.id, person]));

interface Envelope {
  people: Map<string | undefined, Person>;
  posts: Map<string | undefined, Post | undefined>;
  now: number;
}

function parseGroup(value: unknown, { people, posts, now }: Envelope): Group | undefined {
  const group = fields(value);
  const key = id(group.group_key);
  const newestId = newestIdOfGroup(group);
  const subject = parseSubject(group, posts.get(id(group.status_id)) ?? parsePost(group.status));
  if (key === undefined || newestId === undefined || !subject) return undefined;
  const actors = byId([
    ...list(group.sample_account_ids, (personId) => people.get(id(personId))),
    ...list(group.sample_accounts, parsePerson),
  ]);
  return {
    ...subject,
    key,
    count: count(group.notifications_count) || 1,
    newestId,
    oldestId: olderId(newestId, id(group.page_min_id)),
    latestAt: time(group.latest_page_notification_at) ?? now,
    actors: [...actors.values()].slice(0, MAX_SAMPLED_ACTORS),
  };
}

export function parseMarker(value: unknown): Marker | undefined {
  // PHP writes an empty object as `[]`.
  if (!isFields(value) && !Array.isArray(value)) return undefined;
  const marker = fields(fields(value).notifications);
  const lastReadId = id(marker.last_read_id);
  return { lastReadId: lastReadId === '0' ? undefined : lastReadId, updatedAt: time(marker.updated_at) };
}
