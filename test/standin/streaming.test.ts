import { expect, test } from 'vitest';
import { direct } from './direct.ts';

const subscribe = (line, stream, more = {}) =>
  line.receive(JSON.stringify({ type: 'subscribe', stream, ...more }));

test('both user streams deliver twice, and only one reports a deletion', () => {
  const { connect, script } = direct();
  const { line, heard } = connect();
  subscribe(line, 'user');
  const { post } = script.mention('bo');
  script.delete(post);
  expect(heard.map(({ stream, event }) => `${stream} ${event}`)).toEqual([
    'user:notification notification',
    'user notification',
    'user delete',
  ]);
  expect(heard[2].payload).toBe(post.id);
});

test('a missing scope gives an error frame and leaves the socket open', () => {
  const { connect, script, user, streams } = direct();
  const { heard } = connect(undefined, { token: script.token(user, 'read:accounts') });
  expect(heard).toEqual([{ error: 'Access token does not have the required scopes', status: 401 }]);
  expect([streams.connections.length, streams.listening()]).toEqual([1, false]);
});

test.each([
  ['mastodon', ['close']],
  ['gotosocial', []],
])('on %s, revoking does %j to an open socket and refuses the next', (profile, effect) => {
  const { connect, script } = direct({ profile });
  const { heard } = connect();
  script.revoke();
  expect([heard, connect().refusal.status]).toEqual([effect, 401]);
});

test('pings every 30 s and drops a client that does not answer', async () => {
  const { connect, clock } = direct();
  const { line, heard } = connect();
  await clock.advance(30_000);
  line.receivePong();
  await clock.advance(60_000);
  expect([heard, clock.pendingTimers]).toEqual([['ping', 'ping', 'cut'], 0]);
});

test('a silenced socket says nothing at all, and a new one works', async () => {
  const { connect, clock, streams, script } = direct();
  const old = connect();
  streams.silence();
  await clock.advance(120_000);
  const fresh = connect();
  old.line.receivePing();
  script.follow('bo');
  expect([old.heard.length, fresh.heard.length]).toEqual([0, 1]);
});

test('GoToSocial wants a User-Agent and the stream in the URL; Pleroma wants the token there', () => {
  const goToSocial = direct({ profile: 'gotosocial' });
  expect(goToSocial.connect('', { headers: { 'user-agent': '' } }).refusal.status).toBe(418);
  subscribe(goToSocial.connect('').line, 'user:notification');
  expect(goToSocial.streams.listening()).toBe(false);

  const pleroma = direct({ profile: 'pleroma' });
  expect(pleroma.connect().refusal.status).toBe(401);
  expect(pleroma.connect(`?access_token=${pleroma.token}`).refusal).toBeUndefined();
});

test.each([
  ['mastodon-4.1', ['filters_changed']],
  ['mastodon', []],
])('%s streams %j for a new filter', (profile, events) => {
  const { connect, script } = direct({ profile });
  const { heard } = connect('?stream=user');
  script.filter('tea');
  expect(heard.map(({ event }) => event)).toEqual(events);
});

test('timeline streams agree with their timelines', () => {
  const { connect, script, get } = direct();
  const list = script.list('Friends', ['bo']);
  const { line, heard } = connect('');
  subscribe(line, 'hashtag:local', { tag: 'Birds' });
  subscribe(line, 'list', { list: list.id });
  subscribe(line, 'direct');
  script.post('far@else.example', '#birds');
  const local = script.post('cleo', '#BIRDS');
  const listed = script.post('bo');
  const { post } = script.mention('bo', 'Psst', { visibility: 'direct' });

  expect(heard.map(({ stream }) => stream)).toEqual([
    ['hashtag:local', 'Birds'],
    ['list', list.id],
    ['direct'],
  ]);
  expect(get('/api/v1/timelines/tag/birds?local=true').json).toMatchObject([{ id: local.id }]);
  expect(get(`/api/v1/timelines/list/${list.id}`).json).toMatchObject([{ id: listed.id }]);
  expect(get('/api/v1/conversations').json).toMatchObject([{ last_status: { id: post.id } }]);
});
