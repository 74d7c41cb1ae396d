import { describe, expect, test } from 'vitest';
import { MINUTE_MS } from '../../../src/shared/time.ts';
import { keysOf, PUBLISH, startWriter } from './writer.ts';

describe('what a reply inherits', () => {
  const secret = { visibility: 'direct', spoiler: 'food', language: 'sv' };

  test.each([
    ['the popover', (app) => app.reply('@bo Ja')],
    ['a banner', (app) => app.send('quickReply', { ...app.box, text: 'Ja' })],
  ])('reaches the server from %s', async (_name, answer) => {
    const app = await startWriter({}, secret);
    await answer(app);
    await app.within(1000, () => app.drafts().length === 0);
    expect(app.posted()).toMatchObject([{ ...secret, text: '@bo Ja', replyTo: { id: app.parent.id } }]);
  });

  test("includes the user's default as last read, when offline after a restart", async () => {
    const app = await startWriter();
    app.server.user.preferences.visibility = 'unlisted';
    await app.send('openDraft', app.box);
    await app.restart();
    app.faults.outage = true;
    expect(await app.send('openDraft', app.box)).toMatchObject({ text: '@bo ', visibility: 'unlisted' });
  });

  test('is never guessed for a banner whose post cannot be loaded', async () => {
    const app = await startWriter();
    await app.send('quickReply', { inReplyToId: '1', text: 'Yes' });
    await app.pass(MINUTE_MS);
    expect(app.drafts()).toMatchObject([{ text: 'Yes', visibility: 'direct', state: 'editing' }]);
    expect(app.attempts()).toEqual([]);
  });
});

describe('a draft', () => {
  test('begins only with a change, survives a restart unsent, and can be discarded', async () => {
    const app = await startWriter();
    await app.write('@bo ');
    expect(app.drafts()).toEqual([]);

    const changes = {
      spoilerText: 'food',
      visibility: 'private',
      scheduledAt: app.clock.now() + 60 * MINUTE_MS,
    };
    await app.write('@bo Half a thou', changes);
    await app.restart();
    expect(await app.send('openDraft', app.box)).toMatchObject({
      text: '@bo Half a thou',
      ...changes,
      state: 'editing',
    });

    await app.send('discardDraft', app.box);
    await app.restart();
    expect([app.drafts(), app.attempts()]).toEqual([[], []]);
  });

  test('is left alone by a reply from a banner', async () => {
    const app = await startWriter();
    await app.write('@bo A long answer');
    await app.send('quickReply', { ...app.box, text: 'Yes' });
    await app.within(1000, () => app.posted().length === 1);
    expect(app.drafts()).toMatchObject([{ text: '@bo A long answer', state: 'editing' }]);
  });

  test('waits out an outage and a restart', async () => {
    const app = await startWriter();
    app.faults.outage = true;
    await app.reply();
    await app.pass(MINUTE_MS);
    expect(app.draft()).toMatchObject({ state: 'waiting', problem: 'The server could not be reached.' });
    app.faults.heal();
    await app.restart();
    await app.within(5000, () => app.drafts().length === 0);
    expect(app.posted()).toHaveLength(1);
  });

  test('leaves the queue when it is changed', async () => {
    const app = await startWriter();
    app.faults.outage = true;
    await app.reply();
    await app.pass(1000);
    await app.write('@bo Wait');
    app.faults.heal();
    await app.pass(2 * MINUTE_MS);
    expect([app.draft().state, app.attempts()]).toEqual(['editing', []]);
  });

  test('waits out a rate limit', async () => {
    const app = await startWriter();
    app.faults.respond({ status: 429, headers: { 'retry-after': '90' } }, PUBLISH);
    await app.reply();
    await app.pass(80_000);
    expect(app.draft()).toMatchObject({ state: 'waiting', problem: expect.stringContaining('break') });
    expect(app.attempts()).toHaveLength(1);
    await app.within(MINUTE_MS, () => app.posted().length === 1);
  });

  test('outlasts a revoked token, and goes out after the next sign-in', async () => {
    const app = await startWriter();
    app.faults.fail(401, PUBLISH);
    await app.reply();
    await app.within(5000, () => app.status().state === 'signed-out');
    expect(app.draft().state).toBe('waiting');
    await app.addAccount();
    await app.within(MINUTE_MS, () => app.drafts().length === 0);
    expect(app.posted()).toHaveLength(1);
  });

  test('is erased by signing out', async () => {
    const app = await startWriter();
    await app.write('@bo Private');
    await app.engine.forget(app.account);
    await app.addAccount();
    await app.restart();
    expect(app.drafts()).toEqual([]);
  });
});

describe('a refusal', () => {
  test("keeps the text beside the server's reason, and the mended text goes out under a new key", async () => {
    const app = await startWriter();
    const text = 'x'.repeat(501);
    await app.reply(text);
    await app.pass(MINUTE_MS);
    await app.restart();
    const problem = expect.stringContaining('character limit of 500');
    expect(app.draft()).toMatchObject({ text, state: 'editing', problem });

    await app.reply();
    await app.within(1000, () => app.posted().length === 1);
    expect(new Set(keysOf(app.attempts())).size).toBe(2);
  });

  test('is told on a banner, as the popover may be closed', async () => {
    const app = await startWriter();
    await app.send('quickReply', { ...app.box, text: 'x'.repeat(501) });
    await app.within(5000, () => app.alerts.some(({ body }) => body.includes('character limit')));
  });

  test.each([
    ['at once', () => {}],
    ['on a replay', (app) => app.faults.proxyPage(502, PUBLISH)],
  ])('names a parent that is gone, %s', async (_name, prepare) => {
    const app = await startWriter();
    await app.write('@bo Yes please');
    app.script.delete(app.parent);
    prepare(app);
    await app.send('sendDraft', app.box);
    await app.within(5 * MINUTE_MS, () => app.draft().state === 'editing');
    expect(app.draft().problem).toContain('replying to is no longer available');
  });

  test('of an empty text needs no server', async () => {
    const app = await startWriter();
    await expect(app.reply(' \n')).rejects.toThrow('Write something first.');
    await expect(app.send('quickReply', { ...app.box, text: ' ' })).rejects.toThrow('Write something first.');
    expect(app.attempts()).toEqual([]);
  });
});
