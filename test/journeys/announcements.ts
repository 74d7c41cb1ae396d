/** What the server's staff tell everyone. */
import { expect } from 'vitest';
import { MINUTE_MS } from '../../src/shared/time.ts';
import { uniqueWord } from './support/actor.ts';
import { textOf } from './support/app.ts';
import { journey } from './support/journey.ts';

export const announcements = [
  journey(
    'a new announcement raises one banner, which goes when it is dismissed',
    { needs: ['announcements'], given: ['announce'], lasting: true },
    async ({ site, app, ada }) => {
      const [earlier, first, second] = [uniqueWord(), uniqueWord(), uniqueWord()];
      const listed = (word) => app.view().announcements.find(({ content }) => textOf(content) === word);
      await site.announce(earlier);
      await app.start(ada);
      expect([listed(earlier) !== undefined, app.alerts]).toEqual([true, []]);

      await site.announce(first);
      await app.until(() => expect(app.onScreen()).toMatchObject([{ body: first }]), 20 * MINUTE_MS);
      await app.quit();
      await app.start();
      expect(app.alerts).toHaveLength(1);

      await site.announce(second);
      await app.look();
      await app.shows([{ type: 'announcement', body: second }]);
      const { id } = listed(second);
      await app.send('dismissAnnouncement', { id });
      await app.shows([]);
      await app.until(async () =>
        expect(await ada.get('/api/v1/announcements')).toContainEqual(
          expect.objectContaining({ id, read: true }),
        ),
      );
      expect(app.alerts).toHaveLength(2);
    },
  ),
];
