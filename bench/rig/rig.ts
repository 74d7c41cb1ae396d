/** The private desktop, and all that a row can start on it. */
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { makeCertificateIn } from '../../test/support/certificate.ts';
import { NO_OUTSIDE_HOSTS } from '../../test/support/desktop/app.ts';
import { startDesktop } from '../../test/support/desktop/index.ts';
import { timeLines } from './lines.ts';
import { timeNotifyCalls } from './notify-times.ts';
import { forkServer, type Server } from './server.ts';
import { type Launcher, signIn } from './tootbell.ts';

const BASELINES = path.join(import.meta.dirname, '../baselines');
// Chromium refuses to start its sandbox as root.
const SWITCHES = [...NO_OUTSIDE_HOSTS, ...(process.getuid?.() === 0 ? ['--no-sandbox'] : [])];
/** With proxy variables the app would not ask Chromium for the system's proxy, as it does for most users. */
const NO_PROXY_VARIABLES = { http_proxy: undefined, https_proxy: undefined, no_proxy: undefined };

export type Rig = Awaited<ReturnType<typeof startRig>>;

export async function startRig() {
  const desktop = await startDesktop();
  const tls = makeCertificateIn(desktop.home);
  desktop.env.NODE_EXTRA_CA_CERTS = tls.caFile;
  const started: { stop(): unknown }[] = [];

  function untilCleared<Part extends { stop(): unknown }>(part: Part): Part {
    started.push(part);
    return part;
  }

  const launcher: Launcher = {
    desktop,
    start: (command, args, env) => untilCleared(desktop.start(command, args, { env })),
    startElectron: (appDir, { env, runtime = desktop.electronPath, switches = [] }) =>
      launcher.start(runtime, [...SWITCHES, ...switches, appDir, '--hidden'], {
        ...NO_PROXY_VARIABLES,
        ...env,
      }),
  };

  /** Ends all that has been started, newest first. */
  async function clear(): Promise<void> {
    for (const part of started.splice(0).reverse()) await part.stop();
    await desktop.banners.dismissAll();
  }

  return {
    desktop,
    electronVersion: execFileSync(desktop.electronPath, ['-p', 'process.versions.electron'], {
      env: { ELECTRON_RUN_AS_NODE: '1' },
      encoding: 'utf8',
    }).trim(),
    startServer: async (publicPort?: number) => untilCleared(await forkServer(tls, publicPort)),
    timeNotifyCalls: async () => untilCleared(await timeNotifyCalls(desktop)),
    signIn: ({ origin }: Server, tokens: string[]) => signIn(launcher, origin, tokens),

    startBareApp(runtime?: string) {
      const env = { BARE_HOME: path.join(runtime ? path.dirname(runtime) : desktop.home, 'bare-app') };
      const running = launcher.startElectron(path.join(BASELINES, 'bare-app'), { env, runtime });
      return { pid: running.child.pid!, stop: running.stop, readyAt: timeLines(running)('ready') };
    },

    startUsedBareApp() {
      const env = { BARE_HOME: path.join(desktop.home, 'bare-app') };
      const running = launcher.startElectron(path.join(BASELINES, 'used-bare-app'), { env });
      return { pid: running.child.pid!, stop: running.stop, usedAt: timeLines(running)('used') };
    },

    startClient: (name: 'forwarder' | 'masto' | 'megalodon', { origin }: Server, token: string) =>
      launcher.start(process.execPath, [path.join(BASELINES, `${name}.mjs`), origin, token]),

    /** Apps that run from the same files share their pages, and each would be charged only a part. */
    copyRuntime(): string {
      const copy = fs.mkdtempSync(path.join(desktop.home, 'runtime-'));
      fs.cpSync(path.dirname(desktop.electronPath), copy, { recursive: true });
      untilCleared({ stop: () => fs.rmSync(copy, { recursive: true }) });
      return path.join(copy, path.basename(desktop.electronPath));
    },

    clear,
    async close() {
      await clear();
      await desktop.close();
    },
  };
}
