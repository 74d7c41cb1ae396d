import { SECOND_MS } from '../../src/shared/time.ts';

/** What a run leaves behind: the broken rule, the rare situations that it reached and, on a replay, a trace. */
export class Journal {
  violation: { rule: string; detail: string } | undefined;
  readonly reached = new Set<string>();
  readonly lines: string[] = [];
  private readonly startedAt: number;

  constructor(
    private readonly timeline,
    private readonly isTracing: boolean,
  ) {
    this.startedAt = timeline.now;
  }

  /** Pass a function for a text that is costly to make. */
  note(who: string, what: string | (() => string)) {
    if (!this.isTracing) return;
    const seconds = ((this.timeline.now - this.startedAt) / SECOND_MS).toFixed(3);
    this.lines.push(`${seconds.padStart(10)}  ${who.padEnd(7)} ${typeof what === 'string' ? what : what()}`);
  }

  reach(situation: string) {
    this.reached.add(situation);
  }

  /** It does not throw, as the engine would catch that. Only the first counts: the rest may follow from it. */
  violate(rule: string, detail: string) {
    if (this.violation) return;
    this.violation = { rule, detail };
    this.note('BROKEN', `${rule}: ${detail}`);
    this.timeline.halt();
  }
}
