/** Signing in and out, and more than one account. */
import { expect } from 'vitest';
import { request } from './support/actor.ts';
import { journey } from './support/journey.ts';

async function signInByBrowser(site, app, user) {
  await app.signIn.start(site.origin, 'browser');
  expect(app.signIn.view()).toMatchObject({ step: 'browser' });
  await site.consent(app.signIn.view().authorizeUrl, user);
  return app.signedIn();
}

export const accounts = [
  journey(
    'signing in on the consent page, and out again',
    { given: ['browser'], core: true },
    async ({ site, app, ada, bo }) => {
      expect(await signInByBrowser(site, app, ada)).toMatch(`${ada.username}@`);
      await app.start();
      await app.bannerFor(await ada.mentionedBy(bo));

      const token = await app.storedToken();
      expect(await app.signOut()).toEqual({ revoked: true });
      expect([await app.storedToken(), app.view().accounts, app.onScreen()]).toEqual([undefined, [], []]);
      const { status } = await request(site.origin, 'GET', '/api/v1/notifications', { token });
      expect(status).toBe(401);
    },
  ),

  journey(
    'a revoked token raises one banner',
    { given: ['browser'] },
    async ({ site, app, ada, anotherApp }) => {
      // Only the app that a token was issued to can revoke it.
      const owner = anotherApp();
      await signInByBrowser(site, owner, ada);
      await app.start({ token: await owner.storedToken() });
      await owner.signOut();

      await app.passFullRound();
      await app.until(() => expect(app.status().state).toBe('signed-out'));
      await app.passFullRound();
      expect(app.alerts).toMatchObject([{ type: 'signed-out' }]);
    },
  ),

  journey(
    'two accounts keep their own rows, counts and markers',
    { needs: ['marker'] },
    async ({ app, ada, bo, cleo, agrees }) => {
      const [first, second] = await app.start(ada, bo);
      await cleo.post(`@${ada.username} @${bo.username} Both of you`);
      const mentions = [await ada.receives('mention', cleo), await bo.receives('mention', cleo)];
      await app.until(() =>
        expect(app.onScreen().map(({ account }) => account)).toBeOneOf([
          [first, second],
          [second, first],
        ]),
      );

      await app.send('markAllRead', { account: second });
      await app.until(async () => expect(await bo.marker()).toBe(mentions[1].id));
      await agrees(ada, first);
      await agrees(bo, second);
      expect([app.status(first).unread, app.status(second).unread]).toEqual([1, 0]);
      await app.shows([{ account: first }]);
    },
  ),
];
