import { SECOND_MS } from '../../../shared/time.ts';
import type { Clock } from '../../runtime/ports.ts';
import { Timer } from '../../runtime/timer.ts';

const GENUINE_GAP_MS = 2 * SECOND_MS;
/** Anyone who learns the topic can post to it, and must not get to spend the account's rate limit. */
const UNPROVEN_GAP_MS = 10 * SECOND_MS;

/** Passes the first hint on at once, and folds those that follow closely into one later hint. */
export class HintPacer {
  private readonly timer: Timer;
  private lastAt = -Infinity;

  constructor(
    private readonly clock: Clock,
    private readonly onHint: () => void,
  ) {
    this.timer = new Timer(clock);
  }

  hint(genuine: boolean): void {
    const waitMs = this.lastAt + (genuine ? GENUINE_GAP_MS : UNPROVEN_GAP_MS) - this.clock.monotonic();
    if (waitMs > 0) this.timer.setNoLaterThan(waitMs, () => this.pass());
    else this.pass();
  }

  stop(): void {
    this.timer.clear();
  }

  private pass(): void {
    this.timer.clear();
    this.lastAt = this.clock.monotonic();
    this.onHint();
  }
}
