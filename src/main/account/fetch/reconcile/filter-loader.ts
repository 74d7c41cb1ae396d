import { Filters } from '../../../inbox/filters.ts';
import { failedWith } from '../../../mastodon/api-error.ts';
import type { Uses } from '../../resources.ts';
import type { Round } from './round.ts';
import { FailureBudget } from './failure-budget.ts';

/** Reads the keyword filters. Until they are known, its failure holds back every alert. */
export class FilterLoader {
  private fingerprint: string | undefined;
  private readonly budget: FailureBudget;

  constructor(private readonly context: Uses<'log', 'setFilters'>) {
    this.budget = new FailureBudget(context.log, 'keyword filters');
  }

  async refresh(round: Round): Promise<void> {
    try {
      const filters = await round.ask((api) => api.filters());
      const fingerprint = JSON.stringify(filters);
      if (fingerprint === this.fingerprint) return;
      this.fingerprint = fingerprint;
      this.context.write.setFilters(new Filters(filters));
    } catch (error) {
      if (this.fingerprint === undefined) return this.budget.failed(round, error);
      // The filters that we know stay in force.
      if (!failedWith(error, 'unavailable', 'network', 'refused')) throw error;
    }
  }
}
