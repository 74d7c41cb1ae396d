/** Keeping a row for later, and which mentions have been answered. */
import { expect } from 'vitest';
import { MINUTE_MS } from '../../src/shared/time.ts';
import { uniqueWord } from './support/actor.ts';
import { textOf } from './support/app.ts';
import { journey } from './support/journey.ts';

export const keeping = [
  journey(
    'a kept mention stays pinned and counted, and returns after a sleep',
    { core: true },
    async (stage) => {
      const { site, app, ada, bo, cleo } = stage;
      await app.start(ada);
      const { key } = await app.bannerFor(await ada.mentionedBy(bo, 'Answer me tonight'));
      await app.send('keep', { key, remindAt: site.clock.now() + 50 * MINUTE_MS });
      const newer = await ada.mentionedBy(cleo);
      await app.bannerFor(newer);
      await app.send('markAllRead');
      if (site.can('marker')) await app.until(async () => expect(await ada.marker()).toBe(newer.id));

      await app.quit();
      await app.start();
      expect(app.rows()[0]).toMatchObject({ key, unread: false, kept: {} });
      expect([app.status().unread, app.onScreen()]).toEqual([1, []]);
      await app.asleep(() => {});
      await app.shows([{ type: 'reminder', body: expect.stringContaining('Answer me tonight') }]);
      await app.send('stopKeeping', { key });
      await app.shows([]);
      expect(app.status().unread).toBe(0);
    },
  ),

  journey(
    'a kept mention outlasts its notification, but not its post',
    { needs: ['clear', 'deleting'] },
    async ({ app, ada, bo }) => {
      await app.start(ada);
      const word = uniqueWord();
      const mention = await ada.mentionedBy(bo, word);
      await app.send('keep', { key: (await app.bannerFor(mention)).key });
      await app.quit();
      await ada.call('POST', '/api/v1/notifications/clear', {});
      await app.start();
      await app.until(() => expect(app.rows().map(({ post }) => textOf(post.gist))).toEqual([word]));

      await app.quit();
      await bo.delete(mention.status);
      await app.until(() => expect(ada.get(`/api/v1/statuses/${mention.status.id}`)).rejects.toThrow());
      await app.start();
      await app.until(() => expect([app.rows(), app.status().unread]).toEqual([[], 0]));
    },
  ),

  journey(
    'a mention shows as answered, from here or from another app',
    {},
    async ({ site, app, ada, bo, cleo, dev }) => {
      await ada.follow(cleo);
      await app.start(ada);
      const here = await ada.mentionedBy(bo);
      const visibility = site.can('ownPrivatePosts') ? 'direct' : 'public';
      const elsewhere = await ada.mentionedBy(cleo, 'Psst', { visibility });
      await app.bannerFor(await ada.mentionedBy(dev));
      const answered = () => app.rows().flatMap(({ answered, newestId }) => (answered ? newestId : []));

      await app.send('quickReply', { inReplyToId: here.status.id, text: uniqueWord() });
      await app.until(() => expect(answered()).toEqual([here.id]));
      await ada.mention(cleo, 'Yes', { in_reply_to_id: elsewhere.status.id, visibility });
      await app.quit();
      await app.start();
      app.engine.setPopoverOpen(true);
      await app.until(() => expect(answered()).toEqual([elsewhere.id, here.id]));
    },
  ),
];
