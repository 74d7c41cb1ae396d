import fs from 'node:fs';
import { Message } from '@jellybrick/dbus-next';
import { call } from '../../support/desktop/bus.ts';
import { type Running, waitFor } from '../../support/desktop/processes.ts';
import { centreOf, type Point, type Rect, SCREEN, waitUntilStill } from './screen.ts';
import { type Session, startSession } from './session.ts';
import type { ShellWindow } from './shell.ts';

const SCRIPTING = { destination: 'org.kde.KWin', path: '/Scripting', interface: 'org.kde.kwin.Scripting' };
const NOTIFICATIONS = {
  destination: 'org.freedesktop.Notifications',
  path: '/org/freedesktop/Notifications',
  interface: 'org.freedesktop.Notifications',
};
const PLASMA_SHELL = {
  destination: 'org.kde.plasmashell',
  path: '/PlasmaShell',
  interface: 'org.kde.PlasmaShell',
};
const AWAY_FROM_BANNERS = { x: 100, y: 300 };
const FIRST_LAUNCHER = { x: 56, y: 756, width: 40, height: 32 };
const TRAY_ICON_PITCH = 28;
const AVATAR_HEIGHT = 48;
const SERVICES = ['ca.desrt.dconf', 'org.kde.ActivityManager'];
const PORTALS = [
  'org.freedesktop.portal.Desktop',
  'org.freedesktop.impl.portal.PermissionStore',
  'org.freedesktop.impl.portal.desktop.kde',
];

/** KWin tells of its windows only to a script, which passes them on. On Wayland the task bar lists every type. */
const windowReporter = (type?: string) => `
  function report() {
    const windows = workspace.windowList().filter((window) => !window.deleted && !window.hidden).map((window) => ({
      x: window.x, y: window.y, width: window.width, height: window.height,
      title: window.caption,
      isFocused: window.active,
      isListed: !window.skipTaskbar && (${type === 'wayland'} || window.normalWindow),
      isX11: String(window).includes('X11Window'),
      isBanner: window.notification || window.criticalNotification,
      isPanel: window.dock,
      isPanelPopup: window.appletPopup,
    }));
    callDBus('test.Windows', '/', 'test.Windows', 'Report', JSON.stringify(windows));
  }
  const timer = new QTimer();
  timer.timeout.connect(report);
  timer.start(100);`;

const isHighlight = (red: number, green: number, blue: number) => green - red > 30 && blue > green;

type KWinWindow = ShellWindow & Record<'isBanner' | 'isPanel' | 'isPanelPopup', boolean>;

async function watchWindows(session: Session) {
  const { bus, home, env } = session;
  const waiting: ((windows: KWinWindow[]) => void)[] = [];
  await bus.serve('test.Windows', {
    Report(json) {
      for (const resolve of waiting.splice(0)) resolve(JSON.parse(json));
      return [''];
    },
  });
  session.write('windows.js', windowReporter(env.XDG_SESSION_TYPE));
  await waitFor('KWin to take a script', () =>
    call(bus.client, SCRIPTING, 'loadScript', 's', `${home}/windows.js`).catch(() => {}),
  );
  await call(bus.client, SCRIPTING, 'start');
  return () => new Promise<KWinWindow[]>((resolve) => waiting.push(resolve));
}

export async function startPlasma(type: 'wayland' | 'x11') {
  const session = await startSession({
    XDG_CURRENT_DESKTOP: 'KDE',
    XDG_SESSION_TYPE: type,
    XDG_MENU_PREFIX: 'plasma-',
    KDE_FULL_SESSION: 'true',
    KDE_SESSION_VERSION: '6',
    QT_QUICK_BACKEND: 'software',
    KWIN_COMPOSE: type === 'x11' ? 'N' : 'Q',
  });
  const { processes, bus, screen } = session;
  await session.allowServices(SERVICES);
  session.write('.config/kdeglobals', '[KDE]\nAnimationDurationFactor=0\n');
  session.write('.config/kded6rc', '');
  let kwin: Running;
  if (type === 'x11') kwin = processes.start('kwin_x11');
  else {
    const size = [`--width=${SCREEN.width}`, `--height=${SCREEN.height}`];
    kwin = processes.start('kwin_wayland', [
      `--x11-display=${screen.display}`,
      '--socket=wayland-0',
      '--xwayland',
      '--no-lockscreen',
      ...size,
      'printenv DISPLAY',
    ]);
    const [display] = await waitFor('XWayland', () => /^:\d+$/m.exec(kwin.stdout()));
    await session.setEnv({ WAYLAND_DISPLAY: 'wayland-0', DISPLAY: display, QT_QPA_PLATFORM: 'wayland' });
  }
  await session.waitForName('org.kde.KWin');
  const windows = await watchWindows(session);
  processes.start('kded6');
  const panel = processes.start('plasmashell', ['--no-respawn']);
  await session.waitForName(NOTIFICATIONS.destination);
  await waitFor('the panel', async () => (await windows()).some(({ isPanel }) => isPanel));
  await session.allowServices(PORTALS);
  let inhibition = 0;

  const bannerOnScreen = async () => (await windows()).find(({ isBanner }) => isBanner);
  const panelPopup = async () => (await windows()).find(({ isPanelPopup }) => isPanelPopup);
  async function setBannerTime(durationMs: number) {
    // A banner under the pointer does not time out, and counts as seen.
    await screen.moveTo(AWAY_FROM_BANNERS);
    session.write('.config/plasmanotifyrc', `[Notifications]\nPopupTimeout=${durationMs}\n`);
    const changes = { Notifications: [Buffer.from('PopupTimeout')] };
    bus.client.send(
      Message.newSignal('/plasmanotifyrc', 'org.kde.kconfig.notify', 'ConfigChanged', 'a{saay}', [changes]),
    );
    // plasmashell takes its messages in order.
    await call(bus.client, NOTIFICATIONS, 'GetCapabilities');
  }

  return {
    ...session,
    name: `plasma-${type}`,
    log: () => kwin.stderr() + panel.stderr(),
    trayArea: { x: 900, y: 750, width: 380, height: 50 },
    stopPanel: panel.stop,
    windows,
    bannerOnScreen,
    holdNextBanner: () => setBannerTime(600_000),
    async letBannerGo() {
      await setBannerTime(1000);
      await waitFor('the banner to go', async () => !(await bannerOnScreen()));
    },
    /** Plasma's bell appears to the left of the other icons, while the history has something unseen. */
    async openHistory(icon: Rect) {
      const bell = { ...icon, x: icon.x - TRAY_ICON_PITCH };
      await waitFor('the bell', () => screen.find(bell, (...colour) => colour.every((value) => value < 90)));
      await screen.click(centreOf(bell));
      return waitUntilStill('the history', panelPopup);
    },
    async closeHistory() {
      await screen.click(AWAY_FROM_BANNERS);
      await waitFor('the history to close', async () => !(await panelPopup()));
    },
    /** Counts them by their avatars, as Bo's and Cleo's are green. */
    historyEntries(history: Rect) {
      const avatars = screen.find(history, (red, green, blue) => green - red > 80 && green > blue);
      return avatars ? Math.round(avatars.height / AVATAR_HEIGHT) : 0;
    },
    hasButtonAt: ({ x, y }: Point) =>
      screen.find({ x: x - 20, y: y - 6, width: 40, height: 12 }, (...colour) =>
        colour.every((value) => value < 90),
      ),
    hasFocusRing: (banner: Rect) =>
      screen.find({ ...banner, y: banner.y + banner.height - 40, width: 20, height: 40 }, isHighlight),
    waitForShortcut: () =>
      waitFor('the keys to be bound', () => {
        const file = `${session.home}/.config/kglobalshortcutsrc`;
        return fs.existsSync(file) && /^toggle-.*=Ctrl/m.test(fs.readFileSync(file, 'utf8'));
      }),
    /** Makes the desktop entry the only launcher in the task bar. */
    pin: (entry: string) =>
      call(
        bus.client,
        PLASMA_SHELL,
        'evaluateScript',
        's',
        `const [tasks] = panels()[0].widgets('org.kde.plasma.icontasks');
        tasks.currentConfigGroup = ['General'];
        tasks.writeConfig('launchers', ['applications:${entry}']);
        tasks.reloadConfig();`,
      ),
    launcherIcon: () => screen.find(FIRST_LAUNCHER, (red, green, blue) => blue - green > 70 && red > green),
    launcherBadge: () => screen.find(FIRST_LAUNCHER, isHighlight),
    activateIcon: (icon: Rect) => screen.click(centreOf(icon)),
    async setDoNotDisturb(isOn: boolean) {
      if (isOn)
        [inhibition] = await call(
          bus.client,
          NOTIFICATIONS,
          'Inhibit',
          'ssa{sv}',
          'org.kde.plasmashell',
          'A test',
          {},
        );
      else await call(bus.client, NOTIFICATIONS, 'UnInhibit', 'u', inhibition);
    },
  };
}

export type Plasma = Awaited<ReturnType<typeof startPlasma>>;
