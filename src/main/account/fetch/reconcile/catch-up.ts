import { MINUTE_MS, SECOND_MS } from '../../../../shared/time.ts';
import type { Arrival } from '../../../alerts/banner-scheduler.ts';
import { isImportant, isWatchKey } from '../../../inbox/kinds.ts';
import { isAbove, newerId, newestOfIds, oldestOfIds } from '../../../mastodon/ids.ts';
import type { Notification } from '../../../mastodon/types.ts';
import type { Ingest } from '../ingest.ts';
import type { PendingRefetch } from '../../store/cursor.ts';
import type { Uses } from '../../resources.ts';
import { reachesDownTo } from '../../support/paging.ts';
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

type Context = Uses<
  'state' | 'inbox' | 'clock' | 'log' | 'quiet' | 'report',
  'confirmThrough' | 'finishCatchUp' | 'refetchFrom'
>;

/** The list that is being read in the same round. It gives a banner its group's true size, which is worth a short wait. */
interface ListInRound {
  waitForFirstPage: () => Promise<void>;
  waitForAll: () => Promise<void>;
  isRead: () => boolean;
}

/** Finds what the stream did not bring, and moves the cursor. */
export class CatchUp {
  private walkedThroughId: string | undefined;
  /** Monotonic: when that was first seen. */
  private walkedThroughAt = 0;
  /** The `openedAt` of the stream up to whose start REST has shown everything. */
  private provenStream: number | undefined;
  private streamedId: string | undefined;
  private hasStreamMissed = false;
  private refetchesInQuietTime = false;
  /** How many were dealt with ahead of a walk that has yet to end. A walk that is tried again brings no second banner. */
  private takenFromFirstPage: number | undefined;
  /** The rows that were unannounced at the last look, by their newest id. No walk is made twice for one. */
  private soughtIds = new Set<string>();
  private readonly senders: FailureBudget;

  constructor(
    private readonly context: Context,
    private readonly ingest: Ingest,
    private readonly marker: MarkerLoader,
    private readonly positions: PositionCheck,
  ) {
    this.senders = new FailureBudget(context.log, 'the rule about senders');
  }

  /** Whether nothing is missing below what the stream brings. */
  get isGapless(): boolean {
    const openedAt = this.context.state.status.stream?.openedAt;
    return openedAt !== undefined && openedAt === this.provenStream;
  }

  /** A stream can answer pings and still bring nothing. Once it has missed something, it must deliver again. */
  get canRelyOnStream(): boolean {
    return this.context.state.status.stream !== undefined && !this.hasStreamMissed;
  }

  /** Returns false for one that must be left to a catch-up. */
  admitStreamed(item: Notification): boolean {
    if (!this.positions.admitStreamed(item, this.isGapless)) return false;
    const { id } = item;
    this.streamedId = newerId(id, this.streamedId);
    this.hasStreamMissed = false;
    if (this.isGapless) this.context.write.confirmThrough(id);
    return true;
  }

  /** What still may not show is put off again. */
  refetchOnceInQuietTime(): void {
    this.refetchesInQuietTime = true;
  }

  /**
   * The list reaches below the cursor, and may show what turned up there unheard, such as a notification whose
   * request came and was accepted between two looks. Returns whether a walk must go back for any.
   */
  seekUnannounced(): boolean {
    const { state, inbox, write } = this.context;
    const ids = inbox
      .unreadGroups()
      .filter((group) => !isWatchKey(group.key) && state.announced.isNewestNew(group))
      .map(({ newestId }) => newestId);
    const oldestId = oldestOfIds(ids.filter((id) => !this.soughtIds.has(id)));
    this.soughtIds = new Set(ids);
    if (oldestId !== undefined) write.refetchFrom(oldestId, false);
    return oldestId !== undefined;
  }

  /** Returns how the findings were announced. */
  async run(round: Round, list?: ListInRound): Promise<Arrival> {
    const { state, quiet, report } = this.context;
    const { ingest, positions } = this;
    const refetch = quiet() && !this.refetchesInQuietTime ? undefined : state.cursor.pendingRefetch;
    const arrival = !state.cursor.hasStarted || refetch?.asSummary ? 'summary' : 'backlog';
    const plan = this.plan(round, refetch);
    // The walk goes first, so that it sees the first page before any of that counts as announced.
    const walking = walkBack(round, plan);
    // Its failure is met below, once the first page has had its turn.
    walking.catch(() => {});
    if (arrival === 'backlog') await this.takeFirstPage(round, plan, list);
    const walk = await walking;
    if (await positions.correct(round, walk.items)) {
      this.walkedThroughId = this.streamedId = this.provenStream = undefined;
      report({ kind: 'ids-corrected' });
    }
    round.confirmCurrent();
    const news = walk.items.filter((item) => state.isNews(item));
    await this.prepare(round, news, list?.waitForAll);

    round.confirmCurrent();
    this.record(round, walk, refetch);
    if (refetch) this.refetchesInQuietTime = false;
    const { takenFromFirstPage } = this;
    this.takenFromFirstPage = undefined;
    const isCapped = walk.reached === 'cap' && news.length + (takenFromFirstPage ?? 0) >= MAX_WALKED;
    ingest.fetched(walk.items, arrival, {
      cappedAt: isCapped ? MAX_WALKED : undefined,
      followsFirstPage: takenFromFirstPage !== undefined,
    });
    return arrival;
  }

  /** Lets one banner go ahead of the walk. There may be a gap below this page, so it moves no position. */
  private async takeFirstPage(round: Round, { floorId }: WalkPlan, list?: ListInRound): Promise<void> {
    const { state, quiet } = this.context;
    const { items, next } = await round.notifications();
    const news = items.filter((item) => state.isNews(item));
    if (news.length === 0 || this.takenFromFirstPage !== undefined || quiet()) return;
    // A mention's banner does not depend on the list, which is the slowest to come.
    const needsList = !news.some(({ type }) => isImportant(type));
    await this.prepare(round, news, needsList ? list?.waitForFirstPage : undefined);
    round.confirmCurrent();
    if (quiet() || !this.positions.admitFirstPage(items)) return;
    const isLastPage = next === undefined || reachesDownTo(items, floorId);
    const mayBeOlder = list?.isRead() ? this.importantInList(floorId) : Infinity;
    this.ingest.firstPage(items, isLastPage ? 0 : mayBeOlder);
    this.takenFromFirstPage = news.filter((item) => !state.isNews(item)).length;
  }

  /** Where the server groups, the list reaches much further back than a page of single notifications. */
  private importantInList(floorId: string | undefined): number {
    const { inbox } = this.context;
    if (!inbox.list.covers(inbox.read.positionId)) return Infinity;
    return inbox
      .unreadGroups()
      .filter(({ type, newestId }) => isImportant(type) && isAbove(newestId, floorId)).length;
  }

  /** Reads what must be known before these are judged. */
  private async prepare(
    round: Round,
    news: Notification[],
    waitForList?: () => Promise<void>,
  ): Promise<void> {
    const { state, inbox, clock } = this.context;
    const { ingest, marker } = this;
    const hasProgressed = () =>
      news.some(({ actor }) => (state.relationships.get(actor.id)?.at ?? -Infinity) >= round.startedAt);
    // Rules that change meanwhile may ask about other senders.
    for (let rules; news.length > 0 && rules !== inbox.viewer.rules;) {
      rules = inbox.viewer.rules;
      await Promise.all([
        this.senders.run(round, () => ingest.prepare(news), hasProgressed),
        waitForList?.(),
      ]);
      const isFresh = marker.readAt >= Math.max(round.startedAt, clock.monotonic() - MARKER_FRESH_MS);
      if (!isFresh) await marker.read(round);
    }
  }

  private plan(round: Round, refetch: PendingRefetch | undefined): WalkPlan {
    const { state, inbox } = this.context;
    const cursorId = state.cursor.floorId(refetch?.fromId);
    // A replica that lags can leave a hole in an earlier walk, so the one that proves a stream goes all the way.
    const isProving = !this.isGapless && this.mayProveStream(round);
    const isBrief = round.depth === 'poll' && !refetch && !isProving;
    const hasStream = isBrief ? state.status.stream !== undefined : this.isGapless && !refetch;
    // A page that was announced ahead of its walk would pass for a streamed one.
    const trustsStream = hasStream && this.takenFromFirstPage === undefined;
    return {
      floorId: cursorId === undefined ? inbox.read.positionId : newerId(cursorId, inbox.read.positionId),
      walkedThroughId: isBrief ? this.walkedThroughId : undefined,
      wasStreamed: trustsStream ? (item) => !state.announced.isNew(item) : undefined,
    };
  }

  private mayProveStream({ startedAt }: Round): boolean {
    return startedAt - (this.context.state.status.stream?.openedAt ?? Infinity) >= STREAM_PROVEN_AFTER_MS;
  }

  private record(round: Round, { items, reached }: Walk, refetched: PendingRefetch | undefined): void {
    if (reached === 'streamed' && !this.isGapless) return;
    const { state, write, clock } = this.context;
    const newestId = newestOf(items);
    if (newestId !== undefined) {
      const wasNotStreamed = isAbove(newestId, this.walkedThroughId) && isAbove(newestId, this.streamedId);
      // What an accepted request releases is never streamed, and comes with a pending refetch.
      this.hasStreamMissed ||= wasNotStreamed && this.isGapless && !state.cursor.pendingRefetch;
      if (isAbove(newestId, this.walkedThroughId)) this.walkedThroughAt = clock.monotonic();
      this.walkedThroughId = newerId(newestId, this.walkedThroughId);
      write.confirmThrough(newestId);
    }
    if (this.mayProveStream(round)) this.provenStream = state.status.stream?.openedAt;
    // A replica that lags can hide what was to be fetched again, so the next walk must go all the way too.
    if (refetched?.fromId && !items.some(({ id }) => id === refetched.fromId))
      this.walkedThroughId = this.provenStream = undefined;

    // Our clock may be fast, and not every server tells its time. This much has surely passed there.
    const surelyNow = (items[0]?.createdAt ?? 0) + clock.monotonic() - this.walkedThroughAt;
    const now = Math.min(round.client.serverNow(), surelyNow);
    const settledBefore = now - (clock.monotonic() - round.startedAt) - OVERLAP_MS;
    const settled = reached === 'cap' ? items : items.filter(({ createdAt }) => createdAt < settledBefore);
    write.finishCatchUp(reached === 'walked' ? undefined : newestOf(settled), refetched);
  }
}

const newestOf = (items: Notification[]) => newestOfIds(items.map(({ id }) => id));
