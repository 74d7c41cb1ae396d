import { IntlMessageFormat } from 'intl-messageformat';
import { en } from './en/index.ts';
import { PSEUDO_LOCALE, pseudoMessage } from './pseudo.ts';

export type MessageKey = keyof typeof en;
export type MessageValues = Record<string, string | number | boolean | Date>;

/** By language tag. A message that a catalogue lacks falls back to English. */
const CATALOGUES: Record<string, Partial<Record<MessageKey, string>>> = { en };

export const LANGUAGES = Object.keys(CATALOGUES);

let locale = 'en';
const compiled = new Map<MessageKey, IntlMessageFormat>();

/** Takes the wanted tag if its language has a catalogue, and English otherwise. */
export function setLocale(wanted: string): void {
  const parsed = parseTag(wanted);
  const chosen = parsed && parsed.language in CATALOGUES ? parsed.baseName : 'en';
  if (chosen !== locale) compiled.clear();
  locale = chosen;
}

/** For `Intl` formatters, so that lists, numbers and times match the words around them. */
export const currentLocale = (): string => locale;

export const isMessageKey = (key: string): key is MessageKey => Object.hasOwn(en, key);

export function t(key: MessageKey, values?: MessageValues): string {
  return tParts(key, values).join('');
}

/** Like `t`, but values that are not text, such as nodes, come back in their place. */
export function tParts<Part = never>(
  key: MessageKey,
  values?: Record<string, MessageValues[string] | Part>,
): (string | Part)[] {
  const source = sourceOf(key);
  // Most messages are plain words, and compiling one loads Intl's data for nothing.
  if (!/[{']/.test(source)) return [source];
  const format = compiled.get(key) ?? new IntlMessageFormat(source, locale, undefined, { ignoreTag: true });
  compiled.set(key, format);
  return format.formatToParts<Part>(values).map((part) => part.value);
}

function sourceOf(key: MessageKey): string {
  if (locale === PSEUDO_LOCALE) return pseudoMessage(en[key]);
  const [language = ''] = locale.split('-');
  return CATALOGUES[locale]?.[key] ?? CATALOGUES[language]?.[key] ?? en[key];
}

function parseTag(tag: string): Intl.Locale | undefined {
  try {
    return new Intl.Locale(tag);
  } catch {
    return undefined;
  }
}
