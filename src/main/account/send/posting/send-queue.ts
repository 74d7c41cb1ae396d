import { t } from '../../../../shared/messages/index.ts';
import { MINUTE_MS } from '../../../../shared/time.ts';
import { UserError } from '../../../../shared/user-error.ts';
import type { DraftView } from '../../../../shared/view.ts';
import { ApiError, askedWaitMs } from '../../../mastodon/api-error.ts';
import { backoffMs } from '../../../runtime/backoff.ts';
import { SerialTask } from '../../../runtime/serial-task.ts';
import { Timer } from '../../../runtime/timer.ts';
import { describeFailure } from '../../support/server-calls.ts';
import type { Uses } from '../../resources.ts';
import { type DraftStore, type Entry, parentOf } from './draft-store.ts';
import { type PostingContext, PostSender } from './post-sender.ts';
import { timeProblem } from './scheduled.ts';

/** A rate limit can last for hours, and a waiting post may become too late meanwhile. */
const LONGEST_WAIT_MS = 5 * MINUTE_MS;

const hasWork = (entry: Entry): boolean => entry.attempt !== undefined || entry.draft?.queued === true;

/** Decides when entries are sent: one at a time, and again with backoff until none is left. */
export class SendQueue {
  private readonly sender: PostSender;
  private readonly timer: Timer;
  private readonly rounds = new SerialTask(() => this.round());
  private unfinishedRounds = 0;

  constructor(
    private readonly context: PostingContext & Uses<'log' | 'readOnly'>,
    private readonly store: DraftStore,
  ) {
    this.sender = new PostSender(context, store);
    this.timer = new Timer(context.clock);
    if (store.entries.some(hasWork)) this.timer.set(0, () => this.wake());
  }

  stateOf({ draft, attempt }: Entry): DraftView['state'] {
    if (!draft?.queued) return 'editing';
    if (this.sender.inFlight === draft) return 'sending';
    if (attempt) return 'checking';
    return draft.problem ? 'waiting' : 'sending';
  }

  wake(): void {
    this.unfinishedRounds = 0;
    this.rounds.run();
  }

  stop(): void {
    this.timer.clear();
  }

  private async round(): Promise<void> {
    if (this.context.readOnly) return;
    this.timer.clear();
    let askedMs = 0;
    for (const entry of this.store.entries.filter(hasWork)) {
      if (this.store.isClosed) break;
      if (!hasWork(entry) || this.mustWaitItsTurn(entry)) continue;
      askedMs = Math.max(askedMs, await this.advance(entry));
      await this.store.commit();
    }
    if (this.store.isClosed || !this.store.entries.some(hasWork)) return;
    const waitMs = Math.max(askedMs, backoffMs(this.unfinishedRounds++, this.context.random));
    this.timer.set(Math.min(waitMs, LONGEST_WAIT_MS), () => this.rounds.run());
  }

  /** Replies to one post keep their order, and a lost one is never confused with the next. */
  private mustWaitItsTurn(entry: Entry): boolean {
    const siblings = this.store.entries.filter((other) => parentOf(other) === parentOf(entry));
    return entry !== (siblings.find((other) => other.attempt) ?? siblings.find(hasWork));
  }

  /** Resolves to the wait that the server asked for, or 0. */
  private async advance(entry: Entry): Promise<number> {
    try {
      const client = this.context.client();
      if (!client) throw new UserError(t('failure.notConnected'));
      await this.sender.advance(entry, client);
      return 0;
    } catch (error) {
      this.noteFailure(entry, error);
      return askedWaitMs(error);
    }
  }

  private noteFailure({ draft, attempt }: Entry, error: unknown): void {
    if (!(error instanceof ApiError || error instanceof UserError))
      this.context.log.error('posting failed', { error: error instanceof Error ? error.name : 'unknown' });
    if (!draft?.queued) return;
    // While the post may be out, nothing should suggest that it is not.
    if (attempt) draft.problem = undefined;
    else if (timeProblem(this.context, draft.post.scheduledAt))
      this.sender.returnToUser(draft, t('posting.schedule.missed'));
    else draft.problem = describeFailure(error);
  }
}
