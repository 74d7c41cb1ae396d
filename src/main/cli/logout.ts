import { t } from '../../shared/messages/index.ts';
import { UserError } from '../../shared/user-error.ts';
import type { AccountRecord } from '../storage/storage-api.ts';
import { askApp } from '../system/control-client.ts';
import { EXIT } from './exit-codes.ts';
import { print, warn } from './terminal.ts';
import { withCore } from './with-core.ts';

export function logout(typed: string): Promise<number> {
  return withCore({ role: 'command' }, async (core) => {
    const account = findHandle(core.storage.accounts.get(), typed);
    const { revoked } = await core.signOut(account, async () => {
      // A running app holds the session and its banners. One that hangs must not keep the token alive.
      const app = await askApp(core.folder, { command: 'forget', account }).catch(() => undefined);
      if (!app) await core.engine.forget(account);
    });
    if (!(await core.storage.accounts.flush())) throw new UserError(t('cli.logout.notSaved'));
    print(t('cli.logout.done', { account }));
    if (!revoked) warn(t('signIn.notRevoked', { account }));
    return EXIT.ok;
  });
}

function findHandle(accounts: AccountRecord[], typed: string): string {
  const handles = accounts.map(({ handle }) => handle);
  const wanted = typed.trim().replace(/^@/, '').toLowerCase();
  const handle = handles.find((one) => one.toLowerCase() === wanted);
  if (handle) return handle;
  const known =
    handles.length > 0
      ? t('cli.logout.known', { accounts: handles.join(t('list.separator')) })
      : t('cli.noAccounts');
  throw new UserError(`${t('failure.unknownAccount', { account: typed })}\n${known}`);
}
