/**
 * Lets the tours find controls by their English words in any language. Each translated message is followed by
 * its English in Unicode's tag characters, which take no room.
 */
import fs from 'node:fs';
import path from 'node:path';
import { IntlMessageFormat } from 'intl-messageformat';
import { messagesOf } from '../../support/catalogues.ts';

const FIRST_TAG = 0xe0000;

const invisible = (text: string) =>
  text
    .toLowerCase()
    .replace(/[^ -~]/g, '')
    .replace(/./g, (character) => String.fromCodePoint(FIRST_TAG + character.charCodeAt(0)));

const ONE_OF_EVERYTHING = new Proxy({}, { has: () => true, get: () => 1 });
const singular = (message: string) =>
  String(new IntlMessageFormat(message, 'en', undefined, { ignoreTag: true }).format(ONE_OF_EVERYTHING));

/** Changes a catalogue in a test's own build. */
export function addHiddenEnglish(appDir: string, tag: string): void {
  const english = messagesOf('en');
  const messages = Object.entries(messagesOf(tag)).map(([key, message]) => [
    key,
    key === 'popover.direction' ? message : message + invisible(singular(english[key])),
  ]);
  fs.writeFileSync(
    path.join(appDir, 'dist/languages', `${tag}.json`),
    JSON.stringify(Object.fromEntries(messages)),
  );
}

/** Matches as Playwright matches a string, and matches the hidden English too. */
export function words(name: string | RegExp): RegExp {
  if (typeof name !== 'string') return name;
  return new RegExp(`${name.replace(/[$()*+./?[\\\]^{|}]/g, '\\$&')}|${invisible(name) || '$^'}`, 'i');
}
