import type { Random } from './ports.ts';

const DELAYS_MS = [1000, 2000, 4000, 8000, 15_000, 30_000, 60_000] as const;
const LONGEST_MS = 60_000;

/** The wait before the next try. Jitter only shortens it, so the table's values are upper bounds. */
export function backoffMs(earlierFailures: number, random: Random): number {
  const ceilingMs = DELAYS_MS[earlierFailures] ?? LONGEST_MS;
  return Math.round(ceilingMs * (0.5 + random.fraction() / 2));
}
