import * as v from 'valibot';
import { describe, expect, test } from 'vitest';
import { MINUTE_MS } from '../../../src/shared/time.ts';
import { idsOf, startEngine } from '../../support/engine.ts';

/** From people whom the user follows, so that none waits for the limit on strangers. */
async function mentions(app, count) {
  await app.pass(3000);
  const friends = app.script.crowd(count);
  for (const friend of friends) app.script.follow(app.server.user, friend);
  const made = friends.map((friend) => app.script.mention(friend));
  await app.pass(3000);
  return made;
}

/** One mention that has been announced and read, and a stream that has proved itself. */
async function withHistory(options) {
  const app = await startEngine(options);
  const [first] = await mentions(app, 1);
  app.send('markAllRead');
  await app.pass(31_000);
  app.alerts.length = 0;
  return Object.assign(app, { first });
}

async function restart(app) {
  await app.quit();
  await app.start();
}

/** Keeps the `nth` reading of the marker from leaving, until the result is called. */
function holdMarkerReading({ parts: { transport } }, nth = 1) {
  const { request } = transport;
  let release;
  const released = new Promise((resolve) => (release = resolve));
  transport.request = async (input) => {
    if (String(input.url).includes('/markers?') && --nth === 0) await released;
    return request(input);
  };
  return release;
}

/** Leaves the state as release 0.1.0 would have written it. */
async function asEarlierRelease(app, positionId?) {
  await app.quit();
  const document = app.storage.openDocument({
    kind: 'sync',
    account: app.account,
    version: 1,
    schema: v.any(),
  });
  const state = structuredClone(document.loaded);
  delete state.inbox.watermarks;
  if (positionId) state.inbox.read.positionId = positionId;
  document.save(() => state);
  await app.quit();
}

describe.each([
  ['mastodon', '731000412'],
  ['mastodon', '100900'],
  ['mastodon-3.5', '100900'],
  ['gotosocial', '7ZZZZZZZZZZZZZZZZZZZZZZZZZ'],
])('on %s, the stray marker %s', (profile, stray) => {
  test.each(['corrected', 'never corrected'])('silences nothing when it is %s', async (fate) => {
    const app = await withHistory({ profile });
    app.script.setMarker(stray);
    await restart(app);
    if (fate === 'corrected') app.script.read(app.first);
    const made = await mentions(app, 2);
    await restart(app);
    made.push(...(await mentions(app, 1)));
    expect([app.announcedIds().sort(), app.status().unread]).toEqual([idsOf(made), 3]);
    app.send('markAllRead');
    await app.within(2000, () => app.script.marker() === made[2].id);
  });

  test('does not cover what came after it while Tootbell was closed', async () => {
    const app = await withHistory({ profile });
    await app.quit();
    app.script.setMarker(stray);
    const made = await mentions(app, 100);
    await app.start();
    await app.pass(3000);
    expect(app.announcedIds().sort()).toEqual(idsOf(made));
  });

  test.each(['corrected', 'never corrected'])('and %s lets go of an install that is stuck', async (fate) => {
    const app = await withHistory({ profile });
    app.script.setMarker(stray);
    await asEarlierRelease(app, stray);
    if (fate === 'corrected') app.script.read(app.first);
    const made = await mentions(app, 2);
    await app.start();
    made.push(...(await mentions(app, 1)));
    expect([app.announcedIds().sort(), app.status().unread]).toEqual([idsOf(made), 3]);
  });
});

test('a stray marker goes on covering what lies below a page of later notifications', async () => {
  const app = await withHistory();
  const [covered] = await mentions(app, 1);
  app.script.setMarker(String(Number(covered.id) + 5000));
  await app.within(MINUTE_MS, () => app.status().unread === 0);
  await app.quit();
  await mentions(app, 100);
  await app.start();
  await app.pass(3000);
  expect(app.status().unread).toBe(100);
});

test('a stray marker that has been corrected is not written back by a reading that waited', async () => {
  const app = await withHistory();
  const [read] = await mentions(app, 1);
  app.faults.outage = true;
  app.send('markAllRead');
  await app.quit();
  app.faults.heal();
  app.script.setMarker(String(Number(read.id) + 900));
  holdMarkerReading(app, 2);
  await app.start();
  await app.quit();

  app.script.read(app.first);
  await app.start();
  await app.pass(3000);
  expect(app.script.marker()).toBe(read.id);
});

test('a row stays read when a stray marker that was believed for a moment is refuted', async () => {
  const app = await withHistory();
  app.script.setMarker(String(Number(app.first.id) + 900));
  const [, read] = await mentions(app, 2);
  app.send('markRead', { key: read.groupKey });
  app.faults.replicaLagMs = 5000;
  await restart(app);
  await app.pass(MINUTE_MS);
  expect(app.status().unread).toBe(1);
});

test('a marker counts although its round has failed before it came', async () => {
  const app = await withHistory();
  await mentions(app, 1);
  app.script.read();
  app.faults.fail(503, { path: '/api/v1/notifications' });
  const release = holdMarkerReading(app);
  app.engine.setPopoverOpen(true);
  await app.pass(0);
  expect(app.status().unread).toBe(1);
  release();
  await app.pass(0);
  expect(app.status().unread).toBe(0);
});

describe('a restored backup', () => {
  async function withLostNotifications(options) {
    const app = await withHistory(options);
    const backup = app.script.snapshot();
    const lost = await mentions(app, 8);
    return Object.assign(app, { lost, restore: () => app.script.restore(backup) });
  }

  describe.each(['read', 'unread', 'dismissed'])('after what it loses was %s', (fate) => {
    test.each([
      ['running', 2],
      ['closed', 2],
      ['closed', 100],
      ['stuck in release 0.1.0', 2],
    ])('with Tootbell %s, has its %i new mentions announced once', async (state, count) => {
      const app = await withLostNotifications();
      if (fate === 'read') app.send('markAllRead');
      if (fate === 'dismissed') for (const { groupKey } of app.lost) app.send('dismiss', { key: groupKey });
      await app.pass(6000);
      if (state === 'closed') await app.quit();
      else if (state !== 'running') await asEarlierRelease(app);
      app.alerts.length = 0;
      app.restore();
      const made = await mentions(app, count);
      await app.start();
      await app.pass(3000);
      expect([app.announcedIds().sort(), app.status().unread]).toEqual([idsOf(made), count]);
      await restart(app);
      expect(app.announcedIds()).toHaveLength(count);
      app.send('markAllRead');
      await app.within(2000, () => app.script.marker() === made.at(-1).id);
    });
  });

  test('does not make a new mention wait for the closed banner of the one whose id it has', async () => {
    const app = await withLostNotifications();
    for (const key of app.onScreen.keys()) app.engine.bannerGone(app.account, key);
    app.faults.outage = true;
    app.restore();
    app.alerts.length = 0;
    const made = await mentions(app, 2);
    app.faults.heal();
    app.engine.wake();
    await app.pass(5000);
    expect(app.announcedIds().sort()).toEqual(idsOf(made));
  });

  test('does not repeat what survived unread', async () => {
    const app = await withHistory();
    const survivor = app.script.notify('poll');
    const backup = app.script.snapshot();
    await mentions(app, 3);
    app.script.restore(backup);
    await mentions(app, 1);
    expect(app.announcedIds().filter((id) => id === survivor.id)).toHaveLength(1);
    expect(app.status().unread).toBe(2);
  });

  test('that is noticed late neither repeats nor withdraws what has come since', async () => {
    const app = await startEngine();
    const backup = app.script.snapshot();
    const [lost] = await mentions(app, 1);
    app.faults.outage = true;
    app.script.restore(backup);
    // All ids that are given out again are held back, and show only once their sender is accepted.
    let held;
    do held = app.script.mention('stranger', 'Psst', { visibility: 'direct' });
    while (Number(held.id) < Number(lost.id));
    app.faults.heal();
    await app.pass(MINUTE_MS);
    app.script.endPoll(app.script.post(app.server.user, 'Tea?', { poll: ['Yes', 'No'] }));
    await app.pass(1000);
    app.script.acceptRequest(held.from);
    await app.pass(6 * MINUTE_MS);
    expect(app.alerts.at(-1).title).toMatch(/stranger/i);
    const [{ key }, ...repeats] = app.alerts.filter(({ type }) => type === 'poll');
    expect([app.onScreen.has(key), repeats]).toEqual([true, []]);
  });

  test('is not sent the reading and the dismissals that were meant for the lost ones', async () => {
    const app = await withLostNotifications();
    app.faults.outage = true;
    app.engine.setPopoverOpen(true);
    await app.pass(1000);
    app.send('markAllRead');
    for (const { groupKey } of app.lost) app.send('dismiss', { key: groupKey });
    app.engine.setPopoverOpen(false);
    app.restore();
    app.alerts.length = 0;
    const made = await mentions(app, 4);
    app.faults.heal();
    await app.pass(MINUTE_MS);
    expect(idsOf(app.script.unread())).toEqual(idsOf(made));
    expect([app.announcedIds().sort(), app.status().unread]).toEqual([idsOf(made), 4]);
  });

  test('is not sent a reading that was on its way when the restore was noticed', async () => {
    const app = await startEngine();
    const backup = app.script.snapshot();
    await mentions(app, 8);
    await app.pass(31_000);
    app.script.restore(backup);
    const release = holdMarkerReading(app);
    app.send('markAllRead');
    await mentions(app, 1);
    release();
    await app.pass(3000);
    expect(app.server.requests.filter(({ method }) => method === 'POST')).toEqual([]);
  });

  test('is noticed although the replica lags behind the stream', async () => {
    const app = await withLostNotifications();
    app.send('markAllRead');
    await app.pass(3000);
    app.restore();
    app.faults.replicaLagMs = 8000;
    app.alerts.length = 0;
    const made = await mentions(app, 1);
    await app.pass(15_000);
    expect(app.announcedIds()).toEqual(idsOf(made));
  });
});

test.each(['this release', 'release 0.1.0'])(
  'a marker whose notification was dismissed still holds, with the state of %s',
  async (release) => {
    const app = await withHistory();
    await (release === 'this release' ? app.quit() : asEarlierRelease(app));
    const read = await mentions(app, 3);
    app.script.read();
    app.script.dismiss(read[2]);
    await app.start();
    expect([app.alerts, app.status().unread]).toEqual([[], 0]);
    const made = await mentions(app, 1);
    expect([app.announcedIds(), app.status().unread]).toEqual([idsOf(made), 1]);
    expect(app.script.marker()).toBe(read[2].id);
  },
);
