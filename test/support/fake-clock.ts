/** Lets every promise that can settle do so. */
export const settle = () => new Promise((resolve) => setImmediate(resolve));

/** A clock that moves only when told to. Wall and monotonic time are separate, as on a real machine. */
export class FakeClock {
  private elapsed = 0;
  private timers = [];

  constructor(private wallOffset = Date.UTC(2026, 5, 1, 12)) {}

  now = () => this.wallOffset + this.elapsed;
  monotonic = () => this.elapsed;

  after = (delayMs, callback) => {
    const timer = { dueAt: this.elapsed + Math.max(0, delayMs), callback };
    const later = this.timers.findIndex((other) => other.dueAt > timer.dueAt);
    this.timers.splice(later < 0 ? this.timers.length : later, 0, timer);
    return () => {
      const index = this.timers.indexOf(timer);
      if (index >= 0) this.timers.splice(index, 1);
    };
  };

  get pendingTimers() {
    return this.timers.length;
  }

  /** Moves wall time alone, as sleep or a correction does. */
  jump(deltaMs) {
    this.wallOffset += deltaMs;
  }

  async advance(durationMs) {
    const end = this.elapsed + durationMs;
    await settle();
    while (this.timers[0]?.dueAt <= end) {
      const timer = this.timers.shift();
      this.elapsed = timer.dueAt;
      timer.callback();
      await settle();
    }
    this.elapsed = end;
  }
}
