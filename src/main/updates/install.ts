/** How this copy was installed. The Linux packages all hold the same files, so only their surroundings tell. */
import { existsSync } from 'node:fs';
import { type Installation, lastingExecutable } from '../system/entry-location.ts';

export interface Install {
  kind: 'deb' | 'rpm' | 'appimage' | 'dmg' | 'exe' | 'npm' | 'checkout' | 'unknown';
  /** Those that the machine runs, by Node's names, the best first. */
  architectures: string[];
}

const PACKAGE_FOLDER = '/opt/Tootbell/';
const DPKG_RECORD = '/var/lib/dpkg/info/tootbell.list';
const RPM_DATABASES = ['/var/lib/rpm', '/usr/lib/sysimage/rpm'];

export function installKind(
  { executable, appDir }: Installation,
  { platform, env }: Pick<NodeJS.Process, 'platform' | 'env'> = process,
  exists: (file: string) => boolean = existsSync,
): Install['kind'] {
  if (appDir) return appDir.split(/[\\/]/).includes('node_modules') ? 'npm' : 'checkout';
  if (platform === 'darwin') return 'dmg';
  if (platform === 'win32') return 'exe';
  if (lastingExecutable(executable, env) !== executable) return 'appimage';
  if (!executable.startsWith(PACKAGE_FOLDER)) return 'unknown';
  if (exists(DPKG_RECORD)) return 'deb';
  return RPM_DATABASES.some((folder) => exists(folder)) ? 'rpm' : 'unknown';
}
