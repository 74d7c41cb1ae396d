import { describe, expect, test } from 'vitest';
import { DAY_MS, MINUTE_MS } from '../../../src/shared/time.ts';
import { idsOf, startEngine, useEngine } from '../../support/engine.ts';

const SPAM = 'Claim your free tokens today, before the offer runs out';
const BANNER_LIFE_MS = 5000;

/** What comes to the front, or makes a sound. */
const interruptions = (app) => app.alerts.filter(({ replaces, sound }) => !replaces || sound);
const lookups = (app) => app.server.requests.filter(({ path }) => path.endsWith('/relationships'));
const flood = (app) => app.engine.view().accounts[0].flood;
const unlike = (index) => `Item ${index}`;

/** Sends `count` notifications. With `timesOut`, banners leave the screen as on a real desktop. */
async function steadily(app, count, send, { gapMs = 3000, timesOut = false } = {}) {
  const sent = [];
  for (let index = 0; index < count; index++) {
    sent.push(send(index));
    await app.pass(gapMs);
    if (timesOut) closeOldBanners(app);
  }
  return sent;
}

function closeOldBanners(app, ageMs = BANNER_LIFE_MS) {
  for (const key of app.onScreen.keys()) {
    if (
      app.clock.monotonic() - app.alerts.findLast((alert) => alert.key === key && !alert.replaces).at <
      ageMs
    )
      continue;
    app.onScreen.delete(key);
    app.engine.bannerGone(app.account, key);
  }
}

const follow = (app, name) => app.script.follow(app.server.user, name);

describe('replies in one conversation', () => {
  test('share one banner, which grows, also when they answer each other', async () => {
    const app = await startEngine();
    let parent = app.script.post(app.server.user, 'Which paper do you use?');
    const replies = await steadily(app, 12, (index) => {
      const reply = app.script.mention(`fan${index}`, unlike(index), { replyTo: parent });
      if (index % 2) parent = reply.post;
      return reply;
    });
    expect(interruptions(app)).toHaveLength(1);
    expect(app.alerts.at(-1)).toMatchObject({
      type: 'mention',
      title: 'Fan11 and 11 others replied',
      body: '@ada Item 11',
      count: 12,
      replyToId: undefined,
    });
    expect(app.announcedIds().sort()).toEqual(idsOf(replies));
    expect(lookups(app)).toEqual([]);
    expect(app.status().unread).toBe(12);
  });

  test('lose from their banner what is read or deleted, and are all read by its button', async () => {
    const app = await startEngine();
    const post = app.script.post(app.server.user);
    const names = ['bo', 'cy', 'di', 'ed'];
    const [first, , , last] = await steadily(app, 4, (index) =>
      app.script.reply(names[index], post, unlike(index)),
    );
    const { key } = app.alerts[0];
    app.send('markRead', { key: first.groupKey });
    app.script.delete(last.post);
    await app.within(MINUTE_MS, () => app.onScreen.get(key).title === 'Di and Cy replied');
    expect(app.onScreen.get(key).body).toBe('@ada Item 2');
    expect(app.engine.bannerClicked(app.account, key)).toEqual({ page: 'inbox' });
    app.engine.bannerAction(app.account, key, 'mark-read');
    await app.within(1000, () => app.status().unread === 0 && app.onScreen.size === 0);
  });

  test('keep a private reply apart', async () => {
    const app = await startEngine();
    follow(app, 'fan1');
    const post = app.script.post(app.server.user);
    await steadily(app, 3, (index) =>
      app.script.reply(`fan${index}`, post, unlike(index), { visibility: index === 1 ? 'direct' : 'public' }),
    );
    expect([...app.onScreen.values()].map(({ title }) => title)).toEqual([
      'Fan2 and Fan0 replied',
      'Fan1 mentioned you privately',
    ]);
  });

  test('wait once their banner has gone unread, but not the first from someone whom the user follows', async () => {
    const app = await startEngine();
    follow(app, 'bo');
    const post = app.script.post(app.server.user);
    await steadily(app, 6, (index) => app.script.reply(`fan${index}`, post, unlike(index)), {
      timesOut: true,
    });
    expect(interruptions(app)).toHaveLength(1);
    const first = app.script.reply('bo', post, 'From a friend');
    await app.within(500, () => app.announcedIds().includes(first.id));
    expect(app.alerts.at(-1)).toMatchObject({ title: 'Bo and 6 others replied', sound: false });

    closeOldBanners(app, 0);
    const second = app.script.reply('bo', post, 'And another thing');
    await app.pass(30_000);
    expect(app.announcedIds()).not.toContain(second.id);
    await app.within(5 * MINUTE_MS, () => app.announcedIds().includes(second.id));
  });
});

describe('one person’s run', () => {
  test.each([
    ['favourite', 'Bo favourited 12 of your posts'],
    ['boost', 'Bo boosted 12 of your posts'],
  ])('of %ss shares one banner', async (verb, title) => {
    const app = await startEngine();
    const sent = await steadily(app, 12, () => app.script[verb]('bo', app.script.post(app.server.user)));
    expect(interruptions(app)).toHaveLength(1);
    expect(app.alerts.at(-1)).toMatchObject({ title, count: 12 });
    expect(app.announcedIds().sort()).toEqual(idsOf(sent));
  });

  test('leaves someone else’s favourite of its first post a banner of its own', async () => {
    const app = await startEngine();
    const posts = [app.script.post(app.server.user), app.script.post(app.server.user)];
    await steadily(app, 2, (index) => app.script.favourite('bo', posts[index]));
    await steadily(app, 2, (index) => app.script.favourite(['cy', 'di'][index], posts[0]));
    const [run, own] = app.onScreen.values();
    expect([run.title, own.title]).toEqual([
      'Bo favourited 2 of your posts',
      'Di and 2 others favourited your post',
    ]);
    app.engine.bannerClicked(app.account, own.key);
    await app.within(
      3000,
      () => app.onScreen.size === 1 && app.onScreen.get(run.key).title === 'Bo favourited your post',
    );
  });
});

describe('copies of one text', () => {
  test.each([
    ['the same words', () => SPAM],
    ['the same words with a code', (index) => `${SPAM} x${index * 7919}`],
    ['other words with the same link', (index) => `${unlike(index)} https://spam.example/win?ref=${index}`],
  ])('from strangers share one banner: %s', async (_, text) => {
    const app = await startEngine();
    const sent = await steadily(app, 12, (index) => app.script.mention(`new${index}`, text(index)));
    expect(interruptions(app)).toHaveLength(1);
    expect(app.alerts.at(-1)).toMatchObject({
      title: '12 similar mentions from strangers',
      avatarUrl: undefined,
    });
    expect(app.announcedIds().sort()).toEqual(idsOf(sent));
  });

  test('never take in someone whom the user follows, first or later', async () => {
    const app = await startEngine();
    for (const name of ['bo', 'cy']) follow(app, name);
    const names = ['bo', 'new1', 'new2', 'cy', 'new3'];
    await steadily(app, names.length, (index) => app.script.mention(names[index], SPAM));
    expect([...app.onScreen.values()].map(({ title }) => title)).toEqual([
      'Bo mentioned you',
      '3 similar mentions from strangers',
      'Cy mentioned you',
    ]);
  });

  test('are not found in quotes of one post, which all link to it', async () => {
    const app = await startEngine();
    const post = app.script.post(app.server.user);
    await steadily(app, 2, (index) => app.script.quote(['bo', 'cy'][index], post, unlike(index)));
    expect(app.alerts.map(({ title }) => title)).toEqual(['Bo quoted your post', 'Cy quoted your post']);
  });

  test('are announced apart when the server cannot say whom the user follows', async () => {
    const app = await startEngine();
    app.faults.fail(500, { path: '/api/v1/accounts/relationships', times: Infinity });
    const sent = await steadily(app, 3, (index) => app.script.mention(`new${index}`, SPAM));
    expect(app.onScreen.size).toBe(3);
    expect(app.announcedIds()).toEqual(idsOf(sent));
  });
});

describe('strangers', () => {
  const mixed = (app) => (index) => {
    const [from, own] = [`fan${index}`, app.script.post(app.server.user)];
    if (index % 4 === 0) return app.script.favourite(from, own);
    if (index % 4 === 1) return app.script.requestFollow(from);
    return app.script.mention(from, unlike(index), { visibility: index % 8 === 2 ? 'direct' : 'public' });
  };

  test.each([true, false])(
    'interrupt at most 6 times in 10 minutes (banners time out: %s)',
    async (timesOut) => {
      const app = await startEngine();
      app.script.setPolicy({ for_private_mentions: 'accept' });
      const sent = await steadily(app, 45, mixed(app), { gapMs: 20_000, timesOut });
      await app.within(10 * MINUTE_MS, () => app.announcedIds().length >= sent.length);
      expect(app.announcedIds().sort()).toEqual(idsOf(sent));
      const times = interruptions(app).map(({ at }) => at);
      expect(times.length).toBeGreaterThan(6);
      expect(times.filter((at, index) => times[index + 6] - at < 10 * MINUTE_MS)).toEqual([]);
    },
  );

  test.each([
    ['slow', 3000],
    ['fast', 100],
  ])('in a %s flood do not hold up someone whom the user follows', async (_, gapMs) => {
    const app = await startEngine();
    for (const name of ['bo', 'cy']) follow(app, name);
    await steadily(app, 12, (index) => app.script.mention(`fan${index}`, unlike(index)), {
      gapMs,
      timesOut: true,
    });
    expect(interruptions(app)).toHaveLength(6);
    for (const [name, visibility] of [
      ['bo', 'public'],
      ['cy', 'direct'],
    ]) {
      const { id } = app.script.mention(name, `From ${name}`, { visibility });
      await app.within(200, () => app.announcedIds().includes(id));
      expect(app.alerts.at(-1)).toMatchObject({ type: 'mention', ids: [id], sound: true });
    }
  });

  test('hold up someone whom the user follows only until the server can be asked', async () => {
    const app = await startEngine();
    follow(app, 'bo');
    await steadily(app, 12, (index) => app.script.mention(`fan${index}`, unlike(index)), { timesOut: true });
    app.faults.fail(503, { path: '/api/v1/accounts/relationships' });
    const { id } = app.script.mention('bo', 'From a friend');
    await app.pass(1000);
    expect(app.announcedIds()).not.toContain(id);
    await app.within(MINUTE_MS, () => app.announcedIds().includes(id));
  });

  test('do not push someone whom the user follows into the summary of a catch-up', async () => {
    const app = await useEngine();
    Object.assign(app.faults, { refuseUpgrade: 403, noSse: true });
    await app.start();
    follow(app, 'bo');
    const { id } = app.script.mention('bo', 'From a friend', { visibility: 'direct' });
    for (const [index, fan] of app.script.crowd(5).entries()) app.script.mention(fan, unlike(index));
    await app.within(31_000, () => app.announcedIds().length === 6);
    expect(app.alerts.find(({ ids }) => ids.includes(id)).title).toBe('Bo mentioned you privately');
  });

  test('are charged with each update where updates interrupt, as on macOS and Windows', async () => {
    const app = await useEngine();
    app.banners.updatesInterrupt = true;
    await app.start();
    follow(app, 'bo');
    const post = app.script.post(app.server.user);
    const reply = (index) => app.script.reply(`fan${index}`, post, unlike(index));
    const sent = await steadily(app, 20, reply, { gapMs: 25_000 });
    expect(app.alerts.map(({ isDueNow }) => isDueNow)).toEqual(Array(6).fill(true));
    const friends = app.script.reply('bo', post, 'From a friend');
    await app.within(200, () => app.announcedIds().includes(friends.id));
    expect(app.alerts.at(-1).isDueNow).toBe(true);
    await app.within(2 * MINUTE_MS, () => app.announcedIds().length === sent.length + 1);
  });

  test('are not charged with the banners of people whom the user follows', async () => {
    const app = await startEngine();
    const friends = app.script.crowd(8);
    for (const friend of friends) follow(app, friend);
    await steadily(app, 9, (index) => app.script.mention(friends[index] ?? 'stranger', unlike(index)));
    expect(app.alerts.map(({ type }) => type)).toEqual(Array(9).fill('mention'));
  });

  test('cannot keep a mention off the screen with favourites', async () => {
    const app = await startEngine();
    const favourite = (index) => app.script.favourite(`fan${index}`, app.script.post(app.server.user));
    await steadily(app, 12, favourite, { gapMs: 15_000, timesOut: true });
    const { id } = app.script.mention('stranger');
    await app.within(200, () => app.alerts.at(-1).ids.includes(id));
    expect(app.alerts.at(-1).type).toBe('mention');
  });

  test('cost a bounded number of requests, however fast they write', async () => {
    const app = await startEngine();
    const sent = await steadily(app, 150, (index) => app.script.mention(`new${index}`, SPAM), { gapMs: 100 });
    await app.within(10_000, () => app.announcedIds().length === sent.length);
    expect(lookups(app).length).toBeLessThan(sent.length / 3);
    expect(interruptions(app)).toHaveLength(1);
  });
});

describe('the remedy', () => {
  const spamFor = (app, count) =>
    steadily(app, count, () => app.script.mention(app.script.crowd(1)[0], SPAM), { gapMs: 7000 });
  const strangersPolicy = (app) => app.server.user.policy.for_not_following;

  async function startHolding() {
    const app = await startEngine();
    await spamFor(app, 12);
    app.engine.bannerAction(app.account, app.alerts[0].key, app.alerts.at(-1).actions[0].action);
    await app.within(1000, () => strangersPolicy(app) === 'filter' && flood(app).offer === undefined);
    return app;
  }

  async function returnAfter(app, awayMs) {
    await app.quit();
    await app.clock.advance(awayMs);
    await app.start();
    await app.pass(1000);
  }

  test('is offered when a flood goes on, and not again once it is declined', async () => {
    const app = await startEngine();
    await spamFor(app, 8);
    expect(flood(app).offer).toBeUndefined();
    await spamFor(app, 4);
    expect(flood(app).offer).toBe('hold-strangers');
    expect(interruptions(app)).toHaveLength(1);
    app.send('answerFloodOffer');
    await returnAfter(app, MINUTE_MS);
    await spamFor(app, 12);
    expect(flood(app).offer).toBeUndefined();
    expect(strangersPolicy(app)).toBe('accept');
  });

  test('for a conversation is to mute it', async () => {
    const app = await startEngine({ profile: 'gotosocial' });
    const post = app.script.post(app.server.user);
    await steadily(app, 12, (index) => app.script.reply(`fan${index}`, post, unlike(index)), { gapMs: 7000 });
    expect(flood(app)).toMatchObject({ offer: 'mute-thread', replier: 'fan10' });
    await app.send('answerFloodOffer', { remedy: 'mute-thread' });
    await app.pass(1000);
    expect(flood(app).offer).toBeUndefined();
    expect(app.script.reply('bo', post, 'One more')).toBeUndefined();
  });

  test('is not offered by a server without a policy', async () => {
    const app = await startEngine({ profile: 'gotosocial' });
    await spamFor(app, 12);
    expect(app.alerts.at(-1).count).toBe(12);
    expect(flood(app).offer).toBeUndefined();
  });

  test('tightens the policy for a day, through restarts, and then puts it back', async () => {
    const app = await startHolding();
    await returnAfter(app, DAY_MS / 2);
    expect([strangersPolicy(app), flood(app).heldUntil]).toEqual(['filter', expect.any(Number)]);
    await returnAfter(app, DAY_MS / 2);
    expect([strangersPolicy(app), flood(app).heldUntil]).toEqual(['accept', undefined]);
  });

  test.each([
    ['by hand', (app) => app.send('endHoldingStrangers')],
    ['by signing out', (app) => app.engine.forget(app.account)],
  ])('can be ended early %s', async (_, end) => {
    const app = await startHolding();
    await end(app);
    expect(strangersPolicy(app)).toBe('accept');
  });

  test.each([
    ['here', 'filter', (app) => app.send('setPolicy', { key: 'for_not_following', choice: 'filter' })],
    ['elsewhere', 'drop', (app) => void (app.server.user.policy.for_not_following = 'drop')],
  ])('leaves a policy that the user has chosen %s since', async (_, choice, choose) => {
    const app = await startHolding();
    await choose(app);
    await returnAfter(app, DAY_MS);
    expect([strangersPolicy(app), flood(app).heldUntil]).toEqual([choice, undefined]);
  });
});

test("the summary after a pause does not wait for the limit on strangers when it holds a friend's mention", async () => {
  const app = await startEngine();
  follow(app, 'bo');
  const fans = app.script.crowd(7);
  await steadily(app, 7, (index) => app.script.mention(fans[index], unlike(index)));
  closeOldBanners(app, 0);
  expect(interruptions(app)).toHaveLength(6);
  app.send('pause', { until: app.clock.now() + MINUTE_MS });
  const { id } = app.script.mention('bo');
  await app.within(MINUTE_MS + 10_000, () => app.announcedIds().includes(id));
});

test('a banner for requests that could not be shown takes no room from strangers', async () => {
  const app = await startEngine();
  const { show } = app.banners;
  app.banners.show = () => Promise.reject(new Error('No reply'));
  app.script.mention('stranger', 'Psst', { visibility: 'direct' });
  await app.pass(9 * MINUTE_MS);
  app.banners.show = show;
  const { id } = app.script.mention('fan');
  await app.within(5000, () => app.announcedIds().includes(id));
});
