/**
 * A package installs a launcher entry, and an npm install or an AppImage does not. Without one the app is in no
 * menu, its banners have no settings, and Plasma keeps no history of them.
 */
import { existsSync } from 'node:fs';
import fs from 'node:fs/promises';
import os from 'node:os';
import path from 'node:path';
import { writeAtomically } from '../storage/atomic-write.ts';
import { readFields, writeFields } from './desktop-entry.ts';
import { type Installation, isInPlace, LAUNCHER_KEY, locationFields, relocate } from './entry-location.ts';

const ENTRY = 'applications/tootbell.desktop';
const ICON = 'icons/hicolor/128x128/apps/tootbell.png';

/** GNOME grants a shortcut only to an id with dots in it, which the launcher entry's has not. */
export const PORTAL_APP_ID = 'app.tootbell.Tootbell';

const DESCRIPTION = {
  Type: 'Application',
  Name: 'Tootbell',
  GenericName: 'Mastodon notifier',
  Categories: 'Network;',
  Keywords: 'mastodon;fediverse;notifications;',
  StartupNotify: 'false',
  StartupWMClass: 'Tootbell',
  'X-GNOME-UsesNotifications': 'true',
};

const dataHome = (env: NodeJS.ProcessEnv) =>
  env.XDG_DATA_HOME || path.join(env.HOME || os.homedir(), '.local/share');

export async function installLauncherEntry(
  installation: Installation,
  iconSource: string,
  env = process.env,
): Promise<void> {
  const [file, icon] = [path.join(dataHome(env), ENTRY), path.join(dataHome(env), ICON)];
  const text = await fs.readFile(file, 'utf8').catch(() => undefined);
  if (text !== undefined && !readFields(text)[LAUNCHER_KEY]) return;

  const systemFolders = (env.XDG_DATA_DIRS || '/usr/local/share:/usr/share').split(':');
  // An AppImage adds its own mount to these.
  const isLasting = (folder: string) => !env.APPDIR || !folder.startsWith(env.APPDIR);
  const packaged = systemFolders.filter(isLasting).map((folder) => path.join(folder, ENTRY));
  if (packaged.some((entry) => entry !== file && existsSync(entry))) {
    // Ours would hide the package's.
    if (text !== undefined) await Promise.all([fs.rm(file), fs.rm(icon, { force: true })]);
    return;
  }

  const picture = await fs.readFile(iconSource);
  if (!(await fs.readFile(icon).catch(() => undefined))?.equals(picture)) {
    await fs.mkdir(path.dirname(icon), { recursive: true });
    await fs.writeFile(icon, picture);
  }
  const location = locationFields(installation, env);
  if (text === undefined) {
    // A path, because a running desktop is slow to notice a new icon in the theme.
    return writeAtomically(
      file,
      writeFields({ ...DESCRIPTION, Icon: icon, Exec: location[LAUNCHER_KEY], ...location }),
    );
  }
  // A second data folder must not take the entry away from the first.
  const moved = env.TOOTBELL_HOME && isInPlace(readFields(text)) ? undefined : relocate(text, location);
  if (moved) await writeAtomically(file, moved);
}

/** A hidden entry that only gives the portal a name and an icon for that id. False when it was there already. */
export async function installPortalEntry(env = process.env): Promise<boolean> {
  const file = path.join(dataHome(env), 'applications', `${PORTAL_APP_ID}.desktop`);
  if (existsSync(file)) return false;
  const { Type, Name } = DESCRIPTION;
  await writeAtomically(file, writeFields({ Type, Name, Icon: 'tootbell', Exec: 'true', NoDisplay: 'true' }));
  return true;
}
