import { describe, expect, test } from 'vitest';
import { HOUR_MS, MINUTE_MS } from '../../../src/shared/time.ts';
import { idsOf, startEngine, useEngine } from '../../support/engine.ts';

describe.each(['mastodon', 'mastodon-3.5'])('keyword filters on %s', (profile) => {
  test.each(['live', 'in a catch-up', 'on a first run'])('hold %s', async (path) => {
    const app = await useEngine({ profile });
    const { script } = app;
    script.filter('finale', { action: 'hide' });
    script.filter('election', { action: 'warn' });
    script.filter('lunch', { context: ['home'] });
    if (path !== 'on a first run') await app.start();
    if (path === 'in a catch-up') await app.quit();
    script.mention('bo', 'That finale!');
    script.mention('cy', 'The election');
    const wanted = [
      script.mention('di', 'Lunch?'),
      script.favourite('ed', script.post(app.server.user, 'My election')),
    ];
    await app.start();
    await app.pass(1000);
    expect(app.announcedIds().sort()).toEqual(idsOf(wanted));
    expect(app.rows().map(({ post }) => post.filteredBy)).toEqual([undefined, undefined, 'election']);
    expect(app.status().unread).toBe(3);
  });
});

test('no alert comes before the filters have loaded', async () => {
  const app = await useEngine({ profile: 'mastodon-3.5' });
  app.script.filter('finale');
  app.faults.fail(503, { path: /filters/, times: 3 });
  app.engine.start();
  await app.pass(300);
  app.script.mention('bo', 'That finale!');
  const wanted = app.script.mention('cy');
  await app.pass(MINUTE_MS);
  expect(app.announcedIds()).toEqual([wanted.id]);
});

describe('requests', () => {
  async function withRequest(faults = {}) {
    const app = await useEngine();
    Object.assign(app.faults, faults);
    await app.start();
    app.script.mention('stranger', 'Psst', { visibility: 'direct' });
    const [held] = app.script.held();
    for (const fan of app.script.crowd(100)) app.script.mention(fan);
    await app.pass(31_000);
    app.script.read();
    app.alerts.length = 0;
    await app.within(5 * MINUTE_MS, () => app.status().requests === 1);
    return Object.assign(app, { held });
  }

  test('a new one raises one quiet banner that quotes and names nobody', async () => {
    const app = await withRequest();
    await app.pass(MINUTE_MS);
    await app.quit();
    await app.start();
    expect(app.alerts).toMatchObject([{ type: 'notification_request', sound: false }]);
    expect(JSON.stringify(app.alerts)).not.toMatch(/Psst|stranger/i);
    expect(app.status().unread).toBe(0);
    expect(await app.send('listHeld', { personId: app.held.from.id })).toMatchObject([
      { newestId: app.held.id },
    ]);
  });

  test.each([
    ['here', {}, 1000, (app) => app.send('answerRequests', { accept: true })],
    ['elsewhere', {}, 1000, (app) => app.script.acceptRequest('stranger')],
    [
      'elsewhere, with no stream',
      { refuseUpgrade: 403, noSse: true },
      5 * MINUTE_MS,
      (app) => app.script.acceptRequest('stranger'),
    ],
  ])('accepted %s, its old notification comes to the top of the list', async (_, faults, limitMs, accept) => {
    const app = await withRequest(faults);
    accept(app);
    await app.within(limitMs, () => app.status().requests === 0);
    await app.within(10_000, () => app.rows()[0].newestId === app.held.id);
    expect(app.onScreen.has('requests')).toBe(false);
  });

  test('a dismissal can be undone, and otherwise removes the request and spares what was held', async () => {
    const app = await withRequest();
    app.send('answerRequests', { accept: false });
    expect(app.status().requests).toBe(0);
    app.send('undo', app.engine.view().undos[0]);
    await app.pass(10_000);
    expect([app.status().requests, app.script.held().length]).toEqual([1, 1]);
    app.send('answerRequests', { accept: false });
    await app.within(6000, () => app.server.requests.some(({ path }) => path.endsWith('/dismiss')));
    expect(app.script.held()).toHaveLength(1);
  });
});

describe('the user’s rules', () => {
  test('about senders give way when the server will never say who is followed', async () => {
    const app = await startEngine();
    app.setRules({ bannersFrom: 'following' });
    app.faults.fail(500, { path: /relationships/, times: Infinity });
    app.script.mention('bo');
    await app.pass(10_000);
    expect(app.alerts).toEqual([]);
    await app.within(6 * MINUTE_MS, () => app.alerts.length === 1);
  });

  test('take effect at once', async () => {
    const app = await startEngine();
    app.script.follow('bo');
    await app.pass(1000);
    app.setRules({ types: { follow: 'off', mention: 'list' } });
    app.script.mention('cy');
    await app.pass(1000);
    expect([app.alerts.length, app.onScreen.size, app.status().unread]).toEqual([1, 0, 1]);
    expect(app.rows()).toMatchObject([{ type: 'mention' }]);
  });

  test.each(['live', 'in a catch-up'])('limit banners to people whom the user follows, %s', async (path) => {
    const app = await startEngine();
    app.setRules({ bannersFrom: 'following' });
    app.script.follow(app.server.user, 'bo');
    if (path !== 'live') await app.quit();
    const [friends] = ['bo', 'cy'].map((name) => app.script.mention(name));
    await app.start();
    await app.pass(1000);
    expect([app.announcedIds(), app.status().unread]).toEqual([[friends.id], 2]);
  });
});

describe('quiet time', () => {
  test('keeps the count, and ends with one summary of what is still unread, even after a restart', async () => {
    const app = await startEngine();
    app.send('pause', { until: app.clock.now() + 30 * MINUTE_MS });
    const made = app.script.crowd(120).map((fan) => app.script.mention(fan));
    await app.pass(12 * MINUTE_MS);
    expect(app.status().unread).toBe(120);
    app.script.read(made[9]);
    await app.quit();
    await app.start();
    await app.pass(17 * MINUTE_MS);
    expect(app.alerts).toEqual([]);
    await app.pass(2 * MINUTE_MS);
    expect(app.alerts).toMatchObject([{ type: 'summary' }]);
    expect(app.announcedIds().sort()).toEqual(idsOf(made.slice(10)));
  });

  test('quiet hours that end during sleep let private mentions through meanwhile', async () => {
    const app = await startEngine();
    app.setSettings({
      quietHours: [{ days: ['mon'], from: '11:00', to: '13:00' }],
      privateMentionsBreakQuiet: true,
    });
    app.script.follow(app.server.user, 'bo');
    app.script.mention('bo');
    app.script.mention('bo', 'Psst', { visibility: 'direct' });
    await app.pass(1000);
    expect(app.alerts).toMatchObject([{ type: 'mention', body: '' }]);
    app.clock.jump(2 * HOUR_MS);
    await app.within(5000, () => app.alerts.at(-1).type === 'summary');
  });

  test.each([
    [{ doNotDisturb: true }, { doNotDisturb: false }, 'summary'],
    [{ bannerService: false }, { bannerService: true }, 'mention'],
  ])('while the desktop says %o nothing shows', async (during, after, type) => {
    const app = await startEngine();
    app.engine.setDesktopState(during);
    app.script.mention('bo');
    await app.pass(MINUTE_MS);
    expect(app.alerts).toEqual([]);
    app.engine.setDesktopState(after);
    await app.pass(1000);
    expect(app.alerts).toMatchObject([{ type }]);
  });
});
