import { t } from '../../shared/messages/index.ts';
import type { AccountView } from '../../shared/view.ts';
import { run } from '../state/commands.ts';
import { goTo, shownAccounts, shownScope, signInAgainAt } from '../state/navigation.ts';
import { askFirst } from '../state/overlay.ts';
import { currentSnapshot } from '../state/snapshot.ts';

export const markAllRead = (): void => run('markAllRead', shownScope());

export function startNewPost(): void {
  const [first] = shownAccounts();
  if (first) goTo({ page: 'compose', account: first.account });
}

export function undoLatest(): void {
  const latest = currentSnapshot()
    .undos.toSorted((a, b) => a.until - b.until)
    .at(-1);
  if (latest) run('undo', { account: latest.account, id: latest.id });
}

export function clearAll(accounts: AccountView[]): void {
  const held = accounts.reduce((sum, account) => sum + account.held, 0);
  const body = t('popover.clearBody', { count: accounts.length, account: accounts[0]?.account ?? '' });
  askFirst({
    title: t('popover.clearTitle'),
    body: held > 0 ? t('popover.clearBodyWithHeld', { body, held }) : body,
    confirmLabel: t('popover.clearConfirm'),
    onConfirm: () => accounts.forEach((view) => run('clearAll', { account: view.account, held: view.held })),
  });
}

export const signInAgain = (account: AccountView): void => goTo(signInAgainAt(account));
