import { describe, expect, test } from 'vitest';
import { isAbove } from '../../../src/main/mastodon/ids.ts';
import { HOUR_MS, MINUTE_MS } from '../../../src/shared/time.ts';
import { settle } from '../../support/fake-clock.ts';
import {
  account,
  HOLLO,
  htmlPage,
  MASTODON,
  NOT_FOUND,
  notification,
  ORIGIN,
  scripted,
  status,
} from './scripted-server.ts';

const MARKERS = '/api/v1/markers';
const GROUPS = '/api/v2/notifications';
const envelope = (...groups) => ({
  json: { accounts: [account], statuses: [status()], notification_groups: groups },
});
const nodeInfo = (name) => ({
  '/.well-known/nodeinfo': {
    json: {
      links: [{ rel: 'http://nodeinfo.diaspora.software/ns/schema/2.0', href: 'https://other.example/ni' }],
    },
  },
  '/ni': { json: { software: { name } } },
});

describe('server facts', () => {
  test('one request serves all who ask', async () => {
    const { api, stream, paths } = scripted();
    await Promise.all([api.server(), api.server(), stream()]);
    expect(paths()).toEqual(['/api/v2/instance']);
  });

  test('a captive portal that ends during the questions does not hide the software', async () => {
    const server = scripted({ '/api/v2/instance': htmlPage(200), '/api/v1/instance': htmlPage(200) });
    server.routes['/api/v1/notifications'] = () => {
      server.routes['/api/v2/instance'] = { json: HOLLO };
      return { json: [] };
    };
    expect((await server.api.server()).software).toBe('hollo');
  });

  test('while the description is hidden, the software is that of the last launch', async () => {
    const hidden = { '/api/v2/instance': htmlPage(403), '/api/v1/instance': htmlPage(403) };
    const { api } = scripted(hidden, undefined, { software: 'snac' });
    expect(await api.server()).toMatchObject({ software: 'snac', can: { mute: false } });
  });

  test('NodeInfo names what the instance does not, from the own origin and without the token', async () => {
    const { api, requests } = scripted(nodeInfo('GoToSocial'), { version: '3.5.3+0.20.0' });
    expect(await api.server()).toMatchObject({ software: 'gotosocial', domain: 'home.example' });
    expect(requests.at(-1).url).toBe(`${ORIGIN}/ni`);
    expect(requests.at(-1).headers).not.toHaveProperty('authorization');
  });

  test('a guess made during a fault is soon put right', async () => {
    const { api, clock, routes } = scripted(
      { '/.well-known/nodeinfo': htmlPage(502) },
      { version: '0.20.0' },
    );
    expect((await api.server()).software).toBe('mastodon');
    Object.assign(routes, nodeInfo('gotosocial'));
    await clock.advance(MINUTE_MS);
    await api.server();
    await settle();
    expect((await api.server()).software).toBe('gotosocial');
  });

  test('a server that hides its description is still served', async () => {
    const { api } = scripted({
      '/api/v2/instance': htmlPage(403),
      '/api/v1/instance': htmlPage(403),
      [MARKERS]: { json: {} },
    });
    expect(await api.marker()).toEqual({ lastReadId: undefined });
  });

  test('an upgrade is noticed, and what was absent is tried again', async () => {
    const { api, clock, routes, stream } = scripted({}, { ...MASTODON, version: '4.2.0' });
    expect(await api.groups()).toBeUndefined();
    Object.assign(routes, { '/api/v2/instance': { json: MASTODON }, [GROUPS]: envelope() });
    await clock.advance(20 * MINUTE_MS);
    await stream();
    expect(await api.groups()).toEqual({ items: [], next: undefined });
  });
});

describe('absent features', () => {
  test.each([
    ['a page', htmlPage(404)],
    ['the front page', htmlPage(200)],
    ['501', { status: 501 }],
    ['a missing scope', { status: 403, json: { error: 'Outside the authorized scopes' } }],
  ])('%s is believed for a minute, and longer each time', async (_, answer) => {
    const { api, clock, requests } = scripted({ [MARKERS]: answer });
    const askedAt = [];
    for (let minute = 0; minute < 12 * 60; minute++) {
      const sent = requests.length;
      expect(await api.marker()).toBeUndefined();
      if (requests.slice(sent).some(({ url }) => url.includes(MARKERS))) askedAt.push(minute);
      await clock.advance(MINUTE_MS);
    }
    expect(askedAt).toEqual([0, 1, 7, 43, 259, 619]);
  });

  test('404 is remembered for some hours', async () => {
    const { api, clock, routes, requests } = scripted({ [MARKERS]: NOT_FOUND });
    expect(await api.marker()).toBeUndefined();
    routes[MARKERS] = { json: { notifications: { last_read_id: '5' } } };
    const sent = requests.length;
    await clock.advance(5 * HOUR_MS);
    expect(await api.marker()).toBeUndefined();
    expect(requests).toHaveLength(sent);
    await clock.advance(HOUR_MS);
    expect(await api.marker()).toEqual({ lastReadId: '5' });
  });

  test.each([200, 403, 404, 500, 503])(
    'a %i page in front of the whole server hides nothing',
    async (code) => {
      const { api, routes } = scripted();
      await api.server();
      Object.assign(routes, { '*': htmlPage(code), '/api/v1/notifications': htmlPage(code) });
      await expect(api.marker()).rejects.toMatchObject({ failure: 'unavailable' });
      routes[MARKERS] = { json: {} };
      expect(await api.marker()).toBeDefined();
    },
  );

  test('two unlike pages in a row are a proxy’s, and hide nothing', async () => {
    const answers = [htmlPage(403), htmlPage(404), { json: {} }];
    const { api } = scripted({ [MARKERS]: () => answers.shift() });
    await expect(api.marker()).rejects.toMatchObject({ failure: 'unavailable' });
    expect(await api.marker()).toBeDefined();
  });

  test('one stray 404 does not switch off what has worked', async () => {
    const answers = [{ json: {} }, NOT_FOUND, { json: {} }];
    const { api } = scripted({ [MARKERS]: () => answers.shift() });
    await api.marker();
    expect(await api.marker()).toBeDefined();
  });

  test("Pixelfed's markers are never asked for", async () => {
    const { api, paths } = scripted({}, { version: '3.5.3 (compatible; Pixelfed 0.12.3)' });
    expect(await api.marker()).toBeUndefined();
    expect(paths()).not.toContain(MARKERS);
  });

  test('a pre-release of 4.3 has groups at v2_alpha and a boolean policy', async () => {
    const { api, requests } = scripted({
      '/api/v2_alpha/notifications': envelope({
        group_key: 'k',
        type: 'follow',
        most_recent_notification_id: 3,
      }),
      '/api/v2_alpha/notifications/unread_count': { json: { count: 1 } },
      '/api/v1/notifications/policy': { json: { filter_not_following: true } },
    });
    expect((await api.groups()).items).toMatchObject([{ key: 'k' }]);
    expect(await api.unreadGroups()).toBe(1);
    expect(await api.writePolicy('for_not_following', 'filter')).toMatchObject({
      rules: { for_not_following: 'filter' },
      canDrop: false,
    });
    expect(requests.at(-1)).toMatchObject({ method: 'PATCH', json: { filter_not_following: true } });
  });
});

describe('markers', () => {
  test.each(['Akkoma 3.10.4', 'Pleroma 2.7.0'])("on %s the server's own seen flags follow", async (name) => {
    const { api, requests } = scripted({ '*': { json: {} } }, { version: `2.7.2 (compatible; ${name})` });
    await api.writeMarker('8');
    expect(requests.at(-1)).toMatchObject({
      path: '/api/v1/pleroma/notifications/read',
      json: { max_id: '8' },
    });
  });

  test('on Hollo a bare UUID covers the notifications up to it', async () => {
    const uuid = '01a29222-9058-7c76-bd4f-fda6ab109f30';
    const { api } = scripted({ [MARKERS]: { json: { notifications: { last_read_id: uuid } } } }, HOLLO);
    const { lastReadId } = await api.marker();
    expect(isAbove(`2026-12-20T06:27:48.440Z/mention/${uuid}`, lastReadId)).toBe(false);
    expect(isAbove('2026-12-20T06:27:48.441Z/follow/x', lastReadId)).toBe(true);
  });

  test('on Hollo it keeps its time, by which a stray one is told', async () => {
    const notifications = {
      last_read_id: '01a29222-9058-7c76-bd4f-fda6ab109f30',
      updated_at: '2026-06-01T12:00:00.000Z',
    };
    const { api } = scripted({ [MARKERS]: { json: { notifications } } }, HOLLO);
    expect((await api.marker()).updatedAt).toBe(Date.UTC(2026, 5, 1, 12));
  });
});

describe('dismissing', () => {
  const target = {
    key: 'favourite-9',
    type: 'favourite',
    postId: '9',
    ids: ['3', '2', '1'],
    wholeGroup: true,
  };
  const dismissals = ({ paths }) => paths().filter((path) => path.endsWith('/dismiss'));

  test('a key that the server does not know falls back to the members', async () => {
    const server = scripted({ '*': { json: {} } });
    expect(await server.api.dismiss(target)).toBe(true);
    expect(dismissals(server)).toEqual([
      `${GROUPS}/favourite-9/dismiss`,
      ...target.ids.map((id) => `/api/v1/notifications/${id}/dismiss`),
    ]);
  });

  test('a second try goes on where the first was cut off', async () => {
    const second = '/api/v1/notifications/2/dismiss';
    const server = scripted({ '*': { json: {} }, [second]: htmlPage(404) });
    await expect(server.api.dismiss({ ...target, wholeGroup: false })).rejects.toMatchObject({
      failure: 'unavailable',
    });
    server.routes[second] = NOT_FOUND;
    expect(await server.api.dismiss({ ...target, wholeGroup: false })).toBe(true);
    expect(dismissals(server).map((path) => path.split('/')[4])).toEqual(['3', '2', '2', '1']);
  });

  test("Hollo's one group of all follows is spared when only a day of it is dismissed", async () => {
    const id = '2026-01-02T03:04:05.678Z/follow/a';
    const follows = {
      group_key: 'me:follow:me',
      type: 'follow',
      notifications_count: 40,
      most_recent_notification_id: id,
    };
    const server = scripted({ [GROUPS]: envelope(follows) }, HOLLO);
    expect(await server.api.dismiss({ key: 'follow-1', type: 'follow', ids: [id], wholeGroup: true })).toBe(
      false,
    );
    expect(dismissals(server)).toEqual([]);
  });
});

test.each([
  ['a group', `${GROUPS}/gone/accounts`, (api) => api.groupActors('gone')],
  ['a person', '/api/v1/accounts/relationships', (api) => api.relationships(['7'])],
  ['a cursor', '/api/v1/follow_requests', (api) => api.followRequests('7')],
  ['a hashtag', '/api/v1/timelines/tag/new', (api) => api.timeline({ kind: 'hashtag', tag: 'new' })],
])('a 404 for %s does not switch its endpoint off', async (_, path, ask) => {
  const { api, paths, routes } = scripted({ [GROUPS]: envelope(), [path]: NOT_FOUND });
  await api.groups();
  await ask(api);
  routes[path] = { json: [] };
  expect(await ask(api)).toBeDefined();
  expect(paths().filter((asked) => asked.startsWith(path))).toHaveLength(2);
});

test.each([
  ['4.0.0 (not true; really snac/2.75)', 'direct'],
  ['4.0.0 (not true; really snac/2.84)', 'private'],
  ['4.0.0 (not true; really snac/2.100)', 'private'],
  [MASTODON.version, 'private'],
])('on %s a `private` post is read as %s', async (version, visibility) => {
  const post = { ...status(), visibility: 'private' };
  const { api } = scripted(
    {
      '/api/v1/notifications': { json: [notification('1', { status: post })] },
      '/api/v1/statuses/9': { json: post },
      '/api/v1/timelines/home': { json: [post] },
    },
    { ...MASTODON, version },
  );
  expect([
    (await api.notifications()).items[0].post,
    await api.post('9'),
    (await api.timeline({ kind: 'home' })).items[0],
  ]).toMatchObject([{ visibility }, { visibility }, { visibility }]);
});
