import { describe, expect, test } from 'vitest';
import { HOUR_MS, MINUTE_MS } from '../../../src/shared/time.ts';
import { startWriter } from './writer.ts';

const LOCAL = { gotosocial: { localOnly: true }, akkoma: { visibility: 'local' } };
const start = (profile) => startWriter({ profile }, LOCAL[profile]);
const sent = (app) => app.within(MINUTE_MS, () => app.posted().length === 1);
const WIDEST = { visibility: 'public' };

describe.each([
  ['gotosocial', 'flag'],
  ['akkoma', 'visibility'],
])('on %s, a reply to a local-only post stays on the server', (profile, mark) => {
  test('from the composer, whatever visibility is chosen', async () => {
    const app = await start(profile);
    expect(await app.send('openDraft', app.box)).toMatchObject({ localOnly: mark });
    await app.reply('@bo Yes', WIDEST);
    await sent(app);
    expect(app.posted()).toMatchObject([LOCAL[profile]]);
  });

  test('from a banner', async () => {
    const app = await start(profile);
    await app.send('quickReply', { ...app.box, text: 'Yes' });
    await sent(app);
    expect(app.posted()).toMatchObject([LOCAL[profile]]);
  });

  test('written offline and sent after a restart', async () => {
    const app = await start(profile);
    await app.write('@bo Yes', WIDEST);
    app.faults.outage = true;
    await app.send('sendDraft', app.box);
    await app.pass(1000);
    await app.quit();
    app.faults.heal();
    await app.start();
    await sent(app);
    expect(app.posted()).toMatchObject([LOCAL[profile]]);
  });

  test('from a draft that was begun without its parent', async () => {
    const app = await start(profile);
    const box = { inReplyToId: app.script.post('bo', 'Not in the list', LOCAL[profile]).id };
    await app.send('editDraft', { ...box, text: '@bo Yes', spoilerText: '', ...WIDEST });
    await app.send('sendDraft', box);
    await sent(app);
    expect(app.posted()).toMatchObject([LOCAL[profile]]);
  });
});

test('a scheduled reply stays local on Akkoma, and is listed so', async () => {
  const app = await start('akkoma');
  await app.reply('@bo Later', { ...WIDEST, scheduledAt: app.clock.now() + HOUR_MS });
  await app.within(1000, () => app.drafts().length === 0);
  expect((await app.send('listScheduled')).items).toMatchObject([{ localOnly: 'visibility' }]);
  await app.restart(2 * HOUR_MS);
  expect(app.posted()).toMatchObject([LOCAL.akkoma]);
});

test('GoToSocial, which would federate it, is not given one to schedule', async () => {
  const app = await start('gotosocial');
  await app.reply('@bo Later', { scheduledAt: app.clock.now() + HOUR_MS });
  await app.within(1000, () => app.draft()?.state === 'editing');
  expect([app.draft().problem, app.attempts()]).toEqual([expect.stringContaining('other servers'), []]);
});

test.each([
  ['private', '@bo Yes'],
  ['direct', '@bo @cy@far.example Yes'],
])('on Akkoma, a %s reply that would leave the server comes back', async (visibility, text) => {
  const app = await start('akkoma');
  await app.reply(text, { visibility });
  await app.within(1000, () => app.draft()?.state === 'editing');
  expect([app.draft().problem, app.attempts()]).toEqual([expect.stringContaining('would leave'), []]);
});

test('a reply to any other post is not held back', async () => {
  const app = await startWriter({ profile: 'gotosocial' });
  await app.reply();
  await sent(app);
  expect(app.posted()[0].localOnly).toBe(false);
});
