import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseAddress } from '../../../src/main/mastodon/oauth/address.ts';
import { SignInError } from '../../../src/main/mastodon/oauth/sign-in-error.ts';

test.each([
  ['example.org', undefined],
  ['https://Example.org/', undefined],
  ['HTTPS://EXAMPLE.ORG:443', undefined],
  ['example.org/', undefined],
  ['example.org.', undefined],
  ['@example.org', undefined],
  ['  example.org\n', undefined],
  ['\u202aexample.org\u200b', undefined],
  ['example。org', undefined],
  ['@ann@example.org', 'ann'],
  ['ann@example.org', 'ann'],
  ['acct:ann@example.org', 'ann'],
  [' @ann @ example. org ', 'ann'],
  ['https://example.org/@ann', undefined],
  ['https://example.org/@bo@other.example/1100?x=1#y', undefined],
  ['example.org/@bo@other.example', undefined],
  ['example.org/users/ann', undefined],
])('%j is example.org', (typed, user) => {
  expect(parseAddress(typed)).toEqual({ origin: 'https://example.org', user });
});

test.each([
  ['@ann@Bücher.example', 'https://xn--bcher-kva.example'],
  ['example.org:8443', 'https://example.org:8443'],
  ['localhost:3000', 'http://localhost:3000'],
  ['ann@127.0.0.1:3000', 'http://127.0.0.1:3000'],
  ['[::1]:3000', 'http://[::1]:3000'],
  ['https://localhost:3000', 'https://localhost:3000'],
  ['abc.onion', 'http://abc.onion'],
])('%j is %s', (typed, origin) => {
  expect(parseAddress(typed).origin).toBe(origin);
});

test.each([
  ...[
    '',
    ' ',
    '@',
    '@ann',
    'ann@',
    'mastodon',
    'my server.org',
    'https://',
    'a..b',
    'a.org:99999',
    'ftp://example.org',
    'javascript:alert(1)',
    'https://ann:secret@example.org',
    'a.'.repeat(2000),
  ].map((typed) => [typed, 'bad-address']),
  ['http://example.org', 'insecure'],
  ['http://127.0.0.1.example.org', 'insecure'],
  ['http://localhost@example.org', 'insecure'],
])('refuses case %#', (typed, failure) => {
  expect(() => parseAddress(typed)).toThrow(expect.objectContaining({ failure }));
});

test('anything gives an origin that reads the same again, or a worded refusal', () => {
  const part = fc.constantFrom(
    'http://',
    'https://',
    '@',
    ':',
    '/',
    '.',
    ' ',
    'a',
    'ü',
    '80',
    '[',
    '%',
    'localhost',
    '.onion',
  );
  const property = fc.property(fc.string({ unit: part }), (typed) => {
    let origin;
    try {
      ({ origin } = parseAddress(typed));
    } catch (error) {
      return error instanceof SignInError;
    }
    return parseAddress(origin).origin === origin;
  });
  expect(() => fc.assert(property, { seed: 1, numRuns: 5000 })).not.toThrow();
});
