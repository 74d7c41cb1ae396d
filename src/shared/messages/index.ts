/** Every message in the language in use. The catalogues are in languages/, and docs/translating.md describes them. */
import { IntlMessageFormat } from 'intl-messageformat';
import english from '../../../languages/en.json';

/** A key that starts with `@` is a note for translators. */
export type MessageKey = Exclude<keyof typeof english, `@${string}`>;
export type MessageValues = Record<string, string | number | boolean | Date>;

/** The messages of a language other than English. One that it lacks stays English. */
export type Translation = Partial<Record<string, string>>;

export interface Language {
  /** For `Intl`, so with the user's region: `de-AT` for the German catalogue. */
  locale: string;
  translation: Translation;
}

let language: Language = { locale: 'en', translation: {} };
const compiled = new Map<MessageKey, IntlMessageFormat>();

export function setLanguage(next: Language): void {
  language = next;
  compiled.clear();
}

export const currentLanguage = (): Language => language;

/** For `Intl` formatters, so that lists, numbers and times match the words around them. */
export const currentLocale = (): string => language.locale;

export const isMessageKey = (key: string): key is MessageKey =>
  !key.startsWith('@') && Object.hasOwn(english, key);

export function t(key: MessageKey, values?: MessageValues): string {
  return tParts(key, values).join('');
}

/** For the log, which is English in every language. */
export function tEnglish(key: MessageKey, values?: MessageValues): string {
  return compile(english[key], 'en')
    .formatToParts(values)
    .map((part) => part.value)
    .join('');
}

/** Like `t`, but values that are not text, such as nodes, come back in their place. */
export function tParts<Part = never>(
  key: MessageKey,
  values?: Record<string, MessageValues[string] | Part>,
): (string | Part)[] {
  const { locale, translation } = language;
  const source = translation[key] ?? english[key];
  // Most messages are plain words, and compiling one loads Intl's data for nothing.
  if (!/[{']/.test(source)) return [source];
  const format = compiled.get(key) ?? compile(source, locale);
  compiled.set(key, format);
  return format.formatToParts<Part>(values).map((part) => part.value);
}

const compile = (source: string, locale: string) =>
  new IntlMessageFormat(source, locale, undefined, { ignoreTag: true });
