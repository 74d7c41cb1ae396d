import type { Marker } from '../../../mastodon/types.ts';
import type { Uses } from '../../resources.ts';
import { followMarker } from '../../support/follow-marker.ts';
import type { Round } from './round.ts';
import { FailureBudget } from './failure-budget.ts';

type Context = Uses<'inbox' | 'client' | 'clock' | 'log', 'followMarker'>;

/** Follows the server's read marker, forwards only. */
export class MarkerLoader {
  /** Monotonic: when the last answer was asked for. */
  readAt = -Infinity;
  /** Absent where the server has none. */
  latest: Marker | undefined;
  private readonly budget: FailureBudget;

  constructor(private readonly context: Context) {
    this.budget = new FailureBudget(context.log, 'the read marker');
  }

  /** Whether the server's unread count starts where ours does. */
  get agrees(): boolean {
    return this.latest?.lastReadId === this.context.inbox.read.positionId;
  }

  async read(round: Round): Promise<void> {
    const askedAt = this.context.clock.monotonic();
    this.latest = await this.budget.run(round, async (api) => {
      const marker = await api.marker();
      // What is read stays read, so the answer counts even if its round has ended meanwhile.
      if (marker) await followMarker(this.context, marker, () => round.notifications());
      return marker;
    });
    this.readAt = askedAt;
  }
}
