import { settle } from '../../support/fake-clock.ts';

const MOST_STEPS_AT_ONCE = 10_000;

/** Callbacks in order of time, and of arrival within one moment. */
class Agenda {
  entries: { at: number; run: () => void; isTimer: boolean }[] = [];

  add(at: number, run: () => void, isTimer = false) {
    const entry = { at, run, isTimer };
    this.entries.splice(this.entries.findLastIndex((other) => other.at <= at) + 1, 0, entry);
    return () => {
      const index = this.entries.indexOf(entry);
      if (index >= 0) this.entries.splice(index, 1);
    };
  }

  get nextAt() {
    return this.entries[0]?.at ?? Infinity;
  }
}

export class Halted extends Error {}

/** True time, which the server keeps, and the laptop's clocks, which stop and jump. */
export class Timeline {
  monotonic = 0;
  /** Time spent awake, by which the promises about seconds are measured. */
  uptime = 0;
  wallLeadMs = 0;
  /** Some systems count sleep in monotonic time, and some do not. */
  sleep: { isCounted: boolean } | undefined;
  /** The running process's, in monotonic time. */
  inside = new Agenda();
  /** How many callbacks the process has run. */
  steps = 0;
  private readonly outside = new Agenda();
  private isHalted = false;
  private stepsAtLastMove = 0;

  constructor(public now: number) {}

  get wall() {
    return this.now + this.wallLeadMs;
  }

  after = (delayMs: number, callback: () => void) => this.outside.add(this.now + delayMs, callback);

  /** A new process: whatever the last one waited for never happens. */
  spawn() {
    const agenda = (this.inside = new Agenda());
    const dueAt = (delayMs) => this.monotonic + Math.max(0, Math.ceil(delayMs));
    return {
      clock: {
        now: () => this.wall,
        monotonic: () => this.monotonic,
        after: (delayMs, callback) => agenda.add(dueAt(delayMs), callback, true),
      },
      /** Input and output, which reach the process only while it is awake. */
      io: (delayMs, callback) => agenda.add(dueAt(delayMs), callback),
      pendingTimers: () => agenda.entries.filter(({ isTimer }) => isTimer).length,
    };
  }

  kill() {
    this.inside = new Agenda();
  }

  halt() {
    this.isHalted = true;
  }

  /** Lets time pass, and stops early between two steps once `isDone`. */
  async run(durationMs: number, isDone = () => false) {
    const end = this.now + durationMs;
    await settle();
    for (;;) {
      if (this.isHalted) throw new Halted();
      if (isDone()) return;
      const insideAt = this.sleep ? Infinity : this.now + Math.max(0, this.inside.nextAt - this.monotonic);
      const at = Math.min(insideAt, this.outside.nextAt);
      this.moveTo(Math.min(at, end));
      if (at > end) return;
      if (at < insideAt) this.outside.entries.shift().run();
      else {
        if (++this.steps - this.stepsAtLastMove > MOST_STEPS_AT_ONCE) throw new Error('The process spins');
        this.inside.entries.shift().run();
        await settle();
      }
    }
  }

  private moveTo(time: number) {
    const passedMs = time - this.now;
    this.now = time;
    if (passedMs > 0) this.stepsAtLastMove = this.steps;
    if (!this.sleep) this.uptime += passedMs;
    if (this.sleep?.isCounted ?? true) this.monotonic += passedMs;
  }
}
