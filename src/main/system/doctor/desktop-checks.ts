import type { AutostartState, DoctorCheck } from '../../../shared/view.ts';
import { type BusTarget, NOTIFICATIONS, sessionBus, TRAY_WATCHER } from '../session-bus.ts';
import { checkOf } from './check.ts';

const WATCHER: BusTarget = {
  destination: TRAY_WATCHER,
  path: '/StatusNotifierWatcher',
  interface: TRAY_WATCHER,
};

export async function checkDesktop(platform = process.platform): Promise<DoctorCheck[]> {
  if (platform !== 'darwin' && platform !== 'win32')
    return Promise.all([checkBannerService(), checkTrayHost()]);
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

/** KDE's watcher runs whether or not a panel shows its icons. */
async function checkTrayHost(): Promise<DoctorCheck> {
  const check = checkOf('doctor.tray');
  const bus = sessionBus();
  const isShown =
    (await bus.hasOwner(TRAY_WATCHER)) &&
    (await bus.property(WATCHER, 'IsStatusNotifierHostRegistered')) !== false;
  return isShown ? check.ok('doctor.tray.ok') : check.warning('doctor.tray.missing');
}
