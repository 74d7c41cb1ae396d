import { describe, expect, test } from 'vitest';
import { exchange } from '../../../src/main/mastodon/http.ts';
import { MAX_REDIRECTS } from '../../../src/main/mastodon/limits.ts';
import { htmlPage, notification, ORIGIN, scripted, TOKEN } from './scripted-server.ts';

const LIST = '/api/v1/notifications';
const redirect = (location, status = 302) => ({ status, headers: { location } });

test('the first request is for notifications, and is bounded and signed', async () => {
  const { api, requests } = scripted();
  await api.notifications();
  expect(requests).toMatchObject([
    {
      url: `${ORIGIN}${LIST}?limit=80`,
      headers: { authorization: `Bearer ${TOKEN}`, 'user-agent': expect.stringMatching(/^Tootbell\/\d/) },
      timeoutMs: 30_000,
      maxBytes: 8 * 2 ** 20,
    },
  ]);
});

describe('redirects', () => {
  test('one within the origin is followed', async () => {
    const { api } = scripted({ [LIST]: redirect('/moved'), '/moved': { json: [notification('1')] } });
    expect((await api.notifications()).items).toHaveLength(1);
  });

  test.each([
    'https://other.example/',
    'http://home.example/',
    'https://home.example:8443/',
    '//other.example',
  ])('the token does not go to %s', async (location) => {
    const { api, requests } = scripted({ [LIST]: redirect(location, 307) });
    await expect(api.notifications()).rejects.toMatchObject({ failure: 'unavailable' });
    expect(requests).toHaveLength(1);
  });

  test('a loop ends', async () => {
    const { api, requests } = scripted({ [LIST]: redirect(LIST) });
    await expect(api.notifications()).rejects.toMatchObject({ failure: 'unavailable' });
    expect(requests).toHaveLength(MAX_REDIRECTS + 1);
  });

  test.each([
    [{}, 'https://other.example/b', 200],
    [{}, 'http://other.example/b', 307],
    [{ json: { client_secret: 'x' } }, 'https://other.example/b', 307],
  ])('without a token, %j sent on to %s ends as %i', async (call, location, status) => {
    const { transport } = scripted({ '/a': redirect(location, 307), '/b': { json: {} } });
    expect(await exchange(transport, { url: `${ORIGIN}/a`, ...call })).toMatchObject({ status });
  });
});

describe('failures', () => {
  test.each([
    ['a portal', htmlPage(200), 'unavailable'],
    ['a portal that speaks JSON', { json: { captive: true } }, 'unavailable'],
    ["a proxy's 401", htmlPage(401), 'unavailable'],
    ["a proxy's empty 401", { status: 401 }, 'unavailable'],
    ["a gateway's 401", { status: 401, json: { message: 'Unauthorized' } }, 'unavailable'],
    ["a proxy's 404", { status: 404, text: '404 page not found' }, 'unavailable'],
    ['a fault', { status: 500, json: { error: 'Oops' } }, 'unavailable'],
    ['a frozen account', { status: 403, json: { error: 'Disabled' } }, 'refused'],
    ['a conflict', { status: 409, json: { error: 'Again' } }, 'conflict'],
  ])('%s signs nobody out', async (_, answer, failure) => {
    const { api, onUnauthorized } = scripted({ [LIST]: answer });
    await expect(api.notifications()).rejects.toMatchObject({ failure });
    expect(onUnauthorized).not.toHaveBeenCalled();
  });

  test("after the server's own 401 nothing more is sent", async () => {
    const server = scripted({ [LIST]: { status: 401, json: { error: 'Jeton révoqué' } } });
    await Promise.allSettled([server.api.notifications(), server.api.notifications()]);
    await expect(server.api.self()).rejects.toMatchObject({ failure: 'unauthorized' });
    expect((await server.stream()).ends).toEqual(['unauthorized']);
    expect(server.onUnauthorized).toHaveBeenCalledOnce();
    expect(server.requests).toHaveLength(2);
  });

  test("snac's empty 401 is known also where a proxy has removed its header", async () => {
    const { api } = scripted({ [LIST]: { status: 401 } }, { version: '4.0.0 (not true; really snac/2.94)' });
    await api.server();
    await expect(api.notifications()).rejects.toMatchObject({ failure: 'unauthorized' });
  });

  test('a closed client sends nothing, so work of several steps ends', async () => {
    const { api, client, requests } = scripted();
    client.close();
    await expect(api.notifications()).rejects.toMatchObject({ failure: 'network' });
    expect(requests).toEqual([]);
  });

  test('aborting rejects what is in flight, and later calls work', async () => {
    const { api, client } = scripted({ '/api/v1/statuses/1': () => new Promise(() => {}) });
    const hanging = api.post('1');
    client.abortAll();
    await expect(hanging).rejects.toMatchObject({ failure: 'network' });
    expect(await api.notifications()).toEqual({ items: [], next: undefined });
  });
});

describe('paging', () => {
  test.each([
    ['another origin', '<https://other.example/steal?max_id=4>; rel="next"', '4'],
    [
      'an empty cursor',
      `<${ORIGIN}${LIST}?max_id=>; rel="next", <${ORIGIN}${LIST}?min_id=6>; rel="prev"`,
      '5',
    ],
    ['nothing', undefined, '5'],
  ])('a Link to %s gives only a cursor', async (_, link, cursor) => {
    const { api, requests } = scripted({
      [LIST]: { json: [{ id: '5' }, notification('6')], headers: { link } },
    });
    const { next } = await api.notifications();
    const older = await api.notifications({ next });
    expect(requests[1].url).toBe(`${ORIGIN}${LIST}?limit=80&max_id=${cursor}`);
    expect(older.next).not.toBe(next);
  });

  test("Hollo's next page includes the rest of the cursor's millisecond", async () => {
    const [cursor, twin] = ['2026-01-02T03:04:05.678Z/mention/b', '2026-01-02T03:04:05.678Z/follow/a'];
    const { api } = scripted({
      [LIST]: ({ query }) => ({
        json:
          query.get('max_id') > '2026-01-02T03:04:05.679' ? [notification(cursor), notification(twin)] : [],
      }),
    });
    expect((await api.notifications({ next: cursor })).items).toMatchObject([{ id: twin }]);
  });
});
