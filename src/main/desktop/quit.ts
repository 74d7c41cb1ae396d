import { app, powerMonitor } from 'electron';
import { SECOND_MS } from '../../shared/time.ts';
import { within } from '../runtime/deadline.ts';

const STOP_LIMIT_MS = 4 * SECOND_MS;
const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** However the app is asked to end, `stop` runs first, once. */
export function stopBeforeQuit(stop: () => Promise<void>): void {
  let isStopping = false;
  let wasSignalled = false;
  function quit(event?: { preventDefault(): void }): void {
    event?.preventDefault();
    if (isStopping) return;
    isStopping = true;
    void within(STOP_LIMIT_MS, stop(), undefined).finally(() => (wasSignalled ? exitAtOnce() : app.exit(0)));
  }

  app.on('before-quit', quit);
  // Preventing this one asks the system to wait.
  powerMonitor.on('shutdown', quit);
  // Electron's own handler lets a second signal kill, and Ctrl+C sends two: the terminal's and the launcher's.
  for (const signal of SIGNALS) {
    process.on(signal, () => {
      wasSignalled = true;
      quit();
    });
  }
}

/** `app.exit` ends Node, and with it our handlers, up to 100 ms before the process. A late second signal would kill it then. */
function exitAtOnce(): void {
  app.releaseSingleInstanceLock();
  if ('reallyExit' in process && typeof process.reallyExit === 'function') process.reallyExit(0);
  app.exit(0);
}
