/** Many notifications of one pattern. */
import { expect } from 'vitest';
import { DAY_MS, SECOND_MS } from '../../src/shared/time.ts';
import { sortedIds } from './support/actor.ts';
import { journey } from './support/journey.ts';

const SPAM = 'Claim your free tokens today, before the offer runs out';
const interruptions = (app) => app.alerts.filter(({ replaces, sound }) => !replaces || sound);

export const floods = [
  journey('replies in one thread share a banner, and so does one person’s run', {}, async (stage) => {
    const { app, ada, bo, cleo, dev, agrees } = stage;
    const posts = [await ada.postFor([bo], 'Which paper?'), await ada.postFor([bo], 'And which glue?')];
    await app.start(ada);
    let parent = posts[0];
    for (const [index, sender] of [bo, cleo, dev].entries()) {
      parent = await sender.mention(ada, `Answer ${index}`, { in_reply_to_id: parent.id });
      await app.bannerFor(await ada.receives('mention', sender));
    }
    for (const post of posts) {
      await bo.favourite(post);
      await app.bannerFor(await ada.receives('favourite', bo));
    }
    await app.shows([
      { title: `${dev.name} and 2 others replied`, count: 3 },
      { title: `${bo.name} favourited 2 of your posts` },
    ]);
    expect(interruptions(app)).toHaveLength(2);
    await agrees();
  }),

  journey(
    'copies from strangers share a banner, and their remedy holds strangers for a day',
    { needs: ['policy'] },
    async ({ site, app, ada, bo, cleo, dev }) => {
      const policy = async () => (await ada.get('/api/v2/notifications/policy')).for_not_following;
      await ada.follow(dev);
      await app.start(ada);
      const sent = [];
      for (let index = 0; index < 12; index++) {
        const sender = index === 6 ? dev : [bo, cleo][index % 2];
        sent.push(await ada.mentionedBy(sender, `${SPAM} ${index}`));
        await app.bannerFor(sent.at(-1));
        await app.pass(7 * SECOND_MS);
      }
      await app.shows([
        { title: '11 similar mentions from strangers' },
        { title: `${dev.name} mentioned you` },
      ]);
      expect([interruptions(app).length, app.announcedIds()]).toEqual([2, sortedIds(sent)]);

      expect(app.view().accounts[0].flood.offer).toBe('hold-strangers');
      await app.send('answerFloodOffer', { remedy: 'hold-strangers' });
      expect(await policy()).toBe('filter');
      await ada.mentionedBy(bo, SPAM, { held: true });
      await app.quit();
      site.clock.jump(DAY_MS);
      await app.start();
      await app.until(async () => expect(await policy()).toBe('accept'));
    },
  ),
];
