/** GoToSocial's interaction policies: replies, favourites and boosts that wait for the author's approval. */
import { expect } from 'vitest';
import { offered } from './support/app.ts';
import { journey } from './support/journey.ts';

const TRAITS = { needs: ['approvals'] };

const policyOf = (rule) => ({
  interaction_policy: { can_favourite: rule, can_reply: rule, can_reblog: rule },
});
const ASK_FIRST = policyOf({ always: ['author'], with_approval: ['public'] });
const AUTHOR_ONLY = policyOf({ always: ['author'], with_approval: [] });

const waitingFor = (actor) => actor.get('/api/v1/interaction_requests');

export const approvals = [
  journey('a pending reply is approved, with no second banner', TRAITS, async ({ app, ada, bo }) => {
    const post = await ada.post('Ask first', ASK_FIRST);
    await app.start(ada);
    await bo.mention(ada, 'May I?', { in_reply_to_id: post.id });
    const pending = await ada.receives('pending.reply', bo);
    expect(pending.status.content).toContain('gts-system-message');
    const banner = await app.bannerFor(pending);
    expect(banner.body).toMatch(/May I\?$/);

    app.engine.bannerAction(app.account, banner.key, 'approve');
    await app.until(async () => expect(await waitingFor(ada)).toEqual([]));
    await ada.receives('mention', bo);
    await app.passFullRound();
    expect([app.alerts.length, app.rows().map(({ type }) => type)]).toEqual([1, ['mention']]);
  }),

  journey('a pending favourite and a pending boost are rejected', TRAITS, async ({ app, ada, bo }) => {
    const post = await ada.post('Ask first', ASK_FIRST);
    await app.start(ada);
    await bo.favourite(post);
    await bo.boost(post);
    for (const type of ['pending.favourite', 'pending.reblog']) {
      await app.bannerFor(await ada.receives(type, bo));
      await app.act(await app.row(type), 'disapprove');
    }
    await app.until(async () => expect(await waitingFor(ada)).toEqual([]));
    await app.passFullRound();
    await app.look();
    expect([app.rows(), app.onScreen(), app.view().notices]).toEqual([[], [], []]);
    await app.until(async () =>
      expect(await ada.get(`/api/v1/statuses/${post.id}`)).toMatchObject({
        favourites_count: 0,
        reblogs_count: 0,
      }),
    );
  }),

  journey(
    'approval elsewhere leaves one row and raises no second banner',
    TRAITS,
    async ({ app, ada, bo }) => {
      const post = await ada.post('Ask first', ASK_FIRST);
      await app.start(ada);
      await bo.favourite(post);
      await app.bannerFor(await ada.receives('pending.favourite', bo));
      const [{ id }] = await waitingFor(ada);
      await ada.call('POST', `/api/v1/interaction_requests/${id}/authorize`, {});
      await ada.receives('favourite', bo);
      await app.passFullRound();
      expect(app.alerts.filter(({ replaces }) => !replaces)).toHaveLength(1);
      expect(app.rows().map(({ type }) => type)).toEqual(['favourite']);
    },
  ),

  journey('what is answered elsewhere leaves no pending row', TRAITS, async ({ app, ada, bo, cleo }) => {
    const post = await ada.post('Ask first', ASK_FIRST);
    await app.start(ada);
    await bo.favourite(post);
    await app.bannerFor(await ada.receives('pending.favourite', bo));
    await cleo.favourite(post);
    const waiting = await ada.receives('pending.favourite', cleo);
    await app.bannerFor(waiting);
    const { id } = (await waitingFor(ada)).find(({ account }) => account.id === bo.id);
    await ada.call('POST', `/api/v1/interaction_requests/${id}/reject`, {});

    await app.until(() => expect(app.rows()).toMatchObject([{ newestId: waiting.id }]));
    await app.shows([{ title: expect.stringContaining(cleo.name) }]);
    expect([await ada.notifications(), app.status().unread]).toMatchObject([{ length: 2 }, 1]);
  }),

  journey('an approval that the server fails to carry out is reported', TRAITS, async ({ app, ada, bo }) => {
    const post = await ada.post('Ask first', ASK_FIRST);
    await app.start(ada);
    await bo.boost(post);
    await app.bannerFor(await ada.receives('pending.reblog', bo));
    await app.act(await app.row('pending.reblog'), 'approve');
    await app.until(() =>
      expect(app.view().notices).toMatchObject([
        { message: expect.stringContaining('could not be approved') },
      ]),
    );
    // The request is spent all the same, so nothing is left to answer.
    expect(await waitingFor(ada)).toEqual([]);
    await app.passFullRound();
    expect([app.rows(), app.status().unread]).toEqual([[], 0]);
    await app.shows([{ type: 'not-sent' }]);
    expect((await ada.notifications()).map(({ type }) => type)).toEqual(['pending.reblog']);
  }),

  journey('a notice of failure goes with its account', TRAITS, async ({ app, ada, bo }) => {
    const post = await ada.post('Ask first', ASK_FIRST);
    await app.start(ada);
    await bo.boost(post);
    await app.act(await app.row('pending.reblog'), 'approve');
    await app.until(() => expect(app.view().notices).toHaveLength(1));
    await app.signOut();
    expect(app.view().notices).toEqual([]);
  }),

  journey('what a post’s policy forbids is not offered', TRAITS, async ({ app, ada, bo }) => {
    await ada.follow(bo, { notify: true });
    await app.start(ada);
    const post = await bo.post('Just look', AUTHOR_ONLY);
    const banner = await app.bannerFor(await ada.receives('status', bo));
    await expect(ada.favourite(post)).rejects.toThrow(': 403');
    const row = await app.row('status');
    expect(
      [...offered(row), ...offered(banner)].filter((action) => /^(favourite|boost)$/.test(action)),
    ).toEqual([]);
    expect([row.canReply, banner.replyToId]).toEqual([false, undefined]);
  }),
];
