import fs from 'node:fs/promises';
import path from 'node:path';
import { app, Notification, type NotificationConstructorOptions } from 'electron';
import { systemClock as clock } from '../../runtime/system.ts';
import { builtFile, platform } from '../platform.ts';
import type { BannerBackend, ReportState } from './banner-backend.ts';

export async function chooseBannerBackend(
  report: ReportState,
  isQuiet: () => boolean,
): Promise<BannerBackend> {
  if (platform !== 'linux') {
    const { NativeBackend } = await import('./native.ts');
    const create =
      platform === 'windows'
        ? (await import('../windows/toasts.ts')).createToast
        : (options: NotificationConstructorOptions) => new Notification(options);
    return new NativeBackend({ create, clock, report, isQuiet });
  }
  const [{ FreedesktopBackend }, { BannerIdFile }, { sessionBus }, icon] = await Promise.all([
    import('./freedesktop.ts'),
    import('./banner-id-file.ts'),
    import('../../system/session-bus.ts'),
    iconForDaemon(),
  ]);
  const idFile = new BannerIdFile(path.join(app.getPath('userData'), 'open-banners.json'));
  return new FreedesktopBackend({ bus: sessionBus(), clock, icon, idFile, report });
}

/** Another program cannot read inside the app's archive, and only a deb puts our icon in the theme. */
async function iconForDaemon(): Promise<string> {
  const copy = path.join(app.getPath('userData'), 'icon.png');
  try {
    await fs.writeFile(copy, await fs.readFile(builtFile('assets', 'icon-128.png')), { mode: 0o600 });
    return copy;
  } catch {
    return 'tootbell';
  }
}
