import { describe, expect, test } from 'vitest';
import { countCharacters, countSplittingConjuncts, scheduleProblem } from '../../../src/shared/compose.ts';
import { MINUTE_MS } from '../../../src/shared/time.ts';

const limits = { maxCharacters: 500, charactersPerUrl: 23 };
const count = (text, warning = '') => countCharacters(text, warning, limits);

describe('counting', () => {
  test.each([
    ['', 0],
    ['héllo', 5],
    ['e\u0301', 1],
    ['👩‍👩‍👧‍👦🇳🇿👍🏽', 3],
    ['한글', 2],
    ['a\r\nb', 3],
    ['  padded \n', 6],
  ])('%j is %i graphemes', (text, expected) => expect(count(text)).toBe(expected));

  test.each([
    ['', 'https://a.io', ''],
    ['see ', `https://example.org/${'long/'.repeat(40)}`, ' now'],
    ['', 'HTTPS://EXAMPLE.ORG:8443/a?b=c&d#e', ''],
    ['', 'https://example.org/a', '.'],
    ['', 'https://example.org', '...'],
    ['', 'https://example.org/', '?!'],
    ['(', 'https://example.org/a', ')'],
    ['(', 'https://example.org/wiki/Up_(film_(2009))', ')'],
    ['"', 'https://example.org/a', '",'],
    ['<', 'https://example.org/a', '>'],
    ['', 'https://example.org/@ann@example.com/1', ''],
    ['', 'https://example.org?who=@ann@example.com', ''],
    ['', 'https://münchen.de/straße?q=größe', ''],
    ['', 'https://пример.рф/путь', ''],
    ['', 'https://my_blog.example.org', ''],
    ['', 'http://example.xn--p1ai', ''],
    ['', `http://${'a'.repeat(56)}.onion`, ''],
    ['見て', 'https://example.jp', 'です'],
    ['', 'https://example.org', '.nonesuch/path'],
    ['', 'gemini://example.org/a', ''],
  ])('%s[%s]%s counts as one link', (before, link, after) => {
    expect(count(before + link + after)).toBe(before.length + 23 + after.length);
  });

  test.each([
    'example.org/no-scheme',
    'ftp://example.org/file',
    'http://localhost:3000/a',
    'http://192.0.2.1/a',
    'https://example.nonesuch/a',
    'https://my_site.org',
    'xhttps://example.org/a',
    'https://',
    `https://${'a'.repeat(64)}.org`,
    `https://example.org/${'a'.repeat(4096)}`,
  ])('text that is not a link counts in full (%#)', (text) => expect(count(text)).toBe(text.length));

  test.each([
    ['@ann@example.org hi', '@ann hi'],
    ['(@a.b-c@sub.example.org).', '(@a.b-c).'],
    ['@ann@münchen.de @bo', '@ann @bo'],
    ['ann@example.org', 'ann@example.org'],
    ['é@ann@example.org', 'é@ann@example.org'],
    ['/@ann@example.org', '/@ann@example.org'],
    ['@ann@example.org@x', '@ann@example.org@x'],
  ])('%s counts as %s', (text, counted) => expect(count(text)).toBe(counted.length));

  test('a content warning counts, with no allowance for its links and mentions', () => {
    const warning = 'https://a.io @ann@example.org';
    expect(count('hi', warning)).toBe(warning.length + 2);
  });

  test.each([
    ['नमस्ते', 4],
    ['स्त्री', 3],
    ['क्\u200dष', 2],
    ['ক্ষমা', 3],
    ['ក្សា', 2],
    ['น้ำ', 1],
    ['தமிழ்', 3],
    ['👩‍👩‍👧‍👦e\u0301한', 3],
  ])('%j is %i graphemes where conjuncts are split', (text, expected) => {
    expect(countSplittingConjuncts(text, '', limits)).toBe(expected);
  });

  test('GoToSocial counts every code point', () => {
    expect(countCharacters('👍🏽 https://a.io', 'cw', { ...limits, countsCodePoints: true })).toBe(17);
  });

  test('a link costs what the server says', () => {
    expect(countCharacters('https://a.io https://b.io', '', { ...limits, charactersPerUrl: 25 })).toBe(51);
  });

  test('long runs of brackets and dots do not hang the counter', () => {
    expect(count(`https://a.io/${'(a'.repeat(2000)}`)).toBe(23 + 4000);
    expect(count(`https://a.io/${'(a).'.repeat(1000)}`)).toBe(23 + 1);
    expect(count(`https://${'a.'.repeat(5000)}`)).toBe(10_008);
  });
});

test('a time must be more than five minutes ahead', () => {
  const now = Date.UTC(2026, 5, 1);
  expect(scheduleProblem(now - 1, now)).toMatch(/has passed/);
  expect(scheduleProblem(now + 5 * MINUTE_MS, now)).toMatch(/five minutes/);
  expect(scheduleProblem(now + 5 * MINUTE_MS + 1, now)).toBeUndefined();
  expect(scheduleProblem(NaN, now)).toMatch(/not a valid/);
  expect(scheduleProblem(Number.MAX_SAFE_INTEGER, now)).toMatch(/not a valid/);
});
