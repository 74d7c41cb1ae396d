import type { Cancel, Clock } from './ports.ts';

/** Holds at most one pending callback, so that its owner cannot leak one. */
export class Timer {
  private cancel: Cancel | undefined;
  private dueAt = Infinity;

  constructor(private readonly clock: Clock) {}

  get pending(): boolean {
    return this.cancel !== undefined;
  }

  set(delayMs: number, callback: () => void): void {
    this.clear();
    this.dueAt = this.clock.monotonic() + delayMs;
    this.cancel = this.clock.after(Math.max(0, delayMs), () => {
      this.cancel = undefined;
      this.dueAt = Infinity;
      callback();
    });
  }

  /** Like `set`, but leaves a callback that is due sooner, or in the same millisecond. */
  setNoLaterThan(delayMs: number, callback: () => void): void {
    if (this.clock.monotonic() + delayMs + 1 <= this.dueAt) this.set(delayMs, callback);
  }

  clear(): void {
    this.cancel?.();
    this.cancel = undefined;
    this.dueAt = Infinity;
  }
}
