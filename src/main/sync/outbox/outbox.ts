import { t } from '../../../shared/messages/index.ts';
import { DAY_MS, SECOND_MS } from '../../../shared/time.ts';
import { UserError } from '../../../shared/user-error.ts';
import type { UndoView } from '../../../shared/view.ts';
import { type Decision, Overlay, topicOf } from '../../inbox/decisions.ts';
import { ApiError, failedWith } from '../../mastodon/api-error.ts';
import type { Api } from '../../mastodon/client-api.ts';
import { Timer } from '../../runtime/timer.ts';
import type { OutboxEntry } from '../session/account-state.ts';
import { describeFailure } from '../failure-wording.ts';
import { logFailure } from '../log-failure.ts';
import { RetryPace } from '../retry-pace.ts';
import type { SyncContext } from '../session/sync-context.ts';
import { failureMessage, isRefusedForGood, sendDecision } from './send-decision.ts';

const MAX_ENTRIES = 500;
const UNDO_MS = 5 * SECOND_MS;
/** A server that has failed one request for this long is not going to take it. */
const GIVE_UP_AFTER_MS = 7 * DAY_MS;

interface OutboxParts {
  mayBeSent(decision: Decision): boolean;
  onSent(decision: Decision): void;
  /** It has been rolled back. */
  onRefused(message: string): void;
}

/** The user's decisions: stored, shown at once, and sent one by one until the server has taken or refused them. */
export class Outbox {
  /** Sent, but perhaps not yet visible in what the server answers. */
  private sent: { decision: Decision; at: number }[] = [];
  /** By entry id. `endsAt` is monotonic. */
  private readonly undoable = new Map<string, { view: UndoView; endsAt: number }>();
  private readonly timer: Timer;
  private readonly undoTimer: Timer;
  private readonly pace: RetryPace;
  private isSending = false;
  private isStopped = false;

  constructor(
    private readonly context: SyncContext,
    private readonly parts: OutboxParts,
  ) {
    this.timer = new Timer(context.clock);
    this.undoTimer = new Timer(context.clock);
    this.pace = new RetryPace(context);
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
    this.sendNow();
  }

  undo(id: string): void {
    if (!this.undoable.delete(id)) throw new UserError(t('undo.tooLate'));
    this.setEntries(this.context.state.outbox.filter((entry) => entry.id !== id));
    void this.context.state.flush();
  }

  /** Even while backing off. */
  sendNow(): void {
    this.timer.clear();
    void this.send();
  }

  sendUnlessWaiting(): void {
    if (!this.timer.pending) void this.send();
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
          this.sendNow();
        });
      }
    }
  }

  private async send(): Promise<void> {
    if (this.isSending || this.context.readOnly || !this.nextEntry()) return;
    this.isSending = true;
    await this.context.state.flush();
    const entry = this.nextEntry();
    const api = this.context.client()?.foreground;
    const waitMs = entry && api ? await this.attempt(api, entry) : undefined;
    this.isSending = false;
    if (waitMs === undefined || this.isStopped) return;
    if (waitMs === 0) return this.send();
    this.timer.set(waitMs, () => void this.send());
  }

  private nextEntry(): OutboxEntry | undefined {
    if (this.isStopped) return undefined;
    return this.context.state.outbox.find(
      ({ id, decision }) => !this.undoable.has(id) && this.parts.mayBeSent(decision),
    );
  }

  /** Returns the wait before the next attempt. */
  private async attempt(api: Api, entry: OutboxEntry): Promise<number> {
    const { clock, log, state } = this.context;
    const { decision } = entry;
    try {
      await sendDecision(this.context, api, decision);
      if (this.isStopped) return 0;
      this.sent = [...this.sent.slice(-MAX_ENTRIES), { decision, at: clock.monotonic() }];
      this.remove(entry);
      this.parts.onSent(decision);
    } catch (error) {
      if (this.pace.failures === 0) logFailure(log, `sending a ${decision.kind}`, error);
      const isHopeless = failedWith(error, 'unavailable') && clock.now() - entry.madeAt > GIVE_UP_AFTER_MS;
      const isFinal = isHopeless || (await isRefusedForGood(api, error));
      if (this.isStopped) return 0;
      if (!isFinal) {
        // To the back, so that one request that the server chokes on holds up no other.
        if (state.outbox.includes(entry))
          state.outbox = [...state.outbox.filter((other) => other !== entry), entry];
        return Math.max(this.pace.failed(), error instanceof ApiError ? (error.facts.retryInMs ?? 0) : 0);
      }
      this.remove(entry);
      this.parts.onRefused(failureMessage(decision, describeFailure(error)));
    }
    this.pace.succeeded();
    return 0;
  }

  private remove(entry: OutboxEntry): void {
    this.setEntries(this.context.state.outbox.filter((other) => other !== entry));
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
