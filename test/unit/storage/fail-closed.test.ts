import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { UNUSABLE_PROXY } from '../../../src/shared/settings.ts';
import { problemsOf } from '../../support/scratch-folder.ts';
import { ANN, change, changeRules, FILE, folderWith, rulesOf } from './settings-support.ts';

const TOR = 'socks5://127.0.0.1:9050';
const BROKEN = `{\n"proxy": "${TOR}"\n"accounts": {"${ANN}": {"privacy": "names"}}}`;
const proxyOf = (storage) => storage.settings.get().proxy;
const blocking = (storage) => storage.problems().flatMap((one) => (one.blocksNetwork ? one.message : []));

describe('a proxy that may have been meant', () => {
  test.each([
    [{ proxy: 'sock5://127.0.0.1:9050' }, `did you mean ${TOR}?`],
    [{ proxy: 'socks5:/127.0.0.1:9050' }, `did you mean ${TOR}?`],
    [{ proxy: '127.0.0.1:9050' }, `${TOR} | http://127.0.0.1:9050`],
    [{ proxy: 'ann:hunter2@proxy:3128' }, 'http://…@proxy:3128'],
    [{ proxy: 'http://proxy:99999' }, 'such as'],
    [{ proxy: 'http://example.org/proxy.pac' }, 'such as'],
    [{ proxy: 'sytem' }, 'did you mean "system"?'],
    [{ proxy: true }, 'not valid'],
    [{ proxy: { host: '127.0.0.1', port: 9050 } }, 'not valid'],
    [{ porxy: 'http://proxy:3128' }, '“porxy”'],
    [{ proxy: 'system', httpsProxy: 'proxy:3128' }, '“httpsProxy”'],
    [{ via: TOR }, '“via”'],
    [{ network: { proxy: TOR } }, '“network.proxy”'],
    [{ accounts: { proxy: TOR } }, '“accounts.proxy”'],
    [{ accounts: { [ANN]: { proxy: TOR } } }, 'top-level'],
    [`{"proxy": "${TOR}", "proxy": "system"}`, 'more than once'],
    [{ Proxy: TOR, proxy: 'none' }, 'more than once'],
    [BROKEN, 'not valid JSON at line 3'],
    ['', 'not valid JSON'],
    ['[]', 'not valid JSON'],
    [{ version: 2 }, 'newer Tootbell'],
  ])('%j stops everything, after a save and a restart too', async (content, told) => {
    const folder = folderWith(content);
    const storage = folder.open();
    expect(proxyOf(storage)).toBe(UNUSABLE_PROXY);
    expect(blocking(storage)).toEqual([expect.stringContaining(told)]);
    expect(problemsOf(storage).join()).not.toContain('hunter2');
    await change(storage, { shortcut: 'F9' });
    await changeRules(storage, { types: { poll: 'off' } });
    expect([proxyOf(storage), proxyOf(folder.open())]).toEqual([UNUSABLE_PROXY, UNUSABLE_PROXY]);
    expect(folder.list()).toEqual(['accounts.json', FILE]);
  });

  test.each([
    [{ shortcutt: 'F9', noProxy: 'localhost' }, 'system'],
    [{ proxy: '' }, 'system'],
    [{ proxy: TOR, proxyUser: 'ann' }, TOR],
    [{ version: 2, proxy: TOR }, TOR],
  ])('is not seen in %j', (content, proxy) => {
    const storage = folderWith(content).open();
    expect([proxyOf(storage), blocking(storage)]).toEqual([proxy, []]);
  });

  test.each([
    ['a folder', (file) => fs.mkdirSync(file)],
    // Windows lets only an administrator make one.
    ...(process.platform === 'win32'
      ? []
      : [['a link to a disk that is away', (file) => fs.symlinkSync(`${file}-away/settings.json`, file)]]),
    ['set aside by an earlier version', (file) => fs.writeFileSync(`${file}.damaged`, BROKEN)],
  ])('may be in a file that is %s', async (_, make) => {
    const folder = folderWith(undefined);
    make(folder.path(FILE));
    const storage = folder.open();
    expect(await change(storage, { shortcut: 'F9' })).toBe(false);
    expect([proxyOf(storage), proxyOf(folder.open())]).toEqual([UNUSABLE_PROXY, UNUSABLE_PROXY]);
    expect(blocking(storage)).toHaveLength(1);
  });

  test('stops a running app, whose file no second process moves, until it is put right', async () => {
    const folder = folderWith({});
    const app = folder.open();
    folder.write(FILE, BROKEN);
    await expect.poll(() => proxyOf(app)).toBe(UNUSABLE_PROXY);
    await change(folder.open(), { shortcut: 'F9' });
    expect(folder.text(FILE)).toBe(BROKEN);
    folder.write(FILE, { proxy: TOR });
    await expect.poll(() => proxyOf(app)).toBe(TOR);
    expect(problemsOf(app)).toEqual([]);
  });

  test.each([[{ proxy: 'sock5://x:1' }], [{ Proxy: TOR, proxy: 'system' }], [{ porxy: TOR }]])(
    'in %j is settled by an address chosen in the popover',
    async (content) => {
      const folder = folderWith(content);
      await change(folder.open(), { proxy: 'http://proxy:3128' });
      expect(proxyOf(folder.open())).toBe('http://proxy:3128');
    },
  );

  test('is not overridden by what was chosen while the file was broken', async () => {
    const folder = folderWith(BROKEN);
    const app = folder.open();
    await change(app, { proxy: 'none', pausedUntil: 'resumed' });
    expect([proxyOf(app), problemsOf(app)]).toEqual(['none', [expect.stringContaining('not valid JSON')]]);
    folder.write(FILE, { proxy: TOR });
    await expect.poll(() => folder.json(FILE)).toEqual({ version: 1, proxy: TOR, pausedUntil: 'resumed' });
    expect(proxyOf(app)).toBe(TOR);
  });
});

describe('a fault in what banners may show', () => {
  const ofAnn = (rules) => ({ accounts: { [ANN]: rules } });
  const open = { privacy: 'everything', bannersFrom: 'everyone', showPrivateMentionText: false };
  const closed = { privacy: 'nothing', bannersFrom: 'following' };

  test.each([
    [ofAnn({ privacy: 'nmaes' }), { privacy: 'nothing' }],
    [ofAnn({ privacy: 'none' }), { privacy: 'nothing' }],
    [ofAnn({ privacy: null }), { privacy: 'nothing' }],
    [ofAnn({ privcy: 'names' }), { privacy: 'nothing' }],
    [ofAnn({ types: { privacy: 'names' } }), { privacy: 'nothing' }],
    [ofAnn({ bannersFrom: 'friends' }), { bannersFrom: 'following' }],
    [ofAnn({ from: 'followers' }), { bannersFrom: 'following' }],
    [ofAnn({ showPrivateMentionText: 'never' }), {}],
    [ofAnn({ show_private_mention_text: false, showPrivateMentionText: true }), {}],
    [ofAnn('names'), closed],
    [{ privacy: 'names' }, { privacy: 'nothing' }],
    [{ accounts: { privacy: 'names' } }, { privacy: 'nothing' }],
    [{ acounts: { [ANN]: { privacy: 'names' } } }, { privacy: 'nothing' }],
    [{ accounts: [{ [ANN]: { privacy: 'names' } }] }, closed],
    [{ accounts: { 'ann@exmaple.org': { privacy: 'names' } } }, { privacy: 'nothing' }],
    [{ accounts: { ann: { bannersFrom: 'following' } } }, { bannersFrom: 'following' }],
    [{ accounts: { '@Ann@Example.org': { privacy: 'names' }, [ANN]: open } }, { privacy: 'nothing' }],
    [{ version: 2, profiles: [] }, closed],
    [BROKEN, closed],
  ])('%j never shows more, after a save and a restart too', async (content, expected) => {
    const folder = folderWith(content);
    const storage = folder.open();
    expect(rulesOf(storage)).toMatchObject({ ...open, ...expected });
    expect(problemsOf(storage)).not.toEqual([]);
    await changeRules(storage, { types: { poll: 'off' } });
    expect(rulesOf(folder.open())).toMatchObject({ ...open, ...expected });
  });

  test.each([[ofAnn({ privacy: 'nmaes' })], [ofAnn({ privcy: 'names' })], [{ privacy: 'names' }]])(
    '%j is settled by a choice in the popover',
    async (content) => {
      const folder = folderWith(content);
      await changeRules(folder.open(), { privacy: 'everything' });
      expect(rulesOf(folder.open())).toMatchObject(open);
    },
  );

  test('is told, and leaves other accounts alone', () => {
    const storage = folderWith(ofAnn({ privacy: 'nmaes' })).open();
    expect(problemsOf(storage)).toEqual([
      expect.stringContaining('privacy (did you mean "names"?)'),
      expect.stringMatching(/^Banners show less.*privacy \(ann@example.org\)/),
    ]);
    expect(rulesOf(storage, 'bo@other.example')).toMatchObject(open);
  });
});

test.each([
  [{ showPictures: 'flase' }, false],
  [{ showPicturs: false }, false],
  [{ showImages: 'no' }, false],
  [{ showPicturs: true }, true],
])('with %j, banners have pictures: %s', (rules, expected) => {
  expect(rulesOf(folderWith({ accounts: { [ANN]: rules } }).open()).showPictures).toBe(expected);
});
