import { MINUTE_MS, SECOND_MS } from '../../../../shared/time.ts';
import type { Arrival } from '../../../alerts/banner-scheduler.ts';
import { isAbove, newerId } from '../../../mastodon/ids.ts';
import type { Notification } from '../../../mastodon/types.ts';
import type { Ingest } from '../ingest.ts';
import type { Connection } from '../stream/connection.ts';
import type { PendingRefetch } from '../../store/cursor.ts';
import type { SyncContext } from '../../resources.ts';
import type { MarkerLoader } from './marker-loader.ts';
import type { PositionCheck } from './position-check.ts';
import type { Round } from './round.ts';
import { FailureBudget } from './failure-budget.ts';
import { MAX_WALKED, type Walk, walkBack, type WalkPlan } from './walk.ts';

/** A lower id can commit after a higher one, so the last while is always walked again. */
const OVERLAP_MS = 2 * MINUTE_MS;
/** By then a new subscription has taken effect, and a replica shows what came before it. */
const STREAM_PROVEN_AFTER_MS = 25 * SECOND_MS;
const MARKER_FRESH_MS = 5 * SECOND_MS;

interface CatchUpParts {
  connection: Connection;
  ingest: Ingest;
  marker: MarkerLoader;
  positions: PositionCheck;
  /** Ends the round, which rests on ids that have been taken back, and begins a deep one. */
  startOver(): void;
}

/** Finds what the stream did not bring, and moves the cursor. */
export class CatchUp {
  private walkedThroughId: string | undefined;
  /** The `openedAt` of the stream up to whose start REST has shown everything. */
  private provenStream: number | undefined;
  private streamedId: string | undefined;
  private hasStreamMissed = false;
  private readonly senders: FailureBudget;

  constructor(
    private readonly context: SyncContext,
    private readonly parts: CatchUpParts,
  ) {
    this.senders = new FailureBudget(context.log, 'the rule about senders');
  }

  /** Whether nothing is missing below what the stream brings. */
  get isGapless(): boolean {
    const openedAt = this.parts.connection.openStream?.openedAt;
    return openedAt !== undefined && openedAt === this.provenStream;
  }

  /** A stream can answer pings and still bring nothing. Once it has missed something, it must deliver again. */
  get canRelyOnStream(): boolean {
    return this.parts.connection.openStream !== undefined && !this.hasStreamMissed;
  }

  /** Returns false for one that must be left to a catch-up. */
  streamed(item: Notification): boolean {
    if (!this.parts.positions.admitStreamed(item, this.isGapless)) return false;
    const { id } = item;
    this.streamedId = newerId(id, this.streamedId);
    this.hasStreamMissed = false;
    if (this.isGapless) this.context.inbox.confirmThrough(id);
    return true;
  }

  /** `beforeAnnouncing` may wait for what makes the banners better. Returns how the findings were announced. */
  async run(round: Round, beforeAnnouncing?: () => Promise<void>): Promise<Arrival> {
    const { state, host, clock } = this.context;
    const { ingest, marker, positions } = this.parts;
    const debt = host.quiet() ? undefined : state.cursor.debt;
    const walk = await walkBack(round, this.plan(round, debt));
    if (await positions.correct(round, walk.items)) {
      this.walkedThroughId = this.streamedId = this.provenStream = undefined;
      this.parts.startOver();
    }
    round.confirmCurrent();
    const news = walk.items.filter((item) => ingest.isNews(item));
    if (news.length > 0) {
      await Promise.all([this.lookUpSenders(round, news), beforeAnnouncing?.()]);
      const isFresh = marker.readAt >= Math.max(round.startedAt, clock.monotonic() - MARKER_FRESH_MS);
      if (!isFresh) await marker.read(round);
    }

    round.confirmCurrent();
    const arrival = !state.cursor.hasStarted || debt?.asSummary ? 'summary' : 'backlog';
    this.record(round, walk, debt);
    const isCapped = walk.reached === 'cap' && news.length >= MAX_WALKED;
    ingest.fetched(walk.items, arrival, isCapped ? MAX_WALKED : undefined);
    return arrival;
  }

  private async lookUpSenders(round: Round, news: Notification[]): Promise<void> {
    try {
      await round.ask(() => this.parts.ingest.prepare(news));
      this.senders.loaded();
    } catch (error) {
      await this.senders.failed(round, error);
    }
  }

  private plan({ depth }: Round, debt: PendingRefetch | undefined): WalkPlan {
    const { state, inbox } = this.context;
    const cursorId = state.cursor.floorId(debt);
    const isBrief = depth === 'poll' && !debt;
    const trustsStream = isBrief ? this.parts.connection.openStream !== undefined : this.isGapless && !debt;
    return {
      floorId: cursorId === undefined ? inbox.read.positionId : newerId(cursorId, inbox.read.positionId),
      walkedThroughId: isBrief ? this.walkedThroughId : undefined,
      wasStreamed: trustsStream ? (item) => !state.ledger.isNew(item) : undefined,
    };
  }

  private record(round: Round, { items, reached }: Walk, paid: PendingRefetch | undefined): void {
    if (reached === 'streamed' && !this.isGapless) return;
    const { state, inbox, clock } = this.context;
    const newestId = newestOf(items);
    if (newestId !== undefined) {
      const isUnheardOf = isAbove(newestId, this.walkedThroughId) && isAbove(newestId, this.streamedId);
      // What an accepted request sets free is never streamed, and comes with a debt.
      this.hasStreamMissed ||= isUnheardOf && this.isGapless && !state.cursor.debt;
      this.walkedThroughId = newerId(newestId, this.walkedThroughId);
      if (inbox.confirmThrough(newestId)) state.save();
    }
    const openedAt = this.parts.connection.openStream?.openedAt;
    if (round.startedAt - (openedAt ?? Infinity) >= STREAM_PROVEN_AFTER_MS) this.provenStream = openedAt;

    const settledBefore = round.client.serverNow() - (clock.monotonic() - round.startedAt) - OVERLAP_MS;
    const settled = reached === 'cap' ? items : items.filter(({ createdAt }) => createdAt < settledBefore);
    state.cursor.walked(reached === 'walked' ? undefined : newestOf(settled), paid);
  }
}

const newestOf = (items: Notification[]): string | undefined =>
  items.reduce<string | undefined>((newest, { id }) => newerId(id, newest), undefined);
