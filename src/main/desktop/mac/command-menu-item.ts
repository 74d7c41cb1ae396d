import fs from 'node:fs';
import path from 'node:path';
import { app, dialog, type MenuItemConstructorOptions } from 'electron';
import { t } from '../../../shared/messages/index.ts';
import { errorMessage } from '../../runtime/errors.ts';
import { platform } from '../platform.ts';

const LINK = '/usr/local/bin/tootbell';

/** Nothing, except in a packaged macOS app whose command is not there yet. */
export const commandMenuItems = (): MenuItemConstructorOptions[] =>
  platform === 'mac' && app.isPackaged && !fs.existsSync(LINK)
    ? [{ label: t('mac.command.install'), click: () => void install() }]
    : [];

async function install(): Promise<void> {
  const { linkCommand } = await import('./command-link.ts');
  const message = await linkCommand({
    target: path.join(process.resourcesPath, 'bin/tootbell'),
    link: LINK,
    isInApplications: () => app.isInApplicationsFolder(),
  }).then((isLinked) => isLinked && t('mac.command.done'), errorMessage);
  if (message) await dialog.showMessageBox({ message });
}
