import * as v from 'valibot';
import { BoundedMap } from '../../shared/bounded-map.ts';
import { DAY_MS } from '../../shared/time.ts';
import { groupKeyOf, isGroupedType, isWatchKey } from '../inbox/kinds.ts';
import { approvedTypeOf } from '../mastodon/approved-type.ts';
import { olderId } from '../mastodon/ids.ts';
import type { Group, Notification } from '../mastodon/types.ts';
import { SeenIds, seenIdsSchema } from './seen-ids.ts';

const MAX_EVENTS = 2000;
/** How long the same event under a new id is not announced again. */
const REPEAT_WINDOW_MS = DAY_MS;

/** Kept apart so that a flood of one kind cannot push out the ids of another. `crowd` is the grouped types. */
type Category = 'crowd' | 'single' | 'watched';

export const announcedIdsSchema = v.object({
  crowd: seenIdsSchema,
  single: seenIdsSchema,
  watched: seenIdsSchema,
  /** Each event with its time. */
  events: v.array(v.tuple([v.string(), v.number()])),
});
type StoredAnnouncedIds = v.InferOutput<typeof announcedIdsSchema>;

interface Reservation {
  category: Category;
  events: string[];
  at: number;
}

function categoryIn(key: string, type: string): Category {
  if (isWatchKey(key)) return 'watched';
  return isGroupedType(type) ? 'crowd' : 'single';
}

const categoryOf = (item: Notification): Category => categoryIn(groupKeyOf(item), item.type);

const followEvent = (personId: string): string => `follow ${personId}`;
const pendingEvent = (event: string): string => `pending ${event}`;

/** What happened, whatever its id: first the event itself, then any that it makes a repeat. */
function eventsOf(item: Notification): string[] {
  const { type, actor, post } = item;
  const approvedType = approvedTypeOf(type);
  if (approvedType)
    return eventsOf({ ...item, type: approvedType })
      .slice(0, 1)
      .map(pendingEvent);
  if (type === 'follow') return [followEvent(actor.id)];
  if (type === 'follow_request') return [`${type} ${actor.id}`, followEvent(actor.id)];
  // A restore makes us forget ids, so even what never comes under a new id needs an event.
  const itself = [`${type} ${item.id} ${item.createdAt}`];
  if (!post) return itself;
  if (isGroupedType(type)) return [`${type} ${post.id} ${actor.id}`];
  if (['update', 'quoted_update'].includes(type)) return [`${type} ${post.id}`];
  // An edit can add a mention to a post that has been announced, and that is news.
  if (['mention', 'quote'].includes(type)) return [`addressed ${post.id}`, `post ${post.id}`];
  return ['status', 'watch'].includes(type) ? [`post ${post.id}`] : itself;
}

/**
 * Which notifications have been dealt with. One is reserved while its banner is on the way, and is
 * stored only once that has been shown, so a crash can repeat a banner but never lose one.
 */
export class AnnouncedIds {
  private readonly seen: Record<Category, SeenIds>;
  private readonly events: BoundedMap<string, number>;
  private readonly reservations = new Map<string, Reservation>();
  private readonly reservedEvents = new Set<string>();

  constructor(stored: StoredAnnouncedIds | undefined) {
    this.seen = {
      crowd: new SeenIds(stored?.crowd),
      single: new SeenIds(stored?.single),
      watched: new SeenIds(stored?.watched),
    };
    this.events = new BoundedMap(MAX_EVENTS, stored?.events);
  }

  isNew(item: Notification): boolean {
    return this.isNewestNew({ key: groupKeyOf(item), type: item.type, newestId: item.id });
  }

  isNewestNew({ key, type, newestId }: Pick<Group, 'key' | 'type' | 'newestId'>): boolean {
    return !this.reservations.has(newestId) && !this.seen[categoryIn(key, type)].has(newestId);
  }

  /** A redone favourite, a second edit, what follows a request or an approval, or one post under two types. */
  repeatOf(item: Notification): 'announced' | 'reserved' | undefined {
    const [event] = eventsOf(item);
    if (event === undefined) return undefined;
    if (item.createdAt - (this.events.get(event) ?? -Infinity) < REPEAT_WINDOW_MS) return 'announced';
    // An approval can take any time.
    if (this.events.has(pendingEvent(event))) return 'announced';
    return this.reservedEvents.has(event) || this.reservedEvents.has(pendingEvent(event))
      ? 'reserved'
      : undefined;
  }

  expectFollow(personId: string, at: number): void {
    // `at` can come from a wrong clock, and must not unsay the request's own time.
    const event = followEvent(personId);
    this.events.set(event, Math.max(at, this.events.get(event) ?? at));
  }

  /** For one that gets no banner. */
  skip(item: Notification): void {
    this.seen[categoryOf(item)].add(item.id);
  }

  reserve(item: Notification): void {
    // A watch gives way to a notification of the same post, and never the other way round.
    const events = categoryOf(item) === 'watched' ? [] : eventsOf(item);
    this.reservations.set(item.id, { category: categoryOf(item), events, at: item.createdAt });
    for (const event of events) this.reservedEvents.add(event);
  }

  confirm(ids: string[]): void {
    for (const id of ids) {
      const reservation = this.takeReservation(id);
      if (!reservation) continue;
      this.seen[reservation.category].add(id);
      for (const event of reservation.events) this.events.set(event, reservation.at);
    }
  }

  /** Makes them new again. */
  release(ids: string[]): void {
    for (const id of ids) this.takeReservation(id);
  }

  get oldestReservedId(): string | undefined {
    let oldestId: string | undefined;
    for (const [id, { category }] of this.reservations)
      if (category !== 'watched') oldestId = olderId(id, oldestId);
    return oldestId;
  }

  /** What is read is never announced, so it need not be remembered. */
  forgetThrough(readId: string): void {
    this.seen.crowd.forgetThrough(readId);
    this.seen.single.forgetThrough(readId);
  }

  /** The events stay, so that what the server delivers again is not announced again. */
  forgetAbove(limitId: string): void {
    this.seen.crowd.forgetAbove(limitId);
    this.seen.single.forgetAbove(limitId);
  }

  /** The server's time of the newest event announced. */
  get lastEventAt(): number {
    return Math.max(0, ...this.events.values());
  }

  toStored(): StoredAnnouncedIds {
    const { crowd, single, watched } = this.seen;
    return {
      crowd: crowd.toStored(),
      single: single.toStored(),
      watched: watched.toStored(),
      events: [...this.events],
    };
  }

  private takeReservation(id: string): Reservation | undefined {
    const reservation = this.reservations.get(id);
    this.reservations.delete(id);
    for (const event of reservation?.events ?? []) this.reservedEvents.delete(event);
    return reservation;
  }
}
