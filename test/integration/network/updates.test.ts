import fs from 'node:fs';
import net from 'node:net';
import { gzipSync } from 'node:zlib';
import { describe, expect, onTestFinished, test } from 'vitest';
import { createTransport } from '../../../src/main/network/transport.ts';
import { UpdateChecker } from '../../../src/main/updates/update-checker.ts';
import { DAY_MS, HOUR_MS } from '../../../src/shared/time.ts';
import { FakeClock } from '../../support/fake-clock.ts';
import { feedOf, startReleaseSite } from '../../support/release-site.ts';
import { problemsOf, scratchFolder } from '../../support/scratch-folder.ts';
import { makeCertificate } from '../../support/standin.ts';
import { fakeDns, serve } from './support/harness.ts';
import { freePort, lacks, startMicrosocks, startTinyproxy } from './support/programs.ts';

const log = { info() {}, warn() {}, error() {} };

/** Version 1.9.0 from a .deb, with real files and a real network. Only its clock is fake. */
async function installed(settings = {}, files = {}) {
  const site = await startReleaseSite();
  onTestFinished(site.close);
  const folder = scratchFolder({ 'settings.json': { checkForUpdates: 'daily', ...settings }, ...files });
  let clock = new FakeClock();

  function launch(version = '1.9.0') {
    const storage = folder.open();
    const transport = createTransport({ settings: storage.settings, env: {}, log });
    onTestFinished(() => transport.reset());
    const copy = { version, releasesUrl: site.releasesUrl, kind: 'deb', architectures: ['x64'] };
    const random = { fraction: () => 0.5 };
    return { storage, checker: new UpdateChecker({ copy, clock, random, transport, storage, log }) };
  }

  const app = {
    site,
    folder,
    ...launch(),
    clock: () => clock,
    check: async () => {
      await app.checker.followSetting();
      return app.checker.view();
    },
    async restart(version?: string) {
      await app.storage.close();
      clock = new FakeClock(clock.now());
      Object.assign(app, launch(version));
      return app.check();
    },
    async choose(checkForUpdates) {
      app.storage.settings.update((current) => ({ ...current, checkForUpdates }));
      await app.check();
    },
    /** Lets the checker's own timers run. Returns the hours, from now, in which it checked. */
    async runFor(hours: number) {
      const checkedIn = [];
      for (let hour = 1; hour <= hours; hour++) {
        const before = site.checks;
        await clock.advance(HOUR_MS);
        await expect.poll(() => app.checker.view().isChecking, { interval: 5 }).toBe(false);
        checkedIn.push(...Array(site.checks - before).fill(hour));
      }
      return checkedIn;
    },
  };
  return app;
}

const status = (code, headers?) => (response) => response.writeHead(code, headers).end();

describe('what the feed says', () => {
  test('a newer release is offered with this install’s download', async () => {
    const { site, check } = await installed();
    site.answer = { ...feedOf('1.10.0'), addedLater: true };
    expect((await check()).release).toEqual({
      version: '1.10.0',
      pageUrl: `${site.releasesUrl}/tag/v1.10.0`,
      isDismissed: false,
      step: {
        kind: 'download',
        file: 'tootbell-1.10.0-linux-amd64.deb',
        url: `${site.releasesUrl}/download/v1.10.0/tootbell-1.10.0-linux-amd64.deb`,
      },
    });
  });

  test.each(['1.9.0', '1.8.12', '2.0.0-beta.1'])('%s is not offered', async (version) => {
    const { site, check, clock } = await installed();
    site.answer = feedOf(version);
    expect(await check()).toMatchObject({ release: undefined, failure: undefined, checkedAt: clock().now() });
  });

  const padded = JSON.stringify({ ...feedOf('2.0.0'), padding: ' '.repeat(20_000) });
  test.each([
    ['a web page', '<h1>Sign in to the hotel’s network</h1>', 'malformed'],
    ['nothing', '', 'malformed'],
    ['null', 'null', 'malformed'],
    ['half a file', JSON.stringify(feedOf('2.0.0')).slice(0, 50), 'malformed'],
    ['another format', { ...feedOf('2.0.0'), format: 2 }, 'malformed'],
    ['a version with a path', { ...feedOf('2.0.0'), version: '2.0.0/../../..' }, 'malformed'],
    ['a version with words', { ...feedOf('2.0.0'), version: '2.0.0\nCall us' }, 'malformed'],
    ['too much', padded, 'malformed'],
    [
      'too much, compressed',
      (response) => response.writeHead(200, { 'content-encoding': 'gzip' }).end(gzipSync(padded)),
      'malformed',
    ],
    ['endless redirects', status(302, { location: '/asset' }), 'malformed'],
    ['a redirect to no address', status(302, { location: 'http://' }), 'malformed'],
    ['404', status(404), 'missing'],
    ['503', status(503), 'unreachable'],
    ['a cut connection', (response) => response.destroy(), 'unreachable'],
  ])('%s is a failure', async (_, answer, failure) => {
    const { site, check } = await installed();
    site.answer = answer;
    expect(await check()).toMatchObject({ release: undefined, checkedAt: undefined, failure });
  });

  test.each(['https://other.example/a.deb', '../../a.deb', '..', 'a.deb; echo', '--prefix', 7])(
    'the file %s is not linked, and the release’s page is',
    async (file) => {
      const { site, check } = await installed();
      site.answer = { format: 1, version: '2.0.0', files: { 'deb-x64': file } };
      const { step, pageUrl } = (await check()).release;
      expect([step, pageUrl]).toEqual([{ kind: 'page' }, `${site.releasesUrl}/tag/v2.0.0`]);
    },
  );

  test('a release that is known stays offered while the site is away, and until it is installed', async () => {
    const app = await installed();
    await app.check();
    app.site.close();
    await app.checker.checkNow();
    expect(await app.restart()).toMatchObject({ failure: 'unreachable', release: { version: '9.0.0' } });
    expect((await app.restart('9.0.0')).release).toBeUndefined();
  });

  test('a dismissal outlasts a restart, and holds for that version only', async () => {
    const app = await installed();
    await app.check();
    app.checker.dismiss('9.0.0');
    expect((await app.restart()).release.isDismissed).toBe(true);
    app.site.answer = feedOf('9.0.1');
    await app.runFor(25);
    expect(app.checker.view().release).toMatchObject({ version: '9.0.1', isDismissed: false });
  });
});

describe('when it checks', () => {
  test.each(['ask', 'never', 'dayly', false, undefined])('never with the setting at %s', async (choice) => {
    const app = await installed({ checkForUpdates: choice });
    await app.check();
    expect(app.clock().pendingTimers).toBe(0);
    await app.runFor(30);
    expect([app.site.requests, fs.existsSync(app.folder.path('state/updates.json'))]).toEqual([[], false]);
  });

  test('once a day, however often it is restarted or switched on', async () => {
    const app = await installed({ checkForUpdates: true });
    await app.check();
    await app.runFor(10);
    await app.restart();
    await app.choose('never');
    await app.choose('daily');
    expect(app.site.checks).toBe(1);
    expect(await app.runFor(70)).toEqual([15, 40, 65]);
    await app.choose('never');
    expect(await app.runFor(30)).toEqual([]);
  });

  test.each([
    ['a week of sleep', 7 * DAY_MS],
    ['the clock was put back a year', -365 * DAY_MS],
  ])('once, within the hour, after %s', async (_, jumpMs) => {
    const app = await installed();
    await app.check();
    app.clock().jump(jumpMs);
    expect(await app.runFor(20)).toEqual([1]);
  });

  test('ever less often while it fails, restarts included', async () => {
    const app = await installed();
    app.site.answer = status(503);
    await app.check();
    for (let restarts = 0; restarts < 3; restarts++) await app.restart();
    expect(app.site.checks).toBe(1);
    const hours = await app.runFor(100);
    expect(hours.map((hour, place) => hour - (hours[place - 1] ?? 0))).toEqual([2, 2, 5, 8, 17, 24, 25]);
  });

  test('a try is on the disk before the answer comes, and switching off ends it', async () => {
    const app = await installed();
    const asked = new Promise((resolve) => (app.site.answer = resolve));
    const checking = app.check();
    await asked;
    expect(app.folder.json('state/updates.json')).toEqual({
      version: 1,
      data: { tries: 1, dueAt: app.clock().now() + 1.5 * HOUR_MS },
    });
    await app.choose('never');
    expect(await checking).toMatchObject({ isChecking: false, failure: undefined });
  });

  test('by hand with the setting off, and then not again', async () => {
    const app = await installed({ checkForUpdates: 'never' });
    await Promise.all([app.checker.checkNow(), app.checker.checkNow()]);
    expect([app.site.checks, app.checker.view().release.version]).toEqual([1, '9.0.0']);
    expect(await app.runFor(30)).toEqual([]);
  });

  test('daily still, when its file is from a later release, which it leaves alone', async () => {
    const later = { version: 2, data: 'unknown' };
    const app = await installed({}, { 'state/updates.json': later });
    await app.check();
    expect(await app.runFor(30)).toEqual([25]);
    expect([app.folder.json('state/updates.json'), problemsOf(app.storage).length]).toEqual([later, 1]);
  });
});

describe('what it sends, and where', () => {
  test('the same few headers every time, with no version and nothing that the site set', async () => {
    const { site, checker } = await installed({ language: 'de' });
    await checker.checkNow();
    await checker.checkNow();
    expect(site.requests.map(({ headers }) => headers)).toEqual(
      Array(6).fill({
        host: site.host,
        connection: 'keep-alive',
        'accept-encoding': 'gzip, br',
        'user-agent': 'Tootbell',
      }),
    );
  });

  describe.skipIf(lacks('tinyproxy', 'microsocks'))('through a proxy', () => {
    test.each([
      ['http', () => startTinyproxy('BasicAuth ann secret')],
      ['socks5', () => startMicrosocks('-u', 'ann', '-P', 'secret')],
    ])('%s carries it, and a refusal is not got around', async (scheme, start) => {
      const { address } = await start();
      const allowed = await installed({ proxy: `${scheme}://ann:secret@${address}` });
      expect((await allowed.check()).release.version).toBe('9.0.0');
      const refused = await installed({ proxy: `${scheme}://ann:wrong@${address}` });
      expect([(await refused.check()).failure, refused.site.requests]).toEqual(['proxy', []]);
    });
  });

  test.each([
    ['down', async () => ({ proxy: `http://127.0.0.1:${await freePort()}` })],
    ['under a misspelt key', async () => ({ proxxy: `http://127.0.0.1:${await freePort()}` })],
  ])('nothing, when the proxy is %s', async (_, settings) => {
    const { site, check } = await installed(await settings());
    expect([(await check()).failure, site.requests]).toEqual(['proxy', []]);
  });

  describe.skipIf(lacks('openssl'))('a redirect to another host', () => {
    const sendFeed = (_request, response) => response.end(JSON.stringify(feedOf('2.0.0')));

    test.each([
      ['trusted', true, { release: { version: '2.0.0' } }],
      ['unknown', false, { release: undefined, failure: 'tls' }],
    ])('is followed through the proxy, to a certificate that is %s', async (_, isTrusted, view) => {
      const lookedUp = fakeDns();
      const certificate = makeCertificate(['assets.example']);
      const assets = await serve(sendFeed, certificate);
      const proxy = await serve(() => {});
      proxy.server.on('connect', ({ url }, client) => {
        const port = url === 'assets.example:443' ? assets.port : Number(app.site.host.split(':')[1]);
        const onward = net.connect(port, '127.0.0.1', () => client.write('HTTP/1.1 200 OK\r\n\r\n'));
        for (const socket of [client, onward]) socket.on('error', () => {});
        client.pipe(onward).pipe(client);
      });
      const app = await installed({ proxy: proxy.origin, caFile: isTrusted ? certificate.caFile : '' });
      app.site.answer = status(302, { location: 'https://assets.example/latest.json' });
      expect(await app.check()).toMatchObject(view);
      expect(lookedUp).toEqual([]);
    });

    test.each([
      ['plain HTTP', false, 'malformed'],
      ['this machine', true, 'unreachable'],
    ])('is not followed to %s', async (_, isSecure, failure) => {
      const certificate = makeCertificate();
      const other = await serve(sendFeed, isSecure ? certificate : undefined);
      const { site, check } = await installed({ caFile: certificate.caFile });
      site.answer = status(302, { location: other.origin });
      expect([(await check()).failure, other.connections]).toEqual([failure, []]);
    });
  });
});
