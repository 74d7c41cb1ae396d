import { describe, expect, test } from 'vitest';
import { direct } from './direct.ts';

const MINUTE = 60_000;
const HOUR = 60 * MINUTE;

describe('paging', () => {
  test.each([
    ['mastodon', 'since_id', [5, 4]],
    ['mastodon', 'min_id', [2, 1]],
    ['gotosocial', 'min_id', [2, 1]],
    ['hollo', 'min_id', [5, 4]],
    ['snac', 'min_id', [5, 4]],
    ['iceshrimp.net', 'min_id', [1, 2]],
    ['sharkey', 'since_id', [1, 2]],
  ])('%s with %s gives items %j', (profile, cursor, places) => {
    const { mentions, ids } = direct({ profile });
    const made = mentions(6);
    expect(ids(`limit=2&${cursor}=${encodeURIComponent(made[0])}`)).toEqual(
      places.map((place) => made[place]),
    );
  });

  test('snac gives one item without a limit, and nothing below an id that is gone', () => {
    const { mentions, ids, script } = direct({ profile: 'snac' });
    const made = mentions(3);
    expect(ids()).toEqual([made[2]]);
    script.dismiss(script.notifications()[0]);
    expect(ids(`limit=9&max_id=${made[2]}`)).toEqual([]);
  });

  test('a group returns on an older page, counting only its older members', () => {
    const { script, user, get, mentions } = direct();
    const post = script.post(user);
    script.favourite('a', post);
    mentions(1);
    script.favourite('b', post);
    const first = get('/api/v2/notifications?limit=2');
    const second = get(/<(.*?)>/.exec(first.headers.link)[1]);
    const [newer, older] = [first, second].map((page) => page.json.notification_groups[0]);
    expect(newer).toMatchObject({
      notifications_count: 2,
      most_recent_notification_id: Number(newer.page_max_id),
    });
    expect(older).toMatchObject({ notifications_count: 1, group_key: newer.group_key });
  });

  test('a group key lasts twelve hours', () => {
    const { script, clock } = direct();
    const keys = [0, 11, 1].map((hours, index) => {
      clock.jump(hours * HOUR);
      return script.follow(`fan${index}`).groupKey;
    });
    expect([keys[1] === keys[0], keys[2] === keys[0]]).toEqual([true, false]);
  });
});

describe('time and faults', () => {
  test('a lower id can show after a higher one, and a replica lags', () => {
    const { script, ids, faults, clock } = direct();
    const slow = script.late(() => script.mention('bo'));
    const quick = script.mention('cleo');
    expect(ids()).toEqual([quick.id]);
    clock.jump(5000);
    faults.replicaLagMs = 1000;
    slow.commit();
    expect(ids()).toEqual([quick.id]);
    clock.jump(1000);
    expect(ids()).toEqual([quick.id, slow.result.id]);
  });

  test('a favourite that is undone before it commits never shows', () => {
    const { script, ids, user } = direct();
    const post = script.post(user);
    const slow = script.late(() => script.favourite('bo', post));
    script.unfavourite('bo', post);
    slow.commit();
    expect(ids()).toEqual([]);
  });

  test.each([
    'admin.report',
    'severed_relationships',
    'moderation_warning',
    'collection_update',
    'from_the_future',
  ])('%s gets a fallback only for a client that lists its types', (type) => {
    const { script, get } = direct();
    script.notify(type);
    const fallbacks = ['', '?supported_types[]=mention'].map(
      (query) => 'fallback' in get(`/api/v1/notifications${query}`).json[0],
    );
    expect(fallbacks).toEqual([false, true]);
  });

  test('the marker starts absent, conflicts on demand and moves backwards', () => {
    const { get, post, faults, script } = direct();
    const write = (id) => post('/api/v1/markers', { notifications: { last_read_id: id } });
    expect(get('/api/v1/markers?timeline[]=notifications').json).toEqual({});
    faults.markerConflict();
    expect([write('7').status, write('9').status, write('8').status]).toEqual([409, 200, 200]);
    expect(script.markerWrites()).toEqual(['9', '8']);
  });

  test('a lost reply does the work, and a failure does not', () => {
    const { post, faults, script, mentions } = direct();
    mentions(1);
    faults.proxyPage();
    faults.loseReply();
    expect(post('/api/v1/notifications/clear')).toMatchObject({ status: 502, json: undefined });
    expect(script.notifications()).toHaveLength(1);
    expect(post('/api/v1/notifications/clear').fate).toBe('cut');
    expect(script.notifications()).toEqual([]);
  });

  test("the paging budget is shared by a user's tokens and outlasts the token's own", () => {
    const { get, script, clock } = direct();
    for (let count = 0; count < 300; count++) get('/api/v1/notifications?max_id=1');
    expect(get('/api/v1/notifications').status).toBe(429);
    clock.jump(5 * MINUTE);
    expect(get('/api/v1/notifications').headers['x-ratelimit-remaining']).toBe('299');
    expect(get('/api/v1/notifications?min_id=1', { token: script.token() })).toMatchObject({
      status: 429,
      headers: { 'x-ratelimit-reset': '2026-06-01T12:15:00.000000Z' },
    });
  });

  test('an upgrade brings the grouped API to the same token', () => {
    const { get, setProfile } = direct({ profile: 'mastodon-3.5' });
    const statuses = () => ['v2_alpha', 'v2'].map((version) => get(`/api/${version}/notifications`).status);
    expect(statuses()).toEqual([404, 404]);
    setProfile('mastodon-4.3-alpha');
    expect(statuses()).toEqual([200, 404]);
    setProfile('mastodon');
    expect(statuses()).toEqual([404, 200]);
  });

  test('the same seed gives the same answers', () => {
    const run = () => {
      const { mentions, get } = direct({ profile: 'gotosocial' });
      mentions(3);
      return get('/api/v1/notifications').text;
    };
    expect(run()).toBe(run());
  });
});

describe('policy', () => {
  test('a held mention is not listed or streamed, and is released under its old id', async () => {
    const { script, get, post, ids, connect, clock } = direct();
    const { heard } = connect();
    const held = script.mention('cleo', 'Psst', { visibility: 'direct' });
    expect(ids()).toEqual([]);
    expect(get(`/api/v1/notifications?account_id=${held.from.id}`).json).toMatchObject([{ filtered: true }]);
    post(`/api/v1/notifications/requests/${get('/api/v1/notifications/requests').json[0].id}/accept`);
    expect(get('/api/v1/notifications/requests/merged').json).toEqual({ merged: false });
    await clock.advance(1000);
    expect(ids()).toEqual([held.id]);
    expect(heard).toMatchObject([{ event: 'notifications_merged', payload: '1' }]);
  });

  test('drop beats filter, and a filtered favourite opens no request', () => {
    const { script, call, get, user } = direct();
    call('PATCH', '/api/v2/notifications/policy', { for_not_following: 'filter', for_bots: 'drop' });
    expect(script.mention(script.person('bot', { bot: true }))).toBeUndefined();
    expect(script.favourite('bo', script.post(user)).filtered).toBe(true);
    expect(get('/api/v1/notifications/policy').json).toMatchObject({
      filter_bots: true,
      summary: { pending_requests_count: 0 },
    });
  });

  test("users do not see each other's notifications", () => {
    const { script, ids, get } = direct();
    const eve = script.addUser('eve');
    const { id } = script.mention('bo', 'Hi', { to: eve });
    expect(ids()).toEqual([]);
    expect(get('/api/v1/notifications', { token: script.token(eve) }).json).toMatchObject([{ id }]);
  });
});

describe('posting', () => {
  test.each([
    ['mastodon', 500],
    ['mastodon-4.3', 200],
  ])('%s answers a replay with %i, and forgets the key after an hour', (profile, status) => {
    const { post, script, clock } = direct({ profile });
    const send = () =>
      post('/api/v1/statuses', { status: 'Once' }, { headers: { 'idempotency-key': 'k' } }).status;
    expect([send(), send(), script.postsBy().length]).toEqual([200, status, 1]);
    clock.jump(HOUR);
    expect([send(), script.postsBy().length]).toEqual([200, 2]);
  });

  test('counts graphemes, links as 23 and mentions without their domain', () => {
    const { post } = direct();
    const send = (fill) =>
      post('/api/v1/statuses', {
        status: `@bo@far.example https://a.example/${'x'.repeat(90)} ${'👩‍👩‍👧'.repeat(fill)}`,
      }).status;
    expect([send(472), send(473)]).toEqual([200, 422]);
  });

  test('a schedule has limits, a numeric parent id, and drops a reply whose parent has gone', async () => {
    const { post, script, clock } = direct();
    const send = (minutes, more = {}) =>
      post('/api/v1/statuses', {
        status: 'Hi',
        scheduled_at: new Date(clock.now() + minutes * MINUTE),
        ...more,
      });
    const parent = script.post('bo');
    expect(send(4).status).toBe(422);
    expect(send(-1).json.content).toBe('<p>Hi</p>');
    expect(send(6, { in_reply_to_id: parent.id }).text).toContain(`"in_reply_to_id":${parent.id},`);
    for (let count = 1; count < 25; count++) send(6);
    expect(send(6).json.error).toContain('limit of 25');
    script.delete(parent);
    await clock.advance(6 * MINUTE);
    expect([script.postsBy().length, script.scheduled().length]).toEqual([25, 0]);
  });
});

describe('OAuth', () => {
  function register(server, redirect_uris) {
    const { client_id, client_secret } = server.post('/api/v1/apps', {
      client_name: 'T',
      redirect_uris,
      scopes: 'read',
    }).json;
    const consent = (fields) =>
      server.post('/oauth/authorize', { response_type: 'code', client_id, state: 's', ...fields });
    const redeem = (fields) =>
      server.post('/oauth/token', { grant_type: 'authorization_code', client_id, client_secret, ...fields });
    return { consent, redeem };
  }

  test.each([
    ['mastodon', '127.0.0.1', true],
    ['mastodon', 'localhost', false],
    ['gotosocial', '127.0.0.1', false],
    ['hollo', '127.0.0.1', false],
    ['snac', '127.0.0.1', true],
  ])('%s, another port on %s: a code is %s', (profile, host, granted) => {
    const { consent } = register(direct({ profile }), `http://${host}:1/cb`);
    expect(/code=/.test(consent({ redirect_uri: `http://${host}:2/cb` }).headers.location ?? '')).toBe(
      granted,
    );
  });

  test('checks scope, verifier and reuse, and reports a denial', () => {
    const redirect_uri = 'app://cb';
    const { consent, redeem } = register(direct(), redirect_uri);
    const codeOf = (fields) =>
      new URL(consent({ redirect_uri, ...fields }).headers.location).searchParams.get('code');
    expect(consent({ redirect_uri, scope: 'read:statuses' }).status).toBe(400);
    expect(consent({ redirect_uri, decision: 'deny' }).headers.location).toMatch(
      /error=access_denied.*state=s/,
    );
    const guarded = codeOf({ code_challenge: 'x', code_challenge_method: 'S256' });
    expect(redeem({ redirect_uri, code: guarded, code_verifier: 'wrong' }).json.error).toBe('invalid_grant');
    const code = codeOf({});
    expect([redeem({ redirect_uri, code }).status, redeem({ redirect_uri, code }).status]).toEqual([
      200, 400,
    ]);
  });

  test('an app token has no user, and markers need the statuses scope', () => {
    const server = direct();
    const appToken = register(server, 'app://cb').redeem({ grant_type: 'client_credentials' }).json
      .access_token;
    expect(server.get('/api/v1/notifications', { token: appToken }).status).toBe(422);
    expect(
      server.get('/api/v1/markers', { token: server.script.token(server.user, 'read:notifications') }).status,
    ).toBe(403);
  });
});
