import { app, Menu, protocol } from 'electron';
import { APP_ORIGIN } from '../../shared/bridge.ts';
import { chromiumFolder } from '../storage/data-folder.ts';
import { platform } from './platform.ts';
import { isNativeWayland } from './window-system.ts';
import { setAppIdentity } from './windows/app-identity.ts';

export const APP_SCHEME = new URL(APP_ORIGIN).protocol.slice(0, -1);
/** Chromium makes no promise about its switches, so a newer one goes without until it has been checked. */
const NEWEST_CHECKED_ELECTRON = 45;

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
  if (platform === 'linux') spareHelperProcesses();
  // The package's Info.plist does this too, but a checkout runs in Electron's own bundle.
  app.dock?.hide();
  if (platform === 'windows') setAppIdentity(app);
}

/** Pages keep their own sandboxed processes. docs/performance.md says where each switch has been run. */
function spareHelperProcesses(): void {
  // Chromium's network stack only ever names the system proxy, which does not repay a process of its own.
  const features = [app.commandLine.getSwitchValue('enable-features'), 'NetworkServiceInProcess2'];
  app.commandLine.appendSwitch('enable-features', features.filter(Boolean).join());

  if (Number.parseInt(process.versions.electron) > NEWEST_CHECKED_ELECTRON) return;
  // With no OpenGL of any kind, a page decodes and draws its images itself.
  app.commandLine.appendSwitch('disable-gpu');
  app.commandLine.appendSwitch('disable-software-rasterizer');
  // So the GPU process only puts finished pixels together, which a thread can do. On Wayland that has hung the app.
  if (!isNativeWayland()) app.commandLine.appendSwitch('in-process-gpu');
}
