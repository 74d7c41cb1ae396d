/** Faults that the simulation found. A seed's run changes with the engine, so each is kept as a script. */
import { expect, test } from 'vitest';
import { MINUTE_MS, SECOND_MS } from '../../../src/shared/time.ts';
import { useEngine } from '../../support/engine.ts';

const newestIds = (app) => app.rows().map(({ newestId }) => newestId);

test('opening the popover takes away the oldest row if it has gone', async () => {
  const app = await useEngine();
  const [oldest, newest] = [app.script.mention('bo'), app.script.mention('cleo')];
  app.script.read();
  await app.start();

  app.script.dismiss(oldest);
  app.engine.setPopoverOpen(true);
  await app.pass(15 * SECOND_MS);
  expect(newestIds(app)).toEqual([newest.id]);
});

test('polling does not keep an undone favourite at the head of its group', async () => {
  const app = await (await useEngine({ profile: 'friendica' })).start();
  const post = app.script.post(app.server.user);
  const older = app.script.favourite('bo', post);
  app.script.favourite('cleo', post);
  await app.within(MINUTE_MS, () => app.rows()[0]?.count === 2);

  app.script.unfavourite('cleo', post);
  await app.pass(15 * SECOND_MS);
  await app.within(30 * SECOND_MS, () => app.server.requests.at(-1).at === app.clock.now());
  app.engine.setPopoverOpen(true);
  await app.pass(SECOND_MS);
  expect(newestIds(app)).toEqual([older.id]);
});

test('one large group does not hide the end of the list, below which nothing can be unread', async () => {
  const app = await (await useEngine()).start();
  const mention = app.script.mention('bo');
  const post = app.script.post(app.server.user);
  for (const fan of app.script.crowd(6)) app.script.favourite(fan, post);
  await app.within(SECOND_MS, () => app.status().unread === 2);

  app.script.dismiss(mention);
  await app.within(6 * MINUTE_MS, () => app.status().unread === 1);
});

test('a mention below ten pages of favourites is listed and counted after a restart', async () => {
  const app = await useEngine({ profile: 'friendica' });
  const mention = app.script.ago(20 * MINUTE_MS, () => app.script.mention('bo'));
  const post = app.script.post(app.server.user);
  app.script.ago(10 * MINUTE_MS, () =>
    app.script.crowd(320).forEach((fan) => app.script.favourite(fan, post)),
  );
  await app.start();
  await app.quit();
  await app.start();

  expect(newestIds(app)).toContain(mention.id);
  expect(app.status().unread).toBe(2);
});

test('the marker does not pass a notification whose sender is still being looked up', async () => {
  const app = await useEngine();
  app.script.mention('cleo');
  app.script.read();
  await app.start();
  app.setRules({ bannersFrom: 'following' });
  const first = app.script.mention('bo');
  await app.pass(MINUTE_MS);

  app.faults.fail(503, { path: '/api/v1/accounts/relationships', times: Infinity });
  app.script.mention('stranger');
  const last = app.script.mention('bo');
  await app.within(SECOND_MS, () => newestIds(app).includes(last.id));
  for (const { groupKey } of [first, last]) app.send('markRead', { key: groupKey });
  await app.pass(2 * SECOND_MS);
  expect(app.script.marker()).toBe(first.id);
});

test('the marker reaches what was read, although the newest of it was undone before REST showed it', async () => {
  const app = await useEngine();
  const post = app.script.post(app.server.user);
  const kept = app.script.favourite('bo', post);
  await app.start();
  const undone = app.script.favourite('cleo', post);
  await app.within(SECOND_MS, () => newestIds(app).includes(undone.id));

  app.script.unfavourite('cleo', post);
  app.send('markRead', { key: kept.groupKey });
  await app.within(2 * SECOND_MS, () => app.script.marker() === kept.id);
});

test('a row that was dismissed twice stays away when the first dismissal is sent last', async () => {
  const app = await (await useEngine({ profile: 'gotosocial' })).start();
  const post = app.script.post(app.server.user);
  for (const fan of ['bo', 'cleo']) {
    const { id } = app.script.favourite(fan, post);
    await app.within(SECOND_MS, () => newestIds(app).includes(id));
    app.send('dismiss', { key: app.rows()[0].key });
  }
  app.faults.fail(503, { method: 'POST' });

  await app.pass(MINUTE_MS);
  expect(app.engine.view().accounts[0].unsent).toBe(0);
  expect(app.rows()).toEqual([]);
});

test('a dismissal spares a new member that a page of other news has pushed down', async () => {
  const app = await useEngine({ profile: 'hollo' });
  const [post, other] = [app.script.post(app.server.user), app.script.post(app.server.user)];
  app.script.favourite('bo', post);
  await app.start();
  app.send('dismiss', { key: app.rows()[0].key });
  const unseen = app.script.favourite('cleo', post);
  for (const fan of app.script.crowd(90)) app.script.favourite(fan, other);

  await app.pass(10 * SECOND_MS);
  expect(app.engine.view().accounts[0].unsent).toBe(0);
  expect(app.script.notifications().includes(unseen)).toBe(true);
});

test("two of a proxy's pages do not pass for a server without a marker for long", async () => {
  const app = await useEngine();
  app.faults.proxyPage(200, { path: '/api/v1/markers', times: 2 });
  app.script.mention('bo');
  await app.start();

  app.script.read();
  await app.within(6 * MINUTE_MS, () => app.status().unread === 0);
});
