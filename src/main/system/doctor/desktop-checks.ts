import { t } from '../../../shared/messages/index.ts';
import type { AutostartState, DoctorCheck } from '../../../shared/view.ts';
import { askApp } from '../control-client.ts';
import { NOTIFICATIONS, sessionBus } from '../session-bus.ts';
import { hasTrayHost, trayIconTitles } from '../tray-watcher.ts';
import { checkOf } from './check.ts';

export async function checkDesktop(folder: string, platform = process.platform): Promise<DoctorCheck[]> {
  if (platform !== 'darwin' && platform !== 'win32')
    return Promise.all([checkBannerService(), checkTrayHost(folder)]);
  return [checkOf('doctor.banners').ok('doctor.banners.system'), checkOf('doctor.tray').ok('doctor.tray.ok')];
}

export function checkAutostart(state: AutostartState): DoctorCheck {
  const check = checkOf('doctor.autostart');
  return state === 'needs-approval'
    ? check.warning(`doctor.autostart.${state}`)
    : check.ok(`doctor.autostart.${state}`);
}

async function checkBannerService(): Promise<DoctorCheck> {
  const check = checkOf('doctor.banners');
  const reply = await sessionBus().call(NOTIFICATIONS, 'GetServerInformation');
  if (reply.ok) {
    const [name, , version] = reply.body;
    return check.ok('doctor.banners.ok', { name: String(name), version: String(version) });
  }
  const { failure } = reply;
  return check.failed(
    failure === 'no-bus' || failure === 'no-service' ? `doctor.banners.${failure}` : 'doctor.banners.broken',
  );
}

async function checkTrayHost(folder: string): Promise<DoctorCheck> {
  const check = checkOf('doctor.tray');
  const bus = sessionBus();
  if (!(await hasTrayHost(bus))) return check.warning('doctor.tray.missing');
  const isAppRunning = await askApp(folder, { command: 'status' }).catch(() => undefined);
  const hasIcon = async () => (await trayIconTitles(bus)).some((title) => title.includes(t('desktop.name')));
  return !isAppRunning || (await hasIcon())
    ? check.ok('doctor.tray.ok')
    : check.warning('doctor.tray.noIcon');
}
