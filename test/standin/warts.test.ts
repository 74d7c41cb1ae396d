/** What real servers do that a client would not expect. The journeys cover those that both can be driven to. */
import { expect, test } from 'vitest';
import { direct } from './direct.ts';

const REQUESTS = '/api/v1/notifications/requests';
const PRIVATELY = { visibility: 'direct' };

test('a server that is restored from a backup issues the same ids again', () => {
  const { script, mentions, ids } = direct();
  const [kept] = mentions(1);
  script.read();
  const backup = script.snapshot();
  const lost = mentions(3);
  script.read();
  script.restore(backup);
  expect([ids(), script.marker()]).toEqual([[kept], kept]);
  expect(mentions(3)).toEqual(lost);
});

test('a clear deletes held notifications, and leaves their request with its count', () => {
  const { script, get, post } = direct();
  script.mention('bo', 'Psst', PRIVATELY);
  post('/api/v1/notifications/clear');
  expect([script.held(), get(REQUESTS).json]).toMatchObject([[], [{ notifications_count: '1' }]]);
});

test('dismissing one request deletes what it holds, and dismissing in bulk does not', () => {
  const { script, get, post } = direct();
  const [, spared] = ['bo', 'cleo'].map((sender) => script.mention(sender, 'Psst', PRIVATELY));
  const [cleos, bos] = get(REQUESTS).json;
  post(`${REQUESTS}/${bos.id}/dismiss`);
  post(`${REQUESTS}/dismiss`, { id: [cleos.id] });
  expect([script.held(), get(REQUESTS).json]).toEqual([[spared], []]);
});

test('muting oneself does nothing', () => {
  const { script, user, post, ids } = direct();
  const warning = script.notify('moderation_warning');
  expect(post(`/api/v1/accounts/${user.id}/mute`)).toMatchObject({ status: 200, json: { muting: false } });
  expect(ids()).toEqual([warning.id]);
});

test('a suspended user loses the stream, and gets a 403', () => {
  const { script, get, connect } = direct();
  const { heard } = connect();
  script.suspend();
  expect([heard.at(-1), get('/api/v1/notifications').status]).toEqual(['close', 403]);
});

test.each([
  ['mastodon', ['mention', 'status']],
  ['gotosocial', ['status', 'mention']],
])('%s notifies a subscriber twice of a private mention', (profile, oldestFirst) => {
  const { script } = direct({ profile });
  script.subscribe('bo');
  script.mention('bo', 'Psst', PRIVATELY);
  expect(
    script
      .notifications()
      .map(({ type }) => type)
      .reverse(),
  ).toEqual(oldestFirst);
});

test.each([
  ['gotosocial', [200, 404, 404, 404]],
  ['snac', [200, 200, 404, 404]],
])('%s has web pages only for what anybody may see', (profile, statuses) => {
  const { script, get } = direct({ profile });
  const pages = ['public', 'unlisted', 'private', 'direct'].map((visibility) => {
    const { post } = script.mention('bo', 'Look', { visibility });
    return get(get(`/api/v1/statuses/${post.id}`).json.url).status;
  });
  expect(pages).toEqual(statuses);
});

test('Pleroma marks a notification seen by its own route, and not by the marker', () => {
  const { mentions, get, post } = direct({ profile: 'pleroma' });
  const [id] = mentions(1);
  const isSeen = () => get('/api/v1/notifications').json[0].pleroma.is_seen;
  post('/api/v1/markers', { notifications: { last_read_id: id } });
  expect(isSeen()).toBe(false);
  post('/api/v1/pleroma/notifications/read', { max_id: id });
  expect(isSeen()).toBe(true);
});
