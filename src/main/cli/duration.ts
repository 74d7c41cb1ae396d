import { DAY_MS, HOUR_MS, MINUTE_MS, SECOND_MS } from '../../shared/time.ts';

const LONGEST_MS = 365 * DAY_MS;
const UNITS: [RegExp, number][] = [
  [/^s(ec(ond)?s?)?$/, SECOND_MS],
  [/^m(in(ute)?s?)?$/, MINUTE_MS],
  [/^h((ou)?rs?)?$/, HOUR_MS],
  [/^d(ays?)?$/, DAY_MS],
];
const PART = /\s*(\d+(?:\.\d+)?)\s*([a-z]+)/gy;

/** `90s`, `1h30m`, `1.5 hours`. A bare number is refused, as tools disagree about its unit. */
export function parseDurationMs(input: string): number | undefined {
  const text = input.trim().toLowerCase();
  let totalMs = 0;
  let readLength = 0;
  for (const [part, amount, unit = ''] of text.matchAll(PART)) {
    totalMs += Number(amount) * (UNITS.find(([name]) => name.test(unit))?.[1] ?? NaN);
    readLength += part.length;
  }
  return readLength === text.length && totalMs >= 1 && totalMs <= LONGEST_MS
    ? Math.round(totalMs)
    : undefined;
}
