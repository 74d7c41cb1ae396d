/** Quiet hours are read off the local wall clock each time, which makes them right across daylight saving and travel. */
import { type AppSettings, type QuietPeriod, WEEKDAYS } from '../../shared/settings.ts';
import { DAY_MS, MINUTE_MS } from '../../shared/time.ts';
import type { Quiet } from '../../shared/view.ts';

const DAY_MINUTES = 24 * 60;
/** Clocks change on a quarter of an hour, so a step that ends on one never jumps over a change. */
const STEP_MINUTES = 15;
const LONGEST_SEARCH_MS = 8 * DAY_MS;
const MORNING_MINUTE = 8 * 60;
/** Before this, "tomorrow" still means the coming morning. */
const NIGHT_ENDS_MINUTE = 4 * 60;

interface LocalTime {
  /** 0 is Monday. */
  day: number;
  minute: number;
}

let lastFormat: { zone: string; format: Intl.DateTimeFormat } | undefined;

function localTime(at: number, zone: string): LocalTime {
  if (lastFormat?.zone !== zone) {
    const fields = { weekday: 'short', hour: 'numeric', minute: 'numeric', hourCycle: 'h23' } as const;
    lastFormat = { zone, format: new Intl.DateTimeFormat('en-US', { ...fields, timeZone: zone }) };
  }
  const parts = lastFormat.format.formatToParts(at);
  const part = (type: string) => parts.find((candidate) => candidate.type === type)?.value.toLowerCase();
  return {
    day: WEEKDAYS.findIndex((name) => name === part('weekday')),
    minute: Number(part('hour')) * 60 + Number(part('minute')),
  };
}

function minuteOfDay(time: string): number {
  const [hours, minutes] = time.split(':');
  return Number(hours) * 60 + Number(minutes);
}

/** By the local clock; 0 outside the period. */
function minutesLeft(period: QuietPeriod, { day, minute }: LocalTime): number {
  const from = minuteOfDay(period.from);
  const length = (minuteOfDay(period.to) - from + DAY_MINUTES) % DAY_MINUTES || DAY_MINUTES;
  const startDay = WEEKDAYS[minute >= from ? day : (day + 6) % 7];
  if (!startDay || !period.days.includes(startDay)) return 0;
  return Math.max(0, length - ((minute - from + DAY_MINUTES) % DAY_MINUTES));
}

/** The first moment at which `remaining` gives 0. */
function endOf(now: number, zone: string, remaining: (time: LocalTime) => number): number | undefined {
  for (let at = now - (now % MINUTE_MS); at < now + LONGEST_SEARCH_MS;) {
    const time = localTime(at, zone);
    const minutes = remaining(time);
    if (minutes <= 0) return at;
    at += Math.min(minutes, STEP_MINUTES - (time.minute % STEP_MINUTES)) * MINUTE_MS;
  }
  return undefined;
}

export function quietHoursAt(periods: QuietPeriod[], now: number, zone: string): Quiet | undefined {
  const until = endOf(now, zone, (time) =>
    Math.max(0, ...periods.map((period) => minutesLeft(period, time))),
  );
  return until !== undefined && until <= now ? undefined : { reason: 'quiet-hours', until };
}

export function pauseAt(pausedUntil: AppSettings['pausedUntil'], now: number): Quiet | undefined {
  if (pausedUntil === 'resumed') return { reason: 'paused', until: undefined };
  const until = Date.parse(pausedUntil);
  return until > now ? { reason: 'paused', until } : undefined;
}

export function tomorrowMorning(now: number, zone: string): number {
  const today = localTime(now, zone);
  const morningDay = today.minute < NIGHT_ENDS_MINUTE ? today.day : (today.day + 1) % 7;
  const remaining = ({ day, minute }: LocalTime) =>
    day === morningDay ? MORNING_MINUTE - minute : DAY_MINUTES;
  return endOf(now, zone, remaining) ?? now + DAY_MS;
}
