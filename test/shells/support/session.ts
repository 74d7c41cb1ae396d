/** What a login has before its shell starts: a home, a screen, two buses and a keyring. */
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { onTestFinished } from 'vitest';
import { watchBanners } from '../../support/desktop/banners.ts';
import { callDaemon, startBus } from '../../support/desktop/bus.ts';
import { createProcesses, type Environment, waitFor } from '../../support/desktop/processes.ts';
import { createServices } from '../../support/desktop/services.ts';
import { startScreen } from './screen.ts';

export async function startSession(shellEnv: Environment) {
  const root = fs.mkdtempSync(path.join(os.tmpdir(), 'shell-'));
  const home = `${root}/home`;
  for (const name of ['home', 'run', 'services']) fs.mkdirSync(`${root}/${name}`, { mode: 0o700 });
  fs.writeFileSync(`${home}/opened-urls`, '');
  const env: Environment = {
    PATH: `${root}/bin:${path.join(import.meta.dirname, '../../support/desktop/bin')}:${process.env.PATH}`,
    HOME: home,
    XDG_RUNTIME_DIR: `${root}/run`,
    DBUS_SESSION_BUS_ADDRESS: `unix:path=${root}/run/bus`,
    DBUS_SYSTEM_BUS_ADDRESS: `unix:path=${root}/run/system-bus`,
    LANG: 'C.UTF-8',
    TZ: 'UTC',
    NO_AT_BRIDGE: '1',
    GTK_A11Y: 'none',
    GSK_RENDERER: 'cairo',
    LIBGL_ALWAYS_SOFTWARE: '1',
    ELECTRON_OVERRIDE_DIST_PATH: process.env.ELECTRON_OVERRIDE_DIST_PATH,
    // Electron 38 and later choose Wayland by themselves. This has an older one do the same.
    ELECTRON_OZONE_PLATFORM_HINT: 'auto',
    ...shellEnv,
  };
  const processes = createProcesses(env);
  const screen = await startScreen(processes, root);
  onTestFinished(async ({ task }) => {
    if (task.result?.state === 'fail') await screen.photograph(`failed-${task.name}`);
    await processes.stopAll();
    fs.rmSync(root, { recursive: true, force: true, maxRetries: 5 });
  });
  env.DISPLAY = screen.display;
  await startBus(processes, `${root}/run/system-bus`);
  const bus = await startBus(processes, `${root}/run/bus`, `${root}/services`);
  const banners = await watchBanners(bus, processes, home);
  await createServices(processes, bus).keyring.start();

  return {
    root,
    home,
    env,
    processes,
    screen,
    bus,
    banners,
    waitForName: (name: string) => waitFor(`${name} on the bus`, () => bus.hasOwner(name)),
    openedUrls: () => fs.readFileSync(`${home}/opened-urls`, 'utf8').split('\n').filter(Boolean),
    /** Writes a file below the home folder. */
    write(name: string, text: string) {
      fs.mkdirSync(path.dirname(`${home}/${name}`), { recursive: true });
      fs.writeFileSync(`${home}/${name}`, text);
    },
    /** For all that starts from now on, by us or by the bus. */
    async setEnv(change: Record<string, string>) {
      Object.assign(env, change);
      await callDaemon(bus.client, 'UpdateActivationEnvironment', 'a{ss}', change);
    },
    /** The bus starts no service but these. Otherwise the three shells would compete for the same names. */
    async allowServices(names: string[]) {
      for (const name of names) {
        fs.cpSync(`/usr/share/dbus-1/services/${name}.service`, `${root}/services/${name}.service`);
      }
      await callDaemon(bus.client, 'ReloadConfig', '');
    },
  };
}

export type Session = Awaited<ReturnType<typeof startSession>>;
