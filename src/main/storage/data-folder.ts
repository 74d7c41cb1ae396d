import { createHash } from 'node:crypto';
import os from 'node:os';
import path from 'node:path';

interface Machine {
  platform: NodeJS.Platform;
  env: NodeJS.ProcessEnv;
  home: string;
}

const thisMachine = (): Machine => ({ platform: process.platform, env: process.env, home: os.homedir() });

/** Worked out without Electron, so that the command line and the app agree. */
export function dataFolder({ platform, env, home }: Machine = thisMachine()): string {
  const paths = platform === 'win32' ? path.win32 : path.posix;
  // Service files and desktop entries pass a tilde on as it is.
  if (env.TOOTBELL_HOME) return paths.resolve(env.TOOTBELL_HOME.replace(/^~(?=$|[/\\])/, () => home));
  if (platform === 'darwin') return paths.join(home, 'Library', 'Application Support', 'Tootbell');
  if (platform === 'win32')
    return paths.join(env.APPDATA || paths.join(home, 'AppData', 'Roaming'), 'Tootbell');
  const configHome = env.XDG_CONFIG_HOME;
  return paths.join(
    configHome && paths.isAbsolute(configHome) ? configHome : paths.join(home, '.config'),
    'tootbell',
  );
}

/** Electron's own files. */
export const chromiumFolder = (): string => path.join(dataFolder(), 'chromium');

/** A short name for a data folder, for where its path does not fit. */
export const folderId = (folder: string): string =>
  createHash('sha256').update(folder).digest('hex').slice(0, 16);

/** The name under which the keychain files our entries. */
export function keychainService(machine: Machine = thisMachine()): string {
  const folder = dataFolder(machine);
  const usualFolder = dataFolder({ ...machine, env: { ...machine.env, TOOTBELL_HOME: undefined } });
  return folder === usualFolder ? 'Tootbell' : `Tootbell-${folderId(folder)}`;
}
