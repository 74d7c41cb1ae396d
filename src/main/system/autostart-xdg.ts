import { createHash } from 'node:crypto';
import { existsSync } from 'node:fs';
import { readFile, rm } from 'node:fs/promises';
import os from 'node:os';
import path from 'node:path';
import { t } from '../../shared/messages/index.ts';
import { UserError } from '../../shared/user-error.ts';
import type { AutostartState } from '../../shared/view.ts';
import { writeAtomically } from '../storage/atomic-write.ts';
import { type EntryFields, quoteArgument, readFields, writeFields } from './autostart-desktop-entry.ts';

export interface Installation {
  /** `process.execPath` */
  executable: string;
  /** Only for an unpackaged app, whose executable is a bare Electron. */
  appDir?: string;
}

/** The part of `Exec` that Tootbell wrote, so that a repair leaves alone what the user put around it. */
const LAUNCHER_KEY = 'X-Tootbell-Launcher';

export function xdgAutostart(installation: Installation | undefined, env: NodeJS.ProcessEnv) {
  const dataDir = env.TOOTBELL_HOME ? path.resolve(env.TOOTBELL_HOME) : undefined;
  const file = entryPath(env, dataDir);
  const read = () => readFile(file, 'utf8').catch(() => undefined);

  async function write(text: string | undefined): Promise<void> {
    try {
      await (text === undefined ? rm(file, { force: true }) : writeAtomically(file, text));
    } catch (cause) {
      const reason = cause instanceof Error ? cause.message : String(cause);
      throw new UserError(t('launch.autostartFailed', { file, reason }), { cause });
    }
  }

  return {
    async status(): Promise<AutostartState> {
      const text = await read();
      return text !== undefined && willStart(readFields(text), env) ? 'on' : 'off';
    },

    async set(on: boolean): Promise<void> {
      if (!on) return write(undefined);
      if (!installation) return;
      const location = locationFields(installation, env, dataDir);
      const description = { Type: 'Application', Name: 'Tootbell', Icon: 'tootbell', StartupNotify: 'false' };
      await write(writeFields({ ...description, Exec: `${location[LAUNCHER_KEY]} --hidden`, ...location }));
    },

    async repair(): Promise<void> {
      const text = await read();
      if (text === undefined || !installation) return;
      const fields = readFields(text);
      const location = locationFields(installation, env, dataDir);
      const [was, now] = [fields[LAUNCHER_KEY], location[LAUNCHER_KEY]];
      if (!was || was === now || !fields.Exec?.includes(was)) return;
      // Trying out a checkout must not take the login away from a copy that works.
      if (installation.appDir && isInPlace(fields)) return;
      await write(writeFields({ Exec: fields.Exec.replace(was, () => now), ...location }, text));
    },
  };
}

/** Each data folder has an entry of its own. */
function entryPath(env: NodeJS.ProcessEnv, dataDir: string | undefined): string {
  const configDir = env.XDG_CONFIG_HOME || path.join(env.HOME || os.homedir(), '.config');
  const suffix = dataDir ? `-${createHash('sha256').update(dataDir).digest('hex').slice(0, 8)}` : '';
  return path.join(configDir, 'autostart', `tootbell${suffix}.desktop`);
}

function locationFields({ executable, appDir }: Installation, env: NodeJS.ProcessEnv, dataDir?: string) {
  // An AppImage runs from a temporary mount. Its variables also leak into whatever it starts.
  const isMounted = env.APPDIR && executable.startsWith(env.APPDIR + path.sep);
  const program = (isMounted && env.APPIMAGE) || executable;
  const command = [
    // GLib looks for the first word on disk before it turns %% back into %.
    ...(dataDir || program.includes('%') ? ['env'] : []),
    ...(dataDir ? [`TOOTBELL_HOME=${dataDir}`] : []),
    program,
    ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
    ...(appDir ? [appDir] : []),
  ];
  return { TryExec: program, Path: appDir, [LAUNCHER_KEY]: command.map(quoteArgument).join(' ') };
}

const isInPlace = ({ TryExec, Path }: EntryFields): boolean =>
  [TryExec, Path].every((place) => !place || !path.isAbsolute(place) || existsSync(place));

/** Desktops differ in how their settings turn an entry off. */
function willStart(fields: EntryFields, env: NodeJS.ProcessEnv): boolean {
  const desktops = (env.XDG_CURRENT_DESKTOP ?? '').split(':').filter(Boolean);
  const namesThisDesktop = (list = '') => list.split(';').some((name) => desktops.includes(name));
  const isTurnedOff =
    fields.Hidden === 'true' ||
    fields['X-GNOME-Autostart-enabled'] === 'false' ||
    fields['X-MATE-Autostart-enabled'] === 'false' ||
    namesThisDesktop(fields.NotShowIn) ||
    (fields.OnlyShowIn !== undefined && !namesThisDesktop(fields.OnlyShowIn));
  return Boolean(fields.Exec) && !isTurnedOff && isInPlace(fields);
}
