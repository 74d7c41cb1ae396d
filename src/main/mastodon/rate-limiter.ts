import { DAY_MS, HOUR_MS, MINUTE_MS, SECOND_MS } from '../../shared/time.ts';
import type { Clock, HttpHeaders } from '../runtime/ports.ts';
import { count, time } from './parse/json.ts';

export type Priority = 'foreground' | 'background';

/**
 * The headers describe whichever of a request's limits has least left. Requests with a cursor share
 * one with all the user's apps, and posting, following and unboosting each have a slow one.
 * Boosting and scheduling are answered with the headers of the limit on posts, which binds neither.
 */
export type Budget = 'general' | 'paging' | 'post' | 'boost' | 'schedule' | 'follow' | 'unboost';

const RESERVE_SHARE = 0.1;
const MAX_RESERVE = 30;
const GENERAL_WINDOW_MS = 5 * MINUTE_MS + SECOND_MS;
const UNSTATED_HOLD_MS = MINUTE_MS;
export const MAX_HOLD_MS = HOUR_MS;
const BURST = 60;
const PACE_MS = 250;
/** With under a third of the budget left, requests go no faster than it comes back. */
const SCARCE_PACE_MS = SECOND_MS;
const MAX_PACING_WAIT_MS = 30 * SECOND_MS;

interface Allowance {
  limit: number;
  remaining: number;
  resetAt: number;
}

/** Decides when a request may go. Its times are monotonic, so that a jump of the clock ends no wait. */
export class RateLimiter {
  private readonly allowances = new Map<Budget, Allowance>();
  private readonly holds = new Map<Budget, number>();
  private pacedUntil = -Infinity;

  constructor(private readonly clock: Clock) {}

  /** For how long such a request is refused. 0 when it is not. */
  refusalMs(priority: Priority, budget: Budget): number {
    const now = this.clock.monotonic();
    const ends = (['general', budget] as const).flatMap((name) => {
      const allowance = priority === 'background' ? this.allowances.get(name) : undefined;
      const reserved =
        allowance && allowance.remaining <= Math.min(MAX_RESERVE, allowance.limit * RESERVE_SHARE);
      return [this.holds.get(name) ?? now, reserved ? allowance.resetAt : now];
    });
    return Math.max(now, ...ends) - now;
  }

  /** Books a background request's turn, unless the queue is full. */
  takeTurn(): { waitMs: number; booked: boolean } {
    const now = this.clock.monotonic();
    const general = this.allowances.get('general');
    const scarce = general !== undefined && general.resetAt > now && general.remaining < general.limit / 3;
    const turnAt = Math.max(this.pacedUntil, now - BURST * PACE_MS);
    const waitMs = Math.max(0, turnAt - now);
    const booked = waitMs <= MAX_PACING_WAIT_MS;
    if (booked) this.pacedUntil = turnAt + (scarce ? SCARCE_PACE_MS : PACE_MS);
    return { waitMs, booked };
  }

  /** Counts a request at once, so that many in flight cannot overrun the reserve together. */
  spend(budget: Budget): void {
    for (const [name, allowance] of this.allowances) {
      if (name === 'general' || name === budget) allowance.remaining--;
    }
  }

  observe(budget: Budget, status: number, headers: HttpHeaders, serverNow: number): void {
    const now = this.clock.monotonic();
    const resetInMs = waitUntil(headers['x-ratelimit-reset'], serverNow);
    const limit = count(headers['x-ratelimit-limit']);
    const remaining = count(headers['x-ratelimit-remaining']);
    const describesBudget = budget !== 'boost' && budget !== 'schedule';
    if (describesBudget && limit !== undefined && remaining !== undefined && resetInMs !== undefined) {
      this.allowances.set(budget, { limit, remaining, resetAt: now + Math.min(resetInMs, MAX_HOLD_MS) });
    }
    if (status !== 429) return;
    const holdMs = demandedWaitMs(headers, serverNow);
    // Having posted too much must not silence notifications for hours.
    const isOwnLimit = budget !== 'general' && budget !== 'paging' && holdMs > GENERAL_WINDOW_MS;
    const held = isOwnLimit ? budget : 'general';
    const until = now + Math.min(holdMs, isOwnLimit ? DAY_MS : MAX_HOLD_MS);
    this.holds.set(held, Math.max(until, this.holds.get(held) ?? until));
  }
}

/** How long a 429 asks us to send nothing. */
export function demandedWaitMs(headers: HttpHeaders, serverNow: number): number {
  const resetInMs = waitUntil(headers['x-ratelimit-reset'], serverNow);
  const statedMs = waitUntil(headers['retry-after'], serverNow) ?? resetInMs ?? UNSTATED_HOLD_MS;
  const isSpent = count(headers['x-ratelimit-remaining']) === 0;
  return Math.max(SECOND_MS, statedMs, (isSpent && resetInMs) || 0);
}

/** Reads an ISO or HTTP date, a Unix time, or a number of seconds. */
function waitUntil(header: string | undefined, serverNow: number): number | undefined {
  if (header === undefined) return undefined;
  const seconds = /^\d{1,8}(?=$|[.,])/.exec(header);
  if (seconds) return Number(seconds[0]) * SECOND_MS;
  const at = time(header) ?? Date.parse(header);
  return Number.isNaN(at) ? undefined : Math.max(0, at - serverNow);
}
