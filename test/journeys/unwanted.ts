/** Keyword filters, mutes and blocks. */
import { expect } from 'vitest';
import { sortedIds } from './support/actor.ts';
import { offered } from './support/app.ts';
import { journey } from './support/journey.ts';

const addFilter = (actor, keyword, action) =>
  actor.call('POST', '/api/v2/filters', {
    title: `No ${keyword}`,
    context: ['notifications'],
    filter_action: action,
    keywords_attributes: [{ keyword, whole_word: true }],
  });

export const unwanted = [
  journey(
    'a filter that hides leaves nothing, and one that warns a covered row',
    { needs: ['filters'] },
    async ({ app, ada, bo, cleo, dev }) => {
      await addFilter(ada, 'football', 'hide');
      await addFilter(ada, 'election', 'warn');
      await app.start(ada);
      // Some servers leave this one out of the list, so it cannot be waited for.
      await bo.mention(ada, 'About the football');
      const covered = await ada.mentionedBy(cleo, 'About the election');
      const plain = await ada.mentionedBy(dev, 'About footballers');
      await app.bannerFor(plain);
      await app.passFullRound();
      expect(app.announcedIds()).toEqual([plain.id]);
      expect(app.rows()).toMatchObject([
        { newestId: plain.id, post: { filteredBy: undefined } },
        { newestId: covered.id, post: { filteredBy: 'No election' } },
      ]);
    },
  ),

  journey(
    'a filter that blurs media silences nothing',
    { needs: ['blur'] },
    async ({ app, ada, bo, agrees }) => {
      await addFilter(ada, 'spiders', 'blur');
      await app.start(ada);
      expect((await app.bannerFor(await ada.mentionedBy(bo, 'Two spiders'))).body).toContain('Two spiders');
      await agrees();
    },
  ),

  ...[
    { action: 'block', state: 'blocking', needs: [] },
    { action: 'mute', state: 'muting', needs: ['mutes'] },
  ].map(({ action, state, needs }) =>
    journey(`${state} from a row removes that person’s rows`, { needs }, async ({ app, ada, bo, cleo }) => {
      await app.start(ada);
      const kept = await ada.mentionedBy(cleo);
      await app.bannerFor(await ada.mentionedBy(bo));
      await app.act(await app.row('mention'), action);
      await app.until(async () => expect(await ada.relationship(bo)).toMatchObject({ [state]: true }));
      await app.passFullRound();
      await app.look();
      expect(app.rows()).toMatchObject([{ newestId: kept.id }]);
      expect([app.onScreen().length, app.status().unread]).toEqual([1, 1]);
    }),
  ),

  journey('banners only from followed people judge each sender', {}, async ({ app, ada, bo, cleo, dev }) => {
    for (const friend of [bo, dev]) await ada.follow(friend);
    await app.start(ada);
    await app.setRules({ bannersFrom: 'following' });
    // After sleep, all three are asked about together.
    const [first, , last] = await app.asleep(async () => [
      await ada.mentionedBy(bo),
      await ada.mentionedBy(cleo),
      await ada.mentionedBy(dev),
    ]);
    await app.until(() => expect(app.rows()).toHaveLength(3));
    await app.passFullRound();
    expect(app.announcedIds()).toEqual(sortedIds([first, last]));
  }),

  journey(
    'the server takes every action that is offered on a mention',
    {},
    async ({ site, app, ada, bo }) => {
      await app.start(ada);
      const mention = await ada.mentionedBy(bo);
      const banner = await app.bannerFor(mention);
      const row = await app.row('mention');
      expect([...offered(row), 'mark-read']).toEqual(expect.arrayContaining(offered(banner)));
      const mutes = offered(row).filter((action) => action.startsWith('mute'));
      expect(mutes.sort()).toEqual(site.can('mutes') ? ['mute', 'mute-thread'] : []);

      for (const { action } of row.actions)
        if (!['mute', 'block', 'report'].includes(action)) await app.act(row, action);
      await app.until(() => expect(app.view().accounts[0].unsent).toBe(0));
      expect(app.view().notices.filter(({ tone }) => tone === 'error')).toEqual([]);
      await bo.receives('favourite', ada);
      await bo.receives('reblog', ada);
    },
  ),
];
