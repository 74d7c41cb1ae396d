import { app } from 'electron';
import { t } from '../../shared/messages/index.ts';
import { EXIT } from '../cli/exit-codes.ts';
import { appArguments, UsageError } from '../cli/invocation.ts';
import { startLanguage } from '../language/use-language.ts';
import { errorMessage } from '../runtime/errors.ts';
import { alwaysJoinAccessibilityBus } from './accessibility-bus.ts';
import { configureChromium } from './chromium.ts';
import { platform } from './platform.ts';
import { restartOnXWayland, shouldUseXWayland } from './window-system.ts';

/** Starts the tray app, or leaves it to the one that is running. Call it before Electron is ready. */
export async function launch(args: string[]): Promise<void> {
  try {
    // Only on Linux does a desktop pass its languages on in the environment.
    startLanguage(platform === 'linux' ? undefined : app.getPreferredSystemLanguages());
    const { hidden, server } = appArguments(args);
    configureChromium();
    if (!app.requestSingleInstanceLock()) {
      if (server) fail(t('desktop.alreadyRunning'));
      else app.exit(EXIT.ok);
      return;
    }
    if (platform === 'linux' && shouldUseXWayland()) return restartOnXWayland();
    if (platform === 'linux') alwaysJoinAccessibilityBus(process.env);
    // Without a listener Electron quits when the popover is destroyed.
    app.on('window-all-closed', () => {});
    const { runTrayApp } = await import('./tray-app.ts');
    // Not awaited: Electron waits for this module before it gets ready.
    app
      .whenReady()
      .then(() => runTrayApp({ server, hidden: hidden || wasOpenedAtMacLogin() }))
      .catch(fail);
  } catch (error) {
    fail(error);
  }
}

/** A macOS login item cannot carry `--hidden`. */
const wasOpenedAtMacLogin = () => platform === 'mac' && app.getLoginItemSettings().wasOpenedAtLogin;

function fail(error: unknown): void {
  console.error(errorMessage(error));
  app.exit(error instanceof UsageError ? EXIT.usage : EXIT.failed);
}
