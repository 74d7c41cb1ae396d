import { expect, test } from 'vitest';
import { prefill } from '../../../src/main/account/send/posting/prefill.ts';

const me = { id: '1', acct: 'ann' };
const bo = { id: '2', acct: 'bo@example.org' };
const cy = { id: '3', acct: 'cy' };
const defaults = { visibility: 'public', language: 'en' };
const parent = (fields = {}) => ({
  id: '10',
  author: bo,
  mentions: [me],
  spoilerText: '',
  visibility: 'public',
  ...fields,
});

test('mentions the author first, then the others once each, and never the user', () => {
  expect(prefill(parent({ mentions: [cy, me, bo, cy] }), me.id, defaults).text).toBe('@bo@example.org @cy ');
  expect(prefill(parent({ author: me, mentions: [cy] }), me.id, defaults).text).toBe('@cy ');
});

test('inherits the content warning and the language', () => {
  expect(prefill(parent({ spoilerText: 'Essen', language: 'de' }), me.id, defaults)).toMatchObject({
    inReplyToId: '10',
    spoilerText: 'Essen',
    language: 'de',
  });
  expect(prefill(parent(), me.id, defaults).language).toBe('en');
});

test.each([
  ['public', 'public', 'public'],
  ['public', 'unlisted', 'unlisted'],
  ['unlisted', 'public', 'unlisted'],
  ['unlisted', 'private', 'private'],
  ['private', 'public', 'private'],
  ['direct', 'public', 'direct'],
  ['public', undefined, 'private'],
  ['direct', undefined, 'direct'],
])('a reply to a %s post with the default %s is %s', (visibility, usual, expected) => {
  expect(prefill(parent({ visibility }), me.id, usual && { visibility: usual }).visibility).toBe(expected);
});

test('a reply to a local-only post leaves out people on other servers', () => {
  const local = parent({ author: cy, mentions: [me, bo], localOnly: 'flag' });
  expect(prefill(local, me.id, defaults)).toMatchObject({
    text: '@cy ',
    visibility: 'public',
    localOnly: 'flag',
  });
});

test('where "local" is a visibility, a reply never starts as followers-only', () => {
  const local = parent({ visibility: 'unlisted', localOnly: 'visibility' });
  expect(prefill(local, me.id, { visibility: 'private' }).visibility).toBe('direct');
});

test('a new post is empty and takes the defaults', () => {
  expect(prefill(undefined, me.id, defaults)).toEqual({ text: '', spoilerText: '', ...defaults });
  expect(prefill(undefined, me.id, undefined).visibility).toBe('private');
});
