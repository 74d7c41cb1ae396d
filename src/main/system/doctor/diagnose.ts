/** The checks behind `tootbell doctor` and the report in the settings. They change nothing on any server. */
import os from 'node:os';
import path from 'node:path';
import packageJson from '../../../../package.json' with { type: 'json' };
import { t } from '../../../shared/messages/index.ts';
import type { AutostartState, DoctorCheck } from '../../../shared/view.ts';
import { columns } from '../../runtime/columns.ts';
import { printableLine } from '../../runtime/printable.ts';
import { type AccountCheckParts, checkAccounts } from './account-checks.ts';
import { checkAutostart, checkDesktop } from './desktop-checks.ts';
import { checkFiles, checkKeychain } from './storage-checks.ts';

interface DoctorOptions extends AccountCheckParts {
  folder: string;
  autostart: AutostartState;
  /** False when the token was given in the environment. */
  needsKeychain: boolean;
}

export async function diagnose(options: DoctorOptions): Promise<{ checks: DoctorCheck[]; report: string }> {
  const { storage, folder, keychain, needsKeychain, autostart } = options;
  keychain.allowPrompt?.();
  const [files, secrets, desktop, accounts] = await Promise.all([
    checkFiles(storage, folder),
    checkKeychain(needsKeychain ? keychain : undefined),
    checkDesktop(folder),
    checkAccounts(options, storage.accounts.get()),
  ]);
  const checks = [...files, secrets, ...desktop, checkAutostart(autostart), ...accounts];
  return { checks, report: writeReport(checks, folder) };
}

function writeReport(checks: DoctorCheck[], folder: string): string {
  const { electron, node } = process.versions;
  const heading = t('doctor.heading', {
    version: packageJson.version,
    system: `${os.type()} ${os.release()} ${process.arch}`,
    runtime: electron ? `Electron ${electron}` : `Node ${node}`,
  });
  const width = Math.max(...checks.map(({ result }) => columns(t(`doctor.result.${result}`)))) + 2;
  const padded = (text: string) => text + ' '.repeat(width - columns(text));
  const lines = checks.flatMap(({ name, result, finding, remedy }) => [
    `${padded(t(`doctor.result.${result}`))}${name}: ${finding}`,
    ...(remedy ? [`${padded('')}→ ${remedy}`] : []),
  ]);
  return [heading, '', ...lines, '', t('doctor.logs', { folder: path.join(folder, 'logs') })]
    .map(printableLine)
    .join('\n');
}
