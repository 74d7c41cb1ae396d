import { expect, test } from 'vitest';
import { HOUR_MS, MINUTE_MS, SECOND_MS } from '../../../src/shared/time.ts';
import { startEngine } from '../../support/engine.ts';

const reminders = (app) => app.alerts.filter(({ type }) => type === 'reminder');

/** An engine with one mention, kept for `remindInMs` if that is given. */
async function keeping(remindInMs?: number, options = {}) {
  const app = await startEngine();
  const { post } = app.script.mention('bo', 'The butler did it', options);
  await app.within(MINUTE_MS, () => app.onScreen.size === 1);
  const [{ key }] = app.rows();
  app.send('keep', { key, remindAt: remindInMs && app.clock.now() + remindInMs });
  await app.pass(SECOND_MS);
  return { app, key, post };
}

async function restart(app, meanwhile = () => {}) {
  await app.quit();
  meanwhile();
  await app.start();
  await app.pass(2 * SECOND_MS);
}

test('a reminder comes at its time and only once, and its click leads to the row', async () => {
  const { app, key } = await keeping(20 * SECOND_MS);
  await app.pass(18 * SECOND_MS);
  expect([...app.onScreen.keys()]).toEqual([]);
  await app.pass(2 * SECOND_MS);
  expect(reminders(app)).toMatchObject([{ title: 'Reminder: Bo mentioned you', ids: [] }]);
  expect(app.engine.bannerClicked(app.account, reminders(app)[0].key)).toEqual({
    page: 'inbox',
    rowId: app.rows()[0].id,
  });
  await restart(app);
  expect(reminders(app)).toHaveLength(1);
  expect(app.rows()).toMatchObject([{ key, kept: { remindAt: undefined } }]);
});

test('a reminder waits out a pause, and says nothing of the post while the screen is locked', async () => {
  const { app } = await keeping(5 * SECOND_MS);
  app.send('pause', { until: 'resumed' });
  await app.pass(10 * SECOND_MS);
  expect(reminders(app)).toEqual([]);
  app.engine.setDesktopState({ screenLocked: true });
  app.send('resume');
  await app.pass(SECOND_MS);
  expect(reminders(app)).toMatchObject([{ body: '', replyToId: undefined }]);
});

test('started offline after its time, a kept row is counted and reminds without its words', async () => {
  const { app } = await keeping(HOUR_MS);
  await app.quit();
  app.clock.jump(2 * HOUR_MS);
  app.faults.outage = true;
  app.engine.start();
  await app.within(MINUTE_MS, () => reminders(app).length > 0);
  expect(reminders(app)).toMatchObject([{ title: 'Reminder: you kept a notification for later' }]);
  expect(app.status().unread).toBe(1);
});

test('a kept row below the list’s pages is still first, and can be dismissed with an undo', async () => {
  const { app, key } = await keeping();
  await restart(app, () => {
    for (let count = 0; count < 90; count++) app.script.favourite('cleo', app.script.post(app.server.user));
    app.script.read();
  });
  expect(app.rows()[0]).toMatchObject({ key, kept: {} });

  app.send('dismiss', { key });
  expect(app.status().unread).toBe(0);
  app.send('undo', { id: app.engine.view().undos[0].id });
  expect(app.rows()[0]).toMatchObject({ key, kept: {} });
  app.send('dismiss', { key });
  await app.within(MINUTE_MS, () => app.script.notifications().length === 90);
  await restart(app);
  expect([app.rows()[0].type, app.status().unread]).toEqual(['favourite', 0]);
});

test.each([
  ['its sender is muted elsewhere', (app) => app.script.mute('bo')],
  ['a filter hides it', (app) => app.script.filter('butler', { action: 'hide' })],
])('a kept row neither shows nor reminds once %s', async (_, change) => {
  const { app } = await keeping(HOUR_MS);
  await restart(app, () => {
    change(app);
    app.clock.jump(2 * HOUR_MS);
  });
  expect([app.rows(), app.status().unread, reminders(app)]).toEqual([[], 0, []]);
});

test('a group of favourites cannot be kept', async () => {
  const app = await startEngine();
  app.script.favourite('bo', app.script.post(app.server.user));
  await app.within(MINUTE_MS, () => app.rows().length > 0);
  expect(app.rows()[0].canKeep).toBe(false);
  expect(() => app.send('keep', { key: app.rows()[0].key })).toThrow('cannot be kept');
});
