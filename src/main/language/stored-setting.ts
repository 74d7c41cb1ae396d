import fs from 'node:fs';
import path from 'node:path';
import { dataFolder } from '../storage/data-folder.ts';
import { decodeText } from '../storage/decode-text.ts';
import { isObject } from '../storage/json.ts';
import { parseLeniently } from '../storage/lenient-json.ts';
import { readLanguage } from '../storage/settings/typed-values.ts';

/** Read by itself, as the help needs no other setting, and the faults of the others are told in this language. */
export function storedLanguageSetting(): string {
  try {
    const { text } = decodeText(fs.readFileSync(path.join(dataFolder(), 'settings.json')));
    const settings = parseLeniently(text);
    return (isObject(settings) && readLanguage(settings.language)) || 'system';
  } catch {
    // Storage reports a file that cannot be used.
    return 'system';
  }
}
