import { HOUR_MS, MINUTE_MS, SECOND_MS } from '../../shared/time.ts';
import { newerId } from '../mastodon/ids.ts';

const UPDATE_INTERVAL_MS = 2 * SECOND_MS;
const REALERT_WAITS_MS = [MINUTE_MS, 5 * MINUTE_MS, 15 * MINUTE_MS, HOUR_MS];
const WAITS_FORGOTTEN_AFTER_MS = 3 * HOUR_MS;
const MAX_MEMBERS = 5000;

/** A notification on its way to a banner. */
export interface Offer {
  id: string;
  key: string;
  type: string;
  sound: boolean;
}

export interface Member {
  type: string;
  count: number;
  newestId: string;
}

/** One banner: what waits for it, what it has shown, and when it may next change. */
export class BannerSlot {
  waiting: Offer[] = [];
  /** By group key. Only a summary has more than one. */
  readonly members = new Map<string, Member>();
  isVisible = false;
  /** What it says on screen is no longer true. */
  isOutdated = false;
  shownAt = -Infinity;
  private returnsAt = -Infinity;
  private timesGone = 0;

  /** `longestWaitMs` caps how long it stays away once it has gone. */
  constructor(private readonly longestWaitMs = Infinity) {}

  get dueAt(): number {
    if (this.waiting.length === 0 && !this.isOutdated) return Infinity;
    return Math.max(this.shownAt + UPDATE_INTERVAL_MS, this.isVisible ? -Infinity : this.returnsAt);
  }

  /** Skips the wait that follows a banner's going. */
  hurry(): void {
    this.returnsAt = -Infinity;
  }

  show(now: number): Offer[] {
    if (now - this.shownAt > WAITS_FORGOTTEN_AFTER_MS) this.timesGone = 0;
    const offers = this.waiting;
    this.waiting = [];
    this.isVisible = true;
    this.isOutdated = false;
    this.shownAt = now;
    for (const { id, key, type } of offers) {
      const member = this.members.get(key);
      if (!member && this.members.size >= MAX_MEMBERS) continue;
      this.members.set(key, {
        type,
        count: (member?.count ?? 0) + 1,
        newestId: newerId(id, member?.newestId),
      });
    }
    return offers;
  }

  /** Takes back what `show` counted. */
  unshow(offers: Offer[]): void {
    for (const { key } of offers) {
      const member = this.members.get(key);
      if (member && --member.count <= 0) this.members.delete(key);
    }
  }

  /** After the first reading, more news is welcome at once. After an ignored banner it is not. */
  hide(now: number, cause: 'closed' | 'withdrawn'): void {
    if (!this.isVisible) return;
    const step = Math.min(this.timesGone, REALERT_WAITS_MS.length - 1);
    const waitMs = cause === 'withdrawn' && this.timesGone === 0 ? 0 : (REALERT_WAITS_MS[step] ?? 0);
    this.returnsAt = now + Math.min(waitMs, this.longestWaitMs);
    this.timesGone += 1;
    this.isVisible = false;
    this.isOutdated = false;
  }
}
