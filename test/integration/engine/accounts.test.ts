import { expect, test } from 'vitest';
import { MINUTE_MS } from '../../../src/shared/time.ts';
import { startEngine } from '../../support/engine.ts';
import { useStandin } from '../../support/standin.ts';

test('two accounts on one server each have their banners, and act as themselves', async () => {
  const app = await startEngine();
  const { script, server } = app;
  const eve = script.addUser('eve');
  const account = await app.addAccount(server, eve);
  await app.within(1000, () => app.status(account).state === 'live');
  const { post } = script.mention('bo', '@eve Hello to both');
  await app.pass(1000);
  expect(app.alerts.map(({ title }) => title.split(' · ')[1]).sort()).toEqual([app.account, account]);

  const { key } = app.alerts.find((alert) => alert.account === account);
  app.engine.bannerAction(account, key, 'favourite');
  await app.pass(2000);
  expect([...post.favouritedBy]).toEqual([eve]);
  expect([app.status().unread, app.status(account).unread]).toEqual([1, 0]);
});

test('an account whose server is down does not delay another', async () => {
  const app = await startEngine();
  const down = await useStandin({ clock: app.clock });
  down.faults.outage = true;
  const account = await app.addAccount(down);
  await app.within(5000, () => app.status(account).state === 'offline');
  app.script.mention('bo');
  await app.within(100, () => app.alerts.length === 1);
});

test('forgetting an account closes its stream and withdraws its banners', async () => {
  const app = await startEngine();
  app.script.mention('bo');
  await app.within(100, () => app.onScreen.size === 1);
  await app.engine.forget(app.account);
  await app.pass(1000);
  expect([app.onScreen.size, app.server.streams.connections.length]).toEqual([0, 0]);
  expect(app.engine.status().accounts).toEqual([]);
});

test('a server’s upgrade is noticed without a new sign-in', async () => {
  const app = await startEngine({ profile: 'mastodon-4.1' });
  const hasPolicy = () => app.engine.view().accounts[0].can.policy;
  expect(hasPolicy()).toBe(false);
  app.server.setProfile('mastodon');
  app.clock.jump(12 * 60 * MINUTE_MS);
  await app.within(11 * MINUTE_MS, hasPolicy);
});
