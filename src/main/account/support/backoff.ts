import { MINUTE_MS } from '../../../shared/time.ts';
import { backoffMs } from '../../runtime/backoff.ts';
import type { Clock, Random } from '../../runtime/ports.ts';

const QUICK_FOR_MS = MINUTE_MS;
/** The step of the backoff, 2 s, at which quick retries stay. */
const QUICK_STEP = 1;

/** Counts failures in a row, and says how long to wait after each. */
export class Backoff {
  private count = 0;
  private quickUntil = -Infinity;

  constructor(private readonly ports: { clock: Clock; random: Random }) {}

  get failures(): number {
    return this.count;
  }

  /** Returns the wait before the next try. */
  failed(): number {
    if (this.ports.clock.monotonic() < this.quickUntil) this.count = Math.min(this.count, QUICK_STEP);
    return backoffMs(this.count++, this.ports.random);
  }

  succeeded(): void {
    this.count = 0;
  }

  /** After sleep the network is often a few seconds late, which is no reason to back off. */
  retryQuickly(): void {
    this.count = 0;
    this.quickUntil = this.ports.clock.monotonic() + QUICK_FOR_MS;
  }
}
