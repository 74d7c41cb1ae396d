import type { AutostartState } from '../../shared/view.ts';
import { type LoginItems, macLoginItem, windowsLoginItem } from './autostart-login-items.ts';
import { xdgAutostart } from './autostart-xdg.ts';
import type { Installation } from './entry-location.ts';

/** Start at login. The system holds the choice; Tootbell keeps no copy that could disagree with it. */
export interface Autostart {
  status(): Promise<AutostartState>;
  /** Only for a choice that the user has just made, as it undoes one made in the system's settings. */
  set(on: boolean): Promise<void>;
  /** For each start: follows the app to where it now lives, and never turns anything on or off. */
  repair(): Promise<void>;
}

interface AutostartOptions {
  /** What a login should start. Without it the state can only be read. */
  installation?: Installation;
  /** Electron's `app`. macOS and Windows cannot be asked without it. */
  loginItems?: LoginItems;
  platform?: NodeJS.Platform;
  env?: NodeJS.ProcessEnv;
}

const NO_AUTOSTART: Autostart = {
  status: async () => 'unavailable',
  set: async () => {},
  repair: async () => {},
};

export function createAutostart(options: AutostartOptions = {}): Autostart {
  const { installation, loginItems, platform = process.platform, env = process.env } = options;
  if (platform !== 'darwin' && platform !== 'win32') return xdgAutostart(installation, env);

  // A login item carries no environment, and that of an unpackaged app would start a bare Electron.
  if (!loginItems || !installation || installation.appDir || env.TOOTBELL_HOME) return NO_AUTOSTART;
  const item =
    platform === 'darwin' ? macLoginItem(loginItems) : windowsLoginItem(loginItems, installation.executable);
  return { ...NO_AUTOSTART, ...item };
}
