import { expect, test } from 'vitest';
import { MINUTE_MS } from '../../../src/shared/time.ts';
import { NOTIFICATION_TYPES } from '../../../src/shared/notification-types.ts';
import { idsOf, startEngine, useEngine } from '../../support/engine.ts';

const newBanners = ({ alerts }) => alerts.filter(({ replaces }) => !replaces);

test('thirty favourites are one banner, updated silently at most every 2 s, at no request', async () => {
  const app = await startEngine();
  await app.pass(40_000);
  const { script, server, alerts } = app;
  const post = script.post(server.user);
  const requestsBefore = server.requests.length;
  const made = [];
  for (const fan of script.crowd(30)) {
    made.push(script.favourite(fan, post));
    await app.pass(200);
  }
  await app.pass(2000);

  expect(alerts.map(({ replaces, sound }) => [replaces, sound])).toEqual([
    [false, true],
    [true, false],
    [true, false],
    [true, false],
  ]);
  expect(alerts.slice(1).map(({ at }, index) => at - alerts[index].at)).toEqual([2000, 2000, 2000]);
  expect(alerts.at(-1)).toMatchObject({
    key: made[0].groupKey,
    count: 30,
    title: expect.stringContaining('and 29 others'),
  });
  expect(app.announcedIds().sort()).toEqual(idsOf(made));
  expect(app.status().unread).toBe(1);
  expect(server.requests).toHaveLength(requestsBefore);
});

test('every type, and an unknown one, raises a banner and a row', async () => {
  const app = await startEngine();
  const notMastodons = ['reaction', 'move', 'pending.reply', 'pending.favourite', 'pending.reblog'];
  const types = [...NOTIFICATION_TYPES.filter((type) => !notMastodons.includes(type)), 'bite'];
  for (const name of ['bo', 'cy']) app.script.follow(app.server.user, name);
  for (const type of types) {
    app.script.notify(type, type === 'follow' ? { from: 'cy' } : {});
    await app.pass(3000);
  }
  expect(app.alerts.map(({ type }) => type)).toEqual(types);
  expect(app.rows().map(({ type }) => type)).toEqual(types.toReversed());
});

test('a first run’s history is one summary, without what has been read', async () => {
  const app = await useEngine();
  const made = app.script.crowd(100).map((fan) => app.script.mention(fan));
  app.script.read(made[9]);
  await app.start();
  await app.pass(10 * MINUTE_MS);
  expect(app.alerts).toMatchObject([{ type: 'summary', title: '90 new notifications' }]);
  expect(app.announcedIds().sort()).toEqual(idsOf(made.slice(10)));
  expect(app.status().unread).toBe(90);
});

test('live, what comes after five banners folds into a summary, but favourites never hide a mention', async () => {
  const app = await startEngine();
  const { script, server } = app;
  const friends = script.crowd(12);
  for (const friend of friends) script.follow(server.user, friend);
  for (const friend of friends) script.favourite(friend, script.post(server.user));
  await app.pass(100);
  script.mention('cy');
  await app.pass(3000);
  expect(newBanners(app).map(({ type }) => type)).toEqual([
    ...Array(5).fill('favourite'),
    'summary',
    'mention',
  ]);
  expect(app.onScreen.get('summary').count).toBe(7);
});

test('a group whose banner has gone returns at growing intervals', async () => {
  const app = await startEngine();
  const post = app.script.post(app.server.user);
  for (const fan of app.script.crowd(50)) {
    app.engine.bannerGone(app.account, app.script.favourite(fan, post).groupKey);
    await app.pass(10_000);
  }
  const gaps = app.alerts
    .slice(1)
    .map(({ at }, index) => Math.floor((at - app.alerts[index].at) / MINUTE_MS));
  expect(gaps).toEqual([1, 5]);
});

test('a favourite that is undone and done again is not news twice', async () => {
  const app = await startEngine();
  const post = app.script.post(app.server.user);
  const first = app.script.favourite('bo', post);
  await app.pass(3000);
  app.script.unfavourite('bo', post);
  app.script.favourite('bo', post);
  await app.pass(6 * MINUTE_MS);
  expect(app.announcedIds()).toEqual([first.id]);
  expect(app.rows()).toMatchObject([{ count: 1 }]);
});

test('what is undone, deleted or dismissed elsewhere leaves the list, the count and the screen', async () => {
  const app = await startEngine();
  const { script } = app;
  const post = script.post(app.server.user);
  script.favourite('bo', post);
  const [deleted, dismissed, kept] = ['cy', 'di', 'ed'].map((name) => script.mention(name));
  await app.within(1000, () => app.onScreen.size === 4);
  script.unfavourite('bo', post);
  script.delete(deleted.post);
  script.dismiss(dismissed);
  await app.within(5 * MINUTE_MS, () => app.onScreen.size === 1);
  expect(app.rows()).toMatchObject([{ newestId: kept.id }]);
  expect(app.status().unread).toBe(1);
});

test('an edit shows in the row and, silently, in the banner', async () => {
  const app = await startEngine();
  const { post } = app.script.mention('bo', 'Lunch at one?');
  await app.pass(100);
  app.script.edit(post, '@ada Lunch at two?');
  await app.within(2200, () => app.alerts.length === 2);
  expect(app.alerts[1]).toMatchObject({ body: '@ada Lunch at two?', replaces: true, sound: false, ids: [] });
  expect(app.rows()[0].post.edited).toBe(true);
});

test('locking the screen takes the text off the banners that are up', async () => {
  const app = await startEngine();
  app.script.mention('bo', 'Secret');
  await app.pass(3000);
  app.engine.setDesktopState({ screenLocked: true });
  await app.pass(200);
  expect([...app.onScreen.values()]).toMatchObject([{ body: '', actions: [] }]);
});

test('a banner that could not be shown is tried again', async () => {
  const app = await startEngine();
  const { show } = app.banners;
  app.banners.show = () => Promise.reject(new Error('No daemon'));
  const mention = app.script.mention('bo');
  await app.pass(45_000);
  app.banners.show = show;
  await app.within(61_000, () => app.alerts.length > 0);
  expect(app.announcedIds()).toEqual([mention.id]);
});

test('malformed frames and a mention without its post are skipped, and the rest carries on', async () => {
  const app = await startEngine();
  await app.quit();
  app.script.deleteKeepingNotifications(app.script.mention('bo').post);
  await app.start();
  app.server.streams.sendMalformed();
  const mention = app.script.mention('cy');
  await app.pass(1000);
  expect(app.announcedIds()).toEqual([mention.id]);
  expect(app.status()).toMatchObject({ state: 'live', unread: 1 });
});
