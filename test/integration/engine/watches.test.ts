import { expect, test } from 'vitest';
import { MINUTE_MS } from '../../../src/shared/time.ts';
import { idsOf, useEngine } from '../../support/engine.ts';

const ART = { kind: 'hashtag', tag: 'art' };

async function watching(watches, faults = {}) {
  const app = await useEngine();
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
