import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { direct } from './direct.ts';

const folder = process.env.TOOTBELL_RECORDINGS;
const read = (...path) => JSON.parse(readFileSync(join(...path), 'utf8'));
const typeOf = (value) => (value === null ? 'null' : Array.isArray(value) ? 'array' : typeof value);

/** The JSON types found at each path. */
function shapeOf(value, path = '', shape = new Map()) {
  shape.set(path, (shape.get(path) ?? new Set()).add(typeOf(value)));
  if (Array.isArray(value)) for (const item of value) shapeOf(item, `${path}[]`, shape);
  else if (typeOf(value) === 'object')
    for (const [key, item] of Object.entries(value)) shapeOf(item, `${path}.${key}`, shape);
  return shape;
}

/** Fields of `ours` that the recording lacks although it has their parent, or has with another type. */
function departures(ours, recorded) {
  const real = shapeOf(recorded);
  return [...shapeOf(ours)].flatMap(([path, types]) => {
    const known = real.get(path);
    if (!known)
      return !path.endsWith('[]') && real.get(path.replace(/\.[^.]*$/, ''))?.has('object')
        ? [`${path} is invented`]
        : [];
    const [mine, theirs] = [types, known].map((set) => [...set].filter((type) => type !== 'null'));
    return theirs.length > 0 && mine.some((type) => !theirs.includes(type))
      ? [`${path} is no ${theirs.join()}`]
      : [];
  });
}

function lively(profile, busy = true) {
  const server = direct({ profile });
  const { script, user } = server;
  const post = script.post(user);
  if (busy) {
    script.follow('bo');
    for (const fan of ['bo', 'cleo']) script.favourite(fan, post);
    script.boost('bo', post);
    script.reply('bo', post);
  }
  script.mention('cleo');
  return server;
}

const SAVED = [
  ['mastodon', 'mastodon-4.6.4/instance-v1', '/api/v1/instance'],
  ['mastodon', 'mastodon-4.6.4/instance-v2', '/api/v2/instance'],
  ['mastodon', 'mastodon-4.6.4/oauth-metadata', '/.well-known/oauth-authorization-server'],
  ['mastodon', 'mastodon-4.6.4/verify-credentials', '/api/v1/accounts/verify_credentials'],
  ['mastodon', 'mastodon-4.6.4/apps-verify', '/api/v1/apps/verify_credentials'],
  ['mastodon', 'mastodon-4.6.4/policy', '/api/v2/notifications/policy'],
  ['mastodon', 'mastodon-4.6.4/unread-count', '/api/v1/notifications/unread_count'],
  [
    'mastodon',
    'mastodon-4.6.4/notifications-v2-partial',
    '/api/v2/notifications?types[]=favourite&expand_accounts=partial_avatars',
  ],
  ['mastodon-4.3', 'mastodon-4.3.0/instance-v2', '/api/v2/instance'],
  ['mastodon-4.3', 'mastodon-4.3.0/policy', '/api/v2/notifications/policy'],
  [
    'mastodon-4.3',
    'mastodon-4.3.0/notifications-v2',
    '/api/v2/notifications?types[]=favourite&expand_accounts=partial_avatars',
  ],
  ['mastodon-4.1', 'mastodon-4.1.2/instance-v1', '/api/v1/instance'],
  ['mastodon-4.1', 'mastodon-4.1.2/verify-credentials', '/api/v1/accounts/verify_credentials'],
  ['pleroma', 'pleroma-2.4-fork/instance-v1', '/api/v1/instance'],
  ['pleroma', 'pleroma-2.7.0/instance-v2', '/api/v2/instance'],
  ['akkoma', 'akkoma-3.10.4/instance-v1', '/api/v1/instance'],
  ['friendica', 'friendica-2024.08/instance-v2', '/api/v2/instance'],
  ['pixelfed', 'pixelfed-0.12.3/instance-v1', '/api/v1/instance'],
  ['pixelfed', 'pixelfed-0.12.3/instance-v2', '/api/v2/instance'],
  ['pixelfed', 'pixelfed-0.x/account', '/api/v1/accounts/verify_credentials'],
  ['sharkey', 'sharkey-2024.1/instance-v1', '/api/v1/instance'],
  ['iceshrimp.net', 'iceshrimp.net-2024.1/instance-v1', '/api/v1/instance'],
];

const MASTODON_TYPES = `mention favourite reblog follow follow_request poll status update quote quoted_update
  added_to_collection collection_update admin.report admin.sign_up annual_report moderation_warning
  severed_relationships`.split(/\s+/);

const CAPTURED_SERVERS = [
  ['gotosocial', 'gotosocial-0.20.3'],
  ['hollo', 'hollo-0.10.0-dev'],
  ['snac', 'snac-2.94'],
];

/** Each file, with the scopes of the token that it was captured with. */
const CAPTURED = [
  ...[
    'instance-v1',
    'instance-v2',
    'oauth-metadata',
    'verify-credentials',
    'notifications-v1',
    'notifications-v2',
    'notifications-policy',
    'notification-dismiss',
    'unread-count-v1',
    'unread-count-v2',
    'filters-v2',
    'markers-get',
    'markers-post-json',
    'streaming-health',
    'apps',
  ].map((name) => [name, 'read write follow']),
  ['markers-get-narrow-scope', 'read:accounts read:notifications'],
  ['error-missing-scope', 'read:accounts'],
  ['error-no-token', ''],
];

describe.skipIf(!folder)('against the recordings', () => {
  test.each(SAVED)('%s is shaped like %s', (profile, file, path) => {
    const { status, json } = lively(profile).get(path);
    expect(status).toBe(200);
    expect(departures(json, read(folder, `${file}.json`))).toEqual([]);
  });

  test.each([
    ['mastodon', 'mastodon-4.6.4'],
    ['mastodon-4.1', 'mastodon-4.1.2'],
  ])('a mention on %s has all the fields of one on %s, and no others', (profile, name) => {
    const ours = lively(profile, false).get('/api/v1/notifications').json;
    const recorded = read(folder, name, 'notifications-v1.json');
    expect([...departures(ours, recorded), ...departures(recorded, ours)]).toEqual([]);
  });

  test('a mention on Pleroma is shaped like the recorded one', () => {
    const [ours] = lively('pleroma', false).get('/api/v1/notifications').json;
    // The recording is from 2.4, before posts could be edited.
    expect(departures(ours, read(folder, 'pleroma-2.4-fork/notification-mention.json'))).toEqual([
      '.status.edited_at is invented',
    ]);
  });

  test.each(MASTODON_TYPES)('%s is shaped as on Mastodon 4.7.0, single and grouped', (type) => {
    const { script, get } = direct();
    script.notify(type);
    const recorded = (version) => read(`${folder}-live`, 'mastodon-4.7.0', `${version}-${type}.json`);
    const [single, grouped] = [get('/api/v1/notifications').json[0], get('/api/v2/notifications').json];
    expect([...departures(single, recorded('v1')), ...departures(grouped, recorded('v2'))]).toEqual([]);
    expect(Object.keys(single).sort()).toEqual(Object.keys(recorded('v1')).sort());
  });

  describe.each(CAPTURED_SERVERS)('%s', (profile, name) => {
    test.each(CAPTURED)('answers as in %s', (file, scopes) => {
      const { request, response } = read(`${folder}-live`, name, `${file}.json`);
      const server = lively(profile);
      server.script.read();
      const { pathname, search } = new URL(request.path, server.url);
      const token = scopes && server.script.token(server.user, scopes);
      const body = request.body?.startsWith('{') ? JSON.parse(request.body) : request.body;
      const ours = server.call(request.method, pathname + search, body, { token });
      expect([ours.status, typeOf(ours.json), 'link' in ours.headers]).toEqual([
        response.status,
        typeOf(response.json),
        'link' in response.headers,
      ]);
      for (const header of ['x-creator', 'access-control-expose-headers']) {
        if (profile !== 'gotosocial') expect(ours.headers[header]).toBe(response.headers[header]);
      }
      // snac checks no scopes, so these two hold ordinary data, from another moment.
      if (!(profile === 'snac' && file.endsWith('-scope')))
        expect(departures(ours.json, response.json)).toEqual([]);
    });
  });
});
