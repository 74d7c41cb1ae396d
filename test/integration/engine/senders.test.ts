import { describe, expect, test } from 'vitest';
import { MINUTE_MS } from '../../../src/shared/time.ts';
import { startEngine } from '../../support/engine.ts';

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
