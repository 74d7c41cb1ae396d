import { Filters } from '../../../inbox/filters.ts';
import { ignoring } from '../../../mastodon/api-error.ts';
import type { Api } from '../../../mastodon/client-api.ts';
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

  /** Returns whether they have changed. */
  async refresh(round: Round): Promise<boolean> {
    const load = (api: Api) => api.filters();
    // After a failure, the filters that we know stay in force.
    const filters = await (this.fingerprint === undefined
      ? this.budget.run(round, load)
      : round.ask(load).catch(ignoring('unavailable', 'network', 'refused')));
    if (!filters || JSON.stringify(filters) === this.fingerprint) return false;
    this.fingerprint = JSON.stringify(filters);
    this.context.write.setFilters(new Filters(filters));
    return true;
  }
}
