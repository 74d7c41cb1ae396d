/** The read marker in both directions, and removing notifications. */
import { expect } from 'vitest';
import { SECOND_MS } from '../../src/shared/time.ts';
import { journey } from './support/journey.ts';

const idsOn = async (actor) => (await actor.notifications()).map(({ id }) => id);

/** Returns them oldest first, once both have had their banner. */
async function twoMentions({ app, ada, bo, cleo }) {
  await app.start(ada);
  const mentions = [await ada.mentionedBy(bo, 'First'), await ada.mentionedBy(cleo, 'Second')];
  for (const mention of mentions) mention.key = (await app.bannerFor(mention)).key;
  return mentions;
}

export const reading = [
  journey('reading here moves the server’s marker', { needs: ['marker'], core: true }, async (stage) => {
    const { app, ada, agrees } = stage;
    const [first, second] = await twoMentions(stage);
    app.click(first.key);
    await app.until(async () => expect(await ada.marker()).toBe(first.id));
    await agrees();

    await app.send('markAllRead');
    await app.until(async () => expect(await ada.marker()).toBe(second.id));
    await agrees();
    await app.shows([]);
  }),

  journey('reading elsewhere withdraws the banner', { needs: ['marker'], core: true }, async (stage) => {
    const { app, ada, agrees } = stage;
    const [first, second] = await twoMentions(stage);
    await ada.setMarker(first.id);
    await app.shows([{ key: second.key }]);
    await agrees();
    expect(app.status().unread).toBe(1);
  }),

  journey('the marker is never moved back', { needs: ['marker'] }, async (stage) => {
    const { app, ada } = stage;
    const [first, second] = await twoMentions(stage);
    await ada.setMarker(second.id);
    await app.look();
    await app.send('markRead', { key: first.key });
    await app.passFullRound();
    expect([await ada.marker(), app.status().unread]).toEqual([second.id, 0]);
  }),

  journey(
    'a marker far ahead of every notification silences nothing',
    { needs: ['marker'] },
    async ({ site, app, ada, bo, cleo }) => {
      const known = await ada.mentionedBy(bo);
      await app.start(ada);
      await app.bannerFor(known);
      // As from a client that writes a post's id. Its first character keeps it a valid id on every server.
      await ada.setMarker(/^\d+$/.test(known.id) ? '9'.repeat(18) : `7${known.id.slice(1)}`);
      await app.look();
      // With times in whole seconds, anything sooner could have come before the marker.
      await site.serverTimePasses(app, 2 * SECOND_MS);
      const fresh = await ada.mentionedBy(cleo);
      await app.bannerFor(fresh);
      await app.until(() => expect(app.rows()[0]).toMatchObject({ newestId: fresh.id, unread: true }));
      await ada.setMarker(fresh.id);
    },
  ),

  journey(
    'dismissing a row removes it from the server',
    { needs: ['dismiss'], core: true },
    async (stage) => {
      const { app, ada, agrees } = stage;
      const [first, second] = await twoMentions(stage);
      await app.send('dismiss', { key: second.key });
      await app.until(async () => expect(await idsOn(ada)).toEqual([first.id]));
      await agrees();
      await app.shows([{ key: first.key }]);
    },
  ),

  journey('a dismissed row stays away after a restart, whatever the server can do', {}, async (stage) => {
    const { app } = stage;
    const [first, second] = await twoMentions(stage);
    await app.send('dismiss', { key: second.key });
    await app.until(() => expect(app.view()).toMatchObject({ undos: [], accounts: [{ unsent: 0 }] }));
    await app.quit();
    await app.start();
    expect(app.rows()).toMatchObject([{ key: first.key }]);
    expect([app.status().unread, app.view().notices]).toEqual([1, []]);
  }),

  journey('clearing empties the server', { needs: ['clear'], core: true }, async (stage) => {
    const { app, ada, agrees } = stage;
    await twoMentions(stage);
    await app.send('clearAll');
    await app.until(async () => expect(await idsOn(ada)).toEqual([]));
    await agrees();
    await app.shows([]);
  }),

  journey('clearing elsewhere empties the list', { needs: ['clear'] }, async (stage) => {
    const { app, ada, agrees } = stage;
    await twoMentions(stage);
    await ada.call('POST', '/api/v1/notifications/clear', {});
    await app.look();
    await agrees();
    await app.shows([]);
  }),

  journey('a deleted post takes its row and banner with it', { needs: ['deleting'] }, async (stage) => {
    const { site, app, ada, cleo, agrees } = stage;
    const [first, second] = await twoMentions(stage);
    await cleo.delete(second.status);
    await site.eventually(async () => expect(await idsOn(ada)).toEqual([first.id]));
    await app.look();
    await agrees();
    await app.shows([{ key: first.key }]);
  }),
];
