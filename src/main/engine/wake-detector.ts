import { SECOND_MS } from '../../shared/time.ts';
import type { Clock } from '../runtime/ports.ts';
import { Timer } from '../runtime/timer.ts';

const TICK_MS = 4 * SECOND_MS;
const SLEPT_AFTER_MS = TICK_MS + 5 * SECOND_MS;
/** Resume, unlock and the network's return arrive in a bunch, and some arrive twice. */
const SAME_WAKE_MS = 3 * SECOND_MS;

interface Moment {
  wall: number;
  monotonic: number;
}

/** Turns the system's events, and ticks that come far too late, into one wake each. */
export class WakeDetector {
  private readonly timer: Timer;
  private lastTick: Moment | undefined;
  private lastWake: Moment | undefined;

  constructor(
    private readonly clock: Clock,
    private readonly events: { onWake(): void; onTick(): void },
  ) {
    this.timer = new Timer(clock);
  }

  start(): void {
    this.lastTick = this.moment();
    this.timer.set(TICK_MS, () => {
      this.noticeSleep();
      this.start();
      this.events.onTick();
    });
  }

  stop(): void {
    this.timer.clear();
    this.lastTick = undefined;
  }

  noticeSleep(): void {
    if (this.lastTick && this.since(this.lastTick) > SLEPT_AFTER_MS) this.wake();
  }

  wake(): void {
    if (!this.lastTick) return;
    this.lastTick = this.moment();
    if (this.lastWake && this.since(this.lastWake) < SAME_WAKE_MS) return;
    this.lastWake = this.lastTick;
    this.events.onWake();
  }

  private moment(): Moment {
    return { wall: this.clock.now(), monotonic: this.clock.monotonic() };
  }

  /** Sleep shows on the wall clock alone on some systems, and the wall clock may be corrected backwards on waking. */
  private since({ wall, monotonic }: Moment): number {
    return Math.max(Math.abs(this.clock.now() - wall), this.clock.monotonic() - monotonic);
  }
}
