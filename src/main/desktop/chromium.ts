import { app, Menu, protocol } from 'electron';
import { APP_ORIGIN } from '../../shared/bridge.ts';
import { chromiumFolder } from '../storage/data-folder.ts';
import { platform } from './platform.ts';
import { setAppIdentity } from './windows/app-identity.ts';

export const APP_SCHEME = new URL(APP_ORIGIN).protocol.slice(0, -1);

/** All that must be settled before Electron is ready. */
export function configureChromium(): void {
  // The single-instance lock lies in this folder, so each data folder has its own.
  app.setPath('userData', chromiumFolder());
  // One small window does not repay the memory of a GPU context.
  app.disableHardwareAcceleration();
  app.commandLine.appendSwitch('disable-background-networking');
  app.commandLine.appendSwitch('disable-component-update');
  // Chromium keeps no cookie here, and would prompt for the keychain to encrypt them.
  app.commandLine.appendSwitch('password-store', 'basic');
  app.commandLine.appendSwitch('use-mock-keychain');
  protocol.registerSchemesAsPrivileged([
    { scheme: APP_SCHEME, privileges: { standard: true, secure: true } },
  ]);
  Menu.setApplicationMenu(null);

  // Only macOS checks spelling without fetching dictionaries from Google.
  if (platform !== 'mac') {
    app.on('session-created', (session) => {
      session.setSpellCheckerEnabled(false);
      session.setSpellCheckerLanguages([]);
    });
  }
  // Chromium's network stack only ever names the system proxy, which does not repay a process of its own.
  if (platform === 'linux') {
    const features = [app.commandLine.getSwitchValue('enable-features'), 'NetworkServiceInProcess2'];
    app.commandLine.appendSwitch('enable-features', features.filter(Boolean).join());
  }
  // The package's Info.plist does this too, but a checkout runs in Electron's own bundle.
  app.dock?.hide();
  if (platform === 'windows') setAppIdentity(app);
}
