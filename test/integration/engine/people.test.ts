import { describe, expect, test } from 'vitest';
import { WEEKDAYS } from '../../../src/shared/settings.ts';
import { MINUTE_MS } from '../../../src/shared/time.ts';
import { idsOf, startEngine } from '../../support/engine.ts';

const ALL_DAY = { quietHours: [{ days: [...WEEKDAYS], from: '00:00', to: '00:00' }] };
const ART = { kind: 'hashtag', tag: 'art' };

async function withRules(rules, options = {}) {
  const app = await startEngine(options);
  const { script, server, clock } = app;
  script.person('robot', { bot: true });
  for (const name of ['newbie', 'newfriend']) script.person(name, { createdAt: clock.now() });
  script.follow(server.user, 'newfriend');
  app.setRules(rules);
  await app.pass(1000);
  const reasons = () =>
    Object.fromEntries(app.rows().map(({ people, silence }) => [people[0].acct, silence]));
  return Object.assign(app, { post: script.post(server.user), reasons });
}

const CHOOSY = { people: { '@Pest': 'list', 'Noisy.Example': 'list' }, bots: 'list', newAccounts: 'list' };
const UNWANTED = ['pest', 'cy@noisy.example', 'robot', 'newbie'];

describe.each(['mastodon', 'gotosocial'])('people who are listed only, on %s', (profile) => {
  test('raise no banner, and their rows say why, after a restart and a change of rules too', async () => {
    const app = await withRules(CHOOSY, { profile });
    for (const name of UNWANTED) app.script.mention(name);
    const wanted = app.script.mention('newfriend');
    await app.pass(3000);
    app.setRules({});
    await app.quit();
    await app.start();
    expect(app.announcedIds()).toEqual([wanted.id]);
    expect(app.reasons()).toEqual({
      pest: 'person',
      'cy@noisy.example': 'domain',
      robot: 'bots',
      newbie: 'newAccounts',
      newfriend: undefined,
    });
  });

  test.each(['live', 'in a catch-up'])(
    'are neither named nor counted by a group’s banner, %s',
    async (path) => {
      const app = await withRules(CHOOSY, { profile });
      if (path !== 'live') await app.quit();
      for (const name of ['bo', ...UNWANTED]) app.script.favourite(name, app.post);
      await app.start();
      await app.pass(5000);
      expect(app.rows()[0].count).toBe(5);
      expect(app.alerts).toMatchObject([{ title: expect.stringMatching(/^bo fav/i), count: 1 }]);
    },
  );
});

test('a watch’s banner leaves out their posts', async () => {
  const app = await withRules({ ...CHOOSY, watches: [ART] });
  const wanted = app.script.post('newfriend', 'Wanted #art');
  for (const name of UNWANTED) app.script.post(name, 'Unwanted #art');
  await app.pass(7000);
  expect([app.rows()[0].count, app.announcedIds()]).toEqual([5, [wanted.id]]);
  expect(app.alerts).toMatchObject([{ count: 1, body: expect.stringMatching(/^Wanted/) }]);
});

test('listing someone only takes their banner away', async () => {
  const app = await withRules({});
  app.script.mention('pest');
  await app.within(1000, () => app.onScreen.size === 1);
  app.setRules(CHOOSY);
  await app.within(1000, () => app.onScreen.size === 0);
});

describe('the Requests banner', () => {
  async function bannersFor(app, name) {
    app.script.mention(name, 'Psst', { visibility: 'direct' });
    app.send('retry');
    await app.within(MINUTE_MS, () => app.status().requests === 1);
    await app.pass(1000);
    return app.alerts.map(({ type }) => type);
  }

  test.each([...UNWANTED.map((name) => [name, CHOOSY]), ['bo', { types: { private_mention: 'list' } }]])(
    'is not raised by %s under %j',
    async (name, rules) => {
      expect(await bannersFor(await withRules(rules), name)).toEqual([]);
    },
  );

  test('gets past quiet hours and the audience for someone who is "always"', async () => {
    const app = await withRules({ bannersFrom: 'following', people: { bo: 'always' } });
    app.setSettings(ALL_DAY);
    expect(await bannersFor(app, 'bo')).toEqual(['notification_request']);
  });
});

describe('someone who is "always"', () => {
  test('shows alone in quiet hours, and the summary afterwards has the others who are wanted', async () => {
    const app = await withRules({ people: { bo: 'always', pest: 'list' } });
    app.setSettings(ALL_DAY);
    const [early, atOnce, late] = ['cy', 'bo', 'di', 'pest'].map((name) =>
      app.script.favourite(name, app.post),
    );
    const mention = app.script.mention('cy');
    await app.pass(5000);
    expect(app.alerts).toMatchObject([
      { title: expect.stringMatching(/^bo fav/i), count: 1, ids: [atOnce.id] },
    ]);
    app.setSettings({ quietHours: [] });
    await app.pass(5000);
    expect(app.onScreen.get('summary').ids.toSorted()).toEqual(idsOf([early, late, mention]));
    expect(app.reasons()).toEqual({ cy: 'quiet-hours', pest: 'person' });
  });

  test.each([
    ['a pause', (app, on) => app.setSettings({ pausedUntil: on ? 'resumed' : '' })],
    ['do-not-disturb', (app, on) => app.engine.setDesktopState({ doNotDisturb: on })],
  ])('waits for the end of %s, and others for that of the quiet hours around it', async (_, hush) => {
    const app = await withRules({ people: { bo: 'always' } });
    app.setSettings(ALL_DAY);
    hush(app, true);
    const [other, always] = ['cy', 'bo'].map((name) => app.script.mention(name));
    await app.pass(6 * MINUTE_MS);
    expect([app.rows().length, app.alerts]).toEqual([2, []]);
    hush(app, false);
    await app.pass(5000);
    expect(app.announcedIds()).toEqual([always.id]);
    app.setSettings({ quietHours: [] });
    await app.pass(5000);
    expect(app.announcedIds()).toEqual([always.id, other.id]);
  });
});

test('a silenced post keeps its replies, and other posts keep their favourites', async () => {
  const app = await withRules({});
  const { script, post, server } = app;
  app.setRules({ silencedPosts: [post.id] });
  script.favourite('bo', post);
  script.boost('cy', post);
  const wanted = [script.reply('di', post), script.favourite('ed', script.post(server.user))];
  await app.pass(3000);
  expect(app.announcedIds().sort()).toEqual(idsOf(wanted));
  expect(app.reasons()).toEqual({ bo: 'post', cy: 'post', di: undefined, ed: undefined });
});

test('a picture leaves its banner when an edit marks it as sensitive', async () => {
  const app = await withRules({});
  const { post } = app.script.mention('bo', 'Look', { media: ['A heron'] });
  await app.within(1000, () => app.alerts[0]?.pictureUrl);
  post.sensitive = true;
  app.script.edit(post, post.text);
  await app.pass(3000);
  expect(app.alerts.at(-1)).toMatchObject({ replaces: true, pictureUrl: undefined });
});
