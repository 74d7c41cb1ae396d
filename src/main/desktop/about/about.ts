/** What the About page reads and opens. The page names no path, so it can open nothing else. */
import fs from 'node:fs';
import path from 'node:path';
import { app, shell } from 'electron';
import type { AboutView, LicenceView } from '../../../shared/about.ts';
import { t } from '../../../shared/messages/index.ts';
import { UserError } from '../../../shared/user-error.ts';
import { readProjectAddresses } from '../../updates/project-addresses.ts';
import { builtFile } from '../platform.ts';

const CHROMIUM_NOTICES = 'LICENSES.chromium.html';
/** As scripts/lib/notices.mjs writes them: a title line, then the text, with a rule between packages. */
const NOTICE_RULE = /\n\n-{80}\n\n/;

export function describeCopy(dataFolder: string): AboutView {
  return {
    dataFolder,
    faultsUrl: readProjectAddresses(app.getAppPath()).faultsUrl,
    electronVersion: process.versions.electron,
    chromiumVersion: process.versions.chrome,
  };
}

/** Tootbell's own comes first. */
export function readLicences(): LicenceView[] {
  const own = readText(path.join(app.getAppPath(), 'LICENSE'));
  const electron = runtimeFile('LICENSE.electron.txt', 'LICENSE');
  const bundled = readText(builtFile('THIRD-PARTY-NOTICES.txt'))
    .split(NOTICE_RULE)
    .map((notice) => {
      const [title = '', ...lines] = notice.split('\n');
      return { title, text: lines.join('\n').trim() };
    });
  return [
    { title: `Tootbell ${app.getVersion()} (MIT)`, text: own },
    ...(electron ? [{ title: `Electron ${process.versions.electron} (MIT)`, text: readText(electron) }] : []),
    ...bundled,
  ];
}

/** At several megabytes they are left to the browser. */
export async function openChromiumNotices(): Promise<void> {
  const file = runtimeFile(CHROMIUM_NOTICES);
  if (!file) throw new UserError(t('about.missing', { file: CHROMIUM_NOTICES }));
  await openPath(file);
}

export async function openPath(file: string): Promise<void> {
  if (await shell.openPath(file)) throw new UserError(t('about.notOpened', { path: file }));
}

/** Beside the executable. On macOS: in a packaged app's resources, or beside a bare Electron.app. */
function runtimeFile(...names: string[]): string | undefined {
  const besideExecutable = path.dirname(process.execPath);
  const folders =
    process.platform === 'darwin'
      ? [process.resourcesPath, path.resolve(besideExecutable, '../../..')]
      : [besideExecutable];
  return folders.flatMap((folder) => names.map((name) => path.join(folder, name))).find(fs.existsSync);
}

function readText(file: string): string {
  try {
    return fs.readFileSync(file, 'utf8');
  } catch (cause) {
    throw new UserError(t('about.missing', { file: path.basename(file) }), { cause });
  }
}
