import * as v from 'valibot';
import { t } from '../../../shared/messages/index.ts';
import { SECOND_MS } from '../../../shared/time.ts';
import { systemClock } from '../../runtime/system.ts';
import { Timer } from '../../runtime/timer.ts';
import type { Storage } from '../../storage/storage-api.ts';
import { sessionBus, TRAY_WATCHER } from '../../system/session-bus.ts';
import type { Banners } from '../banners/banners.ts';
import type { PopoverNotices } from '../popover-notices.ts';

/** At login the panel may well start after us. */
const PATIENCE_MS = 15 * SECOND_MS;

interface TrayHostOptions {
  storage: Storage;
  banners: Banners;
  notices: PopoverNotices;
  /** A host has come, after a time without one. */
  onArrival(): void;
  open: () => void;
}

/** Linux has a tray only while some program hosts one. */
export function watchTrayHost(options: TrayHostOptions): void {
  const patience = new Timer(systemClock);
  let isFirstAnswer = true;
  sessionBus().watchName(TRAY_WATCHER, (owner) => {
    if (owner) {
      patience.clear();
      options.notices.dismiss('no-tray');
      if (!isFirstAnswer) options.onArrival();
    } else if (isFirstAnswer) patience.set(PATIENCE_MS, () => void sayOnce(options));
    isFirstAnswer = false;
  });
}

async function sayOnce({ storage, banners, notices, open }: TrayHostOptions): Promise<void> {
  const told = storage.openDocument({
    kind: 'desktop',
    version: 1,
    schema: v.object({ toldOfNoTray: v.boolean() }),
  });
  if (told.loaded?.toldOfNoTray) return;
  const words = { title: t('desktop.noTray.title'), body: t('desktop.noTray.body') };
  try {
    await banners.say('no-tray', words, open);
    told.save(() => ({ toldOfNoTray: true }));
  } catch {
    notices.set('no-tray', 'info', t('desktop.noTray.notice', words));
  }
}
