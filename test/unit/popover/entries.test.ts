import { afterEach, describe, expect, test, vi } from 'vitest';
import { presetTimes, toFieldValue } from '../../../src/renderer/compose/send-times.ts';
import { keysOf, toAccelerator } from '../../../src/renderer/settings/accelerator.ts';
import { type WatchEntry, toWatch } from '../../../src/renderer/settings/watch-entry.ts';

afterEach(() => vi.unstubAllEnvs());

describe('send-later times', () => {
  const presets = (now: string) =>
    Object.fromEntries(presetTimes(Date.parse(now)).map(({ name, at }) => [name, toFieldValue(at)]));

  test('keep their hour across a change to daylight saving', () => {
    vi.stubEnv('TZ', 'Europe/Berlin');
    expect(presets('2027-03-27T10:15:30+01:00')).toEqual({
      hour: '2027-03-27T11:16',
      evening: '2027-03-27T18:00',
      tomorrow: '2027-03-28T09:00',
      monday: '2027-03-29T09:00',
    });
  });

  test('leave out an evening that has begun, and a Monday that is tomorrow', () => {
    vi.stubEnv('TZ', 'Asia/Kathmandu');
    expect(presets('2027-01-31T23:30:00+05:45')).toEqual({
      hour: '2027-02-01T00:30',
      tomorrow: '2027-02-01T09:00',
    });
  });
});

describe('a recorded shortcut', () => {
  const none = { ctrlKey: false, altKey: false, shiftKey: false, metaKey: false };

  test.each([
    [{ key: 'm', code: 'KeyM', ctrlKey: true, altKey: true }, 'linux', 'Ctrl+Alt+M'],
    [{ key: 'a', code: 'KeyQ', metaKey: true }, 'windows', 'Super+A'],
    [{ key: 'µ', code: 'KeyM', altKey: true, metaKey: true }, 'mac', 'Alt+Command+M'],
    [{ key: '!', code: 'Digit1', ctrlKey: true, shiftKey: true }, 'linux', 'Ctrl+Shift+1'],
    [{ key: 'F9', code: 'F9' }, 'linux', 'F9'],
    [{ key: 'M', code: 'KeyM', shiftKey: true }, 'linux', undefined],
    [{ key: 'Control', code: 'ControlLeft', ctrlKey: true }, 'linux', undefined],
  ] as const)('%j on %s is %s', (press, platform, accelerator) => {
    expect(toAccelerator({ ...none, ...press }, platform)).toBe(accelerator);
  });

  test('shows as symbols on macOS only', () => {
    expect(keysOf('Alt+Command+M', 'mac')).toEqual(['⌥', '⌘', 'M']);
    expect(keysOf('Ctrl+M', 'linux')).toEqual(['Ctrl', 'M']);
  });
});

describe('a typed watch', () => {
  const entry = (kind: WatchEntry['kind'], words: string): WatchEntry => ({
    kind,
    words,
    localOnly: false,
    timeline: 'home',
    list: undefined,
  });

  test('takes a hashtag in any script, with or without its sign', () => {
    expect(toWatch(entry('hashtag', ' #Café '), [])).toMatchObject({ tag: 'Café' });
    expect(toWatch(entry('hashtag', '＃猫'), [])).toMatchObject({ tag: '猫' });
  });

  test('splits keywords at commas and keeps phrases whole', () => {
    expect(toWatch(entry('keywords', 'c++, rye bread,, c++、米'), [])).toMatchObject({
      keywords: ['c++', 'rye bread', '米'],
    });
  });

  test.each([
    [entry('hashtag', 'two words'), /one word/],
    [entry('hashtag', '#'), /one word/],
    [entry('hashtag', 'ART'), /already/],
    [entry('keywords', ' , '), /at least one/],
    [entry('keywords', 'x'.repeat(101)), /up to 100 characters/],
    [entry('list', ''), /no lists/],
  ])('says what is wrong with entry %#', (typed, problem) => {
    expect(toWatch(typed, [{ kind: 'hashtag', tag: 'art', localOnly: false }])).toMatch(problem);
  });
});
