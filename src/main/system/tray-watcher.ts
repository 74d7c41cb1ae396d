/** A Linux tray has two parts: the watcher lists the icons, and a host in the panel draws them. */
import * as v from 'valibot';
import { type BusTarget, DAEMON, type SessionBus } from './session-bus.ts';

export const TRAY_WATCHER: BusTarget = {
  destination: 'org.kde.StatusNotifierWatcher',
  path: '/StatusNotifierWatcher',
  interface: 'org.kde.StatusNotifierWatcher',
};

const strings = v.fallback(v.array(v.string()), []);

/** Electron's own test, which an icon has to pass at the moment it is made. */
export async function acceptsIcons(bus: SessionBus): Promise<boolean> {
  return (
    (await bus.ownerOf(TRAY_WATCHER.destination)) !== undefined &&
    (await bus.property(TRAY_WATCHER, 'IsStatusNotifierHostRegistered')) === true
  );
}

/** Plasma's watcher runs in a process apart from the panel, and always claims to have a host. */
export async function hasTrayHost(bus: SessionBus): Promise<boolean> {
  if (!(await acceptsIcons(bus))) return false;
  const owners = [TRAY_WATCHER.destination, 'org.kde.kded5', 'org.kde.kded6'].map((name) =>
    bus.ownerOf(name),
  );
  const [watcher, ...plasmaServices] = await Promise.all(owners);
  if (!plasmaServices.includes(watcher)) return true;
  const reply = await bus.call(DAEMON, 'ListNames');
  const names = v.parse(strings, reply.ok && reply.body[0]);
  return names.some((name) => name.startsWith('org.kde.StatusNotifierHost'));
}

/** The title of each listed icon's tooltip. */
export async function trayIconTitles(bus: SessionBus): Promise<string[]> {
  const items = v.parse(strings, await bus.property(TRAY_WATCHER, 'RegisteredStatusNotifierItems'));
  return Promise.all(
    items.map(async (item) => {
      // A bus name, perhaps with a path. GNOME puts an @ between them.
      const [, destination = '', path = '/StatusNotifierItem'] = /^([^/@]*)@?(\/.*)?/.exec(item) ?? [];
      const tooltip = await bus.property(
        { destination, path, interface: 'org.kde.StatusNotifierItem' },
        'ToolTip',
      );
      return Array.isArray(tooltip) ? String(tooltip[2]) : '';
    }),
  );
}
