import type { AutostartState } from '../../shared/view.ts';
import { longPath } from '../runtime/long-path.ts';

interface ItemIdentity {
  path?: string;
  args?: string[];
}

/** The part of Electron's `app` that is used. */
export interface LoginItems {
  getLoginItemSettings(identity?: ItemIdentity): {
    openAtLogin: boolean;
    status?: string;
    executableWillLaunchAtLogin?: boolean;
  };
  setLoginItemSettings(settings: ItemIdentity & { openAtLogin: boolean }): void;
}

export function macLoginItem(items: LoginItems) {
  return {
    async status(): Promise<AutostartState> {
      const { openAtLogin, status } = items.getLoginItemSettings();
      if (status === 'requires-approval') return 'needs-approval';
      return openAtLogin ? 'on' : 'off';
    },
    set: async (on: boolean) => items.setLoginItemSettings({ openAtLogin: on }),
  };
}

export function windowsLoginItem(items: LoginItems, executable: string) {
  // Windows finds the item only by the very path and arguments that it was written with.
  // Electron 33 writes the path as it is given, and every version cuts it at a space when it looks for the item.
  const identity = { path: `"${longPath(executable)}"`, args: ['--hidden'] };
  return {
    async status(): Promise<AutostartState> {
      // Task Manager's switch leaves the item in place, and shows in the second field alone.
      const { openAtLogin, executableWillLaunchAtLogin } = items.getLoginItemSettings(identity);
      return openAtLogin && executableWillLaunchAtLogin ? 'on' : 'off';
    },
    set: async (on: boolean) => items.setLoginItemSettings({ ...identity, openAtLogin: on }),
  };
}
