import fs from 'node:fs';
import fc from 'fast-check';
import * as v from 'valibot';
import { describe, expect, test } from 'vitest';
import { readSettings } from '../../../src/main/storage/settings/read-settings.ts';
import { accountRulesSchema, settingsSchema, UNUSABLE_PROXY } from '../../../src/shared/settings.ts';
import { problemsOf, scratchFolder } from '../../support/scratch-folder.ts';

const FILE = 'settings.json';
const night = { days: ['mon'], from: '22:00', to: '07:30' };
const sample = {
  markReadOnOpen: false,
  quietHours: [night],
  accounts: { 'ann@example.org': { watches: [{ kind: 'hashtag', tag: 'café' }] } },
};
const text = JSON.stringify(sample, undefined, 2);
const utf16 = (content) => Buffer.from(content, 'utf16le');

function change(storage, values) {
  storage.settings.update((settings) => ({ ...settings, ...values }));
  return storage.settings.flush();
}

describe('a file edited by hand', () => {
  test.each([
    ['a byte-order mark', `\ufeff${text}`],
    ['CRLF', text.replaceAll('\n', '\r\n')],
    ['UTF-16', utf16(`\ufeff${text}`)],
    ['UTF-16, big-endian', utf16(`\ufeff${text}`).swap16()],
    ['UTF-16 without a mark', utf16(text)],
    ['comments', `// mine\n${text.replace('false,', 'false, /* for now */')}`],
    ['trailing commas', text.replace('"mon"', '"mon",').replace(/\n}$/, ',\n}')],
  ])('may have %s', (_, content) => {
    const storage = scratchFolder({ [FILE]: content }).open();
    expect(storage.settings.get()).toEqual(v.parse(settingsSchema, sample));
    expect(problemsOf(storage)).toEqual([]);
  });

  test('in a legacy code page is read with a warning', () => {
    const storage = scratchFolder({ [FILE]: Buffer.from(text, 'latin1') }).open();
    expect(storage.settings.get()).toEqual(v.parse(settingsSchema, sample));
    expect(problemsOf(storage)).toEqual([expect.stringContaining('not in UTF-8')]);
  });

  test('loses only its wrong values, which are named but not quoted', () => {
    const storage = scratchFolder({
      [FILE]: {
        markReadOnOpen: 'maybe',
        shortcut: 'F9',
        proxy: 'ftp://ann:hunter2@proxy',
        quietHours: [{ ...night, from: '25:00' }, night],
        accounts: { 'ann@example.org': { privacy: 'names', types: { follow: 'loud', poll: 'off' } } },
      },
    }).open();
    const { accounts, ...rest } = storage.settings.get();
    expect(rest).toMatchObject({
      markReadOnOpen: true,
      shortcut: 'F9',
      proxy: UNUSABLE_PROXY,
      quietHours: [night],
    });
    expect(accounts['ann@example.org']).toEqual(
      v.parse(accountRulesSchema, { privacy: 'names', types: { poll: 'off' } }),
    );
    const [proxy, wrong] = problemsOf(storage);
    expect(proxy).toContain('“proxy”');
    expect(proxy).not.toContain('hunter2');
    expect(wrong.split('ignored: ')[1]).toBe(
      'markReadOnOpen (true | false), quietHours[0].from (such as "22:00", "10:00 PM"), accounts["ann@example.org"].types.follow ("sound" | "silent" | "list" | "off")',
    );
  });

  test('keeps unknown keys and wrong values through a save', async () => {
    const written = { markReadOnOpne: false, honourDoNotDisturb: 'maybe' };
    const folder = scratchFolder({ [FILE]: written });
    const storage = folder.open();
    expect(problemsOf(storage)).toContainEqual(expect.stringContaining('no effect: markReadOnOpne'));
    await change(storage, { shortcut: 'F9' });
    expect(folder.json(FILE)).toEqual({ version: 1, ...written, shortcut: 'F9' });
  });

  test('takes effect while running, and the last good values hold during a slip', async () => {
    const folder = scratchFolder({ [FILE]: { shortcut: 'F1' } });
    const storage = folder.open();
    folder.write(FILE, '{\n"shortcut": "F2"\n"language": "en"}');
    await expect
      .poll(() => problemsOf(storage))
      .toEqual([expect.stringContaining('not valid JSON at line 3')]);
    expect(storage.settings.get().shortcut).toBe('F1');
    folder.write(FILE, { shortcut: 'F2' });
    await expect.poll(() => storage.settings.get().shortcut).toBe('F2');
    expect(problemsOf(storage)).toEqual([]);
  });

  test.skipIf(process.platform === 'win32')('stays a link into the dotfiles', async () => {
    const folder = scratchFolder({ 'dotfiles/tootbell.json': {} });
    fs.symlinkSync(folder.path('dotfiles/tootbell.json'), folder.path(FILE));
    await change(folder.open(), { shortcut: 'F9' });
    expect(folder.json('dotfiles/tootbell.json').shortcut).toBe('F9');
  });

  test('gives valid settings whatever it holds, and keeps a valid neighbour', () => {
    const keys = (schema) => fc.constantFrom(...Object.keys(schema.entries), '__proto__', 'constructor');
    const rules = fc.dictionary(keys(accountRulesSchema), fc.jsonValue());
    const value = fc.oneof(fc.jsonValue(), fc.dictionary(fc.string(), rules));
    fc.assert(
      fc.property(fc.dictionary(keys(settingsSchema), value), (content) => {
        const known = { signedIn: ['ann@example.org'], signedOut: [], isComplete: true };
        const salvaged = readSettings(JSON.stringify({ ...content, shortcut: 'F9' }), known, false).settings;
        expect(v.is(settingsSchema, salvaged)).toBe(true);
        expect(salvaged.shortcut).toBe('F9');
      }),
      { seed: 1, numRuns: 60 },
    );
  });
});

test('settings from a newer version are used, and never overwritten', async () => {
  const folder = scratchFolder();
  const storage = folder.open();
  const newer = { version: 2, language: 'en-GB' };
  folder.write(FILE, newer);
  expect(await change(storage, { shortcut: 'F9' })).toBe(false);
  expect(storage.settings.get()).toMatchObject({ language: 'en-GB', shortcut: 'F9' });
  expect(folder.json(FILE)).toEqual(newer);
});

describe('several processes', () => {
  const account = (handle) => ({
    handle,
    origin: 'https://example.org',
    personId: '1',
    displayName: '',
    signedInAt: 1,
  });

  test('that sign in at the same moment all keep their account', async () => {
    const folder = scratchFolder();
    const handles = ['a@x', 'b@x', 'c@x', 'd@x'];
    const lists = handles.map(() => folder.open().accounts);
    lists.forEach((list, index) => list.update((all) => [...all, account(handles[index])]));
    await Promise.all(lists.map((list) => list.flush()));
    expect(Object.keys(folder.json('accounts.json').accounts).sort()).toEqual(handles);
    await expect.poll(() => lists.map((list) => list.get().length)).toEqual([4, 4, 4, 4]);
  });

  test('do not bring back an account that one of them signed out', async () => {
    const { handle, ...record } = account('a@x');
    const folder = scratchFolder({ 'accounts.json': { accounts: { [handle]: record } } });
    const app = folder.open().accounts;
    folder.write('accounts.json', { accounts: {} });
    app.update((all) => all.map((one) => ({ ...one, displayName: 'New name' })));
    await app.flush();
    expect(app.get()).toEqual([]);
    expect(folder.json('accounts.json').accounts).toEqual({});
  });

  test('leave a broken list of accounts to the app, even when they have a change', async () => {
    const folder = scratchFolder({ 'accounts.json': '{"accounts": ' });
    const { accounts } = folder.open({ repair: false });
    accounts.update(() => [account('a@x')]);
    expect(await accounts.flush()).toBe(false);
    expect(folder.list()).toEqual(['accounts.json']);
    expect(problemsOf(folder.open())).toEqual([expect.stringContaining('set aside')]);
  });

  test('get past the lock of one that died', async () => {
    const folder = scratchFolder();
    fs.mkdirSync(folder.path(`${FILE}.lock`));
    fs.utimesSync(folder.path(`${FILE}.lock`), 0, 0);
    expect(await change(folder.open(), { shortcut: 'F9' })).toBe(true);
    expect(folder.list()).toEqual([FILE]);
  });
});
