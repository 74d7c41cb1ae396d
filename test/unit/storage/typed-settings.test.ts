import fc from 'fast-check';
import * as v from 'valibot';
import { describe, expect, test } from 'vitest';
import { readSettings } from '../../../src/main/storage/settings/read-settings.ts';
import { writeChange } from '../../../src/main/storage/settings/write-settings.ts';
import { settingsSchema } from '../../../src/shared/settings.ts';
import { problemsOf } from '../../support/scratch-folder.ts';
import { ANN, change, changeRules, FILE, folderWith, rulesOf } from './settings-support.ts';

const night = { days: ['mon'], from: '22:00', to: '07:30' };
const quiet = (period) => ({ quietHours: [{ ...night, ...period }] });
const ofAnn = (rules) => ({ accounts: { [ANN]: rules } });
const watching = (watch) => ofAnn({ watches: [watch] });

test.each([
  [
    ofAnn({ types: { favorite: 'Silent', Boosts: 'list', 'follow-request': 'off' } }),
    ofAnn({ types: { favourite: 'silent', reblog: 'list', follow_request: 'off' } }),
  ],
  [
    ofAnn({ people: { '@Bo@Far.Example': 'Always', '@Cy': 'list only', 'https://Noisy.example/': 'list' } }),
    ofAnn({ people: { 'bo@far.example': 'always', cy: 'list', 'noisy.example': 'list' } }),
  ],
  [
    ofAnn({ types: { privateMentions: 'Silent' }, bot: 'List', new_accounts: 'list', silencedPosts: 12 }),
    ofAnn({ types: { private_mention: 'silent' }, bots: 'list', newAccounts: 'list', silencedPosts: ['12'] }),
  ],
  [{ accounts: { '@Ann@Example.org': { privacy: 'Names' } } }, ofAnn({ privacy: 'names' })],
  [
    { accounts: { 'https://example.org/@ann': { banners_from: 'Following' } } },
    ofAnn({ bannersFrom: 'following' }),
  ],
  [quiet({ days: ['Mon', 'Tuesday', 'THURS.'] }), quiet({ days: ['mon', 'tue', 'thu'] })],
  [quiet({ days: 'Fri-Mon, wed' }), quiet({ days: ['fri', 'sat', 'sun', 'mon', 'wed'] })],
  [quiet({ days: ['weekend'] }), quiet({ days: ['sat', 'sun'] })],
  [quiet({ from: '10:00 PM', to: '7:30\u202fa.m.' }), quiet({})],
  [quiet({ from: '12am', to: '12 pm' }), quiet({ from: '00:00', to: '12:00' })],
  [quiet({ from: '22.00', to: '7h30' }), quiet({})],
  [quiet({ from: 22, to: '24:00:00' }), quiet({ to: '00:00' })],
  [{ quietHours: night }, quiet({})],
  [watching({ kind: 'list', listId: 12 }), watching({ kind: 'list', listId: '12' })],
  [
    `{"accounts": {"${ANN}": {"watches": [{"kind": "list", "listId": 113000000000000001}]}}}`,
    watching({ kind: 'list', listId: '113000000000000001' }),
  ],
  [watching({ kind: 'Hashtag', tag: ' #Birds' }), watching({ kind: 'hashtag', tag: 'Birds' })],
  [
    watching({ kind: 'keyword', timeline: 'Local', keywords: 'ink' }),
    watching({ kind: 'keywords', timeline: 'local', keywords: ['ink'] }),
  ],
  [{ Proxy: ' SOCKS5://Ann:Pw@127.0.0.1:9050 ' }, { proxy: 'socks5://Ann:Pw@127.0.0.1:9050' }],
  [{ proxy: 'Direct' }, { proxy: 'none' }],
  [
    { markReadOnOpen: 'no', honorDoNotDisturb: 0 },
    { markReadOnOpen: false, honourDoNotDisturb: false },
  ],
  [{ language: 'en_GB.UTF-8' }, { language: 'en-GB' }],
  [{ pausedUntil: '2026-12-24 18:00+01' }, { pausedUntil: '2026-12-24T17:00:00.000Z' }],
])('%j has one meaning', (typed, meant) => {
  const storage = folderWith(typed).open();
  expect(problemsOf(storage)).toEqual([]);
  expect(storage.settings.get()).toEqual(v.parse(settingsSchema, meant));
});

test.each([
  [ofAnn({ types: { favuorite: 'off' } }), 'types.favuorite (did you mean favourite?)'],
  [ofAnn({ types: { bost: 'off' } }), 'types.bost (did you mean reblog?)'],
  [ofAnn({ types: { poll: false } }), '"list" | "off"'],
  [{ accounts: { 'ann@exmaple.org': {} } }, `ann@exmaple.org (did you mean ${ANN}?)`],
  [{ accounts: { 'bo@other.example': {} } }, 'matches no account: bo@other.example'],
  [quiet({ to: '7' }), 'quietHours[0].to (such as "07:30"'],
  [quiet({ from: '13:00 PM' }), 'quietHours[0].from'],
  [quiet({ days: ['mon', 't'] }), 'quietHours[0].days[1]'],
  [quiet({ to: undefined }), 'quietHours[0].to (it is missing)'],
  [watching({ kind: 'hashtga', tag: 'x' }), 'kind (did you mean "hashtag"?)'],
  [watching({ kind: 'hashtag', tag: 'two words' }), 'watches[0].tag'],
  [{ pausedUntil: '2026-02-30T10:00:00Z' }, 'pausedUntil'],
  ['{"shortcut": "F1", "shortcut": "F2"}', 'more than once'],
])('%j is named', (typed, told) => {
  expect(problemsOf(folderWith(typed).open())).toEqual([expect.stringContaining(told)]);
});

test('a key follows the spelling of an account that signs in later, and is no fault after it signs out', async () => {
  const folder = folderWith({ accounts: { '@bo@bücher.example': { privacy: 'names' } } });
  const storage = folder.open();
  const bo = { ...storage.accounts.get()[0], handle: 'Bo@xn--bcher-kva.example' };
  storage.accounts.update((all) => [...all, bo]);
  expect(rulesOf(storage, bo.handle).privacy).toBe('names');
  storage.accounts.update((all) => all.slice(0, 1));
  await storage.accounts.flush();
  expect([problemsOf(storage), problemsOf(folder.open())]).toEqual([[], []]);
});

describe('a save', () => {
  const typed = `// Mine
{
\t"version": 1,
\t"quietHours": [
\t\t{ "days": ["Mon"], "from": "10:00 PM", "to": "7:30 AM" }, // work
\t\t{ "days": "weekend", "from": "25:00", "to": "9am" },
\t],
\t"accounts": {
\t\t"@Ann@Example.org": {
\t\t\t"types": { "boost": "List", "bost": "off" },
\t\t\t"watches": [{ "kind": "hashtag", "tag": "#Birds", "note": "mine" }, { "kind": "lisst" }, { "kind": "direct" }]
\t\t}
\t} // the end
}
`.replaceAll('\n', '\r\n');

  test('changes one value where it was typed, and keeps comments, spellings and wrong entries', async () => {
    const folder = folderWith(typed);
    const storage = folder.open();
    await changeRules(storage, { types: { reblog: 'off' }, watches: rulesOf(storage).watches.slice(0, 1) });
    await change(storage, { quietHours: [{ ...night, to: '08:00' }], shortcut: 'F9' });
    expect(folder.text(FILE)).toBe(
      typed
        .replace('"List"', '"off"')
        .replace(', { "kind": "direct" }', ' ')
        .replace('"7:30 AM"', '"08:00"')
        .replace('"9am" },', '"9am" }')
        .replace('} // the end', '}, // the end\r\n\t"shortcut": "F9"'),
    );
  });

  test('writes only what was changed', async () => {
    const folder = folderWith(undefined);
    await changeRules(folder.open(), { privacy: 'names' });
    expect(folder.text(FILE)).toBe(
      `${JSON.stringify({ version: 1, ...ofAnn({ privacy: 'names' }) }, undefined, 2)}\n`,
    );
  });

  test('keeps as a comment what it must replace unseen', async () => {
    const folder = folderWith(ofAnn({ types: ['boost'] }));
    await changeRules(folder.open(), { types: { poll: 'off' } });
    expect(folder.text(FILE)).toContain('/* ["boost"] */');
    expect(rulesOf(folder.open()).types).toEqual({ poll: 'off' });
  });

  test('reads back as what was chosen, whatever the layout', () => {
    const known = { signedIn: [ANN], signedOut: [], isComplete: true };
    const tags = fc.subarray(['a', 'b', 'c', 'd']).map((all) => all.map((tag) => ({ kind: 'hashtag', tag })));
    const types = fc.dictionary(fc.constantFrom('poll', 'follow', 'reblog'), fc.constantFrom('off', 'list'));
    const periods = fc.array(
      fc.record({
        days: fc.subarray(['mon', 'tue', 'sun'], { minLength: 1 }),
        from: fc.constantFrom('22:00', '23:00'),
        to: fc.constant('07:00'),
      }),
      { maxLength: 3 },
    );
    const rules = fc.record({ types, watches: tags }, { requiredKeys: [] });
    const settings = fc.record({ quietHours: periods, accounts: fc.record({ [ANN]: rules }) });
    const gap = fc.constantFrom('', ' ', '\n  ', ' // a, "b" }\n', '/* , ] */');
    const unordered = (value) =>
      JSON.parse(JSON.stringify(value), (_, one) =>
        Array.isArray(one) ? one.map((item) => JSON.stringify(item)).sort() : one,
      );
    fc.assert(
      fc.property(settings, settings, fc.infiniteStream(gap), (first, second, gaps) => {
        const text = JSON.stringify(first).replace(
          /[{}[\],]/g,
          (mark) => gaps.next().value + mark + gaps.next().value,
        );
        const stored = readSettings(text, known, false);
        const after = v.parse(settingsSchema, second);
        const written = writeChange(stored, { before: stored.settings, after }, 1);
        expect(unordered(readSettings(written, known, false).settings)).toEqual(unordered(after));
      }),
      { seed: 1, numRuns: 150 },
    );
  });
});
