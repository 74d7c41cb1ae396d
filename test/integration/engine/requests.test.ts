import { expect, test } from 'vitest';
import { HOUR_MS, MINUTE_MS, SECOND_MS } from '../../../src/shared/time.ts';
import { startEngine } from '../../support/engine.ts';

const sendPrivately = (app, who) => app.script.mention(who, 'Psst', { visibility: 'direct' });
const requests = (app) => app.engine.view().requests;
const writesTo = (app, part) =>
  app.server.requests.filter(({ method, path }) => method === 'POST' && path.includes(part));

async function withHeld(count) {
  const app = await startEngine();
  const held = app.script.crowd(count).map((who) => sendPrivately(app, who));
  app.send('retry');
  await app.within(MINUTE_MS, () => requests(app).length === count);
  return { app, held };
}

test('Clear all deletes no held notification that the user was not told of', async () => {
  const { app } = await withHeld(1);
  const { held } = app.engine.view().accounts[0];
  sendPrivately(app, 'late');
  await expect(app.send('clearAll', { held })).rejects.toThrow('would also delete 2 notifications');
  expect(app.script.held()).toHaveLength(2);

  await app.within(SECOND_MS, () => app.engine.view().accounts[0].held === 2);
  await app.send('clearAll', { held: 2 });
  await app.pass(30 * SECOND_MS);
  expect([app.script.held(), requests(app), app.status().requests]).toEqual([[], [], 0]);
});

test('dismissing one request spares what it holds', async () => {
  const { app, held } = await withHeld(1);
  app.send('answerRequests', { personId: held[0].from.id, accept: false });
  await app.pass(30 * SECOND_MS);
  expect(requests(app)).toEqual([]);
  expect(app.script.held()).toEqual(held);
});

test('accepting 330 requests takes three writes, meets no rate limit and gives one summary', async () => {
  const { app, held } = await withHeld(330);
  app.alerts.length = 0;
  app.send('answerRequests', { accept: true });
  await app.within(20 * SECOND_MS, () => app.announcedIds().length === 330);
  await app.pass(MINUTE_MS);
  expect(new Set(app.announcedIds())).toEqual(new Set(held.map(({ id }) => id)));
  expect(app.alerts.filter(({ replaces }) => !replaces).map(({ type }) => type)).toEqual(['summary']);
  expect(writesTo(app, '/requests/')).toHaveLength(3);
  expect(app.server.requests.filter(({ status }) => status === 429)).toEqual([]);
});

test('dismissing 330 requests takes three writes', async () => {
  const { app } = await withHeld(330);
  app.send('answerRequests', { accept: false });
  await app.pass(30 * SECOND_MS);
  expect(writesTo(app, '/requests/')).toHaveLength(3);
  expect(app.status().requests).toBe(0);
});

test('the banner follows the number who still wait, silently', async () => {
  const { app, held } = await withHeld(3);
  expect(app.onScreen.get('requests').title).toBe('3 people are waiting in Requests');
  for (const { from } of held.slice(1)) app.send('answerRequests', { personId: from.id, accept: false });
  await app.pass(SECOND_MS);
  expect(app.onScreen.get('requests')).toMatchObject({
    title: 'Someone is waiting in Requests',
    replaces: true,
    sound: false,
  });
});

test('a banner that has timed out is taken from the desktop’s history once nobody waits', async () => {
  const { app } = await withHeld(1);
  app.engine.bannerGone(app.account, 'requests');
  expect(app.onScreen.has('requests')).toBe(true);
  app.send('answerRequests', { accept: false });
  await app.pass(SECOND_MS);
  expect(app.onScreen.has('requests')).toBe(false);
});

test.each(['mastodon', 'mastodon-4.3-alpha', 'snac'])(
  'on %s a follow request with no notification alerts once, and is counted',
  async (profile) => {
    const app = await startEngine({ profile });
    if (profile !== 'snac') app.script.setPolicy({ for_not_following: 'filter' });
    app.script.requestFollow('bo');
    await app.within(11 * MINUTE_MS, () => app.status().requests === 1);
    await app.pass(SECOND_MS);
    await app.quit();
    await app.start();
    expect(app.alerts).toMatchObject([{ key: 'requests', body: 'They asked to follow you.' }]);

    const [request] = requests(app);
    app.send(
      'act',
      request.actions.find(({ action }) => action === 'accept'),
    );
    await app.within(SECOND_MS, () => app.script.follows('bo', app.server.user));
    expect(app.status().requests).toBe(0);
  },
);

test('an accepted request releases more than one page', async () => {
  const app = await startEngine();
  const held = Array.from({ length: 100 }, () => sendPrivately(app, 'stranger'));
  app.script.mention('bo');
  await app.pass(11 * MINUTE_MS);
  app.send('answerRequests', { personId: held[0].from.id, accept: true });
  await app.within(6 * MINUTE_MS, () => held.every(({ id }) => app.announcedIds().includes(id)));
});

test('a request that takes the place of another is found, although the counts stay', async () => {
  const { app, held } = await withHeld(1);
  app.script.dismissRequest(held[0].from);
  sendPrivately(app, 'late');
  await app.within(16 * MINUTE_MS, () => requests(app)[0].sender.acct === 'late');
  expect(requests(app)).toHaveLength(1);
});

test.each([0, 1, 90])(
  'at rest with %i people waiting, an account stays under 60 requests an hour',
  async (count) => {
    const { app } = await withHeld(count);
    await app.pass(MINUTE_MS);
    const before = app.server.requests.length;
    await app.pass(HOUR_MS);
    expect(app.server.requests.length - before).toBeLessThan(60);
  },
);
