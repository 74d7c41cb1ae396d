import { t } from './messages/index.ts';
import { MINUTE_MS } from './time.ts';

/** The end of a rate limit, with its date unless that is today. Rounded up, so that it has ended by then. */
export function formatRetryTime(retryAt: number, now: number): string {
  const at = Math.ceil(retryAt / MINUTE_MS) * MINUTE_MS;
  const isToday = new Date(at).toDateString() === new Date(now).toDateString();
  return t(isToday ? 'failure.retryTime' : 'failure.retryDate', { at });
}
