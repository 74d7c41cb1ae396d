import { describe, expect, test } from 'vitest';
import { KeychainError } from '../../../src/main/runtime/ports.ts';
import { tokenEntry } from '../../../src/main/storage/storage-api.ts';
import { HOUR_MS, MINUTE_MS } from '../../../src/shared/time.ts';
import { idsOf, startEngine, useEngine } from '../../support/engine.ts';
import { useStandin } from '../../support/standin.ts';

const socketsOpened = ({ server }) =>
  server.requests.filter(({ path }) => path === '/api/v1/streaming').length;

describe('gaps', () => {
  test('500 notifications in a two-second outage give a banner for each mention, and one summary', async () => {
    const app = await startEngine();
    const { script, faults } = app;
    faults.outage = true;
    const mentions = [script.mention('bo'), script.mention('cy')];
    const posts = Array.from({ length: 6 }, () => script.post(app.server.user));
    const favourites = script.crowd(498).map((fan, index) => script.favourite(fan, posts[index % 6]));
    await app.pass(2000);
    faults.heal();
    await app.pass(6 * MINUTE_MS);
    const interruptions = app.alerts.filter(({ replaces }) => !replaces);
    expect(interruptions.map(({ type }) => type)).toEqual(['summary', 'mention', 'mention']);
    expect(app.alerts.filter(({ replaces }) => replaces)).toMatchObject([{ type: 'summary', sound: false }]);
    expect(app.announcedIds().sort()).toEqual(idsOf([...mentions, ...favourites]));
    expect(app.status().unread).toBe(8);
  });

  test('past 2,000 the summary says so, and a mention below them is still found', async () => {
    const app = await startEngine();
    await app.quit();
    const mention = app.script.mention('bo');
    const posts = Array.from({ length: 4 }, () => app.script.post(app.server.user));
    app.script.crowd(2200).forEach((fan, index) => app.script.favourite(fan, posts[index % 4]));
    await app.start();
    await app.within(MINUTE_MS, () => app.onScreen.get('summary')?.title === '2,000+ new notifications');
    expect(app.alerts.find(({ type }) => type === 'mention').ids).toEqual([mention.id]);
  });

  test('an id that commits after a higher one is found across a restart', async () => {
    const app = await startEngine();
    const late = app.script.late(() => app.script.mention('bo'));
    const post = app.script.post(app.server.user);
    for (const fan of app.script.crowd(200)) app.script.favourite(fan, post);
    await app.pass(40_000);
    await app.quit();
    late.commit();
    app.alerts.length = 0;
    await app.start();
    expect(app.announcedIds()).toEqual([late.result.id]);
  });

  test('what was read elsewhere during a gap is not announced', async () => {
    const app = await startEngine();
    await app.quit();
    app.script.read(app.script.mention('bo'));
    const unread = app.script.mention('cy');
    await app.start();
    expect(app.announcedIds()).toEqual([unread.id]);
  });

  test('what comes before a new subscription takes effect is fetched', async () => {
    const app = await useEngine();
    app.faults.subscribeDelayMs = 2000;
    await app.start();
    app.script.mention('bo');
    await app.within(5000, () => app.alerts.length === 1);
  });
});

describe('the socket', () => {
  test('is replaced within 45 s when it is open but silent', async () => {
    const app = await startEngine();
    app.server.streams.silence();
    app.script.mention('bo');
    await app.within(45_000, () => socketsOpened(app) === 2);
    expect(app.alerts).toHaveLength(1);
  });

  test('is kept while the server pings, at no more than 60 requests an hour', async () => {
    const app = await startEngine();
    await app.pass(MINUTE_MS);
    const before = app.server.requests.length;
    await app.pass(HOUR_MS);
    expect(socketsOpened(app)).toBe(1);
    expect(app.server.requests.length - before).toBeLessThanOrEqual(60);
  });

  test('is replaced once when the system reports a wake twice', async () => {
    const app = await startEngine();
    app.engine.wake();
    await app.pass(500);
    app.engine.wake();
    await app.pass(MINUTE_MS);
    expect([socketsOpened(app), app.server.streams.connections.length]).toEqual([2, 1]);
  });

  test('is replaced within 35 s of a sleep that the system should have reported', async () => {
    const app = await startEngine({ isToldOfWakes: true });
    await app.pass(MINUTE_MS);
    app.clock.jump(HOUR_MS);
    await app.within(35_000, () => socketsOpened(app) === 2);
  });

  test('is replaced within 5 s of a sleep that nobody reported, and briskly if the network is late', async () => {
    const app = await startEngine();
    app.faults.outage = true;
    await app.pass(5 * MINUTE_MS);
    app.script.mention('bo');
    app.clock.jump(HOUR_MS);
    await app.pass(20_000);
    expect(app.status().state).toBe('offline');
    app.faults.heal();
    await app.within(2200, () => app.status().state === 'live' && app.alerts.length === 1);
  });
});

describe('the stream at launch', () => {
  /** Launched once against a streaming host of its own. */
  async function launchedBefore() {
    const app = await startEngine({ separateStreaming: true });
    await app.quit();
    app.server.requests.length = 0;
    return app;
  }
  const paths = ({ server }) => server.requests.map(({ path }) => path);

  test('opens before any request, and is kept', async () => {
    const app = await launchedBefore();
    await app.start();
    await app.pass(MINUTE_MS);
    expect([paths(app)[0], socketsOpened(app)]).toEqual(['/api/v1/streaming', 1]);
  });

  test('is not sent to a host that was named more than three days ago', async () => {
    const app = await launchedBefore();
    app.clock.jump(73 * HOUR_MS);
    await app.start();
    expect(paths(app).indexOf('/api/v1/streaming')).toBeGreaterThan(paths(app).indexOf('/api/v2/instance'));
  });

  test.each([
    ['refuses it', (old) => (old.faults.refuseUpgrade = 403)],
    ['is down', (old) => old.stop()],
    ['still takes it', (old, token) => old.world.tokens.set(token, old.world.tokens.get(old.token))],
  ])('moves to the new host when the remembered one %s', async (_, change) => {
    const app = await useEngine();
    const old = await useStandin({ clock: app.clock });
    const { address } = app.server.world;
    address.streamingOrigin = old.url;
    app.engine.start();
    await app.pass(1000);
    await app.quit();
    address.streamingOrigin = app.server.url;
    await change(old, await app.keychain.get(tokenEntry(app.account)));
    app.engine.start();
    await app.within(500, () => app.server.streams.connections.length === 1);
    await app.pass(500);
    expect([app.status().transport, old.streams.connections.length]).toEqual(['websocket', 0]);

    await app.quit();
    old.requests.length = 0;
    await app.start();
    expect(old.requests).toEqual([]);
  });
});

describe('transports', () => {
  test('a refused upgrade moves on at once, and the socket is tried again later', async () => {
    const app = await useEngine();
    app.faults.refuseUpgrade = 403;
    await app.start();
    expect(app.status()).toMatchObject({ state: 'live', transport: 'sse' });
    app.script.mention('bo');
    await app.within(200, () => app.alerts.length === 1);
    app.faults.heal();
    await app.within(15 * MINUTE_MS, () => app.status().transport === 'websocket');
    await app.within(1000, () => app.server.streams.connections.length === 1);
  });

  test('with no stream it polls every 30 s', async () => {
    const app = await useEngine();
    Object.assign(app.faults, { refuseUpgrade: 403, noSse: true });
    await app.start();
    expect(app.status()).toMatchObject({ state: 'polling', transport: 'polling' });
    app.script.mention('bo');
    await app.within(30_000, () => app.alerts.length === 1);
  });

  test('a server that was merely down does not demote the account', async () => {
    const app = await startEngine();
    app.faults.proxyPage(502, { times: Infinity });
    app.server.streams.cut();
    await app.pass(10 * MINUTE_MS);
    expect(app.status()).toMatchObject({ state: 'offline', obstacle: 'server' });
    app.faults.heal();
    await app.within(61_000, () => app.status().transport === 'websocket');
  });

  test('a captive portal reads as offline, and its end brings the socket back', async () => {
    const app = await startEngine();
    app.faults.proxyPage(200, { times: Infinity });
    app.server.streams.cut();
    await app.pass(2 * MINUTE_MS);
    expect(app.status()).toMatchObject({ state: 'offline', obstacle: undefined });
    app.faults.heal();
    await app.within(61_000, () => app.status().transport === 'websocket');
  });
});

describe('access', () => {
  test('a revoked token gives one banner and no more requests; a new sign-in keeps the position', async () => {
    const app = await startEngine();
    app.script.mention('bo');
    await app.pass(1000);
    app.script.revoke();
    await app.within(5000, () => app.status().state === 'signed-out');
    const requests = app.server.requests.length;
    await app.pass(10 * MINUTE_MS);
    expect(app.server.requests).toHaveLength(requests);

    await app.quit();
    app.engine.start();
    await app.within(5000, () => app.status().state === 'signed-out');
    app.script.mention('cy');
    await app.addAccount();
    await app.within(5000, () => app.status().state === 'live');
    expect(app.alerts.map(({ type }) => type)).toEqual(['mention', 'signed-out', 'mention']);
  });

  test('a new sign-in takes the signed-out banner away, even while the keychain is slow to answer', async () => {
    const app = await startEngine();
    app.script.revoke();
    await app.within(5000, () => app.onScreen.has('signed-out'));

    app.keychain.get = () => new Promise(() => {});
    await app.addAccount();
    await app.pass(100);
    expect([...app.onScreen.keys()]).toEqual([]);
  });

  test.each([
    [
      'a disabled login',
      ({ script }) => script.disable(),
      ({ script }) => script.disable(undefined, false),
      ['access-refused'],
    ],
    [
      'a proxy’s 401',
      ({ faults }) => faults.proxyPage(401, { times: Infinity }),
      ({ faults }) => faults.heal(),
      [],
    ],
  ])('%s signs nobody out', async (_, begin, end, banners) => {
    const app = await startEngine();
    begin(app);
    app.server.streams.cut();
    await app.pass(10 * MINUTE_MS);
    expect(app.status().state).toBe('offline');
    end(app);
    await app.within(61_000, () => app.status().state === 'live');
    expect(app.alerts.map(({ key }) => key)).toEqual(banners);
  });

  test('after a 429 nothing is sent until the reset, and the status says when that is', async () => {
    const app = await startEngine();
    await app.pass(40_000);
    app.faults.rateLimit(2 * MINUTE_MS);
    app.engine.setPopoverOpen(true);
    await app.pass(1000);
    expect(app.status().rateLimitedUntil - app.clock.now()).toBeGreaterThan(110_000);
    const requests = app.server.requests.length;
    app.script.mention('bo');
    await app.pass(1000);
    app.send('markAllRead');
    await app.pass(110_000);
    expect([app.server.requests.length, app.alerts.length]).toEqual([requests, 1]);
    await app.within(20_000, () => app.script.unread().length === 0);
  });

  test('a locked keychain means waiting, not being signed out', async () => {
    const app = await useEngine();
    const { get } = app.keychain;
    app.keychain.get = () => Promise.reject(new KeychainError('locked'));
    app.engine.start();
    await app.pass(5 * MINUTE_MS);
    expect(app.status()).toMatchObject({ state: 'offline', obstacle: 'keychain-locked' });
    app.keychain.get = get;
    await app.within(61_000, () => app.status().state === 'live');
  });
});
