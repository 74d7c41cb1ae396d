import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { webPages } from '../../../src/main/mastodon/web-pages.ts';
import { parseKeywordFilter } from '../../../src/main/mastodon/parse/filter.ts';
import { parseInstance } from '../../../src/main/mastodon/parse/instance.ts';
import { id, parseJson, time } from '../../../src/main/mastodon/parse/json.ts';
import { parseGroups, parseNotifications } from '../../../src/main/mastodon/parse/notification.ts';
import { parsePolicy } from '../../../src/main/mastodon/parse/policy.ts';
import { parsePost } from '../../../src/main/mastodon/parse/post.ts';
import { quirksOf } from '../../../src/main/mastodon/quirks.ts';
import { streamingAddress } from '../../../src/main/mastodon/stream/address.ts';

const NOW = 1234;
const account = { id: '7', acct: 'bo@far.example', url: 'https://far.example/@bo' };
const status = { id: '9', account, content: 'Hi', visibility: 'public', url: 'https://far.example/p/9' };
const item = (more) => ({ id: '1', type: 'mention', account, status, ...more });
const parseOne = (more) => parseNotifications([item(more)], NOW)[0];

const pagesOf = (software, version = '4.7.0') => webPages('https://home.example', { software, version });

describe('values', () => {
  test('big integers stay exact, and nothing else changes', () => {
    const source = String.raw`{"a":115000000000000001,"b":["x\":12345678901234567,", 9007199254740993 ],"c":0.30000000000000004,"d":5}`;
    expect(parseJson(source)).toEqual({
      a: '115000000000000001',
      b: ['x":12345678901234567,', '9007199254740993'],
      c: 0.30000000000000004,
      d: 5,
    });
  });

  test.each([
    '2026-01-02T03:04:05.000Z',
    '2026-01-02T03:04:05',
    '2026-01-02T04:04:05+01:00',
    '1767323045.000000',
  ])('the time %s', (written) => expect(time(written)).toBe(Date.UTC(2026, 0, 2, 3, 4, 5)));

  test.each(['', '..', '\ud800', 'x'.repeat(257), 1.5, null, {}])('%j is no id', (value) => {
    expect(id(value)).toBeUndefined();
  });
});

describe('notifications', () => {
  test('odd items cost only themselves, and the rest come newest first', () => {
    const page = [
      item({ id: '9' }),
      null,
      'x',
      item({ id: null }),
      item({ account: 3 }),
      item({ id: 10, status: [] }),
    ];
    expect(parseNotifications(page, NOW)).toMatchObject([
      { id: '10', post: undefined, createdAt: NOW },
      { id: '9', post: { html: 'Hi' } },
    ]);
  });

  test.each([[['reaction', 'favourite']], [['favourite', 'reaction']]])(
    'a reaction listed twice as %j is one reaction',
    (types) => {
      expect(
        parseNotifications(
          types.map((type) => item({ type })),
          NOW,
        ),
      ).toMatchObject([{ type: 'reaction' }]);
    },
  );

  test.each([
    [
      { type: 'reaction', name: '&#x1F389;' },
      { kind: 'reaction', emoji: '🎉' },
    ],
    [
      { type: 'emoji_reaction', emoji: '', emoji_reaction: { name: '🍅' } },
      { kind: 'reaction', emoji: '🍅' },
    ],
    [
      { type: 'pleroma:report', report: { id: 'r', content: 'Spam', account } },
      { kind: 'report', comment: 'Spam', target: { id: '7' } },
    ],
    [
      { type: 'moderation_warning', moderation_warning: { id: '3', action: 'silence' } },
      { kind: 'warning', id: '3', action: 'silence' },
    ],
    [
      { type: 'severed_relationships', event: { type: 'domain_block', followers_count: 2 } },
      { kind: 'severed', cause: 'domain_block', followers: 2 },
    ],
    [
      { type: 'annual_report', annual_report: { year: '2025' } },
      { kind: 'annual-report', year: '2025' },
    ],
    [
      { type: 'collection_update', collection: { id: '5', name: 'Bees' } },
      { kind: 'collection', id: '5', name: 'Bees' },
    ],
    [
      { type: 'future', fallback: { title: 'New' } },
      { kind: 'fallback', titleHtml: 'New' },
    ],
  ])('the detail of %j', (more, detail) => expect(parseOne(more).detail).toMatchObject(detail));

  test('held, muted and dismissed items are told apart', () => {
    expect(parseOne({ filtered: true }).held).toBe(true);
    expect(parseOne({ pleroma: { is_muted: true } }).held).toBe(true);
    expect(parseOne({ dismissed: true })).toBeUndefined();
  });

  test('groups without an envelope carry their own accounts and post', () => {
    const group = {
      group_key: 'k',
      type: 'favourite',
      most_recent_notification_id: 5,
      sample_accounts: [account],
      status,
    };
    expect(parseGroups([group], NOW)).toMatchObject([
      { newestId: '5', actors: [{ id: '7' }], post: { id: '9' } },
    ]);
  });

  test('any value in any field is survived', () => {
    const names = [
      'id',
      'type',
      'account',
      'status',
      'created_at',
      'quote',
      'reblog',
      'poll',
      'filtered',
      'emojis',
      'mentions',
      'media_attachments',
      'report',
      'name',
      'version',
      'uri',
      'keywords',
    ];
    const noise = fc.dictionary(fc.constantFrom(...names), fc.jsonValue());
    const property = fc.property(noise, noise, (outer, inner) => {
      const odd = item({ status: { ...status, ...inner }, ...outer });
      expect(parseNotifications([odd, item({ id: 'sound' })], NOW).map((parsed) => parsed.id)).toContain(
        'sound',
      );
      for (const parse of [parseGroups, parseInstance, parsePolicy, parseKeywordFilter])
        expect(() => parse(odd, NOW)).not.toThrow();
    });
    fc.assert(property, { seed: 20260101, numRuns: 1000 });
  });
});

describe('posts', () => {
  test('only an accepted quote shows, one level deep', () => {
    const quoting = (state, quoted) => ({ ...status, quote: { state, quoted_status: quoted } });
    expect(parsePost(quoting('accepted', quoting('accepted', status))).quote).toMatchObject({
      id: '9',
      quote: undefined,
    });
    expect(parsePost(quoting('revoked', status)).quote).toBeUndefined();
  });

  test.each(['list', 'mutuals_only', undefined])('the visibility %s never widens a reply', (visibility) => {
    expect(parsePost({ ...status, visibility }).visibility).toBe('direct');
  });

  test.each([
    ['mastodon', 'https://home.example/@bo@far.example/9'],
    ['akkoma', 'https://home.example/notice/9'],
    ['sharkey', 'https://home.example/notes/9'],
    ['gotosocial', 'https://far.example/p/9'],
    ['constructor', 'https://far.example/p/9'],
  ])('on %s a post opens at %s', (software, url) => {
    expect(pagesOf(software).post(parsePost({ ...status, visibility: 'public' }))).toBe(url);
  });

  test('the visibility local is an ordinary post that stays on its server', () => {
    expect(parsePost({ ...status, visibility: 'local' })).toMatchObject({
      visibility: 'unlisted',
      localOnly: 'visibility',
    });
  });

  test.each([
    { visibility: 'direct' },
    { visibility: 'private' },
    { visibility: 'unlisted' },
    { visibility: 'public', local_only: true },
  ])('a post with %j has a page only where the user is signed in', (audience) => {
    const post = parsePost({ ...status, ...audience });
    expect(['gotosocial', 'snac', 'mastodon'].map((software) => pagesOf(software).post(post))).toEqual([
      undefined,
      undefined,
      'https://home.example/@bo@far.example/9',
    ]);
  });

  test('the pages of Mastodon 3.5 lie under /web', () => {
    const [pages, post] = [pagesOf('mastodon', '3.5.19'), parsePost(status)];
    expect([pages.post(post), pages.person(post.author), pages.notifications]).toEqual([
      'https://home.example/web/statuses/9',
      'https://home.example/web/@bo@far.example',
      'https://home.example/web/notifications',
    ]);
  });
});

test.each([
  ['https://a.example', 'wss://stream.a.example', 'mastodon', 'https://stream.a.example'],
  ['https://a.example', 'ws://stream.a.example', 'mastodon', 'https://stream.a.example'],
  ['https://a.example', 'ws://127.0.0.1:4000', 'mastodon', 'https://127.0.0.1:4000'],
  ['https://a.example', 'wss://b.example/api/v1/streaming', 'mastodon', 'https://b.example'],
  ['https://a.example', 'file:///x', 'mastodon', 'https://a.example'],
  ['https://a.example', undefined, 'hollo', 'https://a.example'],
  ['http://127.0.0.1:3000', 'ws://localhost:4000', 'mastodon', 'http://localhost:4000'],
  ['http://127.0.0.1:3000', 'wss://127.0.0.1:3000', 'mastodon', 'http://127.0.0.1:3000'],
  ['http://127.0.0.1:8080', 'wss://localhost:8080', 'gotosocial', 'http://127.0.0.1:8080'],
])('%s, naming %s on %s, streams from %s', (origin, streamingUrl, software, expected) => {
  expect(streamingAddress(origin, { streamingUrl, quirks: quirksOf(software) })).toBe(
    `${expected}/api/v1/streaming`,
  );
});
