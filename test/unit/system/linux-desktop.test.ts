import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { readFields } from '../../../src/main/system/desktop-entry.ts';
import { focusFollowsMouse } from '../../../src/main/system/focus-mode.ts';
import { installLauncherEntry } from '../../../src/main/system/launcher-entry.ts';
import { linuxDesktop, placesXWaylandWindows } from '../../../src/main/system/linux-desktop.ts';
import { portalTrigger } from '../../../src/main/system/portal-trigger.ts';

const WAYLAND = { XDG_SESSION_TYPE: 'wayland', DISPLAY: ':1' };

function useFolder() {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'tootbell-linux-'));
  onTestFinished(() => fs.rmSync(folder, { recursive: true }));
  return folder;
}

test.each([
  [{ ...WAYLAND, XDG_CURRENT_DESKTOP: 'ubuntu:GNOME' }, 'gnome', true],
  [{ ...WAYLAND, XDG_CURRENT_DESKTOP: 'KDE' }, 'plasma', true],
  [{ XDG_SESSION_TYPE: 'wayland', XDG_CURRENT_DESKTOP: 'GNOME' }, 'gnome', false],
  [
    { XDG_SESSION_TYPE: 'x11', DISPLAY: ':0', WAYLAND_DISPLAY: 'left-over', XDG_CURRENT_DESKTOP: 'KDE' },
    'plasma',
    false,
  ],
  [{ ...WAYLAND, XDG_CURRENT_DESKTOP: 'sway' }, 'other', false],
  [{ ...WAYLAND, XDG_CURRENT_DESKTOP: 'Unity', SWAYSOCK: '/run/sway' }, 'other', false],
  [{ DISPLAY: ':0' }, 'other', false],
])('%j is the desktop %s, and uses XWayland: %s', (env, desktop, usesXWayland) => {
  expect([linuxDesktop(env), placesXWaylandWindows(env)]).toEqual([desktop, usesXWayland]);
});

test("Plasma's focus policy is read from KWin's file", async () => {
  const env = { XDG_CONFIG_HOME: useFolder() };
  expect(await focusFollowsMouse('plasma', env)).toBe(false);
  fs.writeFileSync(`${env.XDG_CONFIG_HOME}/kwinrc`, '[Windows]\nFocusPolicy=FocusFollowsMouse\n');
  expect(await focusFollowsMouse('plasma', env)).toBe(true);
});

test.each([
  ['Control+Alt+M', 'CTRL+ALT+m'],
  ['CommandOrControl+Shift+F9', 'CTRL+SHIFT+F9'],
  ['Super+PageUp', 'LOGO+Page_Up'],
  ['Ctrl+/', 'CTRL+slash'],
  ['Control+Nonsense', undefined],
  ['Hyper+M', undefined],
  ['Control+constructor', undefined],
])('the shortcut %s is %s to a portal', (accelerator, trigger) => {
  expect(portalTrigger(accelerator)).toBe(trigger);
});

describe.skipIf(process.platform === 'win32')('the launcher entry', () => {
  function setUp() {
    const root = useFolder();
    const file = `${root}/.local/share/applications/tootbell.desktop`;
    for (const name of ['picture', 'first', 'second']) fs.writeFileSync(`${root}/${name}`, name);
    return {
      root,
      file,
      fields: () => readFields(fs.readFileSync(file, 'utf8')),
      install: (name: string, env = {}) =>
        installLauncherEntry({ executable: `${root}/${name}` }, `${root}/picture`, {
          HOME: root,
          XDG_DATA_DIRS: `${root}/usr`,
          ...env,
        }),
    };
  }

  test('has an icon, follows the app, and keeps what the user added', async () => {
    const { root, file, fields, install } = setUp();
    await install('first');
    expect(fs.readFileSync(fields().Icon!, 'utf8')).toBe('picture');
    fs.writeFileSync(
      file,
      `${fs.readFileSync(file, 'utf8').replace(/^Exec=.*/m, '$& --mine')}NoDisplay=true\n`,
    );
    await install('second');
    expect(fields()).toMatchObject({ TryExec: `${root}/second`, NoDisplay: 'true' });
    expect(fields().Exec).toMatch(/\/second .*--mine$/);
  });

  test('is not taken over by a second data folder', async () => {
    const { root, fields, install } = setUp();
    await install('first');
    await install('second', { TOOTBELL_HOME: `${root}/other` });
    expect(fields().TryExec).toBe(`${root}/first`);
  });

  test("gives way to a package's, and leaves the user's own alone", async () => {
    const { root, file, install } = setUp();
    await install('first');
    fs.cpSync(file, `${root}/usr/applications/tootbell.desktop`);
    await install('second');
    expect(fs.existsSync(file)).toBe(false);
    fs.writeFileSync(file, '[Desktop Entry]\nExec=mine\n');
    await install('second');
    expect(fs.readFileSync(file, 'utf8')).toBe('[Desktop Entry]\nExec=mine\n');
  });
});
