import fs from 'node:fs';
import path from 'node:path';
import * as v from 'valibot';
import english from '../../../languages/en.json';
import { isMessageKey, type Language, type Translation } from '../../shared/messages/index.ts';
import { PSEUDO_LOCALE } from '../../shared/messages/languages.ts';
import { chooseLanguage } from './choose-language.ts';

/** Reads the one catalogue that is needed from the build's folder. English is built in, as the logs use it. */
export function loadLanguage(wanted: string[]): Language {
  const { catalogue, locale } = chooseLanguage(wanted);
  if (locale === PSEUDO_LOCALE) return { locale, translation: pseudoTranslation() };
  if (catalogue === 'en') return { locale, translation: {} };
  const text = fs.readFileSync(path.join(import.meta.dirname, 'languages', `${catalogue}.json`), 'utf8');
  return { locale, translation: v.parse(v.record(v.string(), v.string()), JSON.parse(text)) };
}

const pseudoTranslation = (): Translation =>
  Object.fromEntries(
    Object.keys(english)
      .filter(isMessageKey)
      .map((key) => [key, `⟦${english[key]}⟧`]),
  );
