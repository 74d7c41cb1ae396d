import { h } from 'preact';
import { t } from '../../shared/messages/index.ts';
import { HOUR_MS, MINUTE_MS } from '../../shared/time.ts';
import { formatUpcoming } from '../format.ts';
import type { MenuItem } from '../state/overlay.ts';

const EVENING_HOUR = 18;
const MORNING_HOUR = 9;
const MONDAY = 1;

export const inAnHour = (now: number): number => Math.ceil((now + HOUR_MS) / MINUTE_MS) * MINUTE_MS;

/** By the calendar and not by adding hours, so that a change to daylight saving cannot shift them. */
export function presetTimes(now: number) {
  const today = new Date(now);
  const on = (daysAhead: number, hour: number) =>
    new Date(today.getFullYear(), today.getMonth(), today.getDate() + daysAhead, hour).getTime();
  const daysToMonday = (MONDAY + 7 - today.getDay()) % 7 || 7;
  const hour = inAnHour(now);
  const presets = [
    { name: 'hour', at: hour, applies: true },
    { name: 'evening', at: on(0, EVENING_HOUR), applies: on(0, EVENING_HOUR) > hour },
    { name: 'tomorrow', at: on(1, MORNING_HOUR), applies: true },
    { name: 'monday', at: on(daysToMonday, MORNING_HOUR), applies: daysToMonday > 1 },
  ] as const;
  return presets.filter(({ applies }) => applies).map(({ name, at }) => ({ name, at }));
}

export const presetMenu = (choose: (at: number) => void): MenuItem[] =>
  presetTimes(Date.now()).map(({ name, at }) => ({
    label: t(`later.${name}`),
    detail: h('time', { dateTime: new Date(at).toISOString() }, formatUpcoming(at)),
    run: () => choose(at),
  }));

/** As a `datetime-local` field holds it. */
export function toFieldValue(at: number): string {
  const local = new Date(at - new Date(at).getTimezoneOffset() * MINUTE_MS);
  return local.toISOString().replace(/^\+0*|:\d\d\.\d+Z$/g, '');
}
