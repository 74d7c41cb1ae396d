import { expect, test } from 'vitest';
import { appearanceOf } from '../../../src/main/desktop/tray/appearance.ts';
import { colourIcon, templateIcon } from '../../../src/main/desktop/tray/icon.ts';
import { rasterise } from '../../../src/main/desktop/tray/shapes.ts';

const STATES = ['ready', 'offline', 'paused', 'signed-out'] as const;
const account = (fields = {}): any => ({
  account: 'ann@a.example',
  state: 'live',
  unread: 0,
  requests: 0,
  ...fields,
});
const paused = { reason: 'paused', until: undefined } as const;

test.each([
  [[], undefined, 'signed-out', '', ['Not signed in']],
  [[account()], undefined, 'ready', '', ['Nothing unread']],
  [[account({ state: 'polling', unread: 99 })], undefined, 'ready', '99', ['99 unread']],
  [
    [account({ unread: 60 }), account({ unread: 40, requests: 1 })],
    undefined,
    'ready',
    '99+',
    ['99+ unread', '1 request'],
  ],
  [[account({ unread: 2 })], paused, 'paused', '2', ['2 unread', 'Paused']],
  [[account({ state: 'offline' })], paused, 'offline', '', ['Nothing unread', 'Offline', 'Paused']],
  [
    [account({ state: 'offline', obstacle: 'keychain-locked' })],
    undefined,
    'offline',
    '',
    ['Nothing unread', 'Waiting for the keychain'],
  ],
  [
    [account({ state: 'offline', obstacle: 'tls' })],
    undefined,
    'offline',
    '',
    ['Nothing unread', 'Certificate not trusted'],
  ],
  [
    [account(), account({ account: 'bo@b.example', state: 'signed-out' })],
    undefined,
    'signed-out',
    '',
    ['Nothing unread', 'bo@b.example: Signed out'],
  ],
])('status %#', (accounts, quiet, state, count, lines) => {
  expect(appearanceOf({ accounts, quiet }, 0)).toMatchObject({ state, count, lines });
});

test('the end of a pause names its day only when the time alone would mislead', () => {
  const now = new Date(2026, 0, 5, 12).getTime();
  const line = (until: Date) =>
    appearanceOf({ accounts: [account()], quiet: { reason: 'paused', until: until.getTime() } }, now)
      .lines[1];
  expect(line(new Date(2026, 0, 5, 13))).toMatch(/^Paused until 1:00\sPM$/);
  expect(line(new Date(2026, 0, 7, 13))).toMatch(/^Paused until Wed 1:00\sPM$/);
});

test('every state and count looks different, even at 16 px', () => {
  const counts = ['', '99+', ...Array.from({ length: 99 }, (_, index) => String(index + 1))];
  const pictures = STATES.flatMap((state) =>
    counts.map((count) => rasterise(colourIcon(state, count), 16).toString('hex')),
  );
  expect(new Set(pictures).size).toBe(STATES.length * counts.length);
});

test('the macOS icon tells the states apart by shape alone', () => {
  const bitmaps = STATES.map((state) => [...rasterise(templateIcon(state), 16)]);
  expect(bitmaps.flat().filter((value, index) => index % 4 !== 3 && value !== 0)).toEqual([]);
  expect(new Set(bitmaps.map(String)).size).toBe(STATES.length);
});
