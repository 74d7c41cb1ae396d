import { SECOND_MS } from '../../../../shared/time.ts';
import { ApiError, askedWaitMs, failedWith } from '../../../mastodon/api-error.ts';
import { STREAM_HEAD_START_MS } from '../../../mastodon/limits.ts';
import { Timer } from '../../../runtime/timer.ts';
import { logFailure } from '../../support/log-failure.ts';
import { Backoff } from '../../support/backoff.ts';
import type { Uses } from '../../resources.ts';
import type { ReconcileSteps } from './reconcile-steps.ts';
import { type Depth, Round } from './round.ts';
import type { Schedule } from './schedule.ts';

/** A subscription takes effect a moment after the socket opens, and a replica can lag behind that. */
const AFTER_OPENING_MS = [5 * SECOND_MS, 30 * SECOND_MS];
const JUST_RECONCILED_MS = 3 * SECOND_MS;

type Context = Uses<'state' | 'client' | 'clock' | 'random' | 'log' | 'report', 'setStatus'>;

/** Runs rounds, one at a time: when asked, at intervals, and again after a failure. */
export class Reconciler {
  private readonly timer: Timer;
  private readonly backoff: Backoff;
  private round: Round | undefined;
  private retryAt = -Infinity;

  constructor(
    private readonly context: Context,
    private readonly schedule: Schedule,
    private readonly steps: ReconcileSteps,
  ) {
    this.timer = new Timer(context.clock);
    this.backoff = new Backoff(context);
  }

  /** Now, even while backing off. */
  request(depth: Depth): void {
    this.schedule.ask(depth, 0);
    this.retryAt = -Infinity;
    void this.run();
  }

  /** The first round, once the stream has opened or has had its head start. */
  requestAfterStream(): void {
    this.retryAt = this.context.clock.monotonic() + STREAM_HEAD_START_MS;
    this.requestLater('deep', 0);
  }

  requestLater(depth: Depth, ...delaysMs: number[]): void {
    this.schedule.ask(depth, ...delaysMs);
    this.setTimer();
  }

  streamOpened(): void {
    this.requestLater('poll', ...AFTER_OPENING_MS);
    this.request(this.schedule.sinceFullMs < JUST_RECONCILED_MS ? 'poll' : 'full');
  }

  wake(): void {
    this.backoff.retryQuickly();
    this.request('deep');
  }

  stop(): void {
    this.timer.clear();
    this.round?.end();
    this.round = undefined;
    this.context.write.setStatus({ isInStep: false });
  }

  followUnread(count: number): void {
    this.schedule.followUnread(count);
    this.setTimer();
  }

  async run(): Promise<void> {
    const client = this.context.client();
    if (!client || this.round) return;
    this.timer.clear();
    const round = new Round(client, this.schedule.take(), this.context.clock.monotonic());
    this.round = round;
    try {
      await this.steps.perform(round);
      if (round === this.round) this.succeeded(round);
    } catch (error) {
      if (round === this.round) this.failed(round, error);
    }
    round.end();
    if (round !== this.round) return;
    this.round = undefined;
    this.setTimer();
  }

  private setTimer(): void {
    const { client, clock, report } = this.context;
    if (this.round || !client()) return;
    const at = Math.max(this.schedule.nextAt, this.retryAt);
    this.timer.set(at - clock.monotonic(), () => report({ kind: 'reconcile-due' }));
  }

  private succeeded(round: Round): void {
    const { state, write, report } = this.context;
    const afterFailure = state.status.failure !== undefined;
    this.schedule.succeeded(round);
    this.backoff.succeeded();
    write.setStatus({ failure: undefined, hasSucceeded: true, isInStep: true });
    report({ kind: 'round-succeeded', wasPoll: round.depth === 'poll', afterFailure });
  }

  private failed({ depth }: Round, error: unknown): void {
    const { clock, log, write, report } = this.context;
    if (this.backoff.failures === 0) logFailure(log, `${depth} reconcile`, error);
    const failure = error instanceof ApiError ? error : new ApiError('unavailable');
    if (!failedWith(error, 'rate-limited')) write.setStatus({ failure, isInStep: false });
    this.retryAt = clock.monotonic() + Math.max(askedWaitMs(error), this.backoff.failed());
    this.schedule.ask(depth === 'unread' ? 'poll' : depth, 0);
    report({ kind: 'round-failed' });
  }
}
