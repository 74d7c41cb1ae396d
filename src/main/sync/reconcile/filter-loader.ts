import { Filters } from '../../inbox/filters.ts';
import { failedWith } from '../../mastodon/api-error.ts';
import type { SyncContext } from '../sync-context.ts';
import type { Round } from './round.ts';

/** Some minutes of backoff. A server whose filters never load must not silence the account for good. */
const MAX_FAILURES = 10;

/** Reads the keyword filters. Until they are known, its failure holds back every alert. */
export class FilterLoader {
  private fingerprint: string | undefined;
  private failures = 0;

  constructor(private readonly context: SyncContext) {}

  async refresh(round: Round): Promise<void> {
    try {
      const filters = (await round.askIfAllowed((api) => api.filters())) ?? [];
      const fingerprint = JSON.stringify(filters);
      if (fingerprint === this.fingerprint) return;
      this.fingerprint = fingerprint;
      this.context.inbox.setFilters(new Filters(filters));
    } catch (error) {
      if (!failedWith(error, 'unavailable', 'network')) throw error;
      if (this.fingerprint !== undefined) return;
      // Only failures of the filters alone count, and not those of a server that is down.
      await round.notifications();
      if (++this.failures < MAX_FAILURES) throw error;
      this.context.log.warn('going on without keyword filters');
    }
  }
}
