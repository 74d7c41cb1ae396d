import fs from 'node:fs';
import { IntlMessageFormat } from 'intl-messageformat';
import { describe, expect, test } from 'vitest';
import { LANGUAGES } from '../../../src/shared/messages/languages.ts';
import { CATALOGUE_FOLDER, messagesOf, readCatalogue } from '../../support/catalogues.ts';

/** The kinds of node in a parsed message. */
const [LITERAL, SELECT, PLURAL, POUND] = [0, 5, 6, 7];

const english = messagesOf('en');

function nodesOf(message: string, tag: string) {
  const flatten = (nodes) =>
    nodes.flatMap((node) => [
      node,
      ...Object.values<any>(node.options ?? {}).flatMap((option) => flatten(option.value)),
    ]);
  return flatten(new IntlMessageFormat(message, tag, undefined, { ignoreTag: true }).getAst());
}

const sortedSet = (items: string[]) => [...new Set(items)].toSorted();

/** What a translation must keep. Headlines are all given `count`, so that a verb can agree with `who`. */
function shapeOf(key: string, message: string, tag: string) {
  const nodes = nodesOf(message, tag).filter(({ type }) => type !== LITERAL && type !== POUND);
  // A language may add a branch for zero, but not lose one.
  const hasZero = english[key].includes('=0 {');
  const branches = nodes.flatMap(({ type, value, options = {} }) =>
    Object.keys(options)
      .filter((branch) => type === SELECT || (hasZero && branch === '=0'))
      .map((branch) => `${value}: ${branch}`),
  );
  const names = nodes.map(({ value }) => value);
  return {
    placeholders: sortedSet(key.startsWith('headline.') ? [...names, 'count'] : names),
    branches: sortedSet(branches),
  };
}

/** What the user types, which means nothing once translated. */
const typedWordsIn = (message: string) =>
  sortedSet(message.match(/\btootbell [a-z]+\b|--[a-z-]+|\b[A-Z]+_[A-Z_]+\b|\bcaFile\b/g) ?? []);

test('the list of languages names every catalogue', () => {
  expect(fs.readdirSync(CATALOGUE_FOLDER).toSorted()).toEqual(
    LANGUAGES.map((tag) => `${tag}.json`).toSorted(),
  );
});

test('each note belongs to a message', () => {
  const notes = Object.entries<any>(readCatalogue('en')).filter(([key]) => /^@[^@]/.test(key));
  // Weblate saves an empty object for a message that has none.
  const isNote = (note) => JSON.stringify(note) === '{}' || note.description;
  expect(notes.filter(([key, note]) => !(key.slice(1) in english) || !isNote(note))).toEqual([]);
});

describe.each(LANGUAGES)('%s', (tag) => {
  const messages = messagesOf(tag);
  const translated = Object.entries(messages).filter(([key]) => key in english);

  test('names its language, and holds no key twice', () => {
    expect(readCatalogue(tag)['@@locale']).toBe(tag);
    const keys = fs
      .readFileSync(`${CATALOGUE_FOLDER}/${tag}.json`, 'utf8')
      .match(/^ +"(?!description")[^"]+":/gm);
    expect(keys.filter((key, index) => keys.indexOf(key) !== index)).toEqual([]);
  });

  test.skipIf(tag === 'en')('says who translated it', () => {
    expect(readCatalogue(tag)['@@x-status']).toMatch(/translated/i);
  });

  test('has the keys of English, and no empty message', () => {
    expect(Object.keys(english).filter((key) => !messages[key])).toEqual([]);
    expect(Object.keys(messages).filter((key) => !(key in english))).toEqual([]);
  });

  test('keeps the placeholders, the branches and the typed words of English', () => {
    for (const [key, message] of translated) {
      expect.soft(shapeOf(key, message, tag), key).toEqual(shapeOf(key, english[key], 'en'));
      expect.soft(typedWordsIn(message), key).toEqual(typedWordsIn(english[key]));
    }
  });

  test('keeps the name by which the doctor finds the tray icon', () => {
    expect(messages['desktop.name']).toBe('Tootbell');
    expect(messages['desktop.tray.tooltip']).toContain('Tootbell');
  });

  test('gives each plural the categories of its language', () => {
    const categories = sortedSet(new Intl.PluralRules(tag).resolvedOptions().pluralCategories);
    for (const [key, message] of translated) {
      for (const { options } of nodesOf(message, tag).filter(({ type }) => type === PLURAL)) {
        const given = Object.keys(options).filter((branch) => !branch.startsWith('='));
        expect.soft(given.toSorted(), key).toEqual(categories);
      }
    }
  });

  test('has no straight apostrophe, which in ICU can swallow a placeholder', () => {
    expect(translated.filter(([, message]) => message.includes("'"))).toEqual([]);
  });
});
