import { spawn, spawnSync } from 'node:child_process';
import os from 'node:os';
import path from 'node:path';
import { t } from '../../shared/messages/index.ts';
import { electronArguments } from './raw-arguments.ts';
import { ONE_ZYGOTE_SWITCH, placesXWaylandWindows, XWAYLAND_SWITCH } from '../system/linux-desktop.ts';

/** A program and its first arguments. */
export type Command = [string, ...string[]];

export interface RunOptions {
  env?: NodeJS.ProcessEnv;
  /** Asks the program to end. */
  signal?: AbortSignal;
}

const FORWARDED_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

// Every chunk of the build lies in dist/.
const DIST_DIR = import.meta.dirname;
const APP_DIR = path.dirname(DIST_DIR);

export const hasDisplay = (): boolean =>
  ['darwin', 'win32'].includes(process.platform) ||
  Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY);

/** Starts the tray app, and resolves with its exit code. */
export async function launchApp(args: string[]): Promise<number> {
  if (!hasDisplay()) {
    console.error(t('launch.noDisplay'));
    return 1;
  }
  const command = appCommand();
  return command ? runToEnd([...command, ...electronArguments(args)]) : 1;
}

/** Without an Electron the answer is `undefined`, and the reason has been printed. */
export function appCommand(): Command | undefined {
  const executable = process.versions.electron ? process.execPath : findElectron();
  if (!executable) return undefined;
  return electronCommand(executable, [
    ...(process.platform === 'linux' ? [ONE_ZYGOTE_SWITCH] : []),
    // This spares the app a restart. A switch of the user's own comes later, and so wins.
    ...(placesXWaylandWindows() ? [XWAYLAND_SWITCH] : []),
  ]);
}

function findElectron(): string | undefined {
  const { status, stdout } = spawnSync(process.execPath, [path.join(DIST_DIR, 'find-electron.js')], {
    stdio: ['ignore', 'pipe', 'inherit'],
    encoding: 'utf8',
  });
  return status === 0 ? stdout.trim() : undefined;
}

/** The command line, on the runtime that this process has. */
export function cliCommand(): Command {
  if (process.versions.electron) return electronCommand(process.execPath);
  return [process.execPath, path.join(APP_DIR, 'bin/tootbell.js')];
}

function electronCommand(executable: string, switches: string[] = []): Command {
  // Chromium refuses to start its sandbox as root.
  const asRoot = process.getuid?.() === 0 ? ['--no-sandbox'] : [];
  const isPackaged = APP_DIR.endsWith('.asar');
  return [executable, ...asRoot, ...switches, ...(isPackaged ? [] : [APP_DIR])];
}

/** Runs a program in the foreground, and resolves with its exit code. */
export async function runToEnd([program, ...args]: Command, options: RunOptions = {}): Promise<number> {
  // Editors built on Electron leave this variable to their terminals, and it turns Electron into plain Node.
  const env = { ...process.env, ...options.env, ELECTRON_RUN_AS_NODE: undefined };
  const child = spawn(program, args, { env, stdio: 'inherit' });
  const forward = (signal: NodeJS.Signals) => child.kill(signal);
  for (const signal of FORWARDED_SIGNALS) process.on(signal, forward);
  options.signal?.addEventListener('abort', () => child.kill());

  const code = await new Promise<number>((resolve) => {
    child.on('exit', (code, signal) => resolve(signal ? 128 + os.constants.signals[signal] : (code ?? 1)));
    child.on('error', (error) => {
      console.error(t('launch.failed', { program, reason: error.message }));
      resolve(1);
    });
  });
  for (const signal of FORWARDED_SIGNALS) process.off(signal, forward);
  return code;
}
