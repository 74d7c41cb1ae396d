import { Variant } from '@jellybrick/dbus-next';
import { type Bus, call, property } from './bus.ts';
import { type Processes, waitFor } from './processes.ts';

const WATCHER = {
  destination: 'org.kde.StatusNotifierWatcher',
  path: '/StatusNotifierWatcher',
  interface: 'org.kde.StatusNotifierWatcher',
};
const PANEL_HEIGHT_PX = 30;

export interface MenuItem {
  id: number;
  label: string;
  enabled: boolean;
  checked: boolean;
  items: MenuItem[];
}

function menuItemsOf([, , children]): MenuItem[] {
  return children
    .map(({ value }) => value)
    .filter(([, fields]) => fields.label && fields.visible?.value !== false)
    .map((node) => ({
      id: node[0],
      label: node[1].label.value,
      enabled: node[1].enabled?.value ?? true,
      checked: node[1]['toggle-state']?.value === 1,
      items: menuItemsOf(node),
    }));
}

/** The one icon in the panel, seen as the panel sees it. */
export function createTray({ client, hasOwner }: Bus, processes: Processes, screenWidthPx: number) {
  async function registered(): Promise<string | undefined> {
    if (!(await hasOwner(WATCHER.destination))) return undefined;
    const items = await property(client, WATCHER, 'RegisteredStatusNotifierItems').catch(() => []);
    return items.at(-1);
  }

  async function item() {
    const [destination, ...steps] = (await waitFor('a tray icon', registered)).split('/');
    return { destination, path: `/${steps.join('/')}`, interface: 'org.kde.StatusNotifierItem' };
  }

  async function menuTarget() {
    const icon = await item();
    return { ...icon, path: await property(client, icon, 'Menu'), interface: 'com.canonical.dbusmenu' };
  }

  async function menu(): Promise<MenuItem[]> {
    const [, layout] = await call(client, await menuTarget(), 'GetLayout', 'iias', 0, -1, []);
    return menuItemsOf(layout);
  }

  /** The panel draws an icon some time after it has registered; until then its corner is of one colour. */
  async function isDrawn(): Promise<boolean> {
    const corner = `12x12+${screenWidthPx - 21}+9`;
    return (
      Number(await processes.output('import', '-window', 'root', '-crop', corner, '-format', '%k', 'info:')) >
      1
    );
  }

  return {
    isPresent: async () => (await registered()) !== undefined,
    tooltip: async (): Promise<string> => {
      const [, , title, text] = await property(client, await item(), 'ToolTip');
      return [title, text].filter(Boolean).join('\n');
    },
    menu,
    /** Picks a menu item by its label, after those of the submenus that lead to it. */
    async choose(...labels: (string | RegExp)[]) {
      let chosen = { id: 0, items: await menu() };
      for (const wanted of labels) {
        const found = chosen.items.find(({ label }) =>
          wanted instanceof RegExp ? wanted.test(label) : label === wanted,
        );
        if (!found)
          throw new Error(`No "${wanted}" among: ${chosen.items.map(({ label }) => label).join(', ')}`);
        chosen = found;
      }
      await call(
        client,
        await menuTarget(),
        'Event',
        'isvu',
        chosen.id,
        'clicked',
        new Variant('i', 0),
        0,
      ).catch((error) => {
        // An app that quits may not answer first.
        if (!error.type?.endsWith('.NoReply')) throw error;
      });
    },
    /** Returns a function that tells the app of a click, as the panel does, with no pointer to wait for. */
    async activator() {
      const icon = await item();
      return () => call(client, icon, 'Activate', 'ii', 0, 0);
    },
    /** Moves the pointer to the icon and presses a button. */
    async click(button: 'left' | 'right' = 'left') {
      await item();
      await waitFor('the panel to draw the icon', isDrawn);
      const centre = [screenWidthPx - PANEL_HEIGHT_PX / 2, PANEL_HEIGHT_PX / 2].map(String);
      await processes.output('xdotool', 'mousemove', ...centre, 'click', button === 'left' ? '1' : '3');
    },
  };
}
