import type { App } from 'electron';
import type { Clock } from '../../runtime/ports.ts';
import { Timer } from '../../runtime/timer.ts';
import type { Launcher } from './follow-count.ts';

/** Electron ignores a `hide` within a second of a `show`. */
const HIDE_DELAY_MS = 1100;

export function macDock(app: Pick<App, 'dock' | 'setBadgeCount'>, clock: Clock): Launcher {
  const hiding = new Timer(clock);
  let current = 0;
  return {
    setVisible(visible) {
      hiding.clear();
      if (visible) void app.dock?.show().then(() => app.setBadgeCount(current));
      else hiding.set(HIDE_DELAY_MS, () => app.dock?.hide());
    },
    setCount(count) {
      current = count;
      app.setBadgeCount(count);
    },
  };
}
