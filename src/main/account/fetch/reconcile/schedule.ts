import { MINUTE_MS, SECOND_MS } from '../../../../shared/time.ts';
import type { Clock } from '../../../runtime/ports.ts';
import type { CatchUp } from './catch-up.ts';
import { type Depth, DEPTHS, type Round } from './round.ts';

const FULL_EVERY_MS = 5 * MINUTE_MS;
const POLL_EVERY_MS = 30 * SECOND_MS;
/** Leaves time for the answer within the minute that we promise. */
const UNREAD_EVERY_MS = 50 * SECOND_MS;
/** A round that is nearly due is taken along rather than run moments later. */
const SLACK_MS = SECOND_MS;

/** When the next round is due, and how deep it must go. Times are monotonic. */
export class Schedule {
  private readonly asked: Record<Depth, number[]> = { unread: [], poll: [], full: [], deep: [] };
  private polledAt = -Infinity;
  private fullAt = -Infinity;
  private unreadCheckedAt = -Infinity;
  /** Infinite while nothing is unread. */
  private unreadSince = Infinity;

  constructor(
    private readonly clock: Clock,
    private readonly catchUp: Pick<CatchUp, 'canRelyOnStream'>,
  ) {}

  followUnread(count: number): void {
    this.unreadSince = count > 0 ? Math.min(this.unreadSince, this.clock.monotonic()) : Infinity;
  }

  /** Replaces the later times asked for this depth, which bounds them. */
  ask(depth: Depth, ...delaysMs: number[]): void {
    const [now, earlier] = [this.clock.monotonic(), this.asked[depth]];
    const wantsNow = delaysMs.includes(0) || earlier.some((at) => at <= now);
    const later = delaysMs.filter((delayMs) => delayMs > 0).map((delayMs) => now + delayMs);
    this.asked[depth] = [
      ...(wantsNow ? [now] : []),
      ...(later.length > 0 ? later : earlier.filter((at) => at > now)),
    ];
  }

  get nextAt(): number {
    return Math.min(...DEPTHS.map((depth) => this.dueAt(depth)));
  }

  /** The deepest round that is due, which stands in for the shallower ones. */
  take(): Depth {
    const now = this.clock.monotonic();
    const depth = DEPTHS.findLast((candidate) => this.dueAt(candidate) <= now + SLACK_MS) ?? 'unread';
    for (const each of DEPTHS) this.asked[each] = this.asked[each].filter((at) => at > now + SLACK_MS);
    if (depth !== 'unread') this.polledAt = now;
    if (depth === 'full' || depth === 'deep') this.fullAt = now;
    return depth;
  }

  succeeded({ depth, startedAt }: Round): void {
    if (depth !== 'poll') this.unreadCheckedAt = startedAt;
  }

  get sinceFullMs(): number {
    return this.clock.monotonic() - this.fullAt;
  }

  private dueAt(depth: Depth): number {
    const regular = {
      unread: Math.max(this.unreadSince, this.unreadCheckedAt) + UNREAD_EVERY_MS,
      poll: this.catchUp.canRelyOnStream ? Infinity : this.polledAt + POLL_EVERY_MS,
      full: this.fullAt + FULL_EVERY_MS,
      deep: Infinity,
    };
    return Math.min(regular[depth], ...this.asked[depth]);
  }
}
