/** The notification standard has no do-not-disturb, so each Linux daemon keeps its own. */
import { SECOND_MS } from '../../../shared/time.ts';
import { type BusTarget, NOTIFICATIONS, type SessionBus, Variant } from '../../system/session-bus.ts';

const DUNST: BusTarget = { ...NOTIFICATIONS, interface: 'org.dunstproject.cmd0' };
const PROPERTIES: BusTarget = { ...NOTIFICATIONS, interface: 'org.freedesktop.DBus.Properties' };
const XFCONF: BusTarget = {
  destination: 'org.xfce.Xfconf',
  path: '/org/xfce/Xfconf',
  interface: 'org.xfce.Xfconf',
};
const DCONF: BusTarget = {
  destination: 'ca.desrt.dconf',
  path: '/ca/desrt/dconf/Writer/user',
  interface: 'ca.desrt.dconf.Writer',
};
const XFCE_SETTING = ['xfce4-notifyd', '/do-not-disturb'];
const GNOME_KEY = '/org/gnome/desktop/notifications/show-banners';
const GSETTINGS_TIMEOUT_MS = 2 * SECOND_MS;

export async function readDoNotDisturb(bus: SessionBus): Promise<boolean> {
  const information = await bus.call(NOTIFICATIONS, 'GetServerInformation', { autoStart: false });
  if (!information.ok) return false;
  switch (information.body[0]) {
    case 'dunst':
      return (await bus.property(DUNST, 'paused')) === true;
    case 'gnome-shell':
      return readGnome();
    case 'Xfce Notify Daemon': {
      const reply = await bus.call(XFCONF, 'GetProperty', { signature: 'ss', body: XFCE_SETTING });
      return reply.ok && reply.body[0] instanceof Variant && reply.body[0].value === true;
    }
    default:
      // KDE's extension, which others have taken up.
      return (await bus.property(NOTIFICATIONS, 'Inhibited')) === true;
  }
}

/** Calls back when it may have changed. */
export function watchDoNotDisturb(bus: SessionBus, onChange: () => void): void {
  bus.onSignal(PROPERTIES, 'PropertiesChanged', onChange);
  bus.onSignal(XFCONF, 'PropertyChanged', ([channel]) => channel === XFCE_SETTING[0] && onChange());
  // dconf names the key, or a folder above all the keys that changed.
  bus.onSignal(DCONF, 'Notify', ([prefix]) => GNOME_KEY.startsWith(String(prefix)) && onChange());
}

async function readGnome(): Promise<boolean> {
  const { execFile } = await import('node:child_process');
  const args = ['get', 'org.gnome.desktop.notifications', 'show-banners'];
  return new Promise((resolve) => {
    execFile('gsettings', args, { timeout: GSETTINGS_TIMEOUT_MS }, (_error, output) =>
      resolve(output.trim() === 'false'),
    );
  });
}
