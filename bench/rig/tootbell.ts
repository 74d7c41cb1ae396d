import fs from 'node:fs';
import net from 'node:net';
import path from 'node:path';
import { json } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import { askApp } from '../../src/main/system/control-client.ts';
import { ONE_ZYGOTE_SWITCH } from '../../src/main/system/linux-desktop.ts';
import { type Desktop, waitFor } from '../../test/support/desktop/index.ts';
import type { Environment, Running } from '../../test/support/desktop/processes.ts';
import { openFiles, untilCalm } from './usage.ts';

const FIRST_RUN_MS = 4000;
const PROBE_LIMIT_MS = 60_000;

export interface Launcher {
  desktop: Desktop;
  start: (command: string, args: string[], env?: Environment) => Running;
  startElectron: (
    appDir: string,
    options: { env?: Record<string, string>; runtime?: string; switches?: string[] },
  ) => Running;
}

export type Profile = Awaited<ReturnType<typeof signIn>>;
export type Tootbell = Awaited<ReturnType<Profile['launchLive']>>;

/** The same build, behind an entry that loads the probe first. */
function withProbe(appDir: string): string {
  const folder = `${appDir}-probed`;
  const manifest = JSON.parse(fs.readFileSync(path.join(appDir, 'package.json'), 'utf8'));
  const modules = [path.join(import.meta.dirname, 'probe.mjs'), path.join(appDir, manifest.main)];
  fs.mkdirSync(folder, { recursive: true });
  fs.writeFileSync(path.join(folder, 'package.json'), JSON.stringify({ ...manifest, main: 'main.mjs' }));
  fs.writeFileSync(
    path.join(folder, 'main.mjs'),
    modules.map((file) => `import ${JSON.stringify(file)};`).join('\n'),
  );
  return folder;
}

/** A new data folder with these accounts, their tokens in the real keyring. */
export async function signIn({ desktop, start, startElectron }: Launcher, origin: string, tokens: string[]) {
  const appDir = await desktop.appDir();
  const folder = fs.mkdtempSync(path.join(desktop.home, 'profile-'));
  const env = { TOOTBELL_HOME: folder, PROBE_SOCKET: path.join(folder, 'probe.sock') };
  for (const input of tokens) {
    const { code, stderr } = await desktop.tootbell(['login', origin, '--token-stdin'], { env, input });
    if (code !== 0) throw new Error(`Signing in failed: ${stderr}`);
  }

  function launch({ probed = false, runtime = undefined as string | undefined } = {}) {
    // An earlier launch leaves its socket behind.
    fs.rmSync(env.PROBE_SOCKET, { force: true });
    // As its desktop entries and its command start it.
    return startElectron(probed ? withProbe(appDir) : appDir, {
      env,
      runtime,
      switches: [ONE_ZYGOTE_SWITCH],
    });
  }

  function askProbe(name: string, input?: string): Promise<any> {
    const socket = net.connect(env.PROBE_SOCKET);
    socket.setTimeout(PROBE_LIMIT_MS, () => socket.destroy(new Error(`The probe did not answer "${name}".`)));
    socket.write(JSON.stringify({ name, input }));
    return json(socket);
  }

  async function launchLive(options?: Parameters<typeof launch>[0]) {
    const { child, stop } = launch(options);
    const pid = child.pid!;
    await waitFor(
      'the app to be live',
      async () => (await askApp(folder, { command: 'status' }))?.state === 'live',
    );
    await untilCalm(pid);
    return {
      pid,
      stop,
      togglePopover: () => askApp(folder, { command: 'toggle' }),
      /** A flood that never arrived would cost nothing. */
      async confirmUnread() {
        const status = await askApp(folder, { command: 'status' });
        if (status?.state !== 'live' || status.unread === 0) throw new Error('The stream did not deliver.');
      },
      // These need the probe.
      gauges: async () => ({ ...(await askProbe('gauges')), openFiles: openFiles(pid) }),
      inPage: (code: string) => askProbe('inPage', code),
      pointAtIcon: () => askProbe('pointAtIcon'),
      hasWindow: () => askProbe('hasWindow'),
      destroyWindow: () => askProbe('destroyWindow'),
    };
  }

  return {
    launch,
    launchLive,
    /** The very first launch fills the data folder and the caches, and is not the one to measure. */
    async runOnce() {
      const [app] = await Promise.all([launchLive(), sleep(FIRST_RUN_MS)]);
      await app.stop();
    },
    watch: () => start(process.execPath, [path.join(appDir, 'bin/tootbell.js'), 'watch', '--json'], env),
  };
}
