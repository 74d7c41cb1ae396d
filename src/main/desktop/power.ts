import { powerMonitor } from 'electron';
import type { Engine } from '../engine/engine-api.ts';
import { platform } from './platform.ts';

/** Tells the engine of resume, lock and unlock. */
export async function watchPower(engine: Pick<Engine, 'wake' | 'setDesktopState'>): Promise<void> {
  let wasLocked = false;
  function setLocked(screenLocked: boolean): void {
    if (screenLocked === wasLocked) return;
    wasLocked = screenLocked;
    engine.setDesktopState({ screenLocked });
    if (!screenLocked) engine.wake();
  }

  powerMonitor.on('resume', () => engine.wake());
  if (platform === 'linux') {
    const { watchScreenSavers } = await import('./screen-savers.ts');
    watchScreenSavers(setLocked);
  } else {
    powerMonitor.on('lock-screen', () => setLocked(true));
    powerMonitor.on('unlock-screen', () => setLocked(false));
    setLocked(powerMonitor.getSystemIdleState(1) === 'locked');
  }
}
