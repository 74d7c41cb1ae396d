import fs from 'node:fs';
import { afterEach, expect, test, vi } from 'vitest';
import { restartOnXWayland, shouldUseXWayland } from '../../../src/main/desktop/window-system.ts';
import { scratchFolder } from '../../support/scratch-folder.ts';

const app = vi.hoisted(() => ({
  commandLine: { getSwitchValue: vi.fn() },
  releaseSingleInstanceLock: vi.fn(),
  exit: vi.fn(),
}));
vi.mock('electron', () => ({ app }));

afterEach(() => vi.unstubAllGlobals());

const GNOME = { XDG_CURRENT_DESKTOP: 'GNOME', XDG_SESSION_TYPE: 'wayland', DISPLAY: ':0' };

function launch({ electron = '45.0.0', env = {}, args = [], execPath = '/opt/Tootbell/tootbell' }) {
  const chosen = args.findLast((arg) => arg.startsWith('--ozone-platform='));
  app.commandLine.getSwitchValue.mockReturnValue(chosen?.split('=')[1] ?? '');
  vi.stubGlobal(
    'process',
    Object.create(process, {
      versions: { value: { ...process.versions, electron } },
      env: { value: { ...GNOME, ...env } },
      argv: { value: [execPath, ...args] },
      execPath: { value: execPath },
    }),
  );
}

test.each([
  ['GNOME on Wayland', true, {}],
  ['Plasma on Wayland', true, { env: { XDG_CURRENT_DESKTOP: 'KDE' } }],
  ['sway', false, { env: { XDG_CURRENT_DESKTOP: 'sway' } }],
  ['X11', false, { env: { XDG_SESSION_TYPE: 'x11' } }],
  ['a desktop without XWayland', false, { env: { DISPLAY: '' } }],
  ['an Electron that takes X11 anyway', false, { electron: '37.0.0' }],
  ['the user’s choice of Wayland', false, { args: ['--ozone-platform=wayland'] }],
  ['the restarted app', false, { args: ['--ozone-platform=x11', '--hidden'] }],
])('%s needs a restart on XWayland: %s', (_, expected, how) => {
  launch(how);
  expect(shouldUseXWayland()).toBe(expected);
});

test.runIf(process.platform === 'linux')(
  'an AppImage restarts from its file, with its arguments',
  async () => {
    const folder = scratchFolder({ 'my app': '#!/bin/sh\necho "$@" > "$0.args"\n' });
    fs.chmodSync(folder.path('my app'), 0o755);
    const env = { APPDIR: folder.path('mount'), APPIMAGE: folder.path('my app') };
    launch({ env, execPath: folder.path('mount/tootbell'), args: ['--hidden'] });
    restartOnXWayland();
    vi.unstubAllGlobals();
    expect(app.releaseSingleInstanceLock).toHaveBeenCalledBefore(app.exit);
    await expect.poll(() => folder.text('my app.args')).toBe('--ozone-platform=x11 --hidden\n');
  },
);
