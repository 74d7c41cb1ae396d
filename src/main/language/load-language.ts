import fs from 'node:fs';
import path from 'node:path';
import * as v from 'valibot';
import english from '../../../languages/en.json';
import {
  isMessageKey,
  type Language,
  type MessageKey,
  type Translation,
} from '../../shared/messages/index.ts';
import { PSEUDO_LOCALE } from '../../shared/messages/languages.ts';
import { chooseLanguage } from './choose-language.ts';
import { addDirectionMarks } from './direction-marks.ts';

/** Reads the one catalogue that is needed from the build's folder. English is built in, as the logs use it. */
export function loadLanguage(wanted: string[]): Language {
  const { catalogue, locale } = chooseLanguage(wanted);
  if (locale === PSEUDO_LOCALE) return { locale, translation: eachMessage((key) => `⟦${english[key]}⟧`) };
  if (catalogue === 'en') return { locale, translation: {} };
  const text = fs.readFileSync(path.join(import.meta.dirname, 'languages', `${catalogue}.json`), 'utf8');
  const translation = v.parse(v.record(v.string(), v.string()), JSON.parse(text));
  if (translation['popover.direction'] !== 'rtl') return { locale, translation };
  return {
    locale,
    translation: eachMessage((key) => translation[key] && addDirectionMarks(translation[key], english[key])),
  };
}

const eachMessage = (word: (key: MessageKey) => string | undefined): Translation =>
  Object.fromEntries(
    Object.keys(english)
      .filter(isMessageKey)
      .map((key) => [key, word(key)]),
  );
