import { describe, expect, test, vi } from 'vitest';
import { DAY_MS, HOUR_MS, MINUTE_MS } from '../../../src/shared/time.ts';
import { PUBLISH, startWriter } from './writer.ts';

const replyIn = (app, delayMs) => app.reply('@bo Later', { scheduledAt: app.clock.now() + delayMs });

/** As another app would. */
async function scheduleElsewhere({ server }, times: number[]) {
  server.faults.unlimited = true;
  for (const at of times) {
    const { status } = await fetch(`${server.url}/api/v1/statuses`, {
      method: 'POST',
      headers: { authorization: `Bearer ${server.token}` },
      body: new URLSearchParams({ status: 'Other', scheduled_at: new Date(at).toISOString() }),
    });
    expect(status).toBe(200);
  }
}

const spread = (app, count, stepMs) =>
  Array.from({ length: count }, (_, index) => app.clock.now() + HOUR_MS + index * stepMs);

test('a reply is listed, moved, and published by the server', async () => {
  const app = await startWriter();
  await replyIn(app, HOUR_MS);
  await app.within(1000, () => app.drafts().length === 0);
  expect([app.notices(), app.posted()]).toEqual([[expect.stringContaining('Scheduled for')], []]);
  const { items } = await app.send('listScheduled');
  expect(items).toMatchObject([{ text: '@bo Later', inReplyToId: app.parent.id }]);

  const { id } = items[0];
  await expect(app.send('reschedule', { id, scheduledAt: app.clock.now() + MINUTE_MS })).rejects.toThrow(
    'five minutes',
  );
  await app.send('reschedule', { id, scheduledAt: app.clock.now() + 10 * MINUTE_MS });
  await app.restart(11 * MINUTE_MS);
  expect(app.posted()).toMatchObject([{ replyTo: { id: app.parent.id } }]);
  await expect(app.send('cancelScheduled', { id })).rejects.toThrow('already been published');
  await expect(app.send('reschedule', { id, scheduledAt: app.clock.now() + HOUR_MS })).rejects.toThrow(
    'already been published',
  );
});

test('a new post is scheduled and cancelled', async () => {
  const app = await startWriter();
  await app.write('Good morning', { scheduledAt: app.clock.now() + HOUR_MS }, {});
  await app.send('sendDraft');
  await app.within(1000, () => app.script.scheduled().length === 1);
  await app.send('cancelScheduled', { id: app.script.scheduled()[0].id });
  expect((await app.send('listScheduled')).items).toEqual([]);
});

const MOVE = { method: 'PUT', path: '/api/v1/scheduled_statuses/' };
const CANCEL = { ...MOVE, method: 'DELETE' };

/** Due on the hour, so that Mastodon's scheduler queues it a full five minutes before. */
async function startWithPostDueIn(leftMs, options = {}) {
  const app = await startWriter(options);
  const dueAt = (Math.floor(app.clock.now() / HOUR_MS) + 2) * HOUR_MS;
  await app.reply('@bo Later', { scheduledAt: dueAt });
  await app.within(1000, () => app.drafts().length === 0);
  await app.restart(dueAt - leftMs - app.clock.now());
  const [{ id }] = app.script.scheduled();
  return Object.assign(app, {
    dueAt,
    move: () => app.send('reschedule', { id, scheduledAt: dueAt + DAY_MS }),
    cancel: () => app.send('cancelScheduled', { id }),
    times: () => app.script.scheduled().map(({ at }) => at),
  });
}

describe('a move to tomorrow', () => {
  test.each([4.5 * MINUTE_MS, 30_000])(
    '%d ms before it is due is refused, and a cancel holds',
    async (leftMs) => {
      const app = await startWithPostDueIn(leftMs);
      await expect(app.move()).rejects.toThrow('too late to move');
      expect(app.times()).toEqual([app.dueAt]);
      await app.cancel();
      await app.restart(10 * MINUTE_MS);
      expect(app.posted()).toEqual([]);
    },
  );

  test.each([
    ['mastodon', 6 * MINUTE_MS],
    ['gotosocial', 30_000],
  ])('holds on %s %d ms before it is due', async (profile, leftMs) => {
    const app = await startWithPostDueIn(leftMs, { profile });
    await app.move();
    await app.restart(10 * MINUTE_MS);
    expect([app.posted(), app.times()]).toEqual([[], [app.dueAt + DAY_MS]]);
    await app.restart(DAY_MS);
    expect(app.posted()).toHaveLength(1);
  });

  test('that was so slow that the server may have queued the post is not reported as done', async () => {
    const app = await startWithPostDueIn(5 * MINUTE_MS + 20_000);
    app.faults.delay(25_000, { ...MOVE, method: 'GET' });
    const outcome = app.move().catch((error) => error.message);
    await vi.waitUntil(() => app.server.requests.some(({ path }) => path.startsWith(MOVE.path)));
    await app.clock.advance(25_000);
    expect(await outcome).toContain('may still publish it at the old time');
  });
});

describe('a change without an answer', () => {
  test('is reported as done when the server shows it', async () => {
    const app = await startWithPostDueIn(HOUR_MS);
    app.faults.loseReply(MOVE);
    await app.move();
    expect(app.times()).toEqual([app.dueAt + DAY_MS]);
    app.faults.loseReply(CANCEL);
    await app.cancel();
    expect(app.times()).toEqual([]);
  });

  test('is reported as not done when the server does not', async () => {
    const app = await startWithPostDueIn(HOUR_MS);
    app.faults.proxyPage(502, MOVE);
    await expect(app.move()).rejects.toThrow('still scheduled as before');
    app.faults.proxyPage(502, CANCEL);
    await expect(app.cancel()).rejects.toThrow('still scheduled as before');
  });

  test('is reported as unknown when the server cannot be asked', async () => {
    const app = await startWithPostDueIn(HOUR_MS);
    app.faults.delay(0, { ...MOVE, method: 'GET' });
    app.faults.loseReply(CANCEL);
    app.faults.proxyPage(502, { ...MOVE, method: 'GET' });
    await expect(app.cancel()).rejects.toThrow('may or may not');
  });

  test('is not taken for a cancel when the post may have been published', async () => {
    const app = await startWithPostDueIn(3000);
    app.faults.loseReply(CANCEL);
    await expect(app.cancel()).rejects.toThrow('Look at your profile');
  });
});

describe('the time', () => {
  test.each([
    [-MINUTE_MS, 'has passed'],
    [5 * MINUTE_MS, 'five minutes'],
    [Number.MAX_SAFE_INTEGER / 1.01, 'not a valid date'],
  ])('%d ms ahead is refused before sending', async (delayMs, message) => {
    const app = await startWriter();
    await expect(replyIn(app, Math.round(delayMs))).rejects.toThrow(message);
    await app.pass(1000);
    expect([app.draft().state, app.attempts()]).toEqual(['editing', []]);
  });

  test('that comes too close during an outage brings the draft back then', async () => {
    const app = await startWriter();
    app.faults.outage = true;
    await replyIn(app, 7 * MINUTE_MS);
    await app.within(3 * MINUTE_MS, () => app.draft().state === 'editing');
    expect(app.draft().problem).toContain('Choose a new time');
  });

  test.each([
    ['never left', (app) => (app.faults.outage = true), 0],
    ['met a failing proxy', (app) => app.faults.proxyPage(502, PUBLISH), 1],
  ])(
    'that passes while the app is closed posts nothing, if the request %s',
    async (_name, obstruct, requests) => {
      const app = await startWriter();
      obstruct(app);
      await replyIn(app, HOUR_MS);
      await app.pass(0);
      app.faults.heal();
      await app.restart(2 * HOUR_MS);
      await app.within(MINUTE_MS, () => app.draft().state === 'editing');
      expect(app.draft().problem).toContain('Choose a new time');
      expect([app.attempts().length, app.posted()]).toEqual([requests, []]);
    },
  );
});

describe('a lost answer', () => {
  test.each(['mastodon', 'mastodon-4.1', 'pleroma'])(
    'on %s is found among the scheduled posts',
    async (profile) => {
      const app = await startWriter({ profile });
      app.faults.loseReply(PUBLISH);
      await replyIn(app, HOUR_MS);
      await app.within(MINUTE_MS, () => app.drafts().length === 0);
      expect([app.script.scheduled().length, app.attempts().length]).toEqual([1, 1]);
    },
  );

  test('is found among the published ones once its time has come', async () => {
    const app = await startWriter();
    app.faults.loseReply(PUBLISH);
    await replyIn(app, HOUR_MS);
    await app.pass(0);
    await app.restart(2 * HOUR_MS);
    await app.within(MINUTE_MS, () => app.drafts().length === 0);
    expect([app.posted().length, app.attempts().length]).toEqual([1, 1]);
  });
});

describe("the server's limits", () => {
  test('25 a day, for a new post and for a move', async () => {
    const app = await startWriter();
    await scheduleElsewhere(app, [...spread(app, 25, MINUTE_MS), app.clock.now() + 2 * DAY_MS]);
    await replyIn(app, 3 * HOUR_MS);
    await app.within(5000, () => app.draft().state === 'editing');
    expect(app.draft().problem).toContain('25 scheduled posts for one day');
    const move = { id: app.script.scheduled().at(-1).id, scheduledAt: app.clock.now() + 3 * HOUR_MS };
    await expect(app.send('reschedule', move)).rejects.toThrow('25 scheduled posts for one day');
  });

  test.each([
    ['x'.repeat(501), 'It has 501 characters, and the server allows 500'],
    ['नमस्ते '.repeat(101).trim(), 'may count this as 504 characters'],
  ])('a post that is too long is not blamed on a full day (%#)', async (text, problem) => {
    const app = await startWriter();
    await scheduleElsewhere(app, spread(app, 25, MINUTE_MS));
    await app.reply(text, { scheduledAt: app.clock.now() + 3 * HOUR_MS });
    await app.within(5000, () => app.draft().state === 'editing');
    expect(app.draft().problem).toContain(problem);
  });

  test('300 in all, every one of which is listed', async () => {
    const app = await startWriter();
    await scheduleElsewhere(app, spread(app, 300, 2 * HOUR_MS));
    await replyIn(app, 60 * DAY_MS);
    await app.within(5000, () => app.draft().state === 'editing');
    expect(app.draft().problem).toContain('300 scheduled posts in all');

    const ids: string[] = [];
    let next;
    do {
      const page = await app.send('listScheduled', { next });
      ids.push(...page.items.map(({ id }) => id));
      next = page.next;
    } while (next);
    expect(ids.sort()).toEqual(
      app.script
        .scheduled()
        .map(({ id }) => id)
        .sort(),
    );
  });
});

test('a server that cannot schedule is never sent the post, which it would publish at once', async () => {
  const app = await startWriter({ profile: 'hollo' });
  await replyIn(app, HOUR_MS);
  await app.within(1000, () => app.draft().state === 'editing');
  expect([app.draft().problem, app.attempts()]).toEqual(['This server cannot schedule posts.', []]);
});
