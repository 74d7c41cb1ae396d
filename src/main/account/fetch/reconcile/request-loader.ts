import type { Uses } from '../../resources.ts';
import { readRequests } from '../../support/paging.ts';
import type { Round } from './round.ts';

/** Every other round keeps an account at rest under 60 requests an hour. */
const FOLLOW_REQUESTS_EVERY_ROUNDS = 2;
/** One request can take another's place and leave the policy's counts as they were. */
const REREAD_EVERY_ROUNDS = 3;

/** Reads follow requests and notification requests. Nothing is streamed about either. */
export class RequestLoader {
  private roundsWithSameCounts = 0;
  private rounds = 0;

  constructor(private readonly context: Uses<'state' | 'readOnly' | 'report', 'setRequests'>) {}

  async refresh(round: Round): Promise<void> {
    await Promise.all([this.readNotificationRequests(round), this.readFollowRequests(round)]);
  }

  private async readFollowRequests(round: Round): Promise<void> {
    if (round.depth !== 'deep' || this.context.readOnly) return;
    const people = await readRequests((next) => round.askIfAllowed((api) => api.followRequests(next)));
    this.context.write.setRequests({ followRequests: people });
  }

  private async readNotificationRequests(round: Round): Promise<void> {
    const { state, write, report } = this.context;
    const policy = await round.askIfAllowed((api) => api.policy());
    const before = state.requests.lists;
    const hasSameCounts =
      policy?.pendingRequests === before.policy?.pendingRequests &&
      policy?.pendingNotifications === before.policy?.pendingNotifications &&
      // The list is read after the counts, and may have held a request that has gone again.
      before.listed.length <= (policy?.pendingRequests ?? 0);
    let { listed } = before;
    if (!policy?.pendingRequests) listed = [];
    else if (!hasSameCounts || round.depth === 'deep' || (await this.findsNewRequest(round)))
      listed = await readRequests((next) => round.askIfAllowed((api) => api.requests(next)));
    write.setRequests({ policy, listed });
    try {
      // After the policy, which tells the client whether this server holds any back.
      if (round.depth === 'deep' || ++this.rounds % FOLLOW_REQUESTS_EVERY_ROUNDS === 0)
        write.setRequests({
          unnotified: (await round.askIfAllowed((api) => api.unnotifiedFollowRequests())) ?? [],
        });
    } finally {
      report({ kind: 'requests-read' });
    }
  }

  /** A new one is at the top, so one page tells, however long the list is. */
  private async findsNewRequest(round: Round): Promise<boolean> {
    if (++this.roundsWithSameCounts % REREAD_EVERY_ROUNDS !== 0) return false;
    const { listed } = this.context.state.requests.lists;
    const page = await round.askIfAllowed((api) => api.requests());
    return page?.items.some(({ id }) => !listed.some((known) => known.id === id)) ?? false;
  }
}
