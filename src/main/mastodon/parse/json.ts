/** Readers that take anything and give a usable value. They are on the path from frame to banner. */
import { MAX_ID_LENGTH, MAX_LIST_ITEMS, MAX_TEXT_LENGTH, MAX_URL_LENGTH } from '../limits.ts';

export type Fields = Readonly<Record<string, unknown>>;

const MAY_HOLD_BIG_NUMBER = /[:,[]\s*\d{16,}\s*[,}\]]/;
const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*/g;
const BIG_INTEGER = /^\d{16,}$/;

/** `undefined` for anything but JSON. An integer that a double would round comes as a string. */
export function parseJson(source: string): unknown {
  try {
    const value: unknown = JSON.parse(source);
    if (!MAY_HOLD_BIG_NUMBER.test(source)) return value;
    return JSON.parse(
      source.replace(STRING_OR_NUMBER, (token) => (BIG_INTEGER.test(token) ? `"${token}"` : token)),
    );
  } catch {
    return undefined;
  }
}

export function isFields(value: unknown): value is Fields {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

const NO_FIELDS: Fields = {};

export const fields = (value: unknown): Fields => (isFields(value) ? value : NO_FIELDS);

export const text = (value: unknown): string =>
  typeof value === 'string' ? value.slice(0, MAX_TEXT_LENGTH) : '';

const LONE_SURROGATE = /\p{Cs}/u;

/** An id or a key. What is returned can be written into a URL. */
export function id(value: unknown): string | undefined {
  if (typeof value === 'number') return Number.isSafeInteger(value) && value >= 0 ? String(value) : undefined;
  if (typeof value !== 'string' || value.length > MAX_ID_LENGTH) return undefined;
  // As a path segment, dots alone would name another endpoint.
  return /^\.{0,2}$/.test(value) || LONE_SURROGATE.test(value) ? undefined : value;
}

/** Some counts are sent as strings. */
export function count(value: unknown): number | undefined {
  const number = typeof value === 'string' && value !== '' ? Number(value) : value;
  return typeof number === 'number' && Number.isSafeInteger(number) && number >= 0 ? number : undefined;
}

const WITHOUT_ZONE = /^\d{4}-\d\d-\d\d[T ]\d\d:\d\d(?::\d\d(?:\.\d+)?)?$/;
const UNIX_SECONDS = /^\d{9,11}(?:\.\d+)?$/;

/** A time without a zone is UTC, and snac writes Unix seconds. */
export function time(value: unknown): number | undefined {
  const source = typeof value === 'number' ? String(value) : text(value);
  if (UNIX_SECONDS.test(source)) return Math.round(Number(source) * 1000);
  if (!/^\d{4}-/.test(source)) return undefined;
  const parsed = Date.parse(WITHOUT_ZONE.test(source) ? `${source}Z` : source);
  return Number.isNaN(parsed) ? undefined : parsed;
}

export function parseUrl(value: unknown, base?: string): URL | undefined {
  if (typeof value !== 'string' || value === '' || value.length > MAX_URL_LENGTH) return undefined;
  try {
    return new URL(value, base);
  } catch {
    return undefined;
  }
}

/** Only http(s), and in normal form, in which no control character is left. */
export function webUrl(value: unknown): string | undefined {
  const url = parseUrl(value);
  return url?.protocol === 'https:' || url?.protocol === 'http:' ? url.href : undefined;
}

/** The items that can be read. */
export function list<Item>(value: unknown, parse: (item: unknown) => Item | undefined): Item[] {
  if (!Array.isArray(value)) return [];
  const items: Item[] = [];
  for (const raw of value.slice(0, MAX_LIST_ITEMS)) {
    const item = parse(raw);
    if (item !== undefined) items.push(item);
  }
  return items;
}

export function oneOf<Choice extends string>(choices: readonly Choice[], value: unknown): Choice | undefined {
  return choices.find((choice) => choice === value);
}
