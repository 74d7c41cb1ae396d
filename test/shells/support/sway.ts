import { waitFor } from '../../support/desktop/processes.ts';
import { centreOf, type Rect, SCREEN } from './screen.ts';
import { startSession } from './session.ts';

const BAR_HEIGHT = 30;
const BANNER_AREA = { x: 960, y: 0, width: 320, height: 300 };
/** mako's own is that of sway's title bars. */
const BANNER_COLOUR = [0x1b, 0x5e, 0x20];

const windowsIn = (node) => (node.pid ? [node] : [...node.nodes, ...node.floating_nodes].flatMap(windowsIn));

/** sway and mako. A test starts waybar when it wants one. */
export async function startSway() {
  const session = await startSession({
    XDG_CURRENT_DESKTOP: 'sway',
    XDG_SESSION_TYPE: 'wayland',
    WLR_BACKENDS: 'x11',
    WLR_RENDERER: 'pixman',
  });
  const { processes, screen } = session;
  session.write(
    '.config/sway/config',
    `output * resolution ${SCREEN.width}x${SCREEN.height}\nexec printenv DISPLAY WAYLAND_DISPLAY SWAYSOCK\n`,
  );
  session.write('.config/mako/config', 'background-color=#1b5e20\n[mode=do-not-disturb]\ninvisible=1\n');
  const sway = processes.start('sway');
  const [, DISPLAY, WAYLAND_DISPLAY, SWAYSOCK] = await waitFor('sway', () =>
    /^(.+)\n(.+)\n(.+)\n/.exec(sway.stdout()),
  );
  await session.setEnv({ DISPLAY, WAYLAND_DISPLAY, SWAYSOCK });
  processes.start('mako');
  await session.waitForName('org.freedesktop.Notifications');

  const bannerOnScreen = async () =>
    screen.find(BANNER_AREA, (...colour) => colour.every((value, index) => value === BANNER_COLOUR[index]));

  return {
    ...session,
    name: 'sway',
    log: sway.stderr,
    trayArea: { x: 1180, y: 0, width: 100, height: BAR_HEIGHT },
    /** `modules` are by name, with their settings. */
    startBar(modules = {}) {
      const bar = {
        layer: 'top',
        height: BAR_HEIGHT,
        'modules-left': Object.keys(modules),
        'modules-right': ['tray'],
      };
      session.write('.config/waybar/config', JSON.stringify({ ...bar, ...modules }));
      session.write('.config/waybar/style.css', 'window#waybar { background: #222; color: #fff }');
      return processes.start('waybar');
    },
    windows: async () =>
      windowsIn(JSON.parse(await processes.output('swaymsg', '-t', 'get_tree'))).map((node) => ({
        ...node.window_rect,
        x: node.rect.x + node.window_rect.x,
        y: node.rect.y + node.window_rect.y,
        title: node.name,
        isFocused: node.focused,
        isListed: node.type !== 'floating_con',
        isX11: node.shell === 'xwayland',
      })),
    bannerOnScreen,
    /** mako's banners stay until they are dismissed, with the right button. */
    holdNextBanner: async () => {},
    async letBannerGo() {
      const banner = await bannerOnScreen();
      if (banner) await screen.click(centreOf(banner), 'right');
      await waitFor('the banner to go', async () => !(await bannerOnScreen()));
    },
    moduleText: () =>
      screen.find({ x: 0, y: 0, width: 200, height: BAR_HEIGHT }, (...colour) =>
        colour.every((value) => value > 200),
      ),
    activateIcon: (icon: Rect) => screen.click(centreOf(icon)),
    setDoNotDisturb: (isOn: boolean) =>
      processes.output('makoctl', 'mode', isOn ? '-a' : '-r', 'do-not-disturb'),
  };
}

export type Sway = Awaited<ReturnType<typeof startSway>>;
