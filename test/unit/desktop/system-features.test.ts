/** What the app asks of Electron on macOS and Windows as it starts, with a fake in the place of Electron. */
import { EventEmitter } from 'node:events';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { PopoverNotices } from '../../../src/main/desktop/popover-notices.ts';
import { Signal } from '../../../src/main/runtime/signal.ts';
import { FakeClock } from '../../support/fake-clock.ts';

async function start(platform: string, { hasActivation = true } = {}) {
  class Notification extends EventEmitter {
    static isSupported = vi.fn();
    static handleActivation = hasActivation ? vi.fn() : undefined;
    constructor(readonly options) {
      super();
    }
  }
  const clock = new FakeClock();
  vi.resetModules();
  vi.doMock('electron', () => ({ Notification, app: { setBadgeCount() {} } }));
  vi.doMock('../../../src/main/desktop/platform.ts', () => ({ platform }));
  vi.doMock('../../../src/main/runtime/system.ts', () => ({ systemClock: clock }));

  const changed = new Signal();
  const accounts: string[] = [];
  const core = {
    engine: { status: () => ({ accounts: [] }), listen: changed.listen },
    storage: {
      accounts: { get: () => accounts, listen: changed.listen },
      settings: { get: () => ({ showInDock: false }), listen: changed.listen },
    },
  };
  const [notices, open] = [new PopoverNotices(), vi.fn()];
  const { startSystemFeatures } = await import('../../../src/main/desktop/system-features.ts');
  await startSystemFeatures({ core, notices, open });
  function signIn() {
    accounts.push('ann');
    changed.emit();
  }
  const activate = (details) => Notification.handleActivation.mock.calls[0][0](details);
  return { Notification, clock, notices, open, signIn, activate };
}

beforeEach(() => void vi.stubEnv('TOOTBELL_HOME', undefined));
afterEach(() => void vi.unstubAllEnvs());

test('macOS is made to ask for permission at sign-in, and not before', async () => {
  const { Notification, signIn } = await start('mac');
  expect(Notification.isSupported).not.toHaveBeenCalled();
  signIn();
  expect(Notification.isSupported).toHaveBeenCalledOnce();
});

describe('on Windows', () => {
  test('a reply to a toast of an earlier run is handed back in the popover', async () => {
    const { Notification, activate, notices, open } = await start('windows');
    expect(Notification.isSupported).toHaveBeenCalledAfter(Notification.handleActivation);
    activate({ type: 'reply', arguments: 'type=reply&tag=earlier-1', reply: 'See you' });
    expect(notices.list()).toMatchObject([{ tone: 'error', message: expect.stringContaining('See you') }]);
    expect(open).toHaveBeenCalledOnce();
  });

  test('a toast of this run is not taken for an old one', async () => {
    const { activate, clock, open } = await start('windows');
    const { createToast } = await import('../../../src/main/desktop/windows/toasts.ts');
    const toast = createToast({ title: 'Bo mentioned you' });
    activate({ type: 'reply', arguments: `type=reply&tag=${toast.options.id}`, reply: 'Hello' });
    activate({ type: 'click', arguments: '' });
    toast.emit('click');
    await clock.advance(5000);
    expect(open).not.toHaveBeenCalled();
  });

  test('a copy with a data folder of its own leaves old toasts alone', async () => {
    vi.stubEnv('TOOTBELL_HOME', 'C:\\demo');
    const { Notification } = await start('windows');
    expect(Notification.handleActivation).not.toHaveBeenCalled();
  });

  test('an Electron that cannot report old toasts is not asked to', async () => {
    const { Notification } = await start('windows', { hasActivation: false });
    expect(Notification.isSupported).not.toHaveBeenCalled();
  });
});
