import { SECOND_MS } from '../../../shared/time.ts';
import type { Clock } from '../../runtime/ports.ts';
import { Timer } from '../../runtime/timer.ts';
import { readGSetting } from '../../system/gsettings.ts';
import { type BusTarget, NOTIFICATIONS, type SessionBus } from '../../system/session-bus.ts';
import { readXfconf, XFCONF } from '../../system/xfconf.ts';

const DUNST: BusTarget = { ...NOTIFICATIONS, interface: 'org.dunstproject.cmd0' };
const MAKO: BusTarget = { ...NOTIFICATIONS, path: '/fr/emersion/Mako', interface: 'fr.emersion.Mako' };
const PROPERTIES = 'org.freedesktop.DBus.Properties';
const DCONF: BusTarget = {
  destination: 'ca.desrt.dconf',
  path: '/ca/desrt/dconf/Writer/user',
  interface: 'ca.desrt.dconf.Writer',
};
const XFCE_CHANNEL = 'xfce4-notifyd';
const GNOME_KEY = '/org/gnome/desktop/notifications/show-banners';
/** mako's users name its modes themselves. Its manual suggests the first. */
const MAKO_MODE = /^(do[-_]?not[-_]?disturb|dnd)$/i;
const OLD_MAKO_INTERVAL_MS = 5 * SECOND_MS;

/** The notification standard has no do-not-disturb, so each Linux daemon keeps its own. */
export class DoNotDisturb {
  private daemonName: string | undefined;
  private readonly nextRead: Timer;

  constructor(
    private readonly bus: SessionBus,
    clock: Clock,
    private readonly report: (isOn: boolean) => void,
  ) {
    this.nextRead = new Timer(clock);
    const refresh = () => void this.refresh();
    for (const target of [NOTIFICATIONS, MAKO]) {
      bus.onSignal({ ...target, interface: PROPERTIES }, 'PropertiesChanged', refresh);
    }
    bus.onSignal(XFCONF, 'PropertyChanged', ([channel]) => channel === XFCE_CHANNEL && refresh());
    // dconf names the key, or a folder above all the keys that changed.
    bus.onSignal(DCONF, 'Notify', ([prefix]) => GNOME_KEY.startsWith(String(prefix)) && refresh());
  }

  /** Reports the state of the daemon with this name, now and at each change. */
  follow(daemonName: string | undefined): Promise<void> {
    this.daemonName = daemonName;
    return this.refresh();
  }

  stop(): void {
    this.daemonName = undefined;
    this.nextRead.clear();
  }

  private async refresh(): Promise<void> {
    const { daemonName } = this;
    const isOn = daemonName !== undefined && (await this.read(daemonName));
    if (daemonName === this.daemonName) this.report(isOn);
  }

  private async read(daemonName: string): Promise<boolean> {
    switch (daemonName) {
      case 'dunst':
        return (await this.bus.property(DUNST, 'paused')) === true;
      case 'gnome-shell':
        return (await readGSetting('org.gnome.desktop.notifications', 'show-banners')) === 'false';
      case 'mako': {
        const modes = (await this.bus.property(MAKO, 'Modes')) ?? (await this.askOldMako());
        return Array.isArray(modes) && modes.some((mode) => MAKO_MODE.test(String(mode)));
      }
      case 'Xfce Notify Daemon':
        return (await readXfconf(this.bus, XFCE_CHANNEL, '/do-not-disturb')) === true;
      default:
        // KDE's extension, which others have taken up.
        return (await this.bus.property(NOTIFICATIONS, 'Inhibited')) === true;
    }
  }

  /** A mako without the `Modes` property announces no change. */
  private async askOldMako(): Promise<unknown> {
    const reply = await this.bus.call(MAKO, 'ListModes', { autoStart: false });
    if (!reply.ok) return undefined;
    this.nextRead.set(OLD_MAKO_INTERVAL_MS, () => void this.refresh());
    return reply.body[0];
  }
}
