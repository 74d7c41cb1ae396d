import { expect, test } from 'vitest';
import { groupWords, summaryWords } from '../../../src/main/alerts/wording.ts';
import { NOTIFICATION_TYPES } from '../../../src/shared/notification-types.ts';
import { filter, group, person, post, viewer } from '../../support/notifications.ts';

const words = (subject, context = {}) =>
  groupWords(subject, { ...viewer(), privacy: 'everything', screenLocked: false, ...context });

test('every type has a wording of its own, and an unknown one a general one', () => {
  const titles = [...NOTIFICATION_TYPES, 'bite'].map((type) => words(group(type)).title);
  expect(new Set(titles).size).toBe(titles.length);
  expect(titles.at(-1)).toBe('New notification from Bo');
});

test.each([
  [1, 'Bo favourited your post'],
  [2, 'Bo and Cy favourited your post'],
  [3, 'Bo and 2 others favourited your post'],
  [10_000, 'Bo and 9,999 others favourited your post'],
])('a group of %d', (count, title) => {
  expect(
    words(group('favourite', { count, actors: [person('Bo'), person('Cy')].slice(0, count) })).title,
  ).toBe(title);
});

test('a body is plain text with its line breaks', () => {
  const html = '<p>1 &lt; 2 &amp; <b>so</b><br>on</p><p>End</p>';
  expect(words(group('mention', { post: post('', { html }) })).body).toBe('1 < 2 & so\non\n\nEnd');
});

test('behind a content warning only the warning shows', () => {
  expect(words(group('mention', { post: post('Secret', { spoilerText: 'Spoilers' }) })).body).toBe(
    'Spoilers',
  );
});

test.each([
  [{ displayName: '' }, 'bo'],
  [{ displayName: '\u3164' }, 'bo'],
  [{ displayName: ':blob: Bo', emojis: [{ shortcode: 'blob' }] }, 'Bo'],
  [{ displayName: 'B\u202eo\nx' }, 'Bo x'],
  [{ displayName: '{who} <b>' }, '{who} <b>'],
  [{ displayName: 'שרה' }, '\u2068שרה\u2069'],
])('the name %j', (traits, name) => {
  expect(words(group('follow', { actors: [person('Bo', traits)] })).title).toBe(`${name} followed you`);
});

test('privacy takes away the text, then the names', () => {
  const mention = group('mention', { actors: [person('Bo', { avatarUrl: 'https://example.org/bo.png' })] });
  expect(words(mention, { privacy: 'names' })).toMatchObject({ title: 'Bo mentioned you', body: '' });
  expect(words(mention, { privacy: 'nothing' })).toMatchObject({
    title: 'New notification',
    body: '',
    avatarUrl: undefined,
  });
});

test('a mention has its picture only where its text shows and the list would not cover it', () => {
  const media = [{ kind: 'image', previewUrl: 'https://example.org/heron.png', description: '' }];
  const pictureOf = (traits = {}, context = {}, type = 'mention') =>
    words(group(type, { post: post('Hello', { media, ...traits }) }), context).pictureUrl;
  expect(pictureOf()).toBe(media[0].previewUrl);
  expect(
    [
      pictureOf({ sensitive: true }),
      pictureOf({ spoilerText: 'Birds' }),
      pictureOf({}, viewer({}, [filter('hello', { action: 'blur' })])),
      pictureOf({}, viewer({ showPictures: false })),
      pictureOf({}, { privacy: 'names' }),
      pictureOf({}, {}, 'favourite'),
    ].filter(Boolean),
  ).toEqual([]);
});

test('a locked screen gets no buttons and no reply field', () => {
  expect(words(group('mention'))).toMatchObject({ replyToId: '1100', actions: { length: 3 } });
  expect(words(group('mention'), { screenLocked: true })).toMatchObject({
    replyToId: undefined,
    actions: [],
  });
});

test('a watch names what is watched', () => {
  const watch = { kind: 'hashtag', tag: '#art' };
  expect(words(group('watch'), { watch }).title).toBe('Bo posted in #art');
  expect(words(group('watch', { count: 4 }), { watch }).title).toBe('4 new posts in #art');
});

test('a summary counts by type, and says when there were too many to count', () => {
  const members = [
    { type: 'favourite', count: 30 },
    { type: 'mention', count: 1 },
    { type: 'poll', count: 2 },
  ];
  expect(summaryWords(members, 'everything')).toMatchObject({
    title: '33 new notifications',
    body: '1 mention, 30 favourites, 2 others',
  });
  expect(summaryWords(members, 'nothing', 2000)).toMatchObject({
    title: '2,000+ new notifications',
    body: '',
  });
});
