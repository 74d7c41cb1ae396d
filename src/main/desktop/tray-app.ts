/** Joins the engine to the desktop. */
import { app, session } from 'electron';
import type { Alert } from '../alerts/alert.ts';
import { createCore } from '../core.ts';
import type { GivenServer } from '../given-account.ts';
import { errorMessage } from '../runtime/errors.ts';
import { messageForLog } from '../runtime/logged-user-error.ts';
import { systemClock } from '../runtime/system.ts';
import { startControlServer } from '../system/control-server.ts';
import { updatesOnDemand } from './about/updates-on-demand.ts';
import { Banners } from './banners/banners.ts';
import type { BannerResponse } from './banners/banner-backend.ts';
import { warnOfProxyTrouble } from './banners/proxy-warning.ts';
import { respond } from './banners/respond.ts';
import { chooseBannerBackend } from './banners/choose-backend.ts';
import { logSurprise, wordFailure } from './failure.ts';
import { collectGarbageAtRest } from './garbage.ts';
import { avatarLoader } from './images/avatars.ts';
import { imageDownloader } from './images/download.ts';
import { openInBrowser } from './links.ts';
import { watchNetworkReturn } from './network-return.ts';
import { PopoverNotices } from './popover-notices.ts';
import { builtFile, platform } from './platform.ts';
import { popoverOnDemand } from './popover/on-demand.ts';
import { watchPower } from './power.ts';
import { stopBeforeQuit } from './quit.ts';
import { Shortcut } from './shortcut.ts';
import { StreamFirst } from './stream-first.ts';
import { startSystemFeatures } from './system-features.ts';
import { TrayIcon } from './tray/tray-icon.ts';

export async function runTrayApp({ hidden, server }: { hidden: boolean; server: GivenServer | undefined }) {
  const streamFirst = new StreamFirst();
  const banners: Banners = new Banners({
    backend: streamFirst.ended.then(() =>
      chooseBannerBackend(
        (change) => engine.setDesktopState(change),
        () => engine.status().quiet !== undefined,
      ),
    ),
    updatesInterrupt: platform !== 'linux',
    loadAvatar: avatarLoader((url, namedBy) => download(url, namedBy)),
    onNewsShown: () => popover.readiness.bannerShown(),
    onResponse: (alert, response) => void onBannerResponse(alert, response),
  });
  const core = createCore({
    role: 'app',
    banners,
    server,
    resolveSystemProxy: (url) => session.defaultSession.resolveProxy(url),
    openBrowser: openInBrowser,
    // A request may lead to a banner, by when the desktop must have said whether it is locked or silenced.
    onNetworkUse: streamFirst.end,
  });
  const { engine, storage, log } = core;
  // Electron would put up a dialog, and stand still until it was closed.
  process.on('uncaughtException', (error) => logSurprise(error, log));
  process.on('unhandledRejection', (error) => logSurprise(error, log));
  // Somebody who starts the app by hand is waiting for its window.
  if (!hidden) streamFirst.end();
  const started = core.start(({ problem }) => notices.set('start', 'error', problem));

  const download = imageDownloader(
    core.transport,
    (account) => storage.accounts.get().find(({ handle }) => handle === account)?.origin,
  );
  const notices = new PopoverNotices();
  const shortcut = new Shortcut(() => toggle(), notices);
  shortcut.follow(storage.settings);
  const loadUpdates = updatesOnDemand(core);

  const popover = popoverOnDemand(engine, () => ({
    core,
    banners,
    notices,
    shortcut,
    download,
    loadUpdates,
    trayBounds: () => tray.bounds(),
  }));
  const { open, toggle } = popover;
  const quit = () => app.quit();

  async function onBannerResponse(alert: Alert, response: BannerResponse): Promise<void> {
    try {
      const destination = await respond(engine, alert, response);
      if (destination && 'url' in destination) await openInBrowser(destination.url);
      else if (destination) open(destination);
    } catch (error) {
      notices.set('action', 'error', wordFailure(error, log));
      open();
    }
  }

  const tray: TrayIcon = new TrayIcon({
    status: () => engine.status(),
    toggle: () => toggle({ fromTray: true }),
    open: (page) => open({ page, fromTray: true }),
    onPointerRest: () => popover.readiness.pointerRested(),
    markAllRead: () => void engine.commands.markAllRead({}),
    pause: (until) => void engine.commands.pause({ until }),
    resume: () => void engine.commands.resume({}),
    quit,
  });
  engine.listen(() => tray.refresh());

  const control = startControlServer({ core, toggle, open, quit });
  stopBeforeQuit(async () => {
    popover.stop();
    tray.destroy();
    await core.stop();
    (await control).close();
    await banners.close();
  });
  app.on('second-instance', (_event, argv) => !argv.includes('--hidden') && open());
  // How macOS tells of a second launch.
  app.on('activate', () => open());
  warnOfProxyTrouble({
    engine,
    storage,
    clock: systemClock,
    show: (words) => banners.say('proxy', words, open),
    withdraw: () => banners.withdrawOwn('proxy'),
  });
  watchNetworkReturn(engine, systemClock);
  collectGarbageAtRest(engine);
  await streamFirst.ended;
  void watchPower(engine);
  void startSystemFeatures({ core, notices, open: () => open() });
  if (platform === 'linux') {
    const { watchTrayHost } = await import('./tray/tray-host.ts');
    watchTrayHost({ storage, banners, notices, open, makeIcon: () => tray.show() });
  } else tray.show();

  await started;
  notices.dismiss('start');
  // There may be no tray, and then nothing else would show that the app has started.
  if (!hidden && !server) open({ page: storage.accounts.get().length === 0 ? 'sign-in' : undefined });
  const { autostart, installation } = await import('./start-at-login.ts');
  await autostart.repair().catch((error) => log.warn(messageForLog(error)));
  // The demo and other runs with `--server` leave nothing behind.
  if (platform === 'linux' && !server) {
    const { installLauncherEntry } = await import('../system/launcher-entry.ts');
    await installLauncherEntry(installation, builtFile('assets', 'icon-128.png')).catch((error) =>
      log.warn('the launcher entry could not be written', { cause: errorMessage(error) }),
    );
  }
}
