import { expect, test } from 'vitest';
import { identify } from '../../../src/main/mastodon/oauth/identify.ts';
import { MINUTE_MS, SECOND_MS } from '../../../src/shared/time.ts';
import { useEngine } from '../../support/engine.ts';
import { page, useSmallServer } from '../../support/small-server.ts';

async function useSmall(routes, stream) {
  const server = await useSmallServer(routes, stream);
  const app = await useEngine({ signedIn: false });
  app.account = await app.addAccount(server);
  return { app, server };
}

async function expectLiveBanner({ app, server }) {
  await app.start();
  const id = server.mention('Hello');
  await app.within(SECOND_MS, () => app.announcedIds().includes(id));
  expect(app.status()).toMatchObject({ state: 'live', transport: 'websocket' });
}

test.each([
  ['a page', page(404)],
  ['an empty 404', { status: 404, text: '' }],
  ['an empty 200', { status: 200, text: '' }],
  ['an empty object', {}],
  ['an empty list', []],
])('a mention stays unread where all else is answered with %s', async (_, answer) => {
  const { app, server } = await useSmall({ '*': answer });
  await expectLiveBanner({ app, server });
  await app.pass(6 * MINUTE_MS);
  expect([app.alerts.length, app.onScreen.size, app.status().unread]).toEqual([1, 1, 1]);
});

test.each([
  ['the token in its URL', { token: 'query' }],
  ['a subscription by message', { subscription: 'message' }],
  ['the stream `user`, and closes on any other,', { only: 'user' }],
])('a socket that wants %s is served', async (_, stream) => {
  await expectLiveBanner(await useSmall({}, stream));
});

test('a streaming address that leads nowhere gives way to the own origin', async () => {
  const instance = ({ port }) => ({ version: '4.3.0', urls: { streaming_api: `wss://localhost:${port}` } });
  await expectLiveBanner(await useSmall({ '/api/v1/instance': instance }));
});

test('a socket that is alive but brings nothing has polling beside it', async () => {
  const { app, server } = await useSmall({}, { subscription: 'never' });
  await app.start();
  await app.pass(MINUTE_MS);
  const first = server.mention('One');
  await app.within(5 * MINUTE_MS, () => app.announcedIds().includes(first));
  const second = server.mention('Two');
  await app.within(31 * SECOND_MS, () => app.announcedIds().includes(second));
});

test('a marker that always fails does not silence the account', async () => {
  const { app, server } = await useSmall({ '/api/v1/markers': page(500) });
  app.engine.start();
  const id = server.mention('Hello');
  await app.within(6 * MINUTE_MS, () => app.announcedIds().includes(id));
});

test('groups that have nothing to do with the notifications are not used', async () => {
  const markers = { notifications: { last_read_id: '100' } };
  const { app, server } = await useSmall({ '/api/v2/notifications': [], '/api/v1/markers': markers });
  server.mention('Read long ago');
  await app.start();
  expect(app.rows()).toHaveLength(1);
});

test('a 401 without a body signs out', async () => {
  const { app, server } = await useSmall();
  await app.start();
  server.routes['/api/v1/notifications'] = { status: 401, text: '' };
  await app.within(10 * SECOND_MS, () => app.status().state === 'signed-out');
});

test('posts too long for one page are fetched in smaller ones', async () => {
  const { app, server } = await useSmall();
  server.routes['/api/v1/notifications'] = ({ searchParams: query }) =>
    server.notifications.filter(({ id }) => id < (query.get('max_id') ?? '999')).slice(0, query.get('limit'));
  const ids = Array.from({ length: 12 }, () => server.mention('Hello', { text: 'x'.repeat(750_000) }));
  await app.start();
  expect(app.announcedIds().sort()).toEqual(ids);
});

test('requests are counted where they cannot be listed', async () => {
  const policy = { for_bots: 'filter', summary: { pending_requests_count: 2 } };
  const { app } = await useSmall({ '/api/v2/notifications/policy': policy });
  await app.start();
  expect(app.status().requests).toBe(2);
});

test('a rule about senders does not silence a server without relationships', async () => {
  const { app, server } = await useSmall();
  await app.start();
  await app.setRules({ bannersFrom: 'following' });
  const id = server.mention('Hello');
  await app.within(SECOND_MS, () => app.announcedIds().includes(id));
});

test('v1 filters are matched although posts carry an empty list of labels', async () => {
  const filter = { id: '1', phrase: 'spoiler', context: ['notifications'] };
  const { app, server } = await useSmall({ '/api/v1/filters': [filter] });
  await app.start();
  server.mention('A spoiler', { filtered: [] });
  const id = server.mention('Hello', { filtered: [] });
  await app.pass(SECOND_MS);
  expect(app.announcedIds()).toEqual([id]);
});

test.each([
  ['no description', page(404)],
  ['only a version', { version: '4.3.0' }],
])('a token is enough for a server with %s', async (_, instance) => {
  const { app, server } = await useSmall({ '/api/v1/instance': instance });
  const given = { transport: app.parts.transport, server: server.url, token: server.script.token() };
  expect(await identify(given)).toMatchObject({ handle: app.account });
  await expectLiveBanner({ app, server });
});
