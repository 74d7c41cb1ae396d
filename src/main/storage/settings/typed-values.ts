/** Values as people type them. Each reader gives the one meaning, or `undefined` where there is none or several. */
import { WEEKDAYS } from '../../../shared/settings.ts';
import { readProxyAddress } from '../../../shared/proxy-address.ts';
import { fold } from '../../../shared/spelling.ts';

const DAY_NAMES = ['monday', 'tuesday', 'wednesday', 'thursday', 'friday', 'saturday', 'sunday'];
const DAY_GROUPS: [RegExp, readonly string[]][] = [
  [/^(weekdays?|workdays?)$/, WEEKDAYS.slice(0, 5)],
  [/^weekends?$/, WEEKDAYS.slice(5)],
  [/^(daily|everyday|all)$/, WEEKDAYS],
];
const CLOCK_TIME = /^(\d{1,2})(?:[:.h]?([0-5]\d)(?::00)?|(h))?(?:([ap])\.?m?\.?)?$/;
const ISO_TIME = /^(\d{4}-\d\d-\d\d)[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?) ?(Z|UTC|[+-]\d\d(?::?\d\d)?)?$/i;

const scalarText = (typed: unknown): string =>
  typeof typed === 'string' || typeof typed === 'number' || typeof typed === 'boolean' ? String(typed) : '';

export const readText = (typed: unknown): string | undefined =>
  typeof typed === 'string' ? typed.trim() : undefined;

export function readChoice(
  typed: unknown,
  options: readonly string[],
  synonyms: Record<string, string> = {},
): string | undefined {
  const word = fold(scalarText(typed));
  return (
    options.find((option) => fold(option) === word) ??
    (Object.hasOwn(synonyms, word) ? synonyms[word] : undefined)
  );
}

export function readBoolean(typed: unknown): boolean | undefined {
  const word = scalarText(typed).trim().toLowerCase();
  if (['true', 'yes', 'on', '1'].includes(word)) return true;
  return ['false', 'no', 'off', '0'].includes(word) ? false : undefined;
}

export function readProxy(typed: unknown): string | undefined {
  if (typed === null || readText(typed) === '') return 'system';
  const synonyms = {
    default: 'system',
    auto: 'system',
    direct: 'none',
    off: 'none',
    no: 'none',
    false: 'none',
  };
  return readChoice(typed, ['system', 'none'], synonyms) ?? readProxyAddress(readText(typed) ?? '');
}

/** As `HH:MM`. `24:00` is only an end, since as a start it belongs to another day. */
export function readTimeOfDay(typed: unknown, role: 'start' | 'end'): string | undefined {
  if (typeof typed !== 'string' && !Number.isInteger(typed)) return undefined;
  const text = String(typed).normalize('NFKC').toLowerCase().replace(/\s/g, '');
  if (text === 'noon') return '12:00';
  if (text === 'midnight') return '00:00';
  const [, digits, minutes, hourMark, half] = CLOCK_TIME.exec(text) ?? [];
  if (digits === undefined) return undefined;
  let hour = Number(digits);
  const isOnTwelveHourClock = hour >= 1 && hour <= 12;
  if (half && !isOnTwelveHourClock) return undefined;
  // A bare 7 could be morning or evening.
  if (!half && !minutes && !hourMark && isOnTwelveHourClock && !digits.startsWith('0')) return undefined;
  if (half) hour = (hour % 12) + (half === 'p' ? 12 : 0);
  if (hour === 24 && role === 'end' && !Number(minutes)) hour = 0;
  return hour < 24 ? `${String(hour).padStart(2, '0')}:${minutes ?? '00'}` : undefined;
}

/** A day, a range such as `Mon-Fri`, a group such as `weekend`, or several of them with commas. */
export function readDays(typed: unknown): string[] | undefined {
  const parts = readText(typed)?.split(/[,;]/).map(readDayRange);
  return parts?.every((days) => days !== undefined) ? parts.flat() : undefined;
}

function readDayRange(typed: string): readonly string[] | undefined {
  const group = DAY_GROUPS.find(([name]) => name.test(fold(typed)));
  if (group) return group[1];
  const [first = -1, last = first, ...more] = typed.split(/[-–—]| to /i).map(dayIndex);
  if (first < 0 || last < 0 || more.length > 0) return undefined;
  return [...WEEKDAYS, ...WEEKDAYS].slice(first, last + (last < first ? 8 : 1));
}

function dayIndex(typed: string): number {
  const word = fold(typed);
  return word.length < 2 ? -1 : DAY_NAMES.findIndex((name) => `${name}s`.startsWith(word));
}

/** A time without a zone is local. */
export function readPauseEnd(typed: unknown): string | undefined {
  const text = readText(typed);
  if (!text) return text;
  const [, date = '', time, zone = ''] = ISO_TIME.exec(text) ?? [];
  if (!time) return readChoice(text, ['resumed'], { forever: 'resumed' });
  const offset = zone
    .toUpperCase()
    .replace('UTC', 'Z')
    .replace(/^([+-]\d\d):?(\d\d)?$/, (_, hours, minutes = '00') => `${hours}:${minutes}`);
  const at = Date.parse(`${date}T${time}${offset}`);
  // `Date` would carry 30 February over into March.
  if (Number.isNaN(at) || !new Date(date).toISOString().startsWith(date)) return undefined;
  return time.length > 5 && offset && text === `${date}T${time}${offset}` ? text : new Date(at).toISOString();
}

/** Takes a POSIX locale, such as `en_GB.UTF-8`, too. */
export function readLanguage(typed: unknown): string | undefined {
  const tag = readText(typed)
    ?.replace(/[.@].*/, '')
    .replaceAll('_', '-');
  if (tag === '' || readChoice(tag, ['system', 'auto', 'default'])) return 'system';
  return tag && /^[a-z]{2,3}(-[a-z\d]{1,8})*$/i.test(tag) ? tag : undefined;
}

export function readHashtag(typed: unknown): string | undefined {
  const tag = typeof typed === 'string' ? typed.trim().replace(/^[#＃]/, '') : '';
  return /^[^\s#,]+$/.test(tag) ? tag : undefined;
}
