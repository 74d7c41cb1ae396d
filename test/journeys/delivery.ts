/** How notifications arrive: by stream, by push, and by catching up. */
import { expect } from 'vitest';
import { SECOND_MS } from '../../src/shared/time.ts';
import { sortedIds } from './support/actor.ts';
import { journey } from './support/journey.ts';

/** Too soon for a poll. */
const AT_ONCE_MS = 3 * SECOND_MS;

export const delivery = [
  journey(
    'the stream brings a banner at once',
    { needs: ['stream'], core: true },
    async ({ app, ada, bo }) => {
      await app.start(ada);
      expect(app.status().transport).toBe('websocket');
      await app.bannerFor(await ada.mentionedBy(bo), AT_ONCE_MS);
    },
  ),

  journey('what came during sleep is announced once', {}, async ({ app, ada, bo, cleo, dev, agrees }) => {
    const post = await ada.postFor([bo, cleo, dev], 'Off to bed');
    await app.start(ada);
    const before = await ada.mentionedBy(bo, 'Good night');
    await app.bannerFor(before);

    const missed = await app.asleep(async () => {
      for (const other of [bo, cleo, dev]) {
        await other.favourite(post);
        await other.mention(ada, 'Good morning');
      }
      return Promise.all(
        [bo, cleo, dev].flatMap((other) => [
          ada.receives('favourite', other),
          ada.receives('mention', other),
        ]),
      );
    });
    await app.until(() => expect(app.announcedIds()).toEqual(sortedIds([before, ...missed])));
    await agrees();

    const after = await ada.mentionedBy(bo, 'Awake?');
    await app.passFullRound();
    expect(app.announcedIds()).toEqual(sortedIds([before, ...missed, after]));
  }),

  journey(
    'what was read elsewhere during sleep is not announced',
    { needs: ['marker'] },
    async ({ app, ada, bo, cleo, agrees }) => {
      await app.start(ada);
      const unread = await app.asleep(async () => {
        await ada.setMarker((await ada.mentionedBy(bo)).id);
        return ada.mentionedBy(cleo);
      });
      await app.bannerFor(unread);
      await agrees();
      expect(app.announcedIds()).toEqual([unread.id]);
    },
  ),

  journey(
    'a restart misses nothing and repeats nothing',
    { core: true },
    async ({ app, ada, bo, cleo, agrees }) => {
      await app.start(ada);
      const before = await ada.mentionedBy(bo);
      await app.bannerFor(before);
      await app.quit();
      const missed = await ada.mentionedBy(cleo);
      await app.start();
      await app.bannerFor(missed);
      await agrees();
      expect(app.announcedIds()).toEqual(sortedIds([before, missed]));
    },
  ),

  journey(
    'Web Push brings a banner where streams are blocked',
    { needs: ['push'], given: ['relay'] },
    async ({ site, app, ada, bo }) => {
      await app.start(ada);
      await app.asleep(() => app.blockStreams());
      await app.setRules({ pushRelay: site.relay });
      await app.until(() =>
        expect(app.view().accounts[0]).toMatchObject({ transport: 'push', push: { state: 'active' } }),
      );
      const { endpoint } = await ada.get('/api/v1/push/subscription');
      expect(new URL(endpoint).origin).toBe(site.relay);

      await app.justAfterPoll();
      await app.bannerFor(await ada.mentionedBy(bo), AT_ONCE_MS);

      await app.setRules({ pushRelay: '' });
      await app.until(() => expect(ada.get('/api/v1/push/subscription')).rejects.toThrow(': 404'));
    },
  ),
];
