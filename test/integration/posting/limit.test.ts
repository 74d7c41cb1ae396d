import { expect, test } from 'vitest';
import { HOUR_MS, MINUTE_MS } from '../../../src/shared/time.ts';
import { startWriter } from './writer.ts';

const PERIOD_MS = 3 * HOUR_MS;

/** Another app has used up the limit on posts, and a reply waits for its end. */
async function startAtLimit() {
  const app = await startWriter();
  await app.restart(PERIOD_MS - (app.clock.now() % PERIOD_MS));
  const token = app.script.token(app.server.user);
  for (let count = 0; count < 300; count++) {
    if (count === 150) await app.restart(5 * MINUTE_MS);
    const { status } = await fetch(`${app.server.url}/api/v1/statuses`, {
      method: 'POST',
      headers: { authorization: `Bearer ${token}` },
      body: new URLSearchParams({ status: 'Other' }),
    });
    expect(status).toBe(200);
  }
  await app.reply();
  await app.within(1000, () => app.draft().state === 'waiting');
  return app;
}

test('at the limit on posts, the draft says when it ends', async () => {
  const app = await startAtLimit();
  const end = Math.ceil(app.clock.now() / PERIOD_MS) * PERIOD_MS;
  const times = [end, end + MINUTE_MS].map((at) =>
    new Date(at).toLocaleTimeString('en', { hour: 'numeric', minute: '2-digit' }),
  );
  expect(
    times.some((time) => app.draft().problem.includes(time)),
    app.draft().problem,
  ).toBe(true);
});

test('at the limit on posts, a boost and a scheduled post go through', async () => {
  const app = await startAtLimit();
  await app.send('act', { action: 'boost', targetId: app.parent.id });
  await app.within(10_000, () => app.parent.boosts.size === 1);
  await app.write('Tomorrow', { scheduledAt: app.clock.now() + HOUR_MS }, {});
  await app.send('sendDraft');
  await app.within(1000, () => app.script.scheduled().length === 1);
  expect(app.status().rateLimitedUntil).toBeUndefined();
});
