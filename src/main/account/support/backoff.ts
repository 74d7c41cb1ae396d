import { MINUTE_MS } from '../../../shared/time.ts';
import { backoffMs } from '../../runtime/backoff.ts';
import type { Clock, Random } from '../../runtime/ports.ts';

const BRISK_FOR_MS = MINUTE_MS;
/** The step of the backoff, 2 s, at which brisk retries stay. */
const BRISK_STEP = 1;

/** Counts failures in a row, and says how long to wait after each. */
export class Backoff {
  private count = 0;
  private briskUntil = -Infinity;

  constructor(private readonly ports: { clock: Clock; random: Random }) {}

  get failures(): number {
    return this.count;
  }

  /** Returns the wait before the next try. */
  failed(): number {
    if (this.ports.clock.monotonic() < this.briskUntil) this.count = Math.min(this.count, BRISK_STEP);
    return backoffMs(this.count++, this.ports.random);
  }

  succeeded(): void {
    this.count = 0;
  }

  /** After sleep the network is often a few seconds late, which is no reason to back off. */
  retryQuickly(): void {
    this.count = 0;
    this.briskUntil = this.ports.clock.monotonic() + BRISK_FOR_MS;
  }
}
