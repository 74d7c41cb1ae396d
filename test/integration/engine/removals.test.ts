import { describe, expect, test } from 'vitest';
import { MINUTE_MS } from '../../../src/shared/time.ts';
import { startEngine, useEngine } from '../../support/engine.ts';

async function withUnreadMention(profile) {
  const app = await startEngine({ profile });
  const mention = app.script.mention('bo', 'That finale!');
  await app.pass(35_000);
  expect([app.status().unread, app.onScreen.size]).toEqual([1, 1]);
  return Object.assign(app, { mention });
}

const isClear = (app) => app.status().unread === 0 && app.onScreen.size === 0;

describe.each(['mastodon', 'mastodon-3.5', 'gotosocial', 'iceshrimp.net'])('on %s', (profile) => {
  test.each([
    ['deleted', ({ script, mention }) => script.delete(mention.post)],
    ['matched by a new hide filter', ({ script }) => script.filter('finale', { action: 'hide' })],
  ])('an unread mention that is %s goes within a minute', async (_, remove) => {
    const app = await withUnreadMention(profile);
    remove(app);
    await app.within(MINUTE_MS, () => isClear(app));
  });
});

test('so does one below a page of favourites, and on a server without a marker', async () => {
  const app = await withUnreadMention('mastodon');
  const post = app.script.post(app.server.user);
  for (const fan of app.script.crowd(100)) app.script.favourite(fan, post);
  await app.pass(MINUTE_MS);
  app.script.delete(app.mention.post);
  await app.within(MINUTE_MS, () => app.status().unread === 1);

  const markerless = await withUnreadMention('sharkey');
  markerless.script.delete(markerless.mention.post);
  await markerless.within(MINUTE_MS, () => isClear(markerless));
});

test('a deleted mention below the ten pages goes although more mentions are unread than can be listed', async () => {
  const app = await useEngine({ profile: 'friendica' });
  const mentions = app.script.ago(20 * MINUTE_MS, () =>
    app.script.crowd(160).map((fan) => app.script.mention(fan)),
  );
  const post = app.script.post(app.server.user);
  app.script.ago(10 * MINUTE_MS, () =>
    app.script.crowd(320).forEach((fan) => app.script.favourite(fan, post)),
  );
  await app.start();
  const { unread } = app.status();
  app.script.delete(mentions.at(-1).post);
  await app.within(MINUTE_MS, () => app.status().unread === unread - 1);
});

test('the banner goes with the row of a mention that lies below the ten pages that are listed', async () => {
  const app = await withUnreadMention('friendica');
  const post = app.script.post(app.server.user);
  for (const fan of app.script.crowd(320)) app.script.favourite(fan, post);
  await app.pass(MINUTE_MS);
  app.script.delete(app.mention.post);
  await app.pass(MINUTE_MS);
  expect([...app.onScreen.values()].map(({ type }) => type)).toEqual(['favourite']);
});

test('looking costs two requests every 50 s, and none once all is read', async () => {
  const app = await withUnreadMention('mastodon');
  async function pathsDuring(durationMs) {
    const before = app.server.requests.length;
    await app.pass(durationMs);
    return app.server.requests.slice(before).map(({ path }) => path);
  }
  expect(await pathsDuring(50_000)).toEqual(['/api/v1/markers', '/api/v1/notifications']);
  app.send('markAllRead');
  await app.pass(2000);
  expect(await pathsDuring(2 * MINUTE_MS)).toEqual([]);
});
