import { SECOND_MS } from '../../../../shared/time.ts';
import { backoffMs } from '../../../runtime/backoff.ts';
import { waitAtMost } from '../../../runtime/deadline.ts';
import { logFailure } from '../../support/log-failure.ts';
import type { Uses } from '../../resources.ts';
import type { CatchUp } from './catch-up.ts';
import type { FilterLoader } from './filter-loader.ts';
import { AFTER_REPLICA_LAG_MS, type ListLoader, REPLICA_LAG_MS } from './list-loader.ts';
import type { MarkerLoader } from './marker-loader.ts';
import type { PositionCheck } from './position-check.ts';
import type { RequestLoader } from './request-loader.ts';
import type { Round } from './round.ts';
import type { Schedule } from './schedule.ts';
import { hasUnreadChanged } from './unread-check.ts';

/** The list gives a banner its group's true size, which is worth a short wait and no more. */
const LIST_WAIT_MS = SECOND_MS;
const MAX_SIDE_RETRIES = 4;

interface Steps {
  marker: MarkerLoader;
  catchUp: CatchUp;
  positions: PositionCheck;
  list: ListLoader;
  filters: FilterLoader;
  requests: RequestLoader;
  schedule: Schedule;
}

type Context = Uses<'state' | 'inbox' | 'clock' | 'random' | 'log' | 'report'>;

/** What a round asks, and in which order. Only the marker, the filters and the catch-up can fail it. */
export class ReconcileSteps {
  private sideFailures = 0;
  private isFollowingUp = false;

  constructor(
    private readonly context: Context,
    private readonly steps: Steps,
  ) {}

  async perform(round: Round): Promise<void> {
    if (round.depth === 'full' || round.depth === 'deep') await this.reconcile(round);
    else await this.checkBriefly(round);
    if (this.steps.positions.isInDoubt) this.steps.schedule.ask('full', AFTER_REPLICA_LAG_MS);
  }

  private async checkBriefly(round: Round): Promise<void> {
    const { inbox } = this.context;
    const { positionId } = inbox.read;
    if (round.depth === 'poll') await this.steps.catchUp.run(round);
    else await this.checkUnread(round);
    round.confirmCurrent();
    // The count of the groups below the list is now out of date.
    if (inbox.read.positionId !== positionId && !inbox.list.covers(inbox.read.positionId))
      this.steps.schedule.ask('full', 0);
  }

  private async checkUnread(round: Round): Promise<void> {
    const { marker, filters } = this.steps;
    await marker.read(round);
    if (this.context.inbox.unreadCount() === 0) return;
    // Every server that groups also labels what its filters match.
    if (!this.context.state.listEnd.isGrouped) await filters.refresh(round);
    if (await hasUnreadChanged(this.context.inbox, round)) this.steps.schedule.ask('full', 0);
  }

  private async reconcile(round: Round): Promise<void> {
    const { marker, filters, catchUp, list, requests } = this.steps;
    // After a change of filters the rows need the server's new labels.
    const isAtRest = (await list.isAtRest(round)) && !(await filters.refresh(round));
    const firstPage = round.notifications();
    const markerRead = isAtRest ? Promise.resolve() : marker.read(round);
    const filtersRead = isAtRest ? Promise.resolve() : filters.refresh(round);
    let onPaging = () => {};
    const listPages = new Promise<void>((resolve) => (onPaging = resolve));
    const refreshed = isAtRest
      ? Promise.resolve(false)
      : list.refresh(round, [markerRead, filtersRead], onPaging);
    let isListRead = false;
    const listRead = refreshed.then((sparedAny) => {
      isListRead = true;
      this.followUp(sparedAny);
    });
    const essentials = Promise.all([firstPage, markerRead, filtersRead]);
    // Asked for afterwards, the requests find open connections, and their handshakes delay no banner.
    const sideWork = Promise.allSettled([listRead, essentials.then(() => requests.refresh(round))]);

    await essentials;
    const { clock } = this.context;
    // Both waits together take no longer than one.
    let waitEndsAt: number | undefined;
    const waitFor = (work: Promise<void>) =>
      waitAtMost(clock, (waitEndsAt ??= clock.monotonic() + LIST_WAIT_MS) - clock.monotonic(), work);
    const arrival = await catchUp.run(round, {
      waitForFirstPage: () => waitFor(Promise.race([listRead, listPages])),
      waitForAll: () => waitFor(listRead),
      isRead: () => isListRead,
    });
    const outcomes = [...(await sideWork), ...(await Promise.allSettled([list.countUnloaded(round)]))];
    round.confirmCurrent();
    if (catchUp.seekUnannounced()) this.steps.schedule.ask('poll', 0);

    const failure = outcomes.find((outcome) => outcome.status === 'rejected');
    if (failure) this.retrySideWork(failure.reason);
    else this.sideFailures = 0;
    const showsAllSentBefore =
      round.depth === 'deep' && !failure ? round.startedAt - REPLICA_LAG_MS : undefined;
    this.context.report({ kind: 'caught-up', arrival, showsAllSentBefore });
  }

  /** A spared group is either late on the replica or gone. One more look tells; a busy account would look for ever. */
  private followUp(sparedAny: boolean): void {
    this.isFollowingUp = sparedAny && !this.isFollowingUp;
    if (this.isFollowingUp) this.steps.schedule.ask('full', AFTER_REPLICA_LAG_MS);
  }

  private retrySideWork(error: unknown): void {
    if (this.sideFailures >= MAX_SIDE_RETRIES) return;
    logFailure(this.context.log, 'reading the list or the requests', error);
    this.steps.schedule.ask('deep', backoffMs(++this.sideFailures, this.context.random));
  }
}
