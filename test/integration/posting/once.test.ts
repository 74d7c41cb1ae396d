import { describe, expect, test } from 'vitest';
import { NetworkError } from '../../../src/main/runtime/ports.ts';
import { t } from '../../../src/shared/messages/index.ts';
import { HOUR_MS, MINUTE_MS } from '../../../src/shared/time.ts';
import { PROFILE_NAMES } from '../../support/standin.ts';
import { keysOf, PUBLISH, startWriter } from './writer.ts';

const OWN_POSTS = { path: /^\/api\/v1\/accounts\/[^/]+\/statuses$/, times: Infinity };

async function expectSentOnce(app, limitMs = 5 * MINUTE_MS) {
  await app.within(limitMs, () => app.drafts().length === 0);
  expect(app.notices()).toEqual(['Reply sent.']);
  expect(app.posted()).toHaveLength(1);
}

describe('a lost answer', () => {
  test.each(PROFILE_NAMES)('on %s is found among the posts, with no second request', async (profile) => {
    const app = await startWriter({ profile });
    app.faults.loseReply(PUBLISH);
    await app.reply(
      '@bo Yes & <b>now</b>!\n\nhttps://example.org/a/rather/long/path/to/the/menu?x=1 #lunch 🥪',
    );
    await expectSentOnce(app);
    expect(app.attempts()).toHaveLength(1);
  });

  test.each(['direct', 'private'])(
    'to a %s reply, which snac does not list, is not sent again',
    async (visibility) => {
      const app = await startWriter({ profile: 'snac' });
      app.faults.loseReply(PUBLISH);
      await app.reply('@bo Yes please', { visibility });
      await app.within(5 * MINUTE_MS, () => app.draft()?.state === 'editing');
      expect([app.draft().problem, app.posted().length]).toEqual([t('posting.unsure'), 1]);
    },
  );

  test('is never shown as "not sent" while the server is away', async () => {
    const app = await startWriter();
    app.faults.loseReply(PUBLISH);
    await app.reply();
    await app.within(0, () => app.posted().length === 1);
    app.faults.outage = true;
    await app.pass(3 * MINUTE_MS);
    expect(app.draft()).toMatchObject({ state: 'checking', problem: undefined });
    app.faults.heal();
    await expectSentOnce(app);
  });

  test.each([
    ['mastodon', 500],
    ['mastodon-4.3', 200],
  ])(
    'that a slow replica hides is replayed under the same key, which %s answers with %i',
    async (profile, status) => {
      const app = await startWriter({ profile });
      app.faults.loseReply(PUBLISH);
      await app.reply();
      await app.pass(0);
      app.faults.respond({ body: '[]' }, { ...OWN_POSTS, times: 7 });
      await expectSentOnce(app);
      expect(app.attempts()[1].status).toBe(status);
      expect(new Set(keysOf(app.attempts())).size).toBe(1);
    },
  );

  test('is not replayed once the key is older than an hour', async () => {
    const app = await startWriter();
    app.faults.loseReply(PUBLISH);
    await app.reply();
    await app.pass(0);
    await app.restart(2 * HOUR_MS);
    await expectSentOnce(app);
    expect(app.attempts()).toHaveLength(1);
  });

  test('is found below pages of later posts', async () => {
    const app = await startWriter();
    app.faults.loseReply(PUBLISH);
    await app.reply();
    await app.pass(0);
    await app.quit();
    await app.clock.advance(2 * HOUR_MS);
    for (let count = 0; count < 100; count++) app.script.post(app.server.user, `Later ${count}`);
    await app.start();
    await app.within(MINUTE_MS, () => app.drafts().length === 0);
    expect(app.attempts()).toHaveLength(1);
  });

  test.each([
    ['was edited elsewhere', (app) => app.script.edit(app.posted()[0], '@bo No, on second thought')],
    ['cannot be looked for', (app) => app.faults.fail(403, OWN_POSTS)],
  ])('that %s, with the key forgotten, is left to the user', async (_name, obscure) => {
    const app = await startWriter();
    app.faults.loseReply(PUBLISH);
    await app.reply();
    await app.pass(0);
    obscure(app);
    await app.restart(2 * HOUR_MS);
    await app.within(MINUTE_MS, () => app.draft().state === 'editing');
    expect(app.draft().problem).toContain('may have been posted');
    expect(app.attempts()).toHaveLength(1);
  });

  test('whose post is deleted elsewhere is not posted again unasked, and can be sent anew', async () => {
    const app = await startWriter();
    app.faults.loseReply(PUBLISH);
    await app.reply();
    await app.pass(0);
    app.script.delete(app.posted()[0]);
    await app.within(5 * MINUTE_MS, () => app.draft().state === 'editing');
    expect(app.draft().problem).toContain('has since been deleted');
    expect(app.posted()).toEqual([]);
    await app.send('sendDraft', app.box);
    await app.within(1000, () => app.posted().length === 1);
  });

  test('holds back an edited version, which then stays a draft', async () => {
    const app = await startWriter();
    app.faults.loseReply(PUBLISH);
    await app.reply();
    await app.pass(0);
    await app.reply('@bo Yes, at noon');
    await app.within(MINUTE_MS, () => app.draft().state === 'editing');
    expect(app.draft()).toMatchObject({
      text: '@bo Yes, at noon',
      problem: expect.stringContaining('earlier version'),
    });
    expect(app.attempts()).toHaveLength(1);
  });

  test('is owned up to when the draft was discarded', async () => {
    const app = await startWriter();
    app.faults.loseReply(PUBLISH);
    await app.reply();
    await app.pass(0);
    await app.send('discardDraft', app.box);
    await app.within(MINUTE_MS, () => app.notices().join().includes('already reached the server'));
    expect(app.posted()).toHaveLength(1);
  });
});

describe('a request that the server never carried out', () => {
  test.each([
    ['mastodon', 500, 5000],
    ['mastodon', 504, MINUTE_MS],
    ['gotosocial', 502, 4 * MINUTE_MS],
  ])('on %s, after a %i, is repeated with its key', async (profile, status, limitMs) => {
    const app = await startWriter({ profile });
    app.faults.proxyPage(status, PUBLISH);
    await app.reply();
    await expectSentOnce(app, limitMs);
    const [first, ...later] = keysOf(app.attempts());
    expect(later).toEqual([first]);
  });

  test('is not mistaken for the same words posted earlier', async () => {
    const app = await startWriter();
    app.script.post(app.server.user, '@bo Yes please', { replyTo: app.parent });
    app.faults.proxyPage(502, PUBLISH);
    await app.reply();
    await app.within(MINUTE_MS, () => app.drafts().length === 0);
    expect(app.posted()).toHaveLength(2);
  });

  test('is repeated after a restart, also when the key is older than an hour', async () => {
    const app = await startWriter();
    app.faults.proxyPage(504, PUBLISH);
    await app.reply();
    await app.pass(0);
    await app.restart(2 * HOUR_MS);
    await expectSentOnce(app);
  });

  test('gives way to an edited version, under a new key', async () => {
    const app = await startWriter();
    app.faults.proxyPage(504, PUBLISH);
    await app.reply();
    await app.pass(0);
    await app.reply('@bo Yes, at noon');
    await expectSentOnce(app);
    expect(app.posted()[0].text).toBe('@bo Yes, at noon');
    expect(new Set(keysOf(app.attempts())).size).toBe(2);
  });

  test('is given up after ten tries', async () => {
    const app = await startWriter();
    app.faults.fail(500, { ...PUBLISH, times: Infinity });
    await app.reply();
    await app.within(15 * MINUTE_MS, () => app.draft().state === 'editing');
    expect(app.draft().problem).toContain('kept failing');
    expect(app.attempts()).toHaveLength(10);
  });
});

test('a restart while the request is on its way leads to no second one', async () => {
  const app = await startWriter();
  app.faults.hang(PUBLISH);
  await app.reply();
  await expect.poll(app.posted).toHaveLength(1);
  expect(app.draft().state).toBe('sending');
  await app.restart();
  await expectSentOnce(app);
  expect(app.attempts()).toHaveLength(1);
});

test.each([8, -8])('a clock that jumps %i hours as a request fails changes no wait', async (hours) => {
  const app = await startWriter({ profile: 'gotosocial' });
  const { transport } = app.parts;
  const request = transport.request.bind(transport);
  transport.request = async (call) => {
    if (call.method !== 'POST') return request(call);
    transport.request = request;
    app.clock.jump(hours * HOUR_MS);
    app.server.world.now = () => app.clock.now() - hours * HOUR_MS;
    throw new NetworkError('cut');
  };
  await app.reply();
  await app.pass(100_000);
  expect(app.posted()).toEqual([]);
  await expectSentOnce(app);
});

test('pressing Send twice posts once', async () => {
  const app = await startWriter();
  await app.write('@bo Yes please');
  await Promise.all([app.send('sendDraft', app.box), app.send('sendDraft', app.box)]);
  await expectSentOnce(app, 1000);
  expect(app.attempts()).toHaveLength(1);
});

test('two banner replies with the same words both go out, though the first answer is lost', async () => {
  const app = await startWriter();
  app.faults.loseReply(PUBLISH);
  await app.send('quickReply', { ...app.box, text: 'Yes' });
  await app.send('quickReply', { ...app.box, text: 'Yes' });
  await app.within(MINUTE_MS, () => app.drafts().length === 0);
  expect(app.posted().map(({ text }) => text)).toEqual(['@bo Yes', '@bo Yes']);
});
