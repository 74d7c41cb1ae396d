import { expect, test } from 'vitest';
import { MINUTE_MS, SECOND_MS } from '../../../src/shared/time.ts';
import { tokenEntry } from '../../../src/main/storage/storage-api.ts';
import { startEngine, useEngine } from '../../support/engine.ts';

const PATH = '/api/v1/reports';
const errors = (app) =>
  app.engine.view().notices.flatMap(({ tone, message }) => (tone === 'error' ? message : []));

async function report(app, details = {}) {
  const { id } = app.script.mention('bo@spam.example');
  const row = () => app.rows().find(({ newestId }) => newestId === id);
  await app.within(MINUTE_MS, row);
  const offered = row().actions.find(({ action }) => action === 'report');
  app.send('act', { ...offered, report: { category: 'spam', comment: '', forward: false, ...details } });
}

test('a report whose answer is lost is not sent again, and the user is told', async () => {
  const app = await startEngine();
  app.faults.loseReply({ path: PATH });
  await report(app);
  await app.pass(2 * MINUTE_MS);
  expect(app.server.world.reports).toHaveLength(1);
  expect(errors(app)).toEqual([expect.stringMatching(/@bo@spam.example.*may have arrived/)]);
});

test('a report that was on its way when the app ended is not sent again', async () => {
  const app = await startEngine();
  app.faults.hang({ path: PATH });
  await report(app);
  await expect.poll(() => app.server.world.reports).toHaveLength(1);
  await app.quit();
  await app.start();
  await app.pass(MINUTE_MS);
  expect([app.server.world.reports.length, errors(app).length]).toEqual([1, 1]);
});

test('a report waits out a server that is down, and a rate limit', async () => {
  const app = await startEngine();
  app.faults.proxyPage(502, { path: /verify_credentials/, times: 2 });
  app.faults.fail(429, { path: PATH });
  await report(app, { forward: true });
  await app.within(10 * MINUTE_MS, () => app.server.world.reports.length > 0);
  expect(app.server.world.reports).toMatchObject([{ category: 'spam', forwarded: true }]);
  expect(errors(app)).toEqual([]);
});

test('GoToSocial, which has no categories, gets the reason in the comment', async () => {
  const app = await startEngine({ profile: 'gotosocial' });
  await report(app, { comment: 'Watches' });
  await app.pass(SECOND_MS);
  expect(app.server.world.reports).toMatchObject([{ comment: '[spam] Watches' }]);
});

test('reports that wait for a permission hold up nothing, and can be discarded', async () => {
  const app = await useEngine();
  await app.keychain.set(
    tokenEntry(app.account),
    app.script.token(app.server.user, 'read write:statuses write:blocks'),
  );
  await app.start();
  const account = () => app.engine.view().accounts[0];
  await report(app);
  await report(app);
  app.send(
    'act',
    app.rows()[0].actions.find(({ action }) => action === 'block'),
  );
  await app.within(MINUTE_MS, () => app.server.user.blocks.size === 1);
  expect(account().unpermitted).toEqual(['report', 'report']);
  expect(app.onScreen.get('not-sent').body).toContain('permission');
  app.send('discardUnpermitted');
  expect(account()).toMatchObject({ unpermitted: [], unsent: 0 });
});

test('blocking a domain also clears its requests, which the server goes on listing', async () => {
  const app = await useEngine();
  for (const from of ['bo@spam.example', 'cy@spam.example', 'di@fine.example'])
    app.script.mention(from, 'Psst', { visibility: 'direct' });
  await app.start();
  const spam = app.engine.view().requests.find(({ sender }) => sender.acct === 'bo@spam.example');
  app.send(
    'act',
    spam.actions.find(({ action }) => action === 'block-domain'),
  );
  await app.pass(MINUTE_MS);
  expect(app.server.user.requests.map(({ from }) => from.acct)).toEqual(['di@fine.example']);
  expect(app.engine.view().requests).toHaveLength(1);
});
