/** The real clock, randomness and time zone. */
import { randomBytes } from 'node:crypto';
import { SECOND_MS } from '../../shared/time.ts';
import type { Clock, Random } from './ports.ts';

/** Node fires a longer timeout at once. */
const LONGEST_TIMEOUT_MS = 2 ** 31 - 1;
const TOKEN_BYTES = 32;
const ZONE_FRESH_MS = 5 * SECOND_MS;

export const systemClock: Clock = {
  now: () => Date.now(),
  monotonic: () => performance.now(),
  after(delayMs, callback) {
    const timer = setTimeout(callback, Math.min(delayMs, LONGEST_TIMEOUT_MS));
    return () => clearTimeout(timer);
  },
};

export const systemRandom: Random = {
  fraction: () => Math.random(),
  token: () => randomBytes(TOKEN_BYTES).toString('base64url'),
};

let zone: { name: string; readAt: number } | undefined;

export function systemTimeZone(): string {
  if (!zone || Math.abs(Date.now() - zone.readAt) > ZONE_FRESH_MS) {
    // Node keeps the zone that it started with until TZ is touched, even if TZ is not set.
    if (process.env.TZ === undefined) delete process.env.TZ;
    const { timeZone } = new Intl.DateTimeFormat().resolvedOptions();
    zone = { name: timeZone && timeZone !== 'Etc/Unknown' ? timeZone : 'UTC', readAt: Date.now() };
  }
  return zone.name;
}
