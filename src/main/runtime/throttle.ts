import type { Clock } from './ports.ts';
import { Timer } from './timer.ts';

/** Slow work runs less often, so that it takes a tenth of the time. */
const STRETCH = 10;
const MOST_INTERVALS = 5;

/** Runs `work` soon after it is asked for, and at most once an interval however often that is. */
export class Throttle {
  private readonly timer: Timer;
  private nextAt = -Infinity;

  constructor(
    private readonly clock: Clock,
    private readonly intervalMs: number,
    private readonly work: () => void,
  ) {
    this.timer = new Timer(clock);
  }

  request(): void {
    if (this.timer.pending) return;
    this.timer.set(this.nextAt - this.clock.monotonic(), () => this.run());
  }

  cancel(): void {
    this.timer.clear();
  }

  private run(): void {
    const startedAt = this.clock.monotonic();
    this.nextAt = startedAt + this.intervalMs;
    this.work();
    const stretchedMs = (this.clock.monotonic() - startedAt) * STRETCH;
    this.nextAt = Math.max(this.nextAt, startedAt + Math.min(stretchedMs, this.intervalMs * MOST_INTERVALS));
  }
}
