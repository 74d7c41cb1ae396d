import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseDurationMs } from '../../../src/main/cli/duration.ts';
import { electronArguments, isCliInvocation, userArguments } from '../../../src/main/cli/raw-arguments.ts';
import { browserCommand } from '../../../src/main/cli/open-browser.ts';
import { printable } from '../../../src/main/runtime/printable.ts';

test.each([
  ['90s', 90_000],
  ['30m', 1_800_000],
  ['1h30m', 5_400_000],
  [' 1.5 Hours ', 5_400_000],
  ['2 days 1 min', 172_860_000],
])('the duration %j', (text, expected) => expect(parseDurationMs(text)).toBe(expected));

test.each(['', '30', '0m', '-5m', '1h30', '5 moons', '1,5h', '366d', '1e3s'])('%j is no duration', (text) =>
  expect(parseDurationMs(text)).toBeUndefined(),
);

test.each([
  [['tootbell'], true, false],
  [['tootbell', '--hidden'], true, false],
  [['tootbell', '--no-sandbox', '--server', 'example.org'], true, false],
  [['tootbell', '--no-sandbox', '--version'], true, true],
  [['tootbell', '--no-sandbox', 'status', '--json'], true, true],
  [['electron', '--no-sandbox', '/app'], false, false],
  [['electron', '--no-sandbox', '/app', 'quit'], false, true],
])('%j, packaged %s: a command is %s', (argv, isPackaged, expected) => {
  expect(isCliInvocation(userArguments(argv, isPackaged))).toBe(expected);
});

test.each([
  [
    ['--no-sandbox', 'status', '--json'],
    ['status', '--json'],
  ],
  [
    ['--no-sandbox', '--json', 'status'],
    ['--json', 'status'],
  ],
  [
    ['--server', 'example.org', 'watch'],
    ['--server', 'example.org', 'watch'],
  ],
  [
    ['--', 'login', 'https://example.org', '--token-stdin'],
    ['login', 'https://example.org', '--token-stdin'],
  ],
  [['--'], []],
])('the packaged executable keeps our part of %j', (given, expected) => {
  expect(userArguments(['tootbell', ...given], true)).toEqual(expected);
});

test.each([
  ['win32', ['--server', 'https://example.org', '--hidden'], ['--']],
  ['win32', ['--server', 'localhost:3000', '--hidden'], ['--']],
  ['win32', ['--disable-gpu', '--server', 'example.org'], []],
  ['linux', ['--server', 'https://example.org', '--hidden'], []],
])('on %s, Electron is started with %j after %j, and gets them back', (platform, args, before) => {
  const given = electronArguments(args, platform);
  expect(given).toEqual([...before, ...args]);
  expect(userArguments(['electron', '/app', ...given], false)).toEqual(args);
});

test.each([
  ['linux', {}, ['xdg-open']],
  ['linux', { BROWSER: 'firefox' }, ['firefox']],
  ['linux', { BROWSER: 'firefox %s:w3m' }, ['xdg-open']],
  ['darwin', {}, ['open']],
  ['win32', {}, ['rundll32', 'url.dll,FileProtocolHandler']],
])('the browser on %s with %j', (platform, env, command) => {
  const url = 'https://example.org/?a=1&b=2';
  expect(browserCommand(url, platform, env)).toEqual([...command, url]);
});

test('no text can steer a terminal', () => {
  const piece = fc.constantFrom(
    '\u001b',
    '[',
    ']',
    '2J',
    '0;',
    '\u0007',
    '\u009b',
    '\r',
    '\b',
    '\u202e',
    'a',
    '\n',
  );
  fc.assert(
    fc.property(fc.string({ unit: piece }), (text) => !/(?!\n)[\p{Cc}\u202e]/u.test(printable(text))),
    { seed: 1, numRuns: 2000 },
  );
  expect(printable('\u001b[31mred\u001b[0m 👩‍👩‍👧 שלום\r\nnext')).toBe('red 👩‍👩‍👧 שלום\nnext');
});
