import { expect, test } from 'vitest';
import { createSignIn } from '../../../src/main/sign-in/sign-in.ts';
import { useEngine } from '../../support/engine.ts';

async function signInTo(app) {
  const signIn = createSignIn({ ...app.parts, openBrowser() {} });
  await signIn.withToken(app.server.url, app.script.token(app.server.user));
  app.account = signIn.view().account;
  return signIn;
}

/** The types that make a sound after a restart. */
async function loudTypes(app) {
  await app.quit();
  await app.start();
  const post = app.script.post(app.server.user);
  app.script.favourite('bo', post);
  app.script.boost('cy', post);
  app.script.mention('di');
  await app.within(3000, () => app.alerts.length === 3);
  return app.alerts.flatMap(({ type, sound }) => (sound ? type : [])).sort();
}

test('a new account starts with silent favourites and boosts', async () => {
  const app = await useEngine({ signedIn: false });
  await signInTo(app);
  expect(await loudTypes(app)).toEqual(['mention']);
});

test('an account from before keeps its sounds when it signs in again', async () => {
  const app = await useEngine();
  await signInTo(app);
  expect(await loudTypes(app)).toEqual(['favourite', 'mention', 'reblog']);
});

test('what the user chose outlasts signing out and in', async () => {
  const app = await useEngine({ signedIn: false });
  const signIn = await signInTo(app);
  await app.start();
  app.setRules({ types: { reblog: 'silent' } });
  await signIn.signOut(app.account, app.engine.forget);
  await signInTo(app);
  expect(await loudTypes(app)).toEqual(['favourite', 'mention']);
});
