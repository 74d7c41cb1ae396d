import { expect, test } from 'vitest';
import { HOUR_MS, MINUTE_MS } from '../../../src/shared/time.ts';
import { scripted } from './scripted-server.ts';

const LIST = '/api/v1/notifications';
const SERVER_TIME = Date.UTC(2020, 0, 1);
const LIMITED = { failure: 'rate-limited' };

const allowance = (remaining, resetInMs = 2 * MINUTE_MS) => ({
  date: new Date(SERVER_TIME).toUTCString(),
  'x-ratelimit-limit': '300',
  'x-ratelimit-remaining': String(remaining),
  'x-ratelimit-reset': new Date(SERVER_TIME + resetInMs).toISOString().replace('Z', '000Z'),
});
const tooMany = (headers) => ({ status: 429, json: { error: 'Too many requests' }, headers });

test.each([
  ["the reset, by the server's clock", allowance(0), 2 * MINUTE_MS],
  ['Retry-After', { 'retry-after': '30' }, 30_000],
  [
    'a reset in Unix seconds',
    { ...allowance(0), 'x-ratelimit-reset': String(SERVER_TIME / 1000 + 90) },
    90_000,
  ],
  ['a minute, when no time is given', {}, MINUTE_MS],
  ['an hour at most', allowance(0, 999 * HOUR_MS), HOUR_MS],
])('after a 429 nothing is sent until %s', async (_, headers, waitMs) => {
  const { api, client, clock, routes, requests, onRateLimited } = scripted({ [LIST]: tooMany(headers) });
  await expect(api.notifications()).rejects.toMatchObject({ ...LIMITED, facts: { retryInMs: waitMs } });
  expect(client.limitedUntil()).toBe(clock.now() + waitMs);
  expect(onRateLimited).toHaveBeenCalledOnce();

  routes[LIST] = { json: [] };
  clock.jump(5 * HOUR_MS);
  await clock.advance(waitMs - 1);
  await expect(api.self()).rejects.toMatchObject(LIMITED);
  expect(requests).toHaveLength(1);
  await clock.advance(1);
  await client.background.notifications();
  expect(client.limitedUntil()).toBeUndefined();
});

test('background work leaves a reserve, also when it comes all at once', async () => {
  const { api, client, requests } = scripted({ [LIST]: { json: [], headers: allowance(33) } });
  await api.notifications();
  const outcomes = await Promise.allSettled(
    Array.from({ length: 5 }, () => client.background.notifications()),
  );
  expect(outcomes.map(({ reason }) => reason?.failure)).toEqual([
    undefined,
    undefined,
    undefined,
    'rate-limited',
    'rate-limited',
  ]);
  expect(requests).toHaveLength(4);
});

test('the user may spend the reserve', async () => {
  const { api, client } = scripted({ [LIST]: { json: [], headers: allowance(5) } });
  await api.notifications();
  await expect(client.background.notifications()).rejects.toMatchObject(LIMITED);
  await expect(api.notifications()).resolves.toBeDefined();
});

test('a spent paging budget holds only background requests with a cursor', async () => {
  const { client } = scripted({
    [LIST]: ({ query }) => ({ json: [], headers: allowance(query.has('max_id') ? 10 : 250) }),
  });
  await client.background.notifications({ next: '9' });
  await client.background.notifications();
  await expect(client.background.notifications({ next: '8' })).rejects.toMatchObject(LIMITED);
  expect(client.limitedUntil()).toBeUndefined();
});

test('following too many people does not silence notifications', async () => {
  const { api, client } = scripted({ '/api/v1/accounts/7/follow': tooMany(allowance(0, 20 * HOUR_MS)) });
  await expect(api.act({ action: 'follow', targetId: '7' })).rejects.toMatchObject({
    facts: { retryInMs: 20 * HOUR_MS },
  });
  await expect(client.background.notifications()).resolves.toBeDefined();
});

test('a flood of background work is paced and bounded, and the user goes first', async () => {
  const { api, client, clock, requests } = scripted();
  const flood = Promise.allSettled(Array.from({ length: 300 }, () => client.background.notifications()));
  expect(requests).toHaveLength(61);
  await api.notifications();
  await clock.advance(1000);
  expect(requests).toHaveLength(66);
  client.abortAll();
  expect(new Set((await flood).map(({ reason }) => reason?.failure))).toEqual(
    new Set([undefined, 'network', 'rate-limited']),
  );
  expect(clock.pendingTimers).toBe(0);
});

test("the server's time is not taken from a cache or a proxy", async () => {
  const { api, client, routes } = scripted({ [LIST]: { json: [], headers: allowance(200) } });
  await api.notifications();
  const date = new Date(0).toUTCString();
  for (const answer of [
    { json: [], headers: { date, age: '100' } },
    { status: 502, headers: { date } },
  ]) {
    routes[LIST] = answer;
    await Promise.allSettled([api.notifications()]);
    expect(client.serverNow()).toBe(SERVER_TIME);
  }
});
