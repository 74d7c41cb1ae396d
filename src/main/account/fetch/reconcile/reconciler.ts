import { SECOND_MS } from '../../../../shared/time.ts';
import { ApiError, failedWith } from '../../../mastodon/api-error.ts';
import { Timer } from '../../../runtime/timer.ts';
import { logFailure } from '../../support/log-failure.ts';
import { Backoff } from '../../support/backoff.ts';
import type { SyncContext } from '../../resources.ts';
import { type Depth, Round } from './round.ts';
import { type Needs, Schedule } from './schedule.ts';

/** A subscription takes effect a moment after the socket opens, and a replica can lag behind that. */
const AFTER_OPENING_MS = [5 * SECOND_MS, 30 * SECOND_MS];
const JUST_RECONCILED_MS = 3 * SECOND_MS;

interface ReconcilerParts {
  needs(): Needs;
  perform(round: Round): Promise<void>;
  onSuccess(afterFailure: boolean): void;
  onFailure(): void;
}

/** Runs rounds, one at a time: when asked, at intervals, and again after a failure. */
export class Reconciler {
  /** Why the last round failed. A rate limit is a wait and not a failure. */
  failure: ApiError | undefined;
  hasSucceeded = false;
  /** No sleep or failure since the last catch-up. */
  isInStep = false;
  private readonly schedule = new Schedule();
  private readonly timer: Timer;
  private readonly backoff: Backoff;
  private round: Round | undefined;
  private retryAt = -Infinity;

  constructor(
    private readonly context: SyncContext,
    private readonly parts: ReconcilerParts,
  ) {
    this.timer = new Timer(context.clock);
    this.backoff = new Backoff(context);
  }

  /** Now, even while backing off. */
  request(depth: Depth): void {
    this.schedule.ask(depth, this.context.clock.monotonic(), [0]);
    this.retryAt = -Infinity;
    if (!this.round) void this.run();
  }

  requestLater(depth: Depth, ...delaysMs: number[]): void {
    this.schedule.ask(depth, this.context.clock.monotonic(), delaysMs);
    this.plan();
  }

  streamOpened(): void {
    this.requestLater('poll', ...AFTER_OPENING_MS);
    this.request(
      this.schedule.sinceFullMs(this.context.clock.monotonic()) < JUST_RECONCILED_MS ? 'poll' : 'full',
    );
  }

  wake(): void {
    this.stop();
    this.backoff.retryQuickly();
    this.request('deep');
  }

  stop(): void {
    this.timer.clear();
    this.round?.end();
    this.round = undefined;
    this.isInStep = false;
  }

  /** Call it when the needs may have changed. */
  plan(): void {
    if (this.round || !this.context.client()) return;
    const at = Math.max(this.schedule.nextAt(this.parts.needs()), this.retryAt);
    this.timer.set(at - this.context.clock.monotonic(), () => {
      this.context.host.noticeSleep();
      if (!this.round) void this.run();
    });
  }

  private async run(): Promise<void> {
    const client = this.context.client();
    if (!client) return;
    this.timer.clear();
    const depth = this.schedule.take(this.context.clock.monotonic(), this.parts.needs());
    const round = new Round(this.context, client, depth);
    this.round = round;
    try {
      await this.parts.perform(round);
      if (round === this.round) this.succeeded(round);
    } catch (error) {
      if (round === this.round) this.failed(depth, error);
    }
    round.end();
    if (round !== this.round) return;
    this.round = undefined;
    this.plan();
    this.context.changed();
  }

  private succeeded(round: Round): void {
    this.schedule.succeeded(round);
    const afterFailure = this.failure !== undefined;
    this.failure = undefined;
    this.hasSucceeded = this.isInStep = true;
    this.backoff.succeeded();
    this.parts.onSuccess(afterFailure);
  }

  private failed(depth: Depth, error: unknown): void {
    const now = this.context.clock.monotonic();
    if (this.backoff.failures === 0) logFailure(this.context.log, `${depth} reconcile`, error);
    const limitedMs = failedWith(error, 'rate-limited') ? (error.facts.retryInMs ?? 0) : undefined;
    if (limitedMs === undefined) {
      this.failure = error instanceof ApiError ? error : new ApiError('unavailable');
      this.isInStep = false;
    }
    this.retryAt = now + Math.max(limitedMs ?? 0, this.backoff.failed());
    this.schedule.ask(depth === 'unread' ? 'poll' : depth, now, [0]);
    this.parts.onFailure();
  }
}
