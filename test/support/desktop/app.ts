import fs from 'node:fs';
import path from 'node:path';
import { type ElectronApplication, _electron } from 'playwright';
import { bundle } from '../../../scripts/lib/bundle.mjs';
import { projectRoot } from '../../../scripts/lib/project.mjs';
import { type Environment, signalGroup, waitFor } from './processes.ts';

export const NO_OUTSIDE_HOSTS = [
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE ::1, EXCLUDE localhost',
  '--disable-background-networking',
  '--disable-component-update',
];

/** Builds the app into `appDir`, laid out like the checkout, so that runs side by side leave each other alone. */
export async function buildApp(appDir: string): Promise<string> {
  await bundle({ outDir: path.join(appDir, 'dist') });
  for (const name of ['package.json', 'LICENSE', 'bin']) {
    fs.cpSync(path.join(projectRoot, name), path.join(appDir, name), { recursive: true });
  }
  fs.symlinkSync(path.join(projectRoot, 'node_modules'), path.join(appDir, 'node_modules'));
  return appDir;
}

export interface LaunchOptions {
  args?: string[];
  env?: Environment;
  /** Switches for Chromium, such as `--force-device-scale-factor=2`. */
  switches?: string[];
  /** Another Electron app than Tootbell. */
  appDir?: string;
}

/**
 * Runs `work` in the main process, in a turn of its own. Playwright's `evaluate` breaks into whatever code is
 * running there, and loses its result if that code then collects garbage.
 */
const inMainOf =
  (electron: ElectronApplication): ElectronApplication['evaluate'] =>
  (work, argument?) =>
    electron.evaluate(
      async (api, call) => {
        await new Promise((resolve) => setImmediate(resolve));
        // oxlint-disable-next-line no-eval -- a function crosses to another process only as its source
        return globalThis.eval(`(${call.source})`)(api, call.argument);
      },
      { source: String(work), argument },
    );

export async function launchWithPlaywright(
  executablePath: string,
  options: LaunchOptions & { appDir: string },
) {
  const electron: ElectronApplication = await _electron.launch({
    executablePath,
    args: [...NO_OUTSIDE_HOSTS, ...(options.switches ?? []), options.appDir, ...(options.args ?? [])],
    env: Object.fromEntries(Object.entries(options.env ?? {}).filter(([, value]) => value !== undefined)),
    // Playwright would otherwise force the light scheme on every page.
    colorScheme: null,
    timeout: 90_000,
  });
  const child = electron.process();
  let output = '';
  for (const stream of [child.stdout, child.stderr]) stream?.on('data', (text) => (output += text));
  const hasExited = () => child.exitCode !== null || child.signalCode !== null;
  const inMain = inMainOf(electron);

  return {
    electron,
    inMain,
    hasExited,
    /** Standard output and error since Playwright attached. */
    output: () => output,
    /** The page of the app's window, once there is one. */
    popover: () =>
      waitFor('a window', () =>
        electron.windows().findLast((page) => page.url() !== 'about:blank' && page.url()),
      ),
    isPopoverVisible: () =>
      inMain(({ BrowserWindow }) => BrowserWindow.getAllWindows().some((window) => window.isVisible())),
    quit: async () => {
      if (!hasExited()) await electron.close();
      // On suspend Chromium drops Playwright's connection, after which closing does nothing.
      if (!hasExited()) child.kill('SIGTERM');
      await waitFor('the app to end', hasExited);
    },
    /** Ends the app with no chance to save anything. */
    async kill() {
      if (!hasExited()) signalGroup(child, 'SIGKILL');
      await waitFor('the app to end', hasExited);
    },
  };
}

export type App = Awaited<ReturnType<typeof launchWithPlaywright>>;
