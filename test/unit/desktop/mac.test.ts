/** The decisions for macOS, with fakes in the place of Electron. */
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test, vi } from 'vitest';
import { projectRoot } from '../../../scripts/lib/project.mjs';
import { followCount } from '../../../src/main/desktop/launcher-count/follow-count.ts';
import { macDock } from '../../../src/main/desktop/launcher-count/mac-dock.ts';
import { askAtSignIn } from '../../../src/main/desktop/mac/banner-permission.ts';
import { linkCommand } from '../../../src/main/desktop/mac/command-link.ts';
import { Signal } from '../../../src/main/runtime/signal.ts';
import { FakeClock } from '../../support/fake-clock.ts';
import { scratchFolder } from '../../support/scratch-folder.ts';

function changing(value) {
  const changed = new Signal();
  return {
    get: () => value,
    listen: changed.listen,
    set(next) {
      value = next;
      changed.emit();
    },
  };
}

test('permission is asked for once, as soon as there is an account', () => {
  const [accounts, ask] = [changing([]), vi.fn()];
  askAtSignIn(accounts, ask);
  expect(ask).not.toHaveBeenCalled();
  accounts.set(['ann']);
  accounts.set(['ann', 'bo']);
  expect(ask).toHaveBeenCalledTimes(1);
  askAtSignIn(accounts, ask);
  expect(ask).toHaveBeenCalledTimes(2);
});

test('the Dock icon follows the setting, and shows the sum of all accounts', async () => {
  const clock = new FakeClock();
  const dock = { isShown: false, badge: 0 };
  const app = {
    dock: { show: async () => Object.assign(dock, { isShown: true }), hide: () => (dock.isShown = false) },
    setBadgeCount: (count) => (dock.badge = count),
  };
  const status = changing({ accounts: [{ unread: 2 }, { unread: 3 }] });
  const settings = changing({ showInDock: false });
  followCount(macDock(app, clock), { status: status.get, listen: status.listen }, settings);
  expect(dock.isShown).toBe(false);
  for (const showInDock of [true, false, true]) settings.set({ showInDock });
  await clock.advance(5000);
  expect(dock).toEqual({ isShown: true, badge: 5 });
  status.set({ accounts: [] });
  settings.set({ showInDock: false });
  await clock.advance(5000);
  expect(dock).toEqual({ isShown: false, badge: 0 });
});

describe.skipIf(process.platform === 'win32')('the command', () => {
  function setUp(files = {}) {
    const folder = scratchFolder({
      'My Apps/Tootbell.app/Contents/MacOS/Tootbell': '#!/bin/sh\nprintf "%s|" "$@"',
      ...files,
    });
    const contents = folder.path('My Apps/Tootbell.app/Contents');
    const target = path.join(contents, 'Resources/bin/tootbell');
    fs.chmodSync(path.join(contents, 'MacOS/Tootbell'), 0o755);
    fs.cpSync(path.join(projectRoot, 'build/mac/tootbell'), target);
    const options = {
      target,
      link: folder.path('bin/tootbell'),
      isInApplications: () => true,
      runAppleScript: vi.fn(),
    };
    return { folder, options };
  }

  test('reaches the app with its arguments, in the place of a link to a copy that is gone', async () => {
    const { folder, options } = setUp({ 'bin/other': '' });
    fs.symlinkSync(folder.path('gone'), options.link);
    expect(await linkCommand(options)).toBe(true);
    expect(execFileSync(options.link, ['pause', '1 hour'], { encoding: 'utf8' })).toBe('pause|1 hour|');
    expect(options.runAppleScript).not.toHaveBeenCalled();
  });

  test('leaves one from npm alone', async () => {
    const { folder, options } = setUp({ 'bin/tootbell': 'from npm' });
    await linkCommand(options);
    expect(folder.text('bin/tootbell')).toBe('from npm');
  });

  test('asks for an administrator where the link cannot be made, who may cancel', async () => {
    const { options } = setUp();
    options.runAppleScript
      .mockResolvedValueOnce(undefined)
      .mockRejectedValueOnce(new Error('execution error: User canceled. (-128)'))
      .mockRejectedValueOnce(new Error('Read-only file system'));
    expect([await linkCommand(options), await linkCommand(options)]).toEqual([true, false]);
    await expect(linkCommand(options)).rejects.toThrow(options.target);
    expect(options.runAppleScript).toHaveBeenCalledWith(expect.any(String), [options.target, options.link]);
  });

  test('is refused while the app is on its disk image', async () => {
    const { options } = setUp();
    await expect(linkCommand({ ...options, isInApplications: () => false })).rejects.toThrow('Applications');
  });
});
