import fs from 'node:fs';
import path from 'node:path';

export const CATALOGUE_FOLDER = path.join(import.meta.dirname, '../../languages');

export const readCatalogue = (tag: string) =>
  JSON.parse(fs.readFileSync(path.join(CATALOGUE_FOLDER, `${tag}.json`), 'utf8'));

/** Without the notes for translators. */
export const messagesOf = (tag: string): Record<string, string> =>
  Object.fromEntries(Object.entries<string>(readCatalogue(tag)).filter(([key]) => !key.startsWith('@')));
