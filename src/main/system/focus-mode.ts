import fs from 'node:fs/promises';
import os from 'node:os';
import path from 'node:path';
import { readGSetting } from './gsettings.ts';
import type { LinuxDesktop } from './linux-desktop.ts';
import { sessionBus } from './session-bus.ts';
import { readXfconf } from './xfconf.ts';

const SCHEMAS = {
  gnome: 'org.gnome.desktop.wm.preferences',
  cinnamon: 'org.cinnamon.desktop.wm.preferences',
  mate: 'org.mate.Marco.general',
};

/** Whether moving the pointer over a window can give it the focus. */
export async function focusFollowsMouse(desktop: LinuxDesktop, env = process.env): Promise<boolean> {
  switch (desktop) {
    case 'gnome':
    case 'cinnamon':
    case 'mate':
      return /sloppy|mouse/.test(await readGSetting(SCHEMAS[desktop], 'focus-mode'));
    case 'plasma': {
      const file = path.join(env.XDG_CONFIG_HOME || path.join(os.homedir(), '.config'), 'kwinrc');
      return /^FocusPolicy=.*Mouse/m.test(await fs.readFile(file, 'utf8').catch(() => ''));
    }
    case 'xfce':
      return (await readXfconf(sessionBus(), 'xfwm4', '/general/click_to_focus')) === false;
    case 'lxqt':
    case 'lxde':
      return false;
    case 'other':
      // It does by default in most window managers that run without a desktop.
      return true;
  }
}
