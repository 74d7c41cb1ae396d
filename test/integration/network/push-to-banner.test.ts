import { expect, onTestFinished, test } from 'vitest';
import { webPushSender } from '../../../demo/web-push.ts';
import { systemRandom } from '../../../src/main/runtime/system.ts';
import { createEngine } from '../../../src/main/engine/engine.ts';
import { createSignIn } from '../../../src/main/sign-in/sign-in.ts';
import { FakeClock } from '../../support/fake-clock.ts';
import { scratchFolder } from '../../support/scratch-folder.ts';
import { authorize, useStandin } from '../../support/standin.ts';
import { openKeychain, realTransport } from './support/harness.ts';
import { startRelay } from './support/relay.ts';

test('without a stream, a push raises the banner before any poll, and signing out removes it all', async () => {
  const [server, relay] = await Promise.all([useStandin({ deliverPush: webPushSender() }), startRelay()]);
  Object.assign(server.faults, { refuseUpgrade: 403, noSse: true });
  const clock = new FakeClock(Date.now());
  const settings = { accounts: { [server.account]: { pushRelay: relay.url } } };
  const storage = scratchFolder({ 'settings.json': settings }).open();
  const { transport, log } = realTransport();
  const parts = { clock, random: systemRandom, transport, keychain: openKeychain(), storage, log };
  const shown = [];
  const banners = { show: async (banner) => void shown.push(banner), withdraw() {} };
  const engine = createEngine({ ...parts, banners, timeZone: () => 'UTC', readOnly: false });
  const signIn = createSignIn({ ...parts, openBrowser: authorize });
  onTestFinished(() => engine.stop());

  const afterSteps = (stepMs, read) => expect.poll(() => clock.advance(stepMs).then(read));
  const fetches = () => server.requests.filter(({ path }) => path === '/api/v1/notifications').length;

  engine.start();
  await signIn.start(server.url, 'browser');
  await afterSteps(200, () => engine.status().accounts[0]?.transport).toBe('push');
  const [token] = [...server.world.tokens.values()].filter(({ push }) => push);

  // Just after a poll. The wait below then ends before the clock can reach the next one.
  await clock.advance(10_000);
  const before = fetches();
  await afterSteps(1000, fetches).toBeGreaterThan(before);
  server.script.mention('bo', 'The kettle is on');
  await afterSteps(100, () => shown).toMatchObject([{ body: expect.stringContaining('The kettle is on') }]);

  await signIn.signOut(server.account, (handle) => engine.forget(handle));
  expect(server.requests.filter(({ method }) => method === 'DELETE')).toMatchObject([{ status: 200 }]);
  expect(token.push).toBeUndefined();
  expect([...parts.keychain.secrets.keys()]).toEqual([`app:${server.url}`]);
  await expect.poll(() => relay.listeners.size).toBe(0);
});
