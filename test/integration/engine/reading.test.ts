import { describe, expect, test } from 'vitest';
import { actionThatSets } from '../../../src/shared/actions.ts';
import { MINUTE_MS } from '../../../src/shared/time.ts';
import { startEngine, useEngine } from '../../support/engine.ts';

async function withMentions(count, options) {
  const app = await startEngine(options);
  const mentions = app.script.crowd(count).map((fan) => app.script.mention(fan));
  await app.within(1000, () => app.status().unread === count);
  return Object.assign(app, { mentions });
}

describe('the marker', () => {
  test('reading on the phone clears the count and the screen within 60 s', async () => {
    const app = await withMentions(2);
    await app.pass(40_000);
    app.script.read();
    await app.within(MINUTE_MS, () => app.status().unread === 0 && app.onScreen.size === 0);
  });

  test('reading here writes it within 2 s, also after a conflict', async () => {
    const app = await withMentions(2);
    app.faults.markerConflict(1);
    app.send('markAllRead');
    await app.within(2000, () => app.script.marker() === app.mentions[1].id);
    expect(app.onScreen.size).toBe(0);
  });

  test('a read made offline does not pull it back', async () => {
    const app = await withMentions(1);
    await app.pass(6000);
    app.faults.outage = true;
    app.send('markAllRead');
    const later = app.script.mention('bo');
    app.script.read(later);
    await app.pass(5000);
    app.faults.heal();
    await app.pass(2 * MINUTE_MS);
    expect(app.script.markerWrites()).toEqual([later.id]);
  });

  test('another client pulling it back changes nothing here', async () => {
    const app = await withMentions(2);
    app.send('markAllRead');
    await app.pass(2000);
    app.script.read(app.mentions[0]);
    await app.quit();
    await app.start();
    expect([app.status().unread, app.alerts.length]).toEqual([0, 2]);
  });

  test('a post’s id, written there by mistake, does not silence the account', async () => {
    const app = await withMentions(1);
    app.script.read(app.mentions[0].post.id);
    await app.pass(6 * MINUTE_MS);
    app.script.mention('bo');
    await app.within(1000, () => app.alerts.length === 2);
  });

  test('a click reads one group, and the marker waits for the older one', async () => {
    const app = await withMentions(2);
    const [older, newer] = app.mentions;
    const { url } = app.engine.bannerClicked(app.account, newer.groupKey);
    await app.pass(3000);
    expect(url).toBe(`${app.server.url}/@${newer.from.acct}/${newer.post.id}`);
    expect([app.script.marker(), app.status().unread]).toEqual([undefined, 1]);
    app.engine.bannerAction(app.account, older.groupKey, 'mark-read');
    await app.within(2000, () => app.script.marker() === newer.id);
  });

  test.each([true, false])(
    'rows that were shown are read if markReadOnOpen is set (%s), and keep their dots',
    async (markReadOnOpen) => {
      const app = await withMentions(3);
      app.setSettings({ markReadOnOpen });
      app.engine.setPopoverOpen(true);
      app.send('rowsShown', { rows: app.rows().slice(0, 2) });
      await app.pass(2000);
      expect(app.status().unread).toBe(markReadOnOpen ? 1 : 3);
      expect(app.rows().map(({ unread }) => unread)).toEqual([true, true, true]);
      app.engine.setPopoverOpen(false);
      expect(app.rows().map(({ unread }) => unread)).toEqual([!markReadOnOpen, !markReadOnOpen, true]);
    },
  );
});

describe('the outbox', () => {
  test('a dismissal shows at once, and can be undone for 5 s', async () => {
    const app = await withMentions(2);
    for (const { groupKey: key } of app.mentions) app.send('dismiss', { key });
    expect(app.rows()).toEqual([]);
    await app.pass(4900);
    app.send('undo', app.engine.view().undos[0]);
    await app.pass(1000);
    expect(app.script.notifications()).toEqual([app.mentions[0]]);
    expect(app.rows()).toMatchObject([{ newestId: app.mentions[0].id }]);
  });

  test('decisions made offline survive a restart, and what is already gone counts as done', async () => {
    const app = await withMentions(2);
    const { script } = app;
    const [bo, cy] = ['bo', 'cy'].map((name) => script.requestFollow(name).from);
    await app.pass(6000);
    app.faults.outage = true;
    for (const { groupKey: key } of app.mentions) app.send('dismiss', { key });
    for (const { id } of [bo, cy]) app.send('act', { action: 'accept', targetId: id });
    await app.pass(10_000);
    await app.quit();
    script.dismiss(app.mentions[0]);
    script.unfollow(cy);
    app.faults.heal();
    app.alerts.length = 0;
    await app.start();
    await app.within(5000, () => app.engine.view().accounts[0].unsent === 0);
    await app.pass(MINUTE_MS);
    expect(script.notifications()).toMatchObject([{ type: 'follow', from: bo }]);
    expect([app.engine.view().notices, app.alerts]).toEqual([[], []]);
  });

  test('dismissing a group spares a member that the user has not seen', async () => {
    const app = await startEngine();
    const post = app.script.post(app.server.user);
    const { groupKey: key } = app.script.favourite('bo', post);
    await app.pass(1000);
    app.faults.outage = true;
    app.send('dismiss', { key });
    const unseen = app.script.favourite('cy', post);
    await app.pass(10_000);
    app.faults.heal();
    await app.pass(MINUTE_MS);
    expect(app.script.notifications()).toEqual([unseen]);
    expect(app.announcedIds()).toContain(unseen.id);
  });

  test('a refusal is rolled back with the server’s reason, and holds up nothing else', async () => {
    const app = await withMentions(1);
    const { post } = app.mentions[0];
    app.faults.respond(
      { status: 422, headers: { 'content-type': 'application/json' }, body: '{"error":"Not today"}' },
      { path: /favourite$/ },
    );
    for (const toggle of ['favourited', 'bookmarked'])
      app.send('act', { action: actionThatSets(toggle, true), targetId: post.id });
    expect(app.rows()[0].post.favourited).toBe(true);
    await app.pass(1000);
    expect(app.rows()[0].post).toMatchObject({ favourited: false, bookmarked: true });
    expect(app.engine.view().notices).toMatchObject([{ message: expect.stringContaining('Not today') }]);
    expect(app.alerts.at(-1).type).toBe('not-sent');
  });
});

test.each(['mastodon', 'mastodon-3.5'])('older rows load on demand on %s, each once', async (profile) => {
  const app = await useEngine({ profile });
  const made = app.script.crowd(130).map((fan) => app.script.mention(fan));
  app.script.read();
  await app.start();
  app.engine.setPopoverOpen(true);
  await app.pass(1000);
  for (let step = 0; step < 10 && app.engine.view().accounts[0].hasOlder; step++) await app.send('loadOlder');
  expect(app.rows().map(({ newestId }) => newestId)).toEqual(made.map(({ id }) => id).reverse());
  expect(app.engine.view().accounts[0].hasOlder).toBe(false);
});

test('an opening gives the newest rows, however many have come since the last', async () => {
  const app = await startEngine();
  app.script.mention('bo');
  app.engine.setPopoverOpen(true);
  await app.within(1000, () => app.rows().length === 1);
  app.engine.setPopoverOpen(false);
  // The page is told that it is hidden, with a last view.
  app.rows();

  for (const fan of app.script.crowd(130)) app.script.mention(fan);
  app.script.read();
  await app.within(MINUTE_MS, () => app.status().unread === 0);
  expect(app.rows()).toHaveLength(40);
});

test('the count takes in unread groups below the loaded list', async () => {
  const app = await useEngine();
  for (const fan of app.script.crowd(400)) app.script.mention(fan);
  await app.start();
  expect(app.status().unread).toBe(400);
});

test('the first view reaches down to an unread mention, and new rows push no row out of it', async () => {
  const app = await startEngine();
  const { script } = app;
  const favouriteMany = () =>
    script.crowd(60).forEach((fan) => script.favourite(fan, script.post(app.server.user)));
  script.follow('cy');
  const mention = script.mention('bo');
  favouriteMany();
  await app.pass(1000);
  app.engine.setPopoverOpen(true);
  expect(app.rows().at(-1).newestId).toBe(mention.id);
  app.send('markAllRead');
  favouriteMany();
  await app.pass(MINUTE_MS);
  expect(app.rows().at(-1).newestId).toBe(mention.id);
  expect(app.rows()).toHaveLength(121);
});
