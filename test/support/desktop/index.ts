/**
 * A private Linux desktop for a test: Xvfb, a session bus, logind on a system bus of its own, openbox,
 * xfce4-panel, dunst and gnome-keyring, under a throwaway HOME and TOOTBELL_HOME.
 *
 *   const desktop = await startDesktop();            // in beforeAll; desktop.close() in afterAll
 *   const app = await desktop.launch({ args: ['--server', url], env: { TOOTBELL_TOKEN: token } });
 *   await expect.poll(() => desktop.banners.showing()).toHaveLength(1);
 *   await desktop.tray.click();
 *   const page = await app.popover();
 *   await app.inMain(({ clipboard }) => clipboard.readText());   // not app.electron.evaluate
 *   await desktop.tootbell(['status', '--json']);
 *   await desktop.services.notifications.restart();
 *   await desktop.screenshot('popover');             // test-results/popover.png
 *
 * Nothing leaves the machine: the proxy variables name a proxy that refuses, and fills `outsideRequests`.
 */
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { findElectron } from '../../../scripts/lib/find-electron.mjs';
import { projectRoot } from '../../../scripts/lib/project.mjs';
import { type App, type LaunchOptions, buildApp, launchWithPlaywright } from './app.ts';
import { watchBanners } from './banners.ts';
import { startBus } from './bus.ts';
import { startClosedProxy } from './closed-proxy.ts';
import { type Environment, type Processes, type RunOptions, createProcesses, waitFor } from './processes.ts';
import { type ServiceName, createServices, startLogind } from './services.ts';
import { createTray } from './tray.ts';

export type { App } from './app.ts';
export type { Banner } from './banners.ts';
export { waitFor } from './processes.ts';

export const SCREEN = { width: 1280, height: 800 };

interface DesktopOptions {
  /** Services that the test starts later, or never. */
  without?: ServiceName[];
  /** As root: whose desktop it is. This holds for all but `launch`. */
  user?: { uid: number; gid: number };
}

function prepareHome(root: string, user: DesktopOptions['user']) {
  const home = path.join(root, 'home');
  fs.cpSync(path.join(import.meta.dirname, 'config'), path.join(home, '.config'), { recursive: true });
  fs.cpSync(path.join(import.meta.dirname, 'bin'), path.join(root, 'bin'), { recursive: true });
  // The panel cannot read its settings unless the bus may start xfconfd.
  fs.cpSync(
    '/usr/share/dbus-1/services/org.xfce.Xfconf.service',
    path.join(root, 'services/org.xfce.Xfconf.service'),
  );
  fs.mkdirSync(path.join(root, 'run'), { mode: 0o700 });
  fs.mkdirSync(path.join(root, 'tmp'));
  fs.writeFileSync(path.join(home, 'opened-urls'), '');
  if (user) execFileSync('chown', ['-R', `${user.uid}:${user.gid}`, root]);
  return home;
}

async function startScreen(processes: Processes, env: Environment) {
  const size = `${SCREEN.width}x${SCREEN.height}x24`;
  const server = processes.start('Xvfb', [
    '-displayfd',
    '1',
    '-screen',
    '0',
    size,
    '-nolisten',
    'tcp',
    '-noreset',
  ]);
  env.DISPLAY = `:${(await waitFor('Xvfb', server.stdout)).trim()}`;
  const windowManager = processes.start('openbox', ['--sm-disable', '--startup', 'echo ready']);
  await waitFor('openbox', () => windowManager.stdout().includes('ready'));
}

export async function startDesktop({ without = [], user }: DesktopOptions = {}) {
  const { executable } = await findElectron();
  const proxy = await startClosedProxy();
  const root = fs.mkdtempSync(path.join(os.tmpdir(), 'tootbell-desktop-'));
  const home = prepareHome(root, user);
  const dataDir = path.join(home, 'tootbell');
  const env: Environment = {
    PATH: `${root}/bin:${process.env.PATH}`,
    HOME: home,
    TMPDIR: `${root}/tmp`,
    XDG_RUNTIME_DIR: `${root}/run`,
    DBUS_SESSION_BUS_ADDRESS: `unix:path=${root}/run/bus`,
    DBUS_SYSTEM_BUS_ADDRESS: `unix:path=${root}/run/system-bus`,
    // Where no desktop is named, the popover expects the focus to follow the mouse.
    XDG_CURRENT_DESKTOP: 'XFCE',
    LANG: 'C.UTF-8',
    TZ: 'UTC',
    NO_AT_BRIDGE: '1',
    TOOTBELL_HOME: dataDir,
    ELECTRON_OVERRIDE_DIST_PATH: path.dirname(executable),
    ...proxy.env,
  };
  const processes = createProcesses(env, user);
  const apps: App[] = [];

  async function close() {
    for (const app of apps) await app.kill();
    await processes.stopAll();
    proxy.close();
    fs.rmSync(root, { recursive: true, force: true, maxRetries: 5 });
  }

  let building: Promise<string> | undefined;
  const appDir = () => (building ??= buildApp(path.join(root, 'app')));

  try {
    await startScreen(processes, env);
    const bus = await startBus(processes, `${root}/run/bus`, `${root}/services`);
    const power = await startLogind(await startBus(processes, `${root}/run/system-bus`));
    const banners = await watchBanners(bus, processes, home);
    const services = createServices(processes, bus);
    const wanted = Object.entries(services).filter(([name]) => !without.includes(name as ServiceName));
    await Promise.all(wanted.map(([, service]) => service.start()));

    return {
      env,
      home,
      dataDir,
      bus,
      power,
      services,
      banners,
      tray: createTray(bus, processes, SCREEN.width),
      outsideRequests: proxy.requests,
      /** The addresses that were handed to the browser. */
      openedUrls: () => fs.readFileSync(path.join(home, 'opened-urls'), 'utf8').split('\n').filter(Boolean),
      /** The folder of this desktop's own build. */
      appDir,
      electronPath: executable,
      /** Starts any program on this desktop. It is ended with the desktop. */
      start: processes.start,
      /** Like `start`, and waits for its code and output. */
      run: processes.run,
      async launch(options: LaunchOptions = {}) {
        const app = await launchWithPlaywright(executable, {
          ...options,
          appDir: options.appDir ?? (await appDir()),
          env: { ...env, ...options.env },
        });
        apps.push(app);
        return app;
      },
      /** Runs the command line to its end. */
      tootbell: async (args: string[], options?: RunOptions) =>
        processes.run(process.execPath, [path.join(await appDir(), 'bin/tootbell.js'), ...args], options),
      /** Presses keys on the real keyboard, in xdotool's notation: `Escape`, `ctrl+shift+m`. */
      pressKeys: (keys: string) => processes.output('xdotool', 'key', keys),
      /** Saves the whole screen under test-results/, and returns the path. */
      async screenshot(name: string) {
        const file = path.join(projectRoot, 'test-results', `${name}.png`);
        await processes.output('import', '-window', 'root', `${root}/screen.png`);
        fs.cpSync(`${root}/screen.png`, file);
        return file;
      },
      close,
    };
  } catch (error) {
    await close();
    throw error;
  }
}

export type Desktop = Awaited<ReturnType<typeof startDesktop>>;
