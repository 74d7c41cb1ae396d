/** Judging a stranger, and the decisions about a person or a post that need no browser. */
import { expect } from 'vitest';
import { DAY_MS, HOUR_MS, SECOND_MS } from '../../src/shared/time.ts';
import { offered, textOf } from './support/app.ts';
import { journey } from './support/journey.ts';

const silenced = async (app, undo) => (await app.send('listSilenced', { undo })).items;

export const deciding = [
  journey(
    'a stranger’s card, with one request for all in view',
    { needs: ['followerTools', 'policy'] },
    async ({ site, app, ada, bo, cleo, dev }) => {
      await bo.updateProfile({ note: 'Keeps bees', bot: true });
      await ada.follow(cleo);
      await cleo.follow(bo);
      await cleo.follow(ada);
      await ada.updateProfile({ locked: true });
      await bo.relate('follow', ada);
      await ada.receives('follow_request', bo);
      await ada.mentionedBy(dev, 'Psst', { visibility: 'direct', held: true });
      await site.eventually(async () => expect(await ada.requests()).toHaveLength(1));
      await app.start(ada);
      const profile = await ada.get(`/api/v1/accounts/${bo.id}`);

      app.engine.setPopoverOpen(true);
      const cardOf = ({ id }) => app.view().requests.find(({ sender }) => sender.id === id).stranger;
      await app.until(() => {
        expect(cardOf(bo)).toMatchObject({
          isBot: true,
          joinedAt: Date.parse(profile.created_at),
          followers: 1,
          posts: profile.statuses_count,
          following: false,
          familiar: { names: [cleo.name], count: 1 },
        });
        expect(app.rows().find(({ type }) => type === 'follow').strangers).toMatchObject([
          { personId: cleo.id, following: true, followedBy: true },
        ]);
      });
      expect(textOf(cardOf(bo).bio)).toBe('Keeps bees');
      expect(cardOf(dev)).toMatchObject({ isBot: false, familiar: undefined });
      await app.pass(10 * SECOND_MS);
      const asked = ['relationships', 'familiar_followers'].map((name) =>
        app.requestsTo(`/api/v1/accounts/${name}`),
      );
      expect(asked).toEqual([1, 1]);
      await bo.updateProfile({ note: '', bot: false });
    },
  ),

  journey('a follower’s row offers only what the server can do', {}, async ({ site, app, ada, bo }) => {
    await ada.follow(bo);
    await bo.follow(ada);
    await app.start(ada);
    app.engine.setPopoverOpen(true);
    await app.until(async () =>
      expect((await app.row('follow')).strangers).toMatchObject([{ following: true, followedBy: true }]),
    );
    const needs = {
      notify: 'subscriptions',
      'remove-follower': 'followerTools',
      mute: 'mutes',
      report: 'reporting',
    };
    const expected = Object.keys(needs).filter((action) => site.can(needs[action]));
    expect(offered(await app.row('follow')).sort()).toEqual(['block', ...expected].sort());
  }),

  journey('removing a follower', { needs: ['followerTools'] }, async ({ app, ada, bo }) => {
    await bo.follow(ada);
    await app.start(ada);
    app.engine.setPopoverOpen(true);
    const row = await app.rowOffering('follow', 'remove-follower');
    await app.offline(() => app.act(row, 'remove-follower'));
    expect(await ada.relationship(bo)).toMatchObject({ followed_by: false, blocking: false });
  }),

  journey(
    '“notify me of posts” goes on and off, and never follows',
    { needs: ['subscriptions'] },
    async ({ site, app, ada, bo }) => {
      await ada.follow(bo, { reblogs: false });
      await ada.mentionedBy(bo);
      await app.start(ada);
      app.engine.setPopoverOpen(true);
      for (const action of ['notify', 'unnotify']) {
        await app.act(await app.rowOffering('mention', action), action);
        await app.sent();
        expect(await ada.relationship(bo)).toMatchObject({
          notifying: action === 'notify',
          showing_reblogs: false,
        });
      }

      const row = await app.rowOffering('mention', 'notify');
      await ada.relate('unfollow', bo);
      await site.eventually(async () => expect((await ada.relationship(bo)).following).toBe(false));
      await app.act(row, 'notify');
      await app.until(() => expect(app.view().notices.at(-1).message).toContain('no longer follow'));
      expect(await ada.relationship(bo)).toMatchObject({ following: false, requested: false });
    },
  ),

  journey(
    'a mute for a day and a block are listed, and undone',
    { needs: ['mutes'] },
    async ({ site, app, ada, bo, cleo }) => {
      await ada.mentionedBy(bo);
      await ada.mentionedBy(cleo);
      await app.start(ada);
      const rowFrom = ({ id }) => app.rows().find(({ people }) => people[0].id === id);
      await app.offline(async () => {
        await app.act(rowFrom(bo), 'mute', { seconds: DAY_MS / SECOND_MS });
        await app.act(rowFrom(cleo), 'block');
      });
      const [{ mute_expires_at: end }] = await ada.get('/api/v1/mutes');
      expect(Math.abs(Date.parse(end) - site.serverNow() - DAY_MS)).toBeLessThan(HOUR_MS);

      for (const [undo, { id }] of [
        ['unmute', bo],
        ['unblock', cleo],
      ]) {
        expect(await silenced(app, undo)).toMatchObject([{ id }]);
        await app.send('act', { action: undo, targetId: id });
        await app.sent();
        expect(await silenced(app, undo)).toEqual([]);
      }
      await app.bannerFor(await ada.mentionedBy(cleo, 'Friends again'));
    },
  ),

  journey(
    'blocking a domain says what it severs, and is undone',
    { needs: ['domainBlocks', 'policy'], given: ['remote'], lasting: true },
    async ({ site, app, ada, bo }) => {
      await ada.mentionedBy(bo);
      await site.followFromElsewhere(ada);
      await app.start(ada);
      expect(offered(await app.row('mention'))).not.toContain('block-domain');
      const row = await app.rowOffering('follow', 'block-domain');
      const domain = row.people[0].acct.split('@')[1];
      expect(await app.send('previewDomainBlock', { domain })).toEqual({ followers: 1, following: 0 });

      await app.offline(async () => {
        await app.act(row, 'block-domain');
        expect(app.rows().map(({ type }) => type)).toEqual(['mention']);
      });
      await ada.receives('severed_relationships', ada);
      expect(await ada.relationship(row.people[0])).toMatchObject({
        domain_blocking: true,
        followed_by: false,
      });
      expect(await silenced(app, 'unblock-domain')).toMatchObject([{ id: domain }]);
      await app.send('act', { action: 'unblock-domain', targetId: domain });
      await app.sent();
      expect(await ada.get('/api/v1/domain_blocks')).toEqual([]);
    },
  ),

  journey('voting in a poll, and the same vote again', { needs: ['votes'] }, async ({ app, ada, bo }) => {
    const poll = { options: ['Soup', 'Pie', 'Salad'], multiple: true, expires_in: 3600 };
    const { status } = await ada.mentionedBy(bo, 'Lunch?', { poll });
    await app.start(ada);
    const row = await app.row('mention');
    await app.offline(async () => {
      await app.act(row, 'vote', { choices: [0, 2] });
      expect(app.rows()[0].post.poll.ownVotes).toEqual([0, 2]);
    });
    // As after a reply that was lost.
    await app.act(row, 'vote', { choices: [0, 2] });
    await app.sent();
    expect(await ada.get(`/api/v1/polls/${status.poll.id}`)).toMatchObject({
      own_votes: [0, 2],
      voters_count: 1,
    });
    await app.look();
    expect(app.rows()[0].post.poll.options.map(({ votes }) => votes)).toEqual([1, 0, 1]);
    expect(offered(app.rows()[0])).not.toContain('vote');
  }),

  journey('revoking a quote', { needs: ['quotes'] }, async ({ app, ada, bo }) => {
    const post = await ada.post('Salt the water');
    const quoting = await bo.post('Nonsense', { quoted_status_id: post.id });
    await ada.receives('quote', bo);
    await app.start(ada);
    const row = await app.row('quote');
    await app.offline(() => app.act(row, 'revoke-quote'));
    expect((await bo.get(`/api/v1/statuses/${quoting.id}`)).quote.state).toBe('revoked');
    await app.passFullRound();
    await app.look();
    expect(app.rows().flatMap(offered)).not.toContain('revoke-quote');
  }),

  journey('leaving a collection', { needs: ['collections'] }, async ({ app, ada, bo, cleo }) => {
    const fields = { name: 'Bakers', description: 'Early risers', sensitive: false, discoverable: true };
    await bo.call('POST', '/api/v1/collections', { ...fields, account_ids: [cleo.id, ada.id] });
    await ada.receives('added_to_collection', bo);
    await app.start(ada);
    const row = await app.row('added_to_collection');
    await app.offline(() => app.act(row, 'leave-collection'));
    const { collection } = await cleo.receives('added_to_collection', bo);
    expect(collection.items).toMatchObject([{ account_id: cleo.id }]);
    await app.passFullRound();
    await app.look();
    expect(app.rows().flatMap(offered)).not.toContain('leave-collection');
  }),
];
