/** What each system has of its own: the count on its dock, and the start of its banners. */
import { app, BaseWindow, Notification } from 'electron';
import type { Core } from '../core.ts';
import { systemClock } from '../runtime/system.ts';
import { followCount, type Launcher } from './launcher-count/follow-count.ts';
import { type Platform, platform } from './platform.ts';
import type { PopoverNotices } from './popover-notices.ts';
import { taskbarCountImage } from './tray/tray-image.ts';

interface Parts {
  core: Core;
  notices: PopoverNotices;
  open: () => void;
}

const SYSTEMS: Record<Platform, (parts: Parts) => Promise<Launcher>> = {
  async linux() {
    const { unityLauncher } = await import('./launcher-count/unity-launcher.ts');
    return unityLauncher((await import('../system/session-bus.ts')).sessionBus());
  },

  async mac({ core }) {
    const { askAtSignIn } = await import('./mac/banner-permission.ts');
    // Electron asks when its notifications are first touched, and has no call for it.
    askAtSignIn(core.storage.accounts, () => Notification.isSupported());
    return (await import('./launcher-count/mac-dock.ts')).macDock(app, systemClock);
  },

  async windows({ notices, open }) {
    // A toast starts the app without TOOTBELL_HOME, so that is the one that answers. The demo has its own.
    if (!process.env.TOOTBELL_HOME) {
      (await import('./windows/toasts.ts')).answerOldToasts((problem) => {
        if (problem) notices.set('action', 'error', problem);
        open();
      });
    }
    return (await import('./launcher-count/windows-taskbar.ts')).windowsTaskbar({
      createWindow: (options) => new BaseWindow(options),
      drawCount: taskbarCountImage,
      open,
      quit: () => app.quit(),
    });
  },
};

export async function startSystemFeatures(parts: Parts): Promise<void> {
  followCount(await SYSTEMS[platform](parts), parts.core.engine, parts.core.storage.settings);
}
