import { createHash } from 'node:crypto';
import { readFile, rm } from 'node:fs/promises';
import os from 'node:os';
import path from 'node:path';
import type { AutostartState } from '../../shared/view.ts';
import { LoggedUserError } from '../runtime/logged-user-error.ts';
import { writeAtomically } from '../storage/atomic-write.ts';
import { type EntryFields, readFields, writeFields } from './desktop-entry.ts';
import { type Installation, isInPlace, LAUNCHER_KEY, locationFields, relocate } from './entry-location.ts';

export function xdgAutostart(installation: Installation | undefined, env: NodeJS.ProcessEnv) {
  const dataDir = env.TOOTBELL_HOME ? path.resolve(env.TOOTBELL_HOME) : undefined;
  const file = entryPath(env, dataDir);
  const read = () => readFile(file, 'utf8').catch(() => undefined);

  async function write(text: string | undefined): Promise<void> {
    try {
      await (text === undefined ? rm(file, { force: true }) : writeAtomically(file, text));
    } catch (cause) {
      const reason = cause instanceof Error ? cause.message : String(cause);
      throw new LoggedUserError('launch.autostartFailed', { file, reason }, { cause });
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
      const location = locationFields(installation, env);
      const description = { Type: 'Application', Name: 'Tootbell', Icon: 'tootbell', StartupNotify: 'false' };
      await write(writeFields({ ...description, Exec: `${location[LAUNCHER_KEY]} --hidden`, ...location }));
    },

    async repair(): Promise<void> {
      const text = await read();
      if (text === undefined || !installation) return;
      // Trying out a checkout must not take the login away from a copy that works.
      if (installation.appDir && isInPlace(readFields(text))) return;
      const moved = relocate(text, locationFields(installation, env));
      if (moved) await write(moved);
    },
  };
}

/** Each data folder has an entry of its own. */
function entryPath(env: NodeJS.ProcessEnv, dataDir: string | undefined): string {
  const configDir = env.XDG_CONFIG_HOME || path.join(env.HOME || os.homedir(), '.config');
  const suffix = dataDir ? `-${createHash('sha256').update(dataDir).digest('hex').slice(0, 8)}` : '';
  return path.join(configDir, 'autostart', `tootbell${suffix}.desktop`);
}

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
