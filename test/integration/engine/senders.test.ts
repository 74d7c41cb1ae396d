import { describe, expect, test } from 'vitest';
import { MINUTE_MS } from '../../../src/shared/time.ts';
import { startEngine, useEngine } from '../../support/engine.ts';

async function onlyFromFollowing(options) {
  const app = await startEngine(options);
  app.setRules({ bannersFrom: 'following' });
  app.script.follow(app.server.user, 'bo');
  return Object.assign(app, { post: app.script.post(app.server.user) });
}

describe.each(['mastodon', 'snac'])('a change made on the phone, on %s', (profile) => {
  test.each([
    ['follow', 'cy', [false, true]],
    ['unfollow', 'bo', [true, false]],
  ])('%s holds for the next mention', async (change, name, expected) => {
    const app = await onlyFromFollowing({ profile });
    const before = app.script.mention(name);
    await app.pass(35_000);
    app.script[change](app.server.user, name);
    await app.pass(10_000);
    const after = app.script.mention(name);
    await app.pass(35_000);
    expect([before, after].map(({ id }) => app.announcedIds().includes(id))).toEqual(expected);
  });
});

test('a change of the rule holds for what is already waiting for its banner', async () => {
  const app = await startEngine();
  const post = app.script.post(app.server.user);
  app.setRules({ bannersFrom: 'followers' });
  for (const follower of ['bo', 'cy', 'stranger']) app.script.follow(follower, app.server.user);
  await app.pass(5000);
  app.alerts.length = 0;
  for (const friend of ['bo', 'cy']) app.script.follow(app.server.user, friend);
  const shown = app.script.favourite('bo', post);
  await app.pass(200);
  const [wanted] = ['cy', 'stranger'].map((name) => app.script.favourite(name, post));
  await app.pass(200);
  expect(app.announcedIds()).toEqual([shown.id]);

  app.setRules({ bannersFrom: 'following' });
  await app.pass(6 * MINUTE_MS);
  expect(app.announcedIds()).toEqual([shown.id, wanted.id]);
});

test('a change of the rule holds for what a catch-up has already fetched', async () => {
  const app = await useEngine();
  Object.assign(app.faults, { refuseUpgrade: 403, noSse: true });
  app.script.follow(app.server.user, 'bo');
  await app.start();
  const { transport } = app.parts;
  const request = transport.request.bind(transport);
  transport.request = (call) => {
    if (call.url.includes('/markers')) {
      transport.request = request;
      app.setRules({ bannersFrom: 'following' });
    }
    return request(call);
  };
  const [wanted] = ['bo', 'stranger'].map((name) => app.script.mention(name));
  await app.pass(35_000);
  expect(app.announcedIds()).toEqual([wanted.id]);
});

test('an unfollow made while the laptop slept holds for what came after it', async () => {
  const app = await onlyFromFollowing();
  const before = app.script.mention('bo');
  await app.pass(1000);
  app.faults.outage = true;
  app.clock.jump(30 * MINUTE_MS);
  app.script.unfollow(app.server.user, 'bo');
  app.script.mention('bo');
  app.clock.jump(30 * MINUTE_MS);
  app.faults.heal();
  await app.within(MINUTE_MS, () => app.rows().length === 2);
  await app.pass(5000);
  expect(app.announcedIds()).toEqual([before.id]);
});

test('an unfollow holds although the clock is fast and the server does not tell its time', async () => {
  const app = await onlyFromFollowing({ profile: 'snac' });
  app.server.world.now = () => app.clock.now() - 20 * MINUTE_MS;
  const before = app.script.mention('bo');
  await app.pass(35_000);
  app.script.unfollow(app.server.user, 'bo');
  await app.pass(MINUTE_MS);
  app.script.mention('bo');
  await app.pass(35_000);
  expect([app.announcedIds(), app.rows().length]).toEqual([[before.id], 2]);
});

test('on snac, which is asked about one sender at a time, a failure keeps the answers before it', async () => {
  const app = await onlyFromFollowing({ profile: 'snac' });
  const path = '/api/v1/accounts/relationships';
  app.faults.delay(0, { path, times: 2 });
  app.faults.fail(503, { path });
  const [wanted] = ['bo', 'fay', 'hal'].map((name) => app.script.mention(name));
  await app.pass(40_000);
  expect(app.announcedIds()).toEqual([wanted.id]);
  expect(app.server.requests.filter((request) => request.path === path)).toHaveLength(4);
});

test('a 403 that passes lets no stranger through', async () => {
  const app = await onlyFromFollowing();
  app.faults.fail(403, { path: '/api/v1/accounts/relationships' });
  app.script.mention('stranger');
  const wanted = app.script.mention('bo');
  await app.pass(MINUTE_MS);
  expect(app.announcedIds()).toEqual([wanted.id]);
});

test('a token that may never ask whom the user follows does not silence the account', async () => {
  const app = await onlyFromFollowing();
  app.faults.fail(403, { path: '/api/v1/accounts/relationships', times: Infinity });
  const wanted = app.script.mention('bo');
  await app.pass(5000);
  expect(app.announcedIds()).toEqual([wanted.id]);
});

test.each([
  ['filters', '/api/v1/filters', (script) => script.filter('spider', { action: 'warn' })],
  ['marker', '/api/v1/markers', (script, mention) => script.read(mention)],
])('a 403 for the %s, as a login is disabled, is not taken for having none', async (_, path, silence) => {
  const app = await startEngine({ profile: 'akkoma' });
  await app.quit();
  silence(app.script, app.script.mention('bo', 'A spider'));
  app.faults.fail(403, { path });
  // The page is answered, and the check that follows the 403 is refused too.
  app.faults.delay(0, { path: '/api/v1/notifications' });
  app.faults.fail(403, { path: '/api/v1/notifications' });
  await app.start();
  await app.pass(MINUTE_MS);
  expect([app.announcedIds(), app.status().state]).toEqual([[], 'live']);
});

describe.each(['mastodon', 'gotosocial'])('a group of friends and strangers on %s', (profile) => {
  test.each(['live', 'in a catch-up'])('names, pictures and counts only the friends, %s', async (path) => {
    const app = await onlyFromFollowing({ profile });
    const { script, post } = app;
    if (path !== 'live') await app.quit();
    script.favourite('stranger', post);
    script.favourite('bo', post);
    for (const fan of script.crowd(10)) script.favourite(fan, post);
    await app.start();
    await app.pass(5000);
    app.engine.setDesktopState({ screenLocked: true });
    await app.pass(5000);
    const bo = app.rows()[0].count === 12 && (await app.send('listPeople', { key: app.rows()[0].key }));
    const { avatarUrl } = bo.items.find(({ acct }) => acct === 'bo');
    expect(app.onScreen.size).toBe(1);
    for (const alert of app.alerts)
      expect(alert).toMatchObject({ title: expect.stringMatching(/^bo fav/i), count: 1, avatarUrl });
  });

  test('loses its banner when the only friend takes the favourite back', async () => {
    const app = await onlyFromFollowing({ profile });
    for (const name of ['cy', 'bo', 'di']) app.script.favourite(name, app.post);
    await app.within(1000, () => app.onScreen.size === 1);
    app.script.unfavourite('bo', app.post);
    await app.within(6 * MINUTE_MS, () => app.onScreen.size === 0);
    expect(app.alerts).toHaveLength(1);
  });
});

test('a filter that blurs media silences nothing', async () => {
  const app = await startEngine();
  app.script.filter('spider', { action: 'blur' });
  const mention = app.script.mention('bo', 'A spider', { media: ['Eight legs'] });
  await app.pass(1000);
  expect(app.announcedIds()).toEqual([mention.id]);
});
