import { KeyRound } from 'lucide-preact';
import { t } from '../../shared/messages/index.ts';
import { run } from '../state/commands.ts';
import { goTo } from '../state/navigation.ts';
import { useSnapshot } from '../state/snapshot.ts';
import { Button } from '../ui/button.tsx';

/** A new sign-in asks for every scope that the server knows, and keeps the account's state. */
export function allowMore(account: string): void {
  goTo({ page: 'sign-in', server: account });
  run('signIn', { server: account, method: 'browser' });
}

/** For each account with an action that its sign-in does not allow. */
export function PermissionStrips() {
  const accounts = useSnapshot((snapshot) => snapshot.accounts);
  const isSigningIn = useSnapshot(({ signIn }) => signIn.step !== 'idle');
  return (
    <>
      {accounts.map(
        ({ account, unpermitted: [action] }) =>
          action &&
          !isSigningIn && (
            <div class="strip" key={account}>
              <KeyRound />
              <div class="strip-text">
                <p>{t('permission.needed', { action, account })}</p>
                <div class="buttons">
                  <Button look="primary" onClick={() => allowMore(account)}>
                    {t('permission.allow')}
                  </Button>
                  <Button onClick={() => run('discardUnpermitted', { account })}>
                    {t('permission.discard')}
                  </Button>
                </div>
              </div>
            </div>
          ),
      )}
    </>
  );
}
