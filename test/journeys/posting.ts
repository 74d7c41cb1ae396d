/** Replies and scheduled posts. */
import { expect } from 'vitest';
import { DAY_MS, MINUTE_MS, SECOND_MS } from '../../src/shared/time.ts';
import { uniqueWord } from './support/actor.ts';
import { journey } from './support/journey.ts';

/** Servers ask for five minutes. The rest is for the engine’s clock, which runs ahead between answers. */
const SOONEST_MS = 6.5 * MINUTE_MS;
const LAST_MOMENT_MS = 40 * SECOND_MS;

const wholeSeconds = (at) => at - (at % SECOND_MS);
const postsWith = async (actor, word) =>
  (await actor.posts()).filter(({ content }) => content.includes(word));
const scheduledOn = async (actor) =>
  (await actor.get('/api/v1/scheduled_statuses')).map(({ scheduled_at, params }) => ({
    text: params.text,
    at: Date.parse(scheduled_at),
  }));

/** Adds the text to what the draft starts with, and waits until the server has taken it. */
async function write(app, text, { inReplyToId, scheduledAt } = {}) {
  const draft = await app.send('openDraft', { inReplyToId });
  await app.send('editDraft', { ...draft, text: draft.text + text, scheduledAt });
  await app.send('sendDraft', { inReplyToId });
  await app.until(() => expect(app.view().drafts).toEqual([]));
}

const findScheduled = async (app, text) =>
  (await app.send('listScheduled')).items.find((item) => item.text === text);

export const posting = [
  journey('a reply from a banner is posted once, and reaches its sender', {}, async ({ app, ada, bo }) => {
    await app.start(ada);
    const { replyToId } = await app.bannerFor(await ada.mentionedBy(bo, 'Lunch?'));
    const word = uniqueWord();
    await app.send('quickReply', { inReplyToId: replyToId, text: word });
    await app.until(() => expect(app.view().drafts).toEqual([]));
    const { status } = await bo.receives('mention', ada);
    expect(status).toMatchObject({ in_reply_to_id: replyToId, content: expect.stringContaining(word) });
    await app.passFullRound();
    expect(await postsWith(ada, word)).toHaveLength(1);
  }),

  journey('a reply keeps its parent’s privacy and content warning', {}, async ({ app, ada, bo }) => {
    await ada.follow(bo);
    await bo.follow(ada);
    await app.start(ada);
    const secret = { visibility: 'direct', spoiler_text: 'Film ending' };
    const mention = await ada.mentionedBy(bo, 'The butler', { ...secret, sensitive: true });
    await app.bannerFor(mention);
    await write(app, 'No!', { inReplyToId: mention.status.id });
    const { status } = await bo.receives('mention', ada);
    expect(status).toMatchObject({
      // The server's own name for it, which in snac before 2.84 is `private`.
      visibility: mention.status.visibility,
      spoiler_text: expect.stringContaining('Film ending'),
    });
  }),

  journey('a reply to a local-only post stays local', { needs: ['localOnly'] }, async ({ app, ada, bo }) => {
    await app.start(ada);
    const mention = await ada.mentionedBy(bo, 'Just us here', { local_only: true });
    await app.bannerFor(mention);
    await write(app, 'Agreed', { inReplyToId: mention.status.id });
    expect((await bo.receives('mention', ada)).status.local_only).toBe(true);
  }),

  journey(
    'a post is scheduled, moved and cancelled',
    { needs: ['scheduling'] },
    async ({ site, app, ada }) => {
      await app.start(ada);
      const at = wholeSeconds(site.serverNow() + DAY_MS);
      await write(app, 'Tomorrow', { scheduledAt: at });
      expect(await scheduledOn(ada)).toEqual([{ text: 'Tomorrow', at }]);

      await app.send('reschedule', {
        id: (await findScheduled(app, 'Tomorrow')).id,
        scheduledAt: at + DAY_MS,
      });
      expect(await scheduledOn(ada)).toEqual([{ text: 'Tomorrow', at: at + DAY_MS }]);

      await app.send('cancelScheduled', { id: (await findScheduled(app, 'Tomorrow')).id });
      expect([await scheduledOn(ada), await postsWith(ada, 'Tomorrow')]).toEqual([[], []]);
    },
  ),

  journey(
    'a move at the last moment holds or is refused',
    { needs: ['scheduling'], given: ['time'] },
    async ({ site, app, ada }) => {
      await app.start(ada);
      const [moved, unmoved] = [uniqueWord(), uniqueWord()];
      // An answer with a date tells Tootbell the server's time, which the engine's clock has run ahead of.
      await app.send('listScheduled');
      const at = wholeSeconds(site.serverNow() + SOONEST_MS);
      await write(app, moved, { scheduledAt: at });
      await write(app, unmoved, { scheduledAt: at + 15 * SECOND_MS });

      await site.serverTimePasses(app, at - LAST_MOMENT_MS - site.serverNow());
      const { id } = await findScheduled(app, moved);
      const refusal = await app
        .send('reschedule', { id, scheduledAt: at + DAY_MS })
        .catch(({ message }) => message);
      await site.serverTimePasses(app, LAST_MOMENT_MS);
      await app.until(async () => expect(await postsWith(ada, unmoved)).toHaveLength(1));
      const outcome = {
        refusal,
        published: (await postsWith(ada, moved)).length,
        scheduled: await scheduledOn(ada),
      };
      expect(outcome).toEqual(
        site.can('lateMoves')
          ? { refusal: undefined, published: 0, scheduled: [{ text: moved, at: at + DAY_MS }] }
          : { refusal: expect.stringContaining('too late'), published: 1, scheduled: [] },
      );
    },
  ),
];
