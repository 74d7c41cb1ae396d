import { expect, test } from 'vitest';
import { MAX_BODY_LENGTH, postText } from '../../../src/main/alerts/post-text.ts';
import { parsePlaceholderAttachments } from '../../../src/main/mastodon/parse/placeholder-attachments.ts';
import { parsePost } from '../../../src/main/mastodon/parse/post.ts';
import { printable } from '../../../src/main/runtime/printable.ts';

const ME = '<p><a class="u-url mention" href="https://a.example/@me">@me</a></p>';
const status = (content, more = {}) => ({ id: '1', account: { id: '2', acct: 'bo' }, content, ...more });
const media = (...descriptions) => ({
  media_attachments: descriptions.map((description) => ({ type: 'image', description })),
});
const bodyOf = (content, more?) => postText(parsePost(status(content, more)));

test.each([
  [ME, media('A heron'), '@me\nImage: A heron'],
  ['', media('A heron', null, null), 'Image: A heron\nImage (2)'],
  ['@me 😍', media('A heron'), '@me 😍\nImage: A heron'],
  ['Look', media('A heron'), 'Look'],
  ['', { ...media('A heron'), sensitive: true }, 'Hidden image'],
  ['', { ...media('A heron'), spoiler_text: 'Birds' }, 'Birds'],
  [ME, { poll: { options: [{ title: 'Tea' }, { title: 'Soup' }] } }, '@me\nPoll: Tea / Soup'],
  ['<p class="quote-inline">RE: x</p>', { quote: status('Theirs') }, 'Quoted post'],
])('%j with %j', (content, more, body) => expect(bodyOf(content, more)).toBe(body));

test('a blur filter hides a description', () => {
  expect(postText(parsePost(status('', media('A spider'))), true)).toBe('Hidden image');
});

test('wherever a body is cut, an address is whole or absent', () => {
  const address = 'https://example.org/a/long/path';
  for (let before = MAX_BODY_LENGTH - 40; before < MAX_BODY_LENGTH; before++) {
    const body = bodyOf(`${'x'.repeat(before)} <a href="${address}">${address}</a> ${'y'.repeat(50)}`);
    expect([undefined, address]).toContain(/https:\/\/\S*/.exec(body)?.[0]);
    expect(body.length).toBeLessThanOrEqual(MAX_BODY_LENGTH + 1);
  }
});

test("GoToSocial's note on what it did not download gives attachments", () => {
  const html =
    '<p>Hi</p><div class="gts-system-message gts-placeholder-attachments"><hr><p><i>Note</i></p><ul>' +
    '<li><a href="https://a.example/a.svg">a.svg</a> [A sloth &amp; a [tree]] (error: unsupported)</li>' +
    '<li><a href="https://a.example/b.mp3">b.mp3</a> (error: too large)</li></ul></div>';
  expect(parsePlaceholderAttachments(html).map(({ description }) => description)).toEqual([
    'A sloth & a [tree]',
    '',
  ]);
  expect(bodyOf(html)).toBe('Hi');
});

test('an isolate around a name is printed, and one that is left open is not', () => {
  expect(printable('\u2068ليلى\u2069 followed you')).toBe('\u2068ليلى\u2069 followed you');
  expect(printable('\u2068a\nb\u2069 \u2067c\u2069 \u2068\u202ed\u2069')).toBe('a\nb c d');
});
