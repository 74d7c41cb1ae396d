import fs from 'node:fs';
import { call } from '../../support/desktop/bus.ts';
import { waitFor } from '../../support/desktop/processes.ts';
import { centreOf, type Rect, SCREEN, waitUntilStill } from './screen.ts';
import { startSession } from './session.ts';
import type { ShellWindow } from './shell.ts';

const SHELL = { destination: 'org.gnome.Shell', path: '/org/gnome/Shell', interface: 'org.gnome.Shell' };
const TRAY_EXTENSION = 'ubuntu-appindicators@ubuntu.com';
const AWAY_FROM_BANNERS = { x: 100, y: 700 };
const SERVICES = ['ca.desrt.dconf', 'org.gnome.Shell.Notifications', 'org.gnome.ScreenSaver'];
const PORTALS = [
  'org.freedesktop.portal.Desktop',
  'org.freedesktop.impl.portal.PermissionStore',
  'org.freedesktop.impl.portal.desktop.gnome',
  'org.gnome.Settings.GlobalShortcutsProvider',
];

/** Starts with no tray, as GNOME comes. */
export async function startGnome(type: 'wayland' | 'x11') {
  const session = await startSession({
    XDG_CURRENT_DESKTOP: 'GNOME',
    XDG_SESSION_TYPE: type,
    MUTTER_DEBUG_DUMMY_MODE_SPECS: `${SCREEN.width}x${SCREEN.height}`,
  });
  const { processes, bus, screen, root } = session;
  const set = (schema: string, key: string, value: unknown) =>
    processes.output('gsettings', 'set', `org.gnome.${schema}`, key, String(value));

  /** Asks the shell what it shows. `--unsafe-mode` is its switch for that. */
  async function ask(expression: string) {
    const [ok, answer] = await call(bus.client, SHELL, 'Eval', 's', expression);
    if (!ok) throw new Error(`GNOME Shell could not answer ${expression}: ${answer}`);
    return answer ? JSON.parse(answer) : undefined;
  }
  const rectsOf = (actors: string): Promise<Rect[]> =>
    ask(`${actors}.filter((actor) => actor?.mapped && actor.has_allocation()).map((actor) => {
      const [[x, y], [width, height]] = [actor.get_transformed_position(), actor.get_transformed_size()];
      return { x, y, width, height };
    })`);
  const findLabel = async (text: string) =>
    (
      await rectsOf(`(function all(actor) { return [actor, ...actor.get_children().filter((one) => one.mapped).flatMap(all)]; })(Main.uiGroup)
      .filter((actor) => actor.text === ${JSON.stringify(text)})`)
    )[0];

  const windows = (): Promise<ShellWindow[]> =>
    ask(`global.get_window_actors().filter((actor) => actor.visible).map(({ meta_window: window }) => {
        const { x, y, width, height } = window.get_frame_rect();
        const isListed = global.display.get_tab_list(0, null).includes(window);
        return { x, y, width, height, title: window.title, isFocused: window.has_focus(), isListed, isX11: window.get_client_type() === 1 };
      })`);
  /** A banner has no place for a moment whenever it is laid out anew. */
  async function bannerOnScreen() {
    const { place } = await waitFor('the banner to be laid out', async () => {
      const [place] = await rectsOf('[Main.messageTray._banner]');
      return place || (await ask('!Main.messageTray._banner')) ? { place } : undefined;
    });
    return place;
  }

  await session.allowServices(SERVICES);
  await set('desktop.interface', 'enable-animations', false);
  await set('desktop.interface', 'enable-hot-corners', false);
  await set('shell', 'welcome-dialog-last-shown-version', '"999"');
  session.write('.local/share/gnome-shell/lock-warning-shown', '');
  const mode = type === 'x11' ? ['--x11'] : ['--nested', '--wayland', '--wayland-display=wayland-0'];
  const process = processes.start('gnome-shell', [...mode, '--unsafe-mode', '--sm-disable']);
  const log = () => process.stdout() + process.stderr();
  await waitFor('GNOME Shell to start', () => log().includes('GNOME Shell started'));
  if (type === 'wayland') {
    await session.setEnv({
      WAYLAND_DISPLAY: 'wayland-0',
      DISPLAY: /public X11 display (:\d+)/.exec(log())![1],
      XAUTHORITY: `${root}/run/${fs.readdirSync(`${root}/run`).find((name) => name.startsWith('.mutter-Xw'))}`,
    });
  }
  // It warns of being run by root.
  await ask('Main.messageTray.getSources().forEach((source) => source.destroy())');
  await ask('Main.overview.hide()');
  await waitFor('the overview to close', async () => !(await ask('Main.overview.visible')));
  await session.allowServices(PORTALS);

  return {
    ...session,
    name: `gnome-${type}`,
    log,
    trayArea: { x: 900, y: 0, width: 380, height: 32 },
    startTray: () => set('shell', 'enabled-extensions', `['${TRAY_EXTENSION}']`),
    windows,
    bannerOnScreen,
    /** GNOME keeps a banner for a user who is away, until the pointer moves. */
    async holdNextBanner() {
      await screen.moveTo(AWAY_FROM_BANNERS);
      await waitFor('the user to count as away', () =>
        ask('Main.messageTray.idleMonitor.get_idletime() > 1100'),
      );
    },
    async letBannerGo() {
      await waitFor('the banner to go', async () => {
        if (!(await bannerOnScreen())) return true;
        await screen.moveTo({ x: AWAY_FROM_BANNERS.x + 9, y: AWAY_FROM_BANNERS.y });
        await screen.moveTo(AWAY_FROM_BANNERS);
        return false;
      });
    },
    async grantShortcut() {
      const dialog = await waitUntilStill('the dialog', async () =>
        (await windows()).find(({ title }) => title?.includes('Shortcuts')),
      );
      // “Add” is the one blue thing in it.
      const add = await waitFor('its button', () =>
        screen.find(
          { ...dialog, x: dialog.x + dialog.width - 100, y: dialog.y + 10, width: 85, height: 30 },
          (red, green, blue) => blue > 200 && red < 90 && green > 100,
        ),
      );
      await screen.click(centreOf(add));
      await waitFor('the keys to be bound', () =>
        ask('Object.keys(Main.wm._allowedKeybindings).some((name) => name.startsWith("external-grab"))'),
      );
    },
    /** The titles in the list under the clock. */
    history: (): Promise<string[]> =>
      ask(
        `Main.messageTray.getSources().filter(({ title }) => title === 'Tootbell').flatMap(({ notifications }) => notifications.map(({ title }) => title))`,
      ),
    async activateIcon(icon: Rect) {
      await screen.click(centreOf(icon));
      await screen.click(centreOf(await waitFor('the menu', () => findLabel('Open Tootbell'))));
    },
    setDoNotDisturb: (isOn: boolean) => set('desktop.notifications', 'show-banners', !isOn),
  };
}
