import { t } from '../../shared/messages/index.ts';
import type { AccountView } from '../../shared/view.ts';
import { run } from '../state/commands.ts';
import { goTo, shownAccounts, shownScope, signInAgainAt } from '../state/navigation.ts';
import { askFirst } from '../state/overlay.ts';
import { currentSnapshot } from '../state/snapshot.ts';
import { speak } from '../state/speech.ts';

export const markAllRead = (): void => run('markAllRead', shownScope(), () => speak(t('spoken.allRead')));

export function startNewPost(): void {
  const [first] = shownAccounts();
  if (first) goTo({ page: 'compose', account: first.account });
}

export const undo = ({ account, id }: { account: string; id: string }): void =>
  run('undo', { account, id }, () => speak(t('spoken.undone')));

export function undoLatest(): void {
  const latest = currentSnapshot()
    .undos.toSorted((a, b) => a.until - b.until)
    .at(-1);
  if (latest) undo(latest);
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
