/** On Linux: whether Chromium draws through X11 or Wayland. */
import { spawn } from 'node:child_process';
import { app } from 'electron';
import { lastingExecutable } from '../system/entry-location.ts';
import { placesXWaylandWindows, XWAYLAND_SWITCH } from '../system/linux-desktop.ts';

const FIRST_ELECTRON_ON_WAYLAND = 38;

export function isNativeWayland(): boolean {
  const chosen = app.commandLine.getSwitchValue('ozone-platform');
  if (chosen) return chosen === 'wayland';
  const major = Number.parseInt(process.versions.electron);
  return major >= FIRST_ELECTRON_ON_WAYLAND && process.env.XDG_SESSION_TYPE === 'wayland';
}

/** The user's own choice stands. */
export const shouldUseXWayland = (): boolean =>
  isNativeWayland() &&
  placesXWaylandWindows() &&
  !process.argv.some((arg) => arg.startsWith('--ozone-platform='));

/** Chromium has chosen before any of our code runs. `app.relaunch` would not do: an AppImage cannot mount itself after it. */
export function restartOnXWayland(): void {
  app.releaseSingleInstanceLock();
  const args = [XWAYLAND_SWITCH, ...process.argv.slice(1)];
  spawn(lastingExecutable(process.execPath, process.env), args, { stdio: 'inherit' }).unref();
  app.exit(0);
}
