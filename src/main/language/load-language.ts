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

/**
 * Reads the one catalogue that is needed from the build's folder. English is built in, as the logs use it.
 * Few terminals heed direction marks, and there they would be copied with a path or a handle.
 */
export function loadLanguage(wanted: string[], { forTerminal = false } = {}): Language {
  const { catalogue, locale } = chooseLanguage(wanted);
  if (locale === PSEUDO_LOCALE) return { locale, translation: eachMessage((key) => `⟦${english[key]}⟧`) };
  if (catalogue === 'en') return { locale, translation: {} };
  const translation = readCatalogue(path.join(import.meta.dirname, 'languages', `${catalogue}.json`));
  if (!translation) return { locale: 'en', translation: {} };
  if (forTerminal || translation['popover.direction'] !== 'rtl') return { locale, translation };
  return {
    locale,
    translation: eachMessage((key) => translation[key] && addDirectionMarks(translation[key], english[key])),
  };
}

function readCatalogue(file: string): Translation | undefined {
  try {
    return v.parse(v.record(v.string(), v.string()), JSON.parse(fs.readFileSync(file, 'utf8')));
  } catch {
    console.error(`${file} is missing or damaged, so Tootbell speaks English. Install Tootbell again.`);
    return undefined;
  }
}

const eachMessage = (word: (key: MessageKey) => string | undefined): Translation =>
  Object.fromEntries(
    Object.keys(english)
      .filter(isMessageKey)
      .map((key) => [key, word(key)]),
  );
