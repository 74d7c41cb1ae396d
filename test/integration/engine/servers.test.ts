import { expect, test } from 'vitest';
import { createSignIn } from '../../../src/main/sign-in/sign-in.ts';
import { MINUTE_MS } from '../../../src/shared/time.ts';
import { useEngine } from '../../support/engine.ts';
import { authorize, PROFILE_NAMES } from '../../support/standin.ts';

test.each(PROFILE_NAMES)('%s: sign in, alert, outage, read, dismiss, restart', async (profile) => {
  const app = await useEngine({ profile, signedIn: false });
  const { script, server, faults } = app;
  const has = (feature) => server.profile.features.has(feature);
  const signIn = createSignIn({ ...app.parts, openBrowser: authorize });
  await signIn.start(server.url, 'browser');
  await expect.poll(() => signIn.view().step).toBe('done');
  app.account = signIn.view().account;
  await app.start();
  expect(app.status().state).toBe(has('websocket') ? 'live' : 'polling');

  const mention = script.mention('bo', 'Lunch?');
  await app.within(has('websocket') ? 100 : 30_000, () => app.alerts.length > 0);
  expect(app.alerts).toMatchObject([{ type: 'mention', body: expect.stringContaining('Lunch?') }]);

  faults.outage = true;
  const post = script.post(server.user);
  for (const fan of script.crowd(45)) {
    script.favourite(fan, post);
    await app.pass(1000);
  }
  expect(app.status().state).toBe('offline');
  faults.heal();
  await app.within(61_000, () => app.alerts.length > 1);
  await app.pass(1000);
  expect(app.alerts.slice(1)).toMatchObject([{ count: 45, ids: { length: 45 } }]);
  expect(app.status().unread).toBe(2);

  app.send('markAllRead');
  await app.pass(2000);
  expect([app.status().unread, app.onScreen.size]).toEqual([0, 0]);
  if (has('markers') && !server.profile.quirks.has('marker-per-app')) expect(script.unread()).toEqual([]);

  app.send('dismiss', { key: app.alerts[0].key });
  await app.pass(6000);
  if (has('dismiss')) expect(script.notifications()).not.toContain(mention);

  await app.quit();
  await app.start();
  await app.pass(6 * MINUTE_MS);
  expect(app.rows()).toMatchObject([{ unread: false, post: { id: post.id } }]);
  expect([app.alerts.length, app.engine.view().notices]).toEqual([2, []]);
});
