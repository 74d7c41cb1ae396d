import { t } from '../../../shared/messages/index.ts';
import { DAY_MS, SECOND_MS } from '../../../shared/time.ts';
import { UserError } from '../../../shared/user-error.ts';
import type { UndoView } from '../../../shared/view.ts';
import { type Decision, Overlay, topicOf } from '../../inbox/decisions.ts';
import { ApiError, failedWith } from '../../mastodon/api-error.ts';
import type { Api } from '../../mastodon/client-api.ts';
import { backoffMs } from '../../runtime/backoff.ts';
import { Timer } from '../../runtime/timer.ts';
import type { OutboxEntry } from '../store/account-state.ts';
import { describeFailure } from '../support/server-calls.ts';
import { logFailure } from '../support/log-failure.ts';
import { Backoff } from '../support/backoff.ts';
import type { SyncContext } from '../resources.ts';
import { failureMessage, isRefusedForGood, sendDecisions } from './send-decision.ts';

const MAX_ENTRIES = 500;
const MAX_BATCH = 128;
const UNDO_MS = 5 * SECOND_MS;
/** A server that has failed one request for this long is not going to take it. */
const GIVE_UP_AFTER_MS = 7 * DAY_MS;

type Batch = [OutboxEntry, ...OutboxEntry[]];

interface OutboxParts {
  mayBeSent(decision: Decision): boolean;
  onSent(decisions: Decision[]): void;
  /** It has been rolled back. */
  onRefused(message: string): void;
}

/** The user's decisions: stored, shown at once, and sent until the server has taken or refused them. */
export class Outbox {
  /** Sent, but perhaps not yet visible in what the server answers. */
  private sent: { decision: Decision; at: number }[] = [];
  /** By entry id. `endsAt` is monotonic. */
  private readonly undoable = new Map<string, { view: UndoView; endsAt: number }>();
  /** For entries that have failed. `at` is the monotonic time of the next try. */
  private retries = new WeakMap<OutboxEntry, { failures: number; at: number }>();
  private readonly timer: Timer;
  private readonly undoTimer: Timer;
  private readonly backoff: Backoff;
  private isSending = false;
  private isStopped = false;

  constructor(
    private readonly context: SyncContext,
    private readonly parts: OutboxParts,
  ) {
    this.timer = new Timer(context.clock);
    this.undoTimer = new Timer(context.clock);
    this.backoff = new Backoff(context);
    this.refreshOverlay();
  }

  get unsent(): number {
    return this.context.state.outbox.filter(({ id }) => !this.undoable.has(id)).length;
  }

  get undos(): UndoView[] {
    return Array.from(this.undoable.values(), ({ view }) => view);
  }

  /** With `undoMessage` they wait a few seconds first, and can be taken back together. */
  add(decisions: Decision[], undoMessage?: string): void {
    const { state, clock, random, account } = this.context;
    const topics = new Set(decisions.map(topicOf));
    const kept = state.outbox.filter(({ decision }) => !topics.has(topicOf(decision)));
    if (kept.length + decisions.length > MAX_ENTRIES && !topics.has('marker'))
      throw new UserError(t('outbox.full'));
    const id = random.token();
    if (undoMessage !== undefined) {
      const view = { id, account: account.handle, message: undoMessage, until: clock.now() + UNDO_MS };
      this.undoable.set(id, { view, endsAt: clock.monotonic() + UNDO_MS });
      this.endUndos();
    }
    this.setEntries([...kept, ...decisions.map((decision) => ({ id, decision, madeAt: clock.now() }))]);
    void state.flush();
    this.sendReady();
  }

  undo(id: string): void {
    if (!this.undoable.delete(id)) throw new UserError(t('undo.tooLate'));
    this.setEntries(this.context.state.outbox.filter((entry) => entry.id !== id));
    void this.context.state.flush();
  }

  /** Changes the decisions that are queued or just sent. One for which `change` gives nothing is dropped. */
  amend(change: (decision: Decision) => Decision | undefined): void {
    const amended = <Entry extends { decision: Decision }>(entries: Entry[]) =>
      entries.flatMap((entry) => {
        const decision = change(entry.decision);
        return decision ? [{ ...entry, decision }] : [];
      });
    this.sent = amended(this.sent);
    this.setEntries(amended(this.context.state.outbox));
  }

  /** Even those that are backing off. */
  sendNow(): void {
    this.retries = new WeakMap();
    this.sendReady();
  }

  sendUnlessWaiting(): void {
    if (!this.timer.pending || this.hasUntried()) this.sendReady();
  }

  /** The server's answers now show what was sent before this monotonic time. */
  forgetSentBefore(time: number): void {
    if (!this.sent.some(({ at }) => at < time)) return;
    this.sent = this.sent.filter(({ at }) => at >= time);
    this.refreshOverlay();
  }

  stop(): void {
    this.isStopped = true;
    this.timer.clear();
    this.undoTimer.clear();
  }

  private endUndos(): void {
    const now = this.context.clock.monotonic();
    for (const [id, { endsAt }] of this.undoable) {
      if (endsAt <= now) this.undoable.delete(id);
      else {
        this.undoTimer.setNoLaterThan(endsAt - now, () => {
          this.endUndos();
          this.context.changed();
          this.sendReady();
        });
      }
    }
  }

  private sendReady(): void {
    this.timer.clear();
    void this.send();
  }

  private async send(): Promise<void> {
    const { state, clock, readOnly } = this.context;
    if (this.isSending || readOnly || this.sendable().length === 0) return;
    this.isSending = true;
    await state.flush();
    const batch = this.nextBatch();
    const api = this.context.client()?.foreground;
    const pauseMs = batch && api ? await this.attempt(api, batch) : 0;
    this.isSending = false;
    if (!api) return;
    const soonestAt = Math.min(...this.sendable().map((entry) => this.retries.get(entry)?.at ?? -Infinity));
    const waitMs = Math.max(pauseMs, soonestAt - clock.monotonic());
    if (waitMs === 0) return this.send();
    if (waitMs < Infinity) this.timer.set(waitMs, () => void this.send());
  }

  private sendable(): OutboxEntry[] {
    if (this.isStopped) return [];
    return this.context.state.outbox.filter(
      ({ id, decision }) => !this.undoable.has(id) && this.parts.mayBeSent(decision),
    );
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
  private async attempt(api: Api, batch: Batch): Promise<number> {
    const { clock, log } = this.context;
    const [{ decision, madeAt }, ...others] = batch;
    const decisions: [Decision, ...Decision[]] = [decision, ...others.map((entry) => entry.decision)];
    try {
      await sendDecisions(this.context, api, decisions);
      if (this.isStopped) return 0;
      const at = clock.monotonic();
      this.sent = [...this.sent, ...decisions.map((each) => ({ decision: each, at }))].slice(-MAX_ENTRIES);
      this.remove(batch);
      this.parts.onSent(decisions);
    } catch (error) {
      if (!this.retries.has(batch[0])) logFailure(log, `sending a ${decision.kind}`, error);
      const isHopeless = failedWith(error, 'unavailable') && clock.now() - madeAt > GIVE_UP_AFTER_MS;
      const isFinal = isHopeless || (await isRefusedForGood(api, error));
      if (this.isStopped) return 0;
      if (!isFinal) return this.retryLater(batch, error);
      this.remove(batch);
      this.parts.onRefused(failureMessage(decision, describeFailure(error)));
    }
    this.backoff.succeeded();
    return 0;
  }

  /** Retries are spaced out among themselves, so that a server that is down is not asked once for each entry. */
  private retryLater(batch: Batch, error: unknown): number {
    const { clock, random } = this.context;
    const failures = this.retries.get(batch[0])?.failures ?? 0;
    const askedMs = error instanceof ApiError ? (error.facts.retryInMs ?? 0) : 0;
    const at = clock.monotonic() + Math.max(askedMs, backoffMs(failures, random));
    for (const entry of batch) this.retries.set(entry, { failures: failures + 1, at });
    if (failedWith(error, 'rate-limited')) return 0;
    const pauseMs = this.backoff.failed();
    return this.hasUntried() ? 0 : pauseMs;
  }

  private hasUntried(): boolean {
    return this.sendable().some((entry) => !this.retries.has(entry));
  }

  private remove(batch: Batch): void {
    this.setEntries(this.context.state.outbox.filter((entry) => !batch.includes(entry)));
  }

  private setEntries(entries: OutboxEntry[]): void {
    this.context.state.outbox = entries;
    this.context.state.save();
    this.refreshOverlay();
    this.context.changed();
  }

  private refreshOverlay(): void {
    const { inbox, state } = this.context;
    inbox.overlay = new Overlay([...this.sent, ...state.outbox].map(({ decision }) => decision));
  }
}
