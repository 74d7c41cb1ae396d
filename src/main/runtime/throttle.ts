import type { Clock } from './ports.ts';
import { Timer } from './timer.ts';

/** Runs `work` soon after it is asked for, and at most once an interval however often that is. */
export class Throttle {
  private readonly timer: Timer;
  private ranAt = -Infinity;

  constructor(
    private readonly clock: Clock,
    private readonly intervalMs: number,
    private readonly work: () => void,
  ) {
    this.timer = new Timer(clock);
  }

  request(): void {
    if (this.timer.pending) return;
    this.timer.set(this.ranAt + this.intervalMs - this.clock.monotonic(), () => {
      this.ranAt = this.clock.monotonic();
      this.work();
    });
  }

  cancel(): void {
    this.timer.clear();
  }
}
