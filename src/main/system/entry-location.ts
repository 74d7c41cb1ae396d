/** The fields of a desktop entry that say where Tootbell is. */
import { existsSync } from 'node:fs';
import path from 'node:path';
import { type EntryFields, quoteArgument, readFields, writeFields } from './desktop-entry.ts';
import { ONE_ZYGOTE_SWITCH } from './linux-desktop.ts';

export interface Installation {
  /** `process.execPath` */
  executable: string;
  /** Only for an unpackaged app, whose executable is a bare Electron. */
  appDir?: string;
}

/** The part of `Exec` that Tootbell wrote, so that a repair leaves alone what the user put around it. */
export const LAUNCHER_KEY = 'X-Tootbell-Launcher';

/** An AppImage runs from a temporary mount. Its variables also leak into whatever it starts. */
export function lastingExecutable(executable: string, env: NodeJS.ProcessEnv): string {
  const isMounted = env.APPDIR && executable.startsWith(env.APPDIR + path.sep);
  return (isMounted && env.APPIMAGE) || executable;
}

export function locationFields({ executable, appDir }: Installation, env: NodeJS.ProcessEnv) {
  const dataDir = env.TOOTBELL_HOME && path.resolve(env.TOOTBELL_HOME);
  const program = lastingExecutable(executable, env);
  const command = [
    // GLib looks for the first word on disk before it turns %% back into %.
    ...(dataDir || program.includes('%') ? ['env'] : []),
    ...(dataDir ? [`TOOTBELL_HOME=${dataDir}`] : []),
    program,
    ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
    ONE_ZYGOTE_SWITCH,
    ...(appDir ? [appDir] : []),
  ];
  return { TryExec: program, Path: appDir, [LAUNCHER_KEY]: command.map(quoteArgument).join(' ') };
}

export const isInPlace = ({ TryExec, Path }: EntryFields): boolean =>
  [TryExec, Path].every((place) => !place || !path.isAbsolute(place) || existsSync(place));

/** The entry, pointed at `location`. `undefined` if it points there already, or its command is not Tootbell's own. */
export function relocate(text: string, location: ReturnType<typeof locationFields>): string | undefined {
  const fields = readFields(text);
  const [was, now] = [fields[LAUNCHER_KEY], location[LAUNCHER_KEY]];
  if (!was || was === now || !fields.Exec?.includes(was)) return undefined;
  return writeFields({ Exec: fields.Exec.replace(was, () => now), ...location }, text);
}
