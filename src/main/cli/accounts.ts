import { t } from '../../shared/messages/index.ts';
import { printableLine } from '../runtime/printable.ts';
import { openProfile } from '../storage/profile.ts';
import { EXIT } from './exit-codes.ts';
import { print, warn, warnOfProblems } from './terminal.ts';

/** One handle a line and nothing else, so that scripts can loop over it. */
export async function listAccounts(): Promise<number> {
  const { storage } = openProfile('command');
  warnOfProblems(storage);
  const accounts = storage.accounts.get();
  for (const { handle } of accounts) print(printableLine(handle));
  if (accounts.length === 0) warn(t('cli.noAccounts'));
  await storage.close();
  return EXIT.ok;
}
