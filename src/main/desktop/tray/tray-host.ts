import * as v from 'valibot';
import { t } from '../../../shared/messages/index.ts';
import { SECOND_MS } from '../../../shared/time.ts';
import { systemClock } from '../../runtime/system.ts';
import { Timer } from '../../runtime/timer.ts';
import type { Storage } from '../../storage/storage-api.ts';
import { linuxDesktop } from '../../system/linux-desktop.ts';
import { sessionBus } from '../../system/session-bus.ts';
import { acceptsIcons, TRAY_WATCHER } from '../../system/tray-watcher.ts';
import type { Banners } from '../banners/banners.ts';
import type { PopoverNotices } from '../popover-notices.ts';

/** At login the panel may well start after us. */
const PATIENCE_MS = 15 * SECOND_MS;
/** Not every watcher announces its host. */
const HOST_CHECKS_MS = [100, 400, 1500, 5000, 20_000];

interface TrayHostOptions {
  storage: Storage;
  banners: Banners;
  notices: PopoverNotices;
  /** Called once it is known whether there is a host, and again whenever one comes. */
  makeIcon(): void;
  open: () => void;
}

/** Linux has a tray only while some program hosts one, and an icon made before that never shows. */
export function watchTrayHost(options: TrayHostOptions): void {
  const bus = sessionBus();
  const patience = new Timer(systemClock);
  const nextCheck = new Timer(systemClock);
  let watcher: string | undefined;
  /** The watcher that the icon was made for. */
  let servedWatcher: string | undefined;
  let isFirstAnswer = true;

  async function check(laterMs: number[]): Promise<void> {
    const asked = watcher;
    const hasHost = asked !== undefined && (await acceptsIcons(bus));
    if (asked !== watcher) return;
    // Without a host the icon may still find an old-style X11 tray.
    if (isFirstAnswer || (hasHost && servedWatcher !== asked)) options.makeIcon();
    if (hasHost) {
      servedWatcher = asked;
      patience.clear();
      options.notices.dismiss('no-tray');
    } else {
      if (isFirstAnswer) patience.set(PATIENCE_MS, () => void sayOnce(options));
      const [delayMs, ...rest] = laterMs;
      if (asked && delayMs) nextCheck.set(delayMs, () => void check(rest));
    }
    isFirstAnswer = false;
  }

  bus.onSignal(TRAY_WATCHER, 'StatusNotifierHostRegistered', () => void check([]));
  bus.watchName(TRAY_WATCHER.destination, (owner) => {
    watcher = owner;
    void check(HOST_CHECKS_MS);
  });
}

async function sayOnce({ storage, banners, notices, open }: TrayHostOptions): Promise<void> {
  const told = storage.openDocument({
    kind: 'desktop',
    version: 1,
    schema: v.object({ toldOfNoTray: v.boolean() }),
  });
  if (told.loaded?.toldOfNoTray) return;
  const body = t(linuxDesktop() === 'gnome' ? 'desktop.noTray.bodyOnGnome' : 'desktop.noTray.body');
  const words = { title: t('desktop.noTray.title'), body };
  try {
    await banners.say('no-tray', words, open);
    told.save(() => ({ toldOfNoTray: true }));
  } catch {
    notices.set('no-tray', 'info', t('desktop.noTray.notice', words));
  }
}
