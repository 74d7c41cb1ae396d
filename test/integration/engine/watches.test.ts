import { describe, expect, test } from 'vitest';
import { checkAccounts } from '../../../src/main/system/doctor/account-checks.ts';
import { MINUTE_MS } from '../../../src/shared/time.ts';
import { idsOf, useEngine } from '../../support/engine.ts';

const ART = { kind: 'hashtag', tag: 'art' };

const problemsOf = (app) => app.engine.view().accounts[0].watchProblems.map(({ problem }) => problem);

async function watching(watches, faults = {}, profile = 'mastodon') {
  const app = await useEngine({ profile });
  Object.assign(app.faults, faults);
  app.script.post('bo', 'Old #art');
  await app.start();
  app.setRules({ watches: typeof watches === 'function' ? watches(app) : watches });
  await app.pass(1000);
  return app;
}

test.each([
  ['a socket', {}, 1],
  ['server-sent events', { refuseUpgrade: 403 }, 2],
])(
  'a hashtag over %s is one group and one banner, and leaves the marker alone',
  async (_, faults, connections) => {
    const app = await watching([ART], faults);
    const posts = ['bo', 'cy', 'di'].map((name) => app.script.post(name, 'New #art'));
    await app.pass(7000);
    expect([...app.onScreen.values()]).toMatchObject([{ type: 'watch', title: '3 new posts in #art' }]);
    expect(app.announcedIds().sort()).toEqual(idsOf(posts));
    expect([app.status().unread, app.server.streams.connections.length]).toEqual([1, connections]);
    app.send('markAllRead');
    await app.pass(3000);
    expect([app.status().unread, app.onScreen.size, app.script.marker()]).toEqual([0, 0, undefined]);
  },
);

test.each([
  [
    'a list',
    ({ script }) => [{ kind: 'list', listId: script.list('Friends', ['bo']).id }],
    ['bo', 'Hi'],
    ['cy', 'Hi'],
  ],
  [
    'keywords',
    [{ kind: 'keywords', timeline: 'local', keywords: ['c++'] }],
    ['bo', 'Some C++'],
    ['bo', 'Some C'],
  ],
  ['a local hashtag', [{ ...ART, localOnly: true }], ['bo', '#art'], ['cy@far.example', '#art']],
])('a watch on %s announces only what matches', async (_, watches, matching, other) => {
  const app = await watching(watches);
  const { id } = app.script.post(...matching);
  app.script.post(...other);
  await app.pass(7000);
  expect(app.announcedIds()).toEqual([id]);
});

test('a post that also notifies is announced once, as the notification', async () => {
  const app = await watching([ART, { kind: 'direct' }]);
  app.script.follow(app.server.user, 'bo');
  const mentions = [
    app.script.mention('bo', 'Your #art'),
    app.script.mention('bo', 'Psst', { visibility: 'direct' }),
  ];
  await app.pass(6 * MINUTE_MS);
  expect([app.announcedIds().sort(), app.status().unread]).toEqual([idsOf(mentions), 2]);
});

test('watches catch up after a restart without repeats, and obey filters, deletions and quiet time', async () => {
  const app = await watching([ART]);
  const { script } = app;
  script.filter('finale');
  const first = script.post('bo', '#art');
  await app.pass(3000);
  await app.quit();
  const missed = script.post('cy', '#art');
  script.post('di', 'The #art finale');
  await app.start();
  await app.pass(1000);
  expect(app.announcedIds()).toEqual([first.id, missed.id]);

  app.send('pause', { until: 'resumed' });
  const [kept, deleted] = [script.post('ed', '#art'), script.post('flo', '#art')];
  await app.pass(5000);
  script.delete(deleted);
  await app.pass(1000);
  app.send('resume');
  await app.pass(1000);
  expect(app.alerts.slice(2)).toMatchObject([{ type: 'summary', ids: [kept.id] }]);
});

test('two watches share a subscription, which ends with the last', async () => {
  const on = (keyword) => ({ kind: 'keywords', timeline: 'federated', keywords: [keyword] });
  const app = await watching([on('cats'), on('dogs')]);
  const subscriptions = () => app.server.streams.connections[0].streams.length;
  expect(subscriptions()).toBe(2);
  app.setRules({ watches: [on('dogs')] });
  await app.pass(500);
  expect(subscriptions()).toBe(2);
  app.setRules({});
  await app.pass(500);
  expect(subscriptions()).toBe(1);
});

test('a blur filter does not silence a watch', async () => {
  const app = await watching([ART]);
  app.script.filter('spiders', { action: 'blur', context: ['public', 'notifications'] });
  app.send('retry');
  await app.pass(1000);
  const { id } = app.script.post('bo', '#art with spiders', { media: ['A web'] });
  await app.pass(3000);
  expect(app.announcedIds()).toEqual([id]);
  expect(app.rows()).toMatchObject([{ post: { mediaCovered: true, filteredBy: undefined } }]);
});

describe('a hashtag', () => {
  test.each([
    ['ΚΟΣΜΟΣ', 'κοσμος', 3000],
    ['भारत', 'भारत', 31_000],
  ])('#%s alerts promptly, under the key that it always had', async (tag, key, limitMs) => {
    const app = await watching([{ kind: 'hashtag', tag }]);
    app.script.post('cy', 'Another tag: #भरत');
    const { id } = app.script.post('bo', `#${tag}`);
    await app.pass(limitMs);
    expect(app.alerts).toMatchObject([{ key: `watch:hashtag:${key}`, ids: [id] }]);
  });

  test('that GoToSocial has not seen is polled until it has', async () => {
    const app = await watching([{ kind: 'hashtag', tag: 'new' }], {}, 'gotosocial');
    await app.pass(MINUTE_MS);
    const { id } = app.script.post('bo', '#new');
    await app.pass(31_000);
    expect([app.announcedIds(), problemsOf(app)]).toEqual([[id], []]);
  });
});

describe('polling', () => {
  const NO_STREAM = { refuseUpgrade: 403, noSse: true };
  const readings = (app) => app.server.requests.filter(({ path }) => path.includes('/timelines/')).length;

  test('serves a watch without a stream, and lets a notification go first', async () => {
    const app = await watching([ART], NO_STREAM);
    const made = [app.script.post('bo', '#art'), app.script.mention('cy', 'Your #art')];
    await app.pass(65_000);
    expect(app.announcedIds().sort()).toEqual(idsOf(made));
  });

  test('takes over once the stream has been seen to miss a post', async () => {
    const app = await watching([ART], { refusedStreams: ['hashtag'] });
    app.script.post('bo', '#art');
    await app.pass(5 * MINUTE_MS);
    const { id } = app.script.post('bo', 'More #art');
    await app.pass(31_000);
    expect(app.announcedIds()).toContain(id);
  });

  test.each([
    ['mastodon', 0],
    ['gotosocial', 60],
  ])('of twenty hashtags on %s takes at most %i requests in four minutes', async (profile, most) => {
    const tags = Array.from({ length: 20 }, (_, index) => ({ kind: 'hashtag', tag: `tag${index}` }));
    const app = await watching(tags, {}, profile);
    await app.pass(10_000);
    const before = readings(app);
    await app.pass(4 * MINUTE_MS);
    expect(readings(app) - before).toBeLessThanOrEqual(most);
  });
});

describe('a post that federates late', () => {
  const late = (app) => app.script.post('cy@far.example', 'Late #art', { lateMs: 20 * MINUTE_MS });

  test.each(['while running', 'while stopped'])('%s is announced once, and read for good', async (when) => {
    const app = await watching([ART]);
    const restart = async () => {
      await app.quit();
      await app.start();
      await app.pass(1000);
    };
    const first = app.script.post('bo', '#art');
    await app.pass(3000);
    app.send('markAllRead');
    await app.pass(10_000);
    if (when === 'while stopped') await app.engine.stop();
    const { id } = late(app);
    await (when === 'while stopped' ? restart() : app.pass(3000));
    expect(app.rows()).toMatchObject([{ unread: true, count: 1, post: { id } }]);

    await restart();
    expect(app.status().unread).toBe(1);
    app.send('markAllRead');
    await restart();
    expect([app.announcedIds(), app.status().unread]).toEqual([[first.id, id], 0]);
  });
});

describe('a watched post leaves with its banner', () => {
  async function announced(watches = [ART]) {
    const app = await watching(watches);
    const post = app.script.post('bo', 'New #art');
    await app.pass(3000);
    expect(app.onScreen.size).toBe(1);
    return { app, post };
  }

  test.each([
    ['as the newest', [ART], 0],
    ['far down a busy timeline', [{ kind: 'keywords', timeline: 'local', keywords: ['new'] }], 130],
  ])('when it is deleted during sleep, %s', async (_, watches, laterCount) => {
    const { app, post } = await announced(watches);
    app.faults.outage = true;
    app.script.delete(post);
    for (let count = 0; count < laterCount; count++) app.script.post('cy', 'Chatter');
    app.clock.jump(30 * MINUTE_MS);
    app.faults.outage = false;
    await app.pass(15_000);
    expect([app.status().unread, app.onScreen.size, app.rows()]).toEqual([0, 0, []]);
  });

  test.each(['mute', 'block'])('at a %s of its author', async (action) => {
    const { app, post } = await announced();
    app.send('act', { targetId: post.author.id, action });
    await app.pass(500);
    expect([app.status().unread, app.onScreen.size, app.rows()]).toEqual([0, 0, []]);
  });
});

test.each(['mute', 'block'])('private conversations on GoToSocial honour a %s', async (action) => {
  const app = await watching([{ kind: 'direct' }], {}, 'gotosocial');
  app.script[action]('bo');
  app.script.mention('bo', 'Psst', { visibility: 'direct' });
  await app.pass(3000);
  app.send('retry');
  await app.pass(3000);
  expect([app.alerts, app.rows()]).toEqual([[], []]);
});

test('a watch that cannot alert says why, in the popover and in doctor', async () => {
  const app = await useEngine();
  app.server.world.feedAccess.live_feeds.local = 'disabled';
  const on = (timeline) => ({ kind: 'keywords', timeline, keywords: ['tea'] });
  await app.start();
  app.setRules({
    watches: [ART, on('local'), on('federated'), { kind: 'list', listId: '77', title: 'Old' }],
  });
  await app.pass(1000);
  const problems = [
    'Your server has turned this feed off.',
    'Your server leaves its own posts out of this feed.',
    'The list has been deleted.',
  ];
  expect(problemsOf(app)).toEqual(problems);

  let checks;
  void checkAccounts(app.parts, app.storage.accounts.get()).then((found) => (checks = found));
  await app.within(5000, () => checks);
  expect(checks.slice(2).map(({ result, finding }) => [result, finding])).toEqual([
    ['ok', 'Its timeline can be read.'],
    ['failed', problems[0]],
    ['warning', problems[1]],
    ['failed', problems[2]],
  ]);
});
