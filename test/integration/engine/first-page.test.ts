import { expect, test } from 'vitest';
import { NetworkError } from '../../../src/main/runtime/ports.ts';
import { DAY_MS, MINUTE_MS } from '../../../src/shared/time.ts';
import { idsOf, useEngine } from '../../support/engine.ts';

/** An account that has read something, and is about to miss what `happen` does. */
async function afterMissing(happen, options = {}) {
  const app = await useEngine(options);
  app.script.read(app.script.mention('old'));
  await app.start();
  await app.pass(3 * MINUTE_MS);
  app.server.streams.silence();
  const missed = happen(app.script, app.server.user);
  app.server.requests.length = 0;
  /** What had been asked for when each banner came. */
  const askedBefore = [];
  const { show } = app.banners;
  app.banners.show = (alert) => {
    askedBefore.push(app.server.requests.map(({ path }) => path));
    return show(alert);
  };
  return { app, missed, askedBefore };
}

const mentions = (script, count) =>
  script.crowd(count).map((fan) => script.mention(fan, crypto.randomUUID()));
const interruptions = (app) => app.alerts.filter(({ replaces }) => !replaces);

/** Until what it returns is called, or the app quits. */
function failOlderPages({ parts: { transport } }) {
  const { request } = transport;
  transport.request = (asked) =>
    /v1\/notifications\?.*max_id/.test(asked.url) ? Promise.reject(new NetworkError('cut')) : request(asked);
  return () => (transport.request = request);
}

test('the newest mention shows before any sender is looked up, and friends get the other banners', async () => {
  const { app, missed, askedBefore } = await afterMissing((script, user) => {
    for (const friend of ['bo', 'cy']) script.follow(user, friend);
    return [script.mention('bo', 'Lunch?'), script.mention('cy', 'Tea?'), ...mentions(script, 8)];
  });
  app.engine.wake();
  await app.pass(MINUTE_MS);
  expect(askedBefore[0]).not.toContain('/api/v1/accounts/relationships');
  const [first, ...others] = app.alerts;
  expect(first).toMatchObject({ ids: [missed[9].id], skipsImageWait: true });
  expect(others.map(({ ids }) => ids.toSorted())).toEqual([
    [missed[1].id],
    [missed[0].id],
    idsOf(missed.slice(2, 9)),
  ]);
});

test.each([
  [
    'a copy',
    (script) => script.crowd(6).map((fan) => script.mention(fan, 'Win a prize, just follow the steps')),
  ],
  [
    'from a new account',
    (script) => {
      const [last] = mentions(script, 6).toReversed();
      last.from.createdAt = last.createdAt - DAY_MS;
    },
  ],
])('a newest mention that is %s waits for the look-up', async (_, happen) => {
  const { app, askedBefore } = await afterMissing(happen);
  app.engine.wake();
  await app.within(5000, () => app.alerts.length > 0);
  expect(askedBefore[0]).toContain('/api/v1/accounts/relationships');
});

test('the first page shows no stranger whom the rules keep off the screen', async () => {
  const { app, missed } = await afterMissing((script, user) => {
    script.follow(user, 'bo');
    return [script.mention('bo'), ...mentions(script, 90)];
  });
  app.setRules({ bannersFrom: 'following' });
  app.engine.wake();
  await app.pass(MINUTE_MS);
  expect(app.announcedIds()).toEqual([missed[0].id]);
});

test('while the older pages fail there is one banner, and no reading passes the gap', async () => {
  const { app, missed } = await afterMissing((script) => mentions(script, 100));
  const heal = failOlderPages(app);
  app.engine.wake();
  await app.pass(10_000);
  expect(app.announcedIds()).toEqual([missed[99].id]);
  app.send('markRead', { key: app.alerts[0].key });
  await app.pass(10_000);
  expect([app.alerts.length, app.script.unread().length]).toEqual([1, 100]);

  heal();
  await app.pass(6 * MINUTE_MS);
  expect(app.announcedIds().sort()).toEqual(idsOf(missed));
  expect(interruptions(app)).toHaveLength(4);
  expect(app.script.unread()).toHaveLength(100);
});

test('a restart after the first page neither repeats nor loses any', async () => {
  const { app, missed } = await afterMissing((script) => mentions(script, 100));
  failOlderPages(app);
  app.engine.wake();
  await app.within(100, () => app.alerts.length === 1);
  await app.quit();
  await app.start();
  await app.pass(MINUTE_MS);
  expect(app.announcedIds().sort()).toEqual(idsOf(missed));
});

test('favourites of one post are one banner at once, with its whole count', async () => {
  const { app, missed } = await afterMissing((script, user) => {
    const post = script.post(user);
    return script.crowd(200).map((fan) => script.favourite(fan, post));
  });
  const heal = failOlderPages(app);
  app.engine.wake();
  await app.within(100, () => app.alerts.length > 0);
  expect(app.alerts).toMatchObject([{ type: 'favourite', count: 200 }]);
  heal();
  await app.pass(MINUTE_MS);
  expect([interruptions(app).length, app.announcedIds().sort()]).toEqual([1, idsOf(missed)]);
});

test.each(['mastodon', 'gotosocial'])(
  'on %s, a page of favourites takes no banner from older mentions',
  async (profile) => {
    const { app } = await afterMissing(
      (script, user) => {
        mentions(script, 3);
        const posts = Array.from({ length: 5 }, () => script.post(user));
        script.crowd(100).forEach((fan, index) => script.favourite(fan, posts[index % 5]));
      },
      { profile },
    );
    app.engine.wake();
    await app.pass(MINUTE_MS);
    expect(interruptions(app).map(({ type }) => type)).toEqual(['summary', 'mention', 'mention', 'mention']);
    expect(app.alerts.at(-1)).toMatchObject({ type: 'summary', count: 100, replaces: true, sound: false });
  },
);
