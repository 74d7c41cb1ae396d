import { currentLocale } from '../shared/messages/index.ts';
import { DAY_MS, HOUR_MS, MINUTE_MS } from '../shared/time.ts';
import type { RichNode } from '../shared/rich-text.ts';

/** Making an `Intl` formatter costs far more than using one, and every row needs some. */
function perLocale<Formatter>(make: (locale: string) => Formatter): () => Formatter {
  let made: { locale: string; formatter: Formatter } | undefined;
  return () => {
    const locale = currentLocale();
    if (made?.locale !== locale) made = { locale, formatter: make(locale) };
    return made.formatter;
  };
}

const dates = (options: Intl.DateTimeFormatOptions) =>
  perLocale((locale) => new Intl.DateTimeFormat(locale, options));

const relative = perLocale(
  (locale) => new Intl.RelativeTimeFormat(locale, { style: 'narrow', numeric: 'auto' }),
);
const spokenRelative = perLocale((locale) => new Intl.RelativeTimeFormat(locale, { numeric: 'auto' }));
const spans = (unit: string) =>
  perLocale((locale) => new Intl.NumberFormat(locale, { style: 'unit', unit, unitDisplay: 'narrow' }));
const [minutes, hours] = [spans('minute'), spans('hour')];
const numbers = perLocale((locale) => new Intl.NumberFormat(locale));
const compactNumbers = perLocale((locale) => new Intl.NumberFormat(locale, { notation: 'compact' }));
const percentages = perLocale((locale) => new Intl.NumberFormat(locale, { style: 'percent' }));
const lists = perLocale((locale) => new Intl.ListFormat(locale));
const day = dates({ day: 'numeric', month: 'short' });
const dayOfYear = dates({ dateStyle: 'medium' });
const timeOfDay = dates({ timeStyle: 'short' });
const moment = dates({
  weekday: 'short',
  day: 'numeric',
  month: 'short',
  hour: 'numeric',
  minute: '2-digit',
});
const weekdays = {
  narrow: dates({ weekday: 'narrow', timeZone: 'UTC' }),
  long: dates({ weekday: 'long', timeZone: 'UTC' }),
};

export const formatNumber = (value: number): string => numbers().format(value);
export const formatCompactNumber = (value: number): string => compactNumbers().format(value);
export const formatPercent = (share: number): string => percentages().format(share);
export const formatList = (items: string[]): string => lists().format(items);
export const formatMoment = (at: number): string => moment().format(at);

export function formatAge(at: number, now: number): string {
  const ageMs = now - at;
  if (ageMs < MINUTE_MS) return relative().format(0, 'second');
  if (ageMs < HOUR_MS) return minutes().format(Math.floor(ageMs / MINUTE_MS));
  if (ageMs < DAY_MS) return hours().format(Math.floor(ageMs / HOUR_MS));
  return (new Date(at).getFullYear() === new Date(now).getFullYear() ? day() : dayOfYear()).format(at);
}

/** A voice would take "5m" for five metres. */
export function formatSpokenAge(at: number, now: number): string {
  const ageMs = now - at;
  if (ageMs < MINUTE_MS || ageMs >= DAY_MS) return formatAge(at, now);
  const [unit, unitMs] = ageMs < HOUR_MS ? (['minute', MINUTE_MS] as const) : (['hour', HOUR_MS] as const);
  return spokenRelative().format(-Math.floor(ageMs / unitMs), unit);
}

/** The time alone when it is today. */
export function formatUpcoming(at: number): string {
  return new Date(at).toDateString() === new Date().toDateString()
    ? timeOfDay().format(at)
    : formatMoment(at);
}

const A_MONDAY = Date.UTC(2024, 0, 1);

export const formatWeekday = (daysAfterMonday: number, width: keyof typeof weekdays): string =>
  weekdays[width]().format(A_MONDAY + daysAfterMonday * DAY_MS);

/** For a screen reader, which pauses only at punctuation. */
export const joinSentences = (parts: string[]): string =>
  parts
    .map((part) => part.trim())
    .filter(Boolean)
    .map((part, index, all) => (index === all.length - 1 || /[\p{Term}…]$/u.test(part) ? part : `${part}.`))
    .join(' ');

export function plainText(nodes: RichNode[]): string {
  return nodes
    .map((node) => {
      if (typeof node === 'string') return node;
      if (node.kind === 'break') return ' ';
      return node.kind === 'emoji' ? `:${node.shortcode}:` : plainText(node.children);
    })
    .join('');
}
