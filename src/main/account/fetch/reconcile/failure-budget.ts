import { failedWith } from '../../../mastodon/api-error.ts';
import type { Api } from '../../../mastodon/client-api.ts';
import type { Log } from '../../../runtime/ports.ts';
import type { Round } from './round.ts';

/** Some minutes of backoff. */
const MAX_FAILURES = 10;

/** For something that alerts wait for. A server on which it never loads must not silence the account for good. */
export class FailureBudget {
  private failures = 0;

  constructor(
    private readonly log: Log,
    private readonly awaited: string,
  ) {}

  /**
   * Fails as `load` does, until it is time to go on without. Then the result is absent.
   * A load of several requests has not failed in a row if it `hasProgressed`.
   */
  async run<Value>(
    round: Round,
    load: (api: Api) => Promise<Value>,
    hasProgressed = () => false,
  ): Promise<Value | undefined> {
    try {
      const value = await round.ask(load);
      this.failures = 0;
      return value;
    } catch (error) {
      if (!failedWith(error, 'unavailable', 'network', 'refused')) throw error;
      // Only its own failures count, and not those of a server that is down.
      await round.notifications();
      if (hasProgressed()) this.failures = 0;
      if (++this.failures < MAX_FAILURES) throw error;
      if (this.failures === MAX_FAILURES) this.log.warn(`going on without ${this.awaited}`);
      return undefined;
    }
  }
}
