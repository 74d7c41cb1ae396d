/** Reports, and the permission that an earlier sign-in lacks for them. */
import { expect } from 'vitest';
import { listenForRedirect } from '../../src/main/mastodon/oauth/redirect-listener.ts';
import { request, uniqueWord } from './support/actor.ts';
import { journey } from './support/journey.ts';

const SPAM = { category: 'spam', comment: '', forward: false };
/** What release 0.1.0 asked for. */
const EARLIER_SCOPES =
  'read:accounts read:filters read:follows read:lists read:notifications read:statuses write:statuses ' +
  'write:accounts write:blocks write:bookmarks write:favourites write:follows write:mutes write:notifications push';

async function earlierToken(site, user) {
  let code;
  const listener = await listenForRedirect(0, (query) => {
    code = query.get('code');
    queueMicrotask(() => listener.close({ signedIn: true, message: '' }));
    return true;
  });
  const post = async (path, fields) =>
    (await request(site.origin, 'POST', path, { body: new URLSearchParams(fields) })).json;
  const { client_id, client_secret } = await post('/api/v1/apps', {
    client_name: 'Tootbell',
    redirect_uris: listener.uri,
    scopes: EARLIER_SCOPES,
  });
  const asked = { client_id, redirect_uri: listener.uri, scope: EARLIER_SCOPES };
  await site.consent(
    `${site.origin}/oauth/authorize?${new URLSearchParams({ ...asked, response_type: 'code' })}`,
    user,
  );
  const grant = { ...asked, client_secret, grant_type: 'authorization_code', code };
  return (await post('/oauth/token', grant)).access_token;
}

/** Moderators hear only of the first open report on a person, so these journeys need people whom nobody has reported. */
export const reporting = [
  journey(
    'reports on several requests reach the moderators, with a block',
    { needs: ['reports', 'policy'], given: ['moderator'], lasting: true },
    async ({ site, app, ada, bo, cleo, moderator }) => {
      const posts = new Map();
      for (const sender of [bo, cleo])
        posts.set(
          sender.id,
          (await ada.mentionedBy(sender, 'Watches', { visibility: 'direct', held: true })).status,
        );
      await site.eventually(async () => expect(await ada.requests()).toHaveLength(2));
      await app.start(ada);
      const comment = uniqueWord();
      await app.offline(async () => {
        for (const held of app.view().requests) {
          await app.act(held, 'report', { report: { ...SPAM, comment } });
          await app.act(held, 'block');
        }
        expect(app.view().requests).toEqual([]);
      });
      for (const _ of posts) {
        const { report } = await moderator.receives('admin.report', ada);
        const { id } = report.target_account;
        expect(report).toMatchObject({ category: 'spam', comment, status_ids: [posts.get(id).id] });
        expect((await ada.relationship({ id })).blocking).toBe(true);
      }
      expect(app.requestsTo('/api/v1/reports')).toBe(2);
    },
  ),

  journey(
    'a report is taken for each rule, and also once its post has been deleted',
    { needs: ['reporting'], lasting: true },
    async ({ app, ada, bo }) => {
      const { status } = await ada.mentionedBy(bo, 'Watches');
      await app.start(ada);
      const row = await app.row('mention');
      await app.act(row, 'report', { report: SPAM });
      await app.sent();
      for (const rule of await app.send('loadServerRules')) {
        await app.act(row, 'report', { report: { ...SPAM, category: 'violation', ruleId: rule.id } });
        await app.sent();
      }
      await bo.relate('block', ada);
      await bo.delete(status);
      await app.act(row, 'report', { report: { ...SPAM, category: 'legal' } });
      await app.sent();
      expect(app.view().notices).toMatchObject([{ message: `Reported @${bo.username}` }]);
    },
  ),

  journey(
    'an earlier sign-in is asked to allow more only for a report, which then goes out',
    { needs: ['reporting'], given: ['browser'], lasting: true },
    async ({ site, app, ada, bo }) => {
      await ada.mentionedBy(bo, 'Watches');
      await app.start({ token: await earlierToken(site, ada) });
      const account = () => app.view().accounts[0];
      const row = await app.row('mention');
      await app.act(row, 'favourite');
      await app.sent();
      expect(account().unpermitted).toEqual([]);
      expect(await app.send('listSilenced', { undo: 'unblock' })).toMatchObject({ lacksScope: true });

      await app.act(row, 'report', { report: SPAM });
      await app.until(() => expect(account().unpermitted).toEqual(['report']));
      const tries = app.requestsTo('/api/v1/reports');
      await app.quit();
      await app.start();
      expect([account().unpermitted, app.requestsTo('/api/v1/reports')]).toEqual([['report'], tries]);

      await app.signIn.start(app.account, 'browser');
      const { authorizeUrl } = app.signIn.view();
      expect(authorizeUrl.includes('write%3Acollections')).toBe(site.can('collections'));
      await site.consent(authorizeUrl, ada);
      await app.signedIn();
      await app.sent();
      expect([account().unpermitted, app.requestsTo('/api/v1/reports')]).toEqual([[], tries + 1]);
      expect(await app.send('listSilenced', { undo: 'unblock' })).toEqual({ items: [] });
    },
  ),
];
