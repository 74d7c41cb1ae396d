import { MINUTE_MS, SECOND_MS } from '../../../shared/time.ts';
import type { AlertBatch } from '../../alerts/banner-assigner.ts';
import type { PendingAlert } from '../../alerts/banner-state.ts';
import { isImportant } from '../../inbox/kinds.ts';
import { TokenBucket } from '../../runtime/token-bucket.ts';
import type { Uses } from '../resources.ts';

/** The user may have followed them since, on another device. */
const FRESH_MS = MINUTE_MS;
const LONGEST_WAIT_MS = 4 * SECOND_MS;
const PEOPLE_PER_REQUEST = 40;
const MAX_WAITING = 500;

interface Waiting extends AlertBatch {
  personIds: string[];
  until: number;
}

/** Holds alerts back for a moment in a flood, while the server is asked whether the user follows their senders. */
export class SenderLookup {
  private waiting: Waiting[] = [];
  /** The people in the request that is on its way. */
  private asked: Set<string> | undefined;
  private hasNewAnswer = false;
  /** A long flood takes at most 150 of the 300 requests that Mastodon allows in five minutes. */
  private readonly requests = new TokenBucket(30, 2.5 * SECOND_MS);
  /** Favourites and follows are worth far fewer. */
  private readonly lesserRequests = new TokenBucket(5, MINUTE_MS);

  constructor(private readonly context: Uses<'state' | 'clock' | 'report'>) {}

  get nextDueAt(): number {
    const [oldest] = this.waiting;
    return oldest ? Math.min(this.asked ? Infinity : this.requests.nextAt, oldest.until) : Infinity;
  }

  /** Returns false when the alerts should go on at once, with what is known. */
  hold(batch: AlertBatch, people: string[]): boolean {
    const now = this.context.clock.monotonic();
    const personIds = people.filter((id) => !this.knows(id, now));
    if (personIds.length === 0 || this.waiting.length >= MAX_WAITING) return false;
    const startsLesser = this.waiting.length === 0 && !batch.alerts.some(({ type }) => isImportant(type));
    if (startsLesser && !this.lesserRequests.take(now)) return false;
    this.waiting.push({ ...batch, personIds, until: now + LONGEST_WAIT_MS });
    return true;
  }

  /** Gives those that need wait no longer, and asks about the others. */
  takeReady(): AlertBatch[] {
    const now = this.context.clock.monotonic();
    // In a flood this is called for each notification, and going through all who wait would be most of the work.
    if (this.waiting.length > PEOPLE_PER_REQUEST && !this.hasNewAnswer && now < this.nextDueAt) return [];
    this.hasNewAnswer = false;
    const isReady = ({ personIds, until }: Waiting) =>
      now >= until || personIds.every((id) => this.knows(id, now));
    const ready = this.waiting.filter(isReady);
    if (ready.length > 0) this.waiting = this.waiting.filter((batch) => !isReady(batch));
    if (this.waiting.length > 0 && !this.asked && this.requests.take(now)) this.ask(now);
    return ready;
  }

  /** However the request has ended, those who were in it are not asked about again. */
  answered(): void {
    for (const batch of this.waiting) batch.personIds = batch.personIds.filter((id) => !this.asked?.has(id));
    this.asked = undefined;
    this.hasNewAnswer = true;
  }

  dropWaiting(): PendingAlert[] {
    return this.waiting.splice(0).flatMap(({ alerts }) => alerts);
  }

  /** When they do not all fit, private mentions go first, and then old accounts, as spam comes from new ones. */
  private ask(now: number): void {
    const rank = ({ post, from }: PendingAlert) =>
      post?.visibility === 'direct' ? -1 : (from.profile?.createdAt ?? 0);
    const wanted = new Set(this.waiting.flatMap(({ personIds }) => personIds));
    const senders = this.waiting.flatMap(({ alerts }) => alerts).sort((a, b) => rank(a) - rank(b));
    const inOrder = new Set([...senders.map(({ from }) => from.id), ...wanted]);
    const personIds = [...inOrder].filter((id) => wanted.has(id) && !this.knows(id, now));
    this.asked = new Set(personIds.slice(0, PEOPLE_PER_REQUEST));
    this.context.report({ kind: 'senders-wanted', personIds: [...this.asked] });
  }

  private knows(personId: string, now: number): boolean {
    return now - (this.context.state.relationships.get(personId)?.at ?? -Infinity) < FRESH_MS;
  }
}
