import { actionRules } from '../../../shared/actions.ts';
import { DAY_MS, SECOND_MS } from '../../../shared/time.ts';
import { UserError } from '../../../shared/user-error.ts';
import type { Decision } from '../../inbox/decisions.ts';
import { ApiError, askedWaitMs, failedWith, isForbidden } from '../../mastodon/api-error.ts';
import type { Api } from '../../mastodon/client-api.ts';
import { backoffMs } from '../../runtime/backoff.ts';
import { Timer } from '../../runtime/timer.ts';
import type { OutboxEntry } from '../store/account-state.ts';
import { describeFailure } from '../support/server-calls.ts';
import { logFailure } from '../support/log-failure.ts';
import { Backoff } from '../support/backoff.ts';
import type { Uses } from '../resources.ts';
import { sendAtMostOnce } from './at-most-once.ts';
import { retryAfter403, failureMessage, type SendContext, sendDecisions } from './send-decision.ts';

const MAX_BATCH = 128;
const UNDO_MS = 5 * SECOND_MS;
/** A server that has failed one request for this long is not going to take it. */
const GIVE_UP_AFTER_MS = 7 * DAY_MS;

type Batch = [OutboxEntry, ...OutboxEntry[]];

type Context = SendContext &
  Uses<
    'account' | 'state' | 'flush' | 'random' | 'log' | 'readOnly' | 'report',
    'addDecisions' | 'allowUndo' | 'endUndo' | 'markSent' | 'dropDecisions' | 'noteOnEntry'
  >;

/** Queues the user's decisions, and sends them until the server has taken or refused them. */
export class OutboxSender {
  /** For entries that have failed. `at` is the monotonic time of the next try. */
  private retries = new WeakMap<OutboxEntry, { failures: number; at: number }>();
  private readonly timer: Timer;
  private readonly undoTimer: Timer;
  private readonly backoff: Backoff;
  private isSending = false;
  private isStopped = false;

  constructor(private readonly context: Context) {
    this.timer = new Timer(context.clock);
    this.undoTimer = new Timer(context.clock);
    this.backoff = new Backoff(context);
  }

  /** With `undoMessage` they wait a few seconds first, and can be taken back together. */
  add(decisions: Decision[], undoMessage?: string): void {
    const { write, flush, clock, random } = this.context;
    const id = random.token();
    write.addDecisions(decisions.map((decision) => ({ id, decision, madeAt: clock.now() })));
    if (undoMessage !== undefined) {
      const [until, endsAt] = [clock.now() + UNDO_MS, clock.monotonic() + UNDO_MS];
      write.allowUndo(id, { message: undoMessage, until, endsAt });
      this.endUndos();
    }
    void flush();
    void this.send();
  }

  /** Even those that are backing off. */
  sendNow(): void {
    this.retries = new WeakMap();
    void this.send();
  }

  sendUnlessWaiting(): void {
    if (!this.timer.pending || this.hasUntried()) void this.send();
  }

  discardUnpermitted(): void {
    this.context.write.dropDecisions(this.context.state.outbox.filter((entry) => this.lacksScope(entry)));
  }

  stop(): void {
    this.isStopped = true;
    this.timer.clear();
    this.undoTimer.clear();
  }

  async send(): Promise<void> {
    const { flush, clock, readOnly, report } = this.context;
    this.timer.clear();
    if (this.isSending || readOnly || this.sendable().length === 0) return;
    this.isSending = true;
    await flush();
    const batch = this.nextBatch();
    const api = this.context.client()?.foreground;
    const pauseMs = batch && api ? await this.sendBatch(api, batch) : 0;
    this.isSending = false;
    if (!api) return;
    const soonestAt = Math.min(...this.sendable().map((entry) => this.retries.get(entry)?.at ?? -Infinity));
    const waitMs = Math.max(pauseMs, soonestAt - clock.monotonic());
    if (waitMs === 0) return this.send();
    if (waitMs < Infinity) this.timer.set(waitMs, () => report({ kind: 'outbox-due' }));
  }

  private endUndos(): void {
    const { state, write, clock } = this.context;
    for (const [id, { endsAt }] of state.undoable) if (endsAt <= clock.monotonic()) write.endUndo(id);
    const [next] = state.undoable.values();
    if (!next) return;
    this.undoTimer.set(next.endsAt - clock.monotonic(), () => {
      this.endUndos();
      void this.send();
    });
  }

  private sendable(): OutboxEntry[] {
    const { outbox, undoable, status } = this.context.state;
    // Only a catch-up can tell whether a group has grown, and whether an id still names the same notification.
    const needsCatchUp = ({ kind }: Decision) =>
      !status.isInStep && (kind === 'dismiss' || kind === 'marker');
    return this.isStopped
      ? []
      : outbox.filter(
          (entry) => !undoable.has(entry.id) && !needsCatchUp(entry.decision) && !this.lacksScope(entry),
        );
  }

  private lacksScope({ refusedSignIn }: OutboxEntry): boolean {
    return refusedSignIn === this.context.account.signedInAt;
  }

  /** What has failed least goes first. Answers to requests go together, as one by one they meet the rate limit. */
  private nextBatch(): Batch | undefined {
    const now = this.context.clock.monotonic();
    const failuresOf = (entry: OutboxEntry) => this.retries.get(entry)?.failures ?? 0;
    const [first, ...others] = this.sendable()
      .filter((entry) => (this.retries.get(entry)?.at ?? now) <= now)
      .sort((a, b) => failuresOf(a) - failuresOf(b));
    if (!first) return undefined;
    const isSameAnswer = ({ decision }: OutboxEntry) =>
      decision.kind === 'request' &&
      first.decision.kind === 'request' &&
      decision.accept === first.decision.accept;
    // One that the server fails on must not fail the rest for good, so a batch that keeps failing shrinks.
    const size = MAX_BATCH / 2 ** Math.max(0, failuresOf(first) - 1);
    return [first, ...others.filter(isSameAnswer).slice(0, Math.max(0, size - 1))];
  }

  /** Returns how long all entries should wait. */
  private async sendBatch(api: Api, batch: Batch): Promise<number> {
    const { clock, log, write, report } = this.context;
    const [{ decision, madeAt }, ...others] = batch;
    const decisions: [Decision, ...Decision[]] = [decision, ...others.map((entry) => entry.decision)];
    const rules = decision.kind === 'action' ? actionRules(decision.action) : undefined;
    const { signedInAt } = this.context.account;
    const send = () => sendDecisions(this.context, api, decisions);
    try {
      await retryAfter403(
        api,
        rules?.atMostOnce ? () => sendAtMostOnce(this.context, api, batch[0], send) : send,
      );
      if (this.isStopped) return 0;
      write.markSent(batch, clock.monotonic());
      report({ kind: 'decisions-sent', decisions });
    } catch (error) {
      if (!this.retries.has(batch[0]) && !(error instanceof UserError))
        logFailure(log, `sending a ${decision.kind}`, error);
      const isHopeless = failedWith(error, 'unavailable') && clock.now() - madeAt > GIVE_UP_AFTER_MS;
      const isFinal = isHopeless || !(error instanceof ApiError) || failedWith(error, 'refused', 'gone');
      if (this.isStopped) return 0;
      if (!isFinal) return this.retryLater(batch, error);
      if (rules?.scope && isForbidden(error)) {
        write.noteOnEntry(batch[0], { refusedSignIn: signedInAt });
        report({ kind: 'scope-lacking' });
      } else {
        write.dropDecisions(batch);
        report({ kind: 'not-sent', message: failureMessage(decision, describeFailure(error)) });
      }
    }
    this.backoff.succeeded();
    return 0;
  }

  /** Retries are spaced out among themselves, so that a server that is down is not asked once for each entry. */
  private retryLater(batch: Batch, error: unknown): number {
    const { clock, random } = this.context;
    const failures = this.retries.get(batch[0])?.failures ?? 0;
    const at = clock.monotonic() + Math.max(askedWaitMs(error), backoffMs(failures, random));
    for (const entry of batch) this.retries.set(entry, { failures: failures + 1, at });
    if (failedWith(error, 'rate-limited')) return 0;
    const pauseMs = this.backoff.failed();
    return this.hasUntried() ? 0 : pauseMs;
  }

  private hasUntried(): boolean {
    return this.sendable().some((entry) => !this.retries.has(entry));
  }
}
