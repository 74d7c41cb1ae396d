import * as v from 'valibot';
import { BoundedMap } from '../../shared/bounded-map.ts';
import { DAY_MS } from '../../shared/time.ts';
import { groupKeyOf, isCrowdType, isWatchKey } from '../inbox/kinds.ts';
import { approvedTypeOf } from '../inbox/twins.ts';
import { olderId } from '../mastodon/ids.ts';
import type { Notification } from '../mastodon/types.ts';
import { SeenIds, seenIdsSchema } from './seen-ids.ts';

const MAX_EVENTS = 2000;
/** How long the same event under a new id stays old news. */
const ECHO_WINDOW_MS = DAY_MS;

/** Kept apart so that a flood of one kind cannot push out the memory of another. */
type Shelf = 'crowd' | 'single' | 'watched';

export const ledgerSchema = v.object({
  crowd: seenIdsSchema,
  single: seenIdsSchema,
  watched: seenIdsSchema,
  /** Each event with its time. */
  events: v.array(v.tuple([v.string(), v.number()])),
});
type StoredLedger = v.InferOutput<typeof ledgerSchema>;

interface Claim {
  shelf: Shelf;
  events: string[];
  at: number;
}

function shelfOf(item: Notification): Shelf {
  if (isWatchKey(groupKeyOf(item))) return 'watched';
  return isCrowdType(item.type) ? 'crowd' : 'single';
}

const followEvent = (personId: string): string => `follow ${personId}`;
const pendingEvent = (event: string): string => `pending ${event}`;

/** What happened, whatever its id: first the event itself, then any that it makes old news. */
function eventsOf(item: Notification): string[] {
  const { type, actor, post } = item;
  const approvedType = approvedTypeOf(type);
  if (approvedType)
    return eventsOf({ ...item, type: approvedType })
      .slice(0, 1)
      .map(pendingEvent);
  if (type === 'follow') return [followEvent(actor.id)];
  if (type === 'follow_request') return [`${type} ${actor.id}`, followEvent(actor.id)];
  if (!post) return [];
  if (isCrowdType(type)) return [`${type} ${post.id} ${actor.id}`];
  if (['update', 'quoted_update'].includes(type)) return [`${type} ${post.id}`];
  // An edit can add a mention to a post that has been announced, and that is news.
  if (['mention', 'quote'].includes(type)) return [`addressed ${post.id}`, `post ${post.id}`];
  return ['status', 'watch'].includes(type) ? [`post ${post.id}`] : [];
}

/**
 * Which notifications have been dealt with. One is claimed while its banner is on the way, and is
 * stored only once that has been shown, so a crash can repeat a banner but never lose one.
 */
export class Ledger {
  private readonly shelves: Record<Shelf, SeenIds>;
  private readonly events: BoundedMap<string, number>;
  private readonly claims = new Map<string, Claim>();
  private readonly claimedEvents = new Set<string>();

  constructor(stored: StoredLedger | undefined) {
    this.shelves = {
      crowd: new SeenIds(stored?.crowd),
      single: new SeenIds(stored?.single),
      watched: new SeenIds(stored?.watched),
    };
    this.events = new BoundedMap(MAX_EVENTS, stored?.events);
  }

  isNew(item: Notification): boolean {
    return !this.claims.has(item.id) && !this.shelves[shelfOf(item)].has(item.id);
  }

  /** A redone favourite, a second edit, what follows a request or an approval, or one post under two types. */
  echoOf(item: Notification): 'announced' | 'claimed' | undefined {
    const [event] = eventsOf(item);
    if (event === undefined) return undefined;
    if (item.createdAt - (this.events.get(event) ?? -Infinity) < ECHO_WINDOW_MS) return 'announced';
    // An approval can take any time.
    if (this.events.has(pendingEvent(event))) return 'announced';
    return this.claimedEvents.has(event) || this.claimedEvents.has(pendingEvent(event))
      ? 'claimed'
      : undefined;
  }

  expectFollow(personId: string, at: number): void {
    // `at` can come from a wrong clock, and must not unsay the request's own time.
    const event = followEvent(personId);
    this.events.set(event, Math.max(at, this.events.get(event) ?? at));
  }

  /** For one that gets no banner. */
  pass(item: Notification): void {
    this.shelves[shelfOf(item)].add(item.id);
  }

  claim(item: Notification): void {
    // A watch gives way to a notification of the same post, and never the other way round.
    const events = shelfOf(item) === 'watched' ? [] : eventsOf(item);
    this.claims.set(item.id, { shelf: shelfOf(item), events, at: item.createdAt });
    for (const event of events) this.claimedEvents.add(event);
  }

  confirm(ids: string[]): void {
    for (const id of ids) {
      const claim = this.takeClaim(id);
      if (!claim) continue;
      this.shelves[claim.shelf].add(id);
      for (const event of claim.events) this.events.set(event, claim.at);
    }
  }

  /** Makes them new again. */
  release(ids: string[]): void {
    for (const id of ids) this.takeClaim(id);
  }

  get oldestClaimId(): string | undefined {
    let oldestId: string | undefined;
    for (const [id, { shelf }] of this.claims) if (shelf !== 'watched') oldestId = olderId(id, oldestId);
    return oldestId;
  }

  /** What is read is never announced, so it need not be remembered. */
  forgetThrough(readId: string): void {
    this.shelves.crowd.forgetThrough(readId);
    this.shelves.single.forgetThrough(readId);
  }

  /** The events stay, so that what the server delivers again is not announced again. */
  forgetAbove(limitId: string): void {
    this.shelves.crowd.forgetAbove(limitId);
    this.shelves.single.forgetAbove(limitId);
  }

  /** The server's time of the newest event announced. */
  get lastEventAt(): number {
    return Math.max(0, ...this.events.values());
  }

  toStored(): StoredLedger {
    const { crowd, single, watched } = this.shelves;
    return {
      crowd: crowd.toStored(),
      single: single.toStored(),
      watched: watched.toStored(),
      events: [...this.events],
    };
  }

  private takeClaim(id: string): Claim | undefined {
    const claim = this.claims.get(id);
    this.claims.delete(id);
    for (const event of claim?.events ?? []) this.claimedEvents.delete(event);
    return claim;
  }
}
