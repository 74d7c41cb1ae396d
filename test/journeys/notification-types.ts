/** Every type of notification that other users can cause through the API. */
import { expect } from 'vitest';
import { MINUTE_MS, SECOND_MS } from '../../src/shared/time.ts';
import { sortedIds } from './support/actor.ts';
import { offered, textOf } from './support/app.ts';
import { journey } from './support/journey.ts';

/** The shortest that Mastodon allows. */
const POLL_MS = 5 * MINUTE_MS;

export const notificationTypes = [
  journey(
    'a mention raises one banner and one unread row',
    { core: true },
    async ({ app, ada, bo, agrees }) => {
      await app.start(ada);
      const mention = await ada.mentionedBy(bo, 'Tea & <cake> at 4?');
      const banner = await app.bannerFor(mention);
      expect(banner).toMatchObject({ type: 'mention', count: 1, replyToId: mention.status.id });
      expect(banner.title).toContain(bo.name);
      expect(banner.body).toContain('at 4?');
      await agrees();
      expect(textOf(app.rows()[0].post.content)).toContain('Tea & ');

      await app.passFullRound();
      expect(app.alerts).toEqual([banner]);
    },
  ),

  journey('a private mention keeps its text off the banner', {}, async ({ app, ada, bo, agrees }) => {
    await ada.follow(bo);
    await app.start(ada);
    const banner = await app.bannerFor(
      await ada.mentionedBy(bo, 'The key is under the mat', { visibility: 'direct' }),
    );
    expect(banner.title + banner.body).not.toContain('under the mat');
    await agrees();
    expect(app.rows()[0].post.visibility).toBe('direct');
    expect(textOf(app.rows()[0].post.content)).toContain('under the mat');
  }),

  journey('favourites, boosts and follows are each grouped', {}, async ({ app, ada, bo, cleo, agrees }) => {
    const post = await ada.postFor([bo, cleo], 'The bread rose');
    await app.start(ada);
    const made = [];
    for (const fan of [bo, cleo]) {
      await fan.favourite(post);
      await fan.boost(post);
      await fan.follow(ada);
      for (const type of ['favourite', 'reblog', 'follow']) made.push(await ada.receives(type, fan));
      await app.until(() => expect(app.announcedIds()).toEqual(sortedIds(made)));
    }
    await agrees();
    expect(
      app
        .onScreen()
        .map(({ type, count }) => `${count} ${type}`)
        .sort(),
    ).toEqual(['2 favourite', '2 follow', '2 reblog']);
    expect((await app.row('reblog')).post.id).toBe(post.id);
    const { items } = await app.send('listPeople', { key: (await app.row('favourite')).key });
    expect(items.map(({ id }) => id)).toEqual([cleo.id, bo.id]);
  }),

  journey(
    'a post by someone with "notify" on',
    { needs: ['subscriptions'] },
    async ({ app, ada, bo, agrees }) => {
      await ada.follow(bo, { notify: true });
      await app.start(ada);
      await bo.post('Fresh from the kiln');
      const banner = await app.bannerFor(await ada.receives('status', bo));
      expect(banner).toMatchObject({ type: 'status', body: 'Fresh from the kiln' });
      await agrees();
    },
  ),

  journey(
    'a post that notifies twice is one mention',
    { needs: ['subscriptions'] },
    async ({ app, ada, bo }) => {
      await ada.follow(bo, { notify: true });
      await app.start(ada);
      await ada.mentionedBy(bo, 'Between us', { visibility: 'direct' });
      await ada.receives('status', bo);
      await app.passFullRound();
      await app.look();
      await app.shows([{ type: 'mention' }]);
      expect(app.alerts.filter(({ replaces }) => !replaces)).toHaveLength(1);
      expect(app.alerts.map(({ body }) => body).join()).not.toContain('Between us');
      expect([app.rows().map(({ type }) => type), app.status().unread]).toEqual([['mention'], 1]);
    },
  ),

  ...[
    ['boosted', 'boost', 'reblog', 'edits'],
    ['favourited', 'favourite', 'favourite', 'editsOfFavourites'],
  ].map(([done, verb, type, ability]) =>
    journey(
      `an edit to a post that the user ${done}`,
      { needs: [ability] },
      async ({ app, ada, bo, agrees }) => {
        const post = await bo.post('Doors at 7');
        await ada[verb](post);
        await bo.receives(type, ada);
        await app.start(ada);
        await bo.edit(post, 'Doors at 8');
        const banner = await app.bannerFor(await ada.receives('update', bo));
        expect(banner).toMatchObject({ title: `${bo.name} edited a post you ${done}`, body: 'Doors at 8' });
        await agrees();
      },
    ),
  ),

  journey('a quote', { needs: ['quotes'] }, async ({ app, ada, bo, agrees }) => {
    const post = await ada.post('Salt the water');
    await app.start(ada);
    await bo.post('Good advice', { quoted_status_id: post.id });
    expect(await app.bannerFor(await ada.receives('quote', bo))).toMatchObject({
      type: 'quote',
      body: 'Good advice',
    });
    await agrees();
    expect(app.rows()[0].post.quote.id).toBe(post.id);
  }),

  journey(
    'an edit to a quoted post shows that post',
    { needs: ['quotes'] },
    async ({ app, ada, bo, agrees }) => {
      const post = await bo.post('Salt the water');
      await ada.post('Good advice', { quoted_status_id: post.id });
      await bo.receives('quote', ada);
      await app.start(ada);
      await bo.edit(post, 'Never salt the water');
      expect((await app.bannerFor(await ada.receives('quoted_update', bo))).body).toBe(
        'Never salt the water',
      );
      await agrees();
      expect(app.rows()[0]).toMatchObject({
        post: { id: post.id },
        pageUrl: expect.stringContaining(post.id),
      });
    },
  ),

  journey(
    'the user’s own poll ends',
    { needs: ['polls'], given: ['time'] },
    async ({ site, app, ada, bo, agrees }) => {
      const { poll } = await ada.post('Lunch?', {
        poll: { options: ['Soup', 'Pie'], expires_in: POLL_MS / SECOND_MS },
      });
      await bo.call('POST', `/api/v1/polls/${poll.id}/votes`, { choices: [1] });
      await app.start(ada);
      await site.serverTimePasses(app, POLL_MS);
      expect(await app.bannerFor(await ada.receives('poll', ada))).toMatchObject({ type: 'poll' });
      await agrees();
      const [row] = app.rows();
      expect(row.post.poll).toMatchObject({ expired: true, options: [{ votes: 0 }, { votes: 1 }] });
      expect(offered(row).filter((action) => ['mute', 'block'].includes(action))).toEqual([]);
    },
  ),

  journey(
    'being added to a collection, its renaming and its removal',
    { needs: ['collections'] },
    async ({ app, ada, bo, agrees }) => {
      await app.start(ada);
      const fields = { name: 'Bakers', description: 'Early risers', sensitive: false, discoverable: true };
      const { collection } = await bo.call('POST', '/api/v1/collections', {
        ...fields,
        account_ids: [ada.id],
      });
      const added = await app.bannerFor(await ada.receives('added_to_collection', bo));
      expect(added.title + added.body).toContain('Bakers');

      await bo.call('PATCH', `/api/v1/collections/${collection.id}`, { name: 'Best bakers' });
      const renamed = await app.bannerFor(await ada.receives('collection_update', bo));
      expect(renamed.title + renamed.body).toContain('Best bakers');
      await agrees();
      expect(new URL(app.rows()[0].pageUrl).pathname).toBe(`/collections/${collection.id}`);

      await bo.call('DELETE', `/api/v1/collections/${collection.id}`);
      expect(await ada.notifications()).toMatchObject([{ type: 'added_to_collection', collection: null }]);
      await app.look();
      await agrees();
      expect(app.rows()).toMatchObject([{ details: [expect.stringContaining('no longer')] }]);
      expect(app.rows()[0].pageUrl).toBeUndefined();
    },
  ),

  journey(
    'a report reaches a moderator',
    { needs: ['reports'], given: ['moderator'] },
    async ({ app, moderator, bo, cleo }) => {
      await app.start(moderator);
      await bo.call('POST', '/api/v1/reports', {
        account_id: cleo.id,
        comment: 'Sells watches',
        forward: false,
      });
      await app.bannerFor(await moderator.receives('admin.report', bo));
      expect((await app.row('admin.report')).details.join()).toContain('Sells watches');
    },
  ),

  journey(
    'a click never leads to a missing page',
    { needs: ['publicPagesOnly'] },
    async ({ site, app, ada, bo }) => {
      await ada.follow(bo);
      await app.start(ada);
      const opened = {};
      for (const visibility of ['public', 'unlisted', 'private', 'direct']) {
        const { key } = await app.bannerFor(await ada.mentionedBy(bo, 'Look', { visibility }));
        const { url, rowId } = app.click(key);
        if (url) expect(new URL(url).origin).toBe(site.origin);
        const row = app.rows().find(({ id }) => id === rowId);
        opened[visibility] = url
          ? (await fetch(url, { headers: { accept: 'text/html' } })).status
          : row && 'row';
      }
      expect(opened).toEqual({
        public: 200,
        unlisted: expect.toBeOneOf([200, 'row']),
        private: 'row',
        direct: 'row',
      });
    },
  ),
];
