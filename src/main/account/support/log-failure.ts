import { ApiError } from '../../mastodon/api-error.ts';
import type { Log } from '../../runtime/ports.ts';

/** A server's failure is routine. Anything else is a bug of ours, and gets its stack. */
export function logFailure(log: Log, work: string, error: unknown): void {
  if (error instanceof ApiError) log.warn(`${work} failed`, { cause: error.message });
  else log.error(`${work} failed`, { cause: error instanceof Error ? error.stack : String(error) });
}
