import { SECOND_MS } from '../../shared/time.ts';
import type { Cancel, Clock } from '../runtime/ports.ts';

const TICK_MS = 4 * SECOND_MS;
const SLEPT_AFTER_MS = 5 * SECOND_MS;
/** Resume, unlock and the network's return arrive in a bunch, and some arrive twice. */
const SAME_WAKE_MS = 3 * SECOND_MS;

interface Moment {
  wall: number;
  monotonic: number;
}

/**
 * Turns the system's events, and signs of a sleep, into one wake each. Where the monotonic clock stands still in
 * sleep, the sign is that the wall clock has run on. Where it does not, the sign is a timer that is far too late.
 */
export class WakeDetector {
  private readonly timers = new Set<{ dueAt: number }>();
  /** Absent while stopped. */
  private lastLook: Moment | undefined;
  private lastWake: Moment | undefined;
  private cancelTick: Cancel | undefined;
  private requests = 0;

  /** Each tick costs power, so where the system reports wakes it ticks only while an answer is awaited. */
  constructor(
    private readonly clock: Clock,
    private readonly isToldOfWakes: boolean,
    private readonly onWake: () => void,
  ) {}

  start(): void {
    this.lastLook = this.moment();
    this.tickIfNeeded();
  }

  stop(): void {
    this.cancelTick?.();
    this.cancelTick = this.lastLook = undefined;
  }

  /** A timer that gives a sleep away even if a frame comes before it fires. `callback` must call `noticeSleep`. */
  after(delayMs: number, callback: () => void): Cancel {
    const timer = { dueAt: this.clock.monotonic() + Math.max(0, delayMs) };
    this.timers.add(timer);
    const cancel = this.clock.after(delayMs, () => {
      try {
        callback();
      } finally {
        this.timers.delete(timer);
      }
    });
    return () => {
      this.timers.delete(timer);
      cancel();
    };
  }

  /** Looks for a sleep before the answer is passed on. */
  async during<Value>(request: Promise<Value>): Promise<Value> {
    this.requests += 1;
    this.tickIfNeeded();
    try {
      return await request;
    } finally {
      this.requests -= 1;
      this.noticeSleep();
    }
  }

  noticeSleep(): void {
    const last = this.lastLook;
    if (!last) return;
    const now = (this.lastLook = this.moment());
    // The wall clock may be corrected backwards on waking.
    const driftMs = Math.abs(now.wall - last.wall - (now.monotonic - last.monotonic));
    const lateBefore = now.monotonic - SLEPT_AFTER_MS;
    const isLate = last.monotonic < lateBefore && [...this.timers].some(({ dueAt }) => dueAt < lateBefore);
    if (isLate || driftMs > SLEPT_AFTER_MS) this.wake();
  }

  wake(): void {
    if (!this.lastLook) return;
    this.lastLook = this.moment();
    if (this.lastWake && this.since(this.lastWake) < SAME_WAKE_MS) return;
    this.lastWake = this.lastLook;
    this.onWake();
  }

  private tickIfNeeded(): void {
    if (!this.lastLook || this.cancelTick || (this.isToldOfWakes && this.requests === 0)) return;
    this.cancelTick = this.after(TICK_MS, () => {
      this.noticeSleep();
      this.cancelTick = undefined;
      this.tickIfNeeded();
    });
  }

  private moment(): Moment {
    return { wall: this.clock.now(), monotonic: this.clock.monotonic() };
  }

  private since({ wall, monotonic }: Moment): number {
    return Math.max(Math.abs(this.clock.now() - wall), this.clock.monotonic() - monotonic);
  }
}
