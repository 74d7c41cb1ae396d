/** The decisions for Windows, with fakes in the place of Electron. */
import { EventEmitter } from 'node:events';
import { describe, expect, test, vi } from 'vitest';
import { windowsTaskbar } from '../../../src/main/desktop/launcher-count/windows-taskbar.ts';
import { setAppIdentity } from '../../../src/main/desktop/windows/app-identity.ts';
import { OldToasts } from '../../../src/main/desktop/windows/old-toasts.ts';
import { FakeClock } from '../../support/fake-clock.ts';

const electron = vi.hoisted(() => ({ scaleFactor: 1 }));
vi.mock('../../../src/main/desktop/platform.ts', () => ({ platform: 'windows' }));
vi.mock('electron', () => ({
  screen: { getPrimaryDisplay: () => electron },
  nativeImage: { createFromBitmap: (pixels, options) => ({ bytes: pixels.length, ...options }) },
}));

test.each([
  [1, 16],
  [1.25, 20],
  [1.75, 28],
  [3, 48],
])('at a scale of %d the tray gets one bitmap of %d px', async (scaleFactor, side) => {
  const { trayImage } = await import('../../../src/main/desktop/tray/tray-image.ts');
  electron.scaleFactor = scaleFactor;
  expect(trayImage({ state: 'ready', count: '3' })).toEqual({
    width: side,
    height: side,
    bytes: side * side * 4,
  });
});

test('a checkout shares neither its id nor its toast activator with the release', () => {
  const given: string[] = [];
  const note = (id: string) => void given.push(id);
  for (const isPackaged of [true, false]) {
    setAppIdentity({ isPackaged, setAppUserModelId: note, setToastActivatorCLSID: note });
  }
  expect(new Set(given).size).toBe(4);
});

describe('a toast that is reported to the whole app', () => {
  const earlierId = new OldToasts(new FakeClock()).nextId();
  function setUp() {
    const clock = new FakeClock();
    const toasts = new OldToasts(clock);
    const open = vi.fn();
    return { clock, toasts, open, activate: (details) => toasts.onActivation(details, open) };
  }

  test('is left to its own object if it is of this run', async () => {
    const { clock, toasts, open, activate } = setUp();
    const id = toasts.nextId();
    expect(id.length).toBeLessThanOrEqual(64);
    expect(toasts.nextId()).not.toBe(id);
    activate({ type: 'reply', arguments: `type=reply&tag=${id}`, reply: 'Hello' });
    await clock.advance(5000);
    expect(open).not.toHaveBeenCalled();
  });

  test.each([
    [{ type: 'reply', arguments: `type=reply&tag=${earlierId}`, reply: 'See you' }, /not sent.*See you$/],
    [{ type: 'action', arguments: `type=action&action=0&tag=${earlierId}`, actionIndex: 0 }, /did nothing/],
  ])('of an earlier run says what was not done: %j', (details, words) => {
    const { open, activate } = setUp();
    activate(details);
    expect(open.mock.calls).toEqual([[expect.stringMatching(words)]]);
  });

  test('opens the popover for a click that no toast of this run has heard', async () => {
    const { clock, toasts, open, activate } = setUp();
    toasts.noteClick();
    await clock.advance(5000);
    activate({ type: 'click', arguments: '' });
    await clock.advance(5000);
    expect(open.mock.calls).toEqual([[]]);
  });

  test.each(['before', 'after'])('opens nothing for a click that its object hears %s', async (when) => {
    const { clock, toasts, open, activate } = setUp();
    if (when === 'before') toasts.noteClick();
    await clock.advance(100);
    activate({ type: 'click', arguments: '' });
    await clock.advance(100);
    if (when === 'after') toasts.noteClick();
    await clock.advance(5000);
    expect(open).not.toHaveBeenCalled();
  });
});

test('the taskbar button carries the count, opens the popover and stays minimised', () => {
  const window = Object.assign(new EventEmitter(), {
    showInactive: vi.fn(),
    minimize: vi.fn(),
    destroy: vi.fn(),
    isDestroyed: () => false,
    setOverlayIcon: vi.fn(),
  });
  const [open, quit] = [vi.fn(), vi.fn()];
  const taskbar = windowsTaskbar({ createWindow: () => window, drawCount: (count) => count, open, quit });
  taskbar.setCount(1);
  taskbar.setVisible(true);
  taskbar.setCount(120);
  taskbar.setCount(0);
  expect(window.setOverlayIcon.mock.calls).toEqual([
    ['99+', '99+ unread'],
    [null, 'Nothing unread'],
  ]);
  window.emit('restore');
  expect([open, window.minimize].map(({ mock }) => mock.calls.length)).toEqual([1, 2]);
  taskbar.setVisible(false);
  expect([window.destroy, quit].map(({ mock }) => mock.calls.length)).toEqual([1, 0]);
});
