/** The keys that work anywhere. A row's own keys are in `inbox/row-actions.ts`. */
import { startFiltering, stopFiltering, toggleQuickFilter } from './inbox/filter-bar.tsx';
import { markAllRead, startNewPost, undoLatest } from './inbox/inbox-commands.ts';
import { resetSignIn, run } from './state/commands.ts';
import { TABS, currentRoute, goBack, goTo, listFilter, tab } from './state/navigation.ts';
import { overlay } from './state/overlay.ts';
import { currentSnapshot, snapshots } from './state/snapshot.ts';
import { isShortcut } from './ui/is-shortcut.ts';
import { moveRowFocus } from './ui/row-focus.ts';

type Bindings = Record<string, () => void>;

const ANYWHERE: Bindings = {
  '?': () => overlay.set({ kind: 'shortcuts' }),
};

const IN_LISTS: Bindings = {
  j: () => moveRowFocus('next'),
  k: () => moveRowFocus('previous'),
  ArrowDown: () => moveRowFocus('next'),
  ArrowUp: () => moveRowFocus('previous'),
  Home: () => moveRowFocus('first'),
  End: () => moveRowFocus('last'),
};

const IN_INBOX: Bindings = {
  ...Object.fromEntries(TABS.map((name, index) => [index + 1, () => tab.set(name)])),
  '/': startFiltering,
  p: () => toggleQuickFilter('private'),
  A: markAllRead,
  n: startNewPost,
  z: undoLatest,
  ',': () => goTo({ page: 'settings' }),
};

/** Leaving a sign-in for the browser or a password manager must not cancel it, so Escape only hides. */
function escape() {
  const { page } = currentRoute();
  const { signIn, accounts } = currentSnapshot();
  const isWaiting = signIn.step !== 'idle' && signIn.step !== 'failed';
  if (page === 'inbox' && listFilter.get() && tab.get() !== 'requests') stopFiltering();
  else if (page === 'inbox' || (page === 'sign-in' && (isWaiting || accounts.length === 0))) run('hide', {});
  else if (page === 'sign-in') resetSignIn();
  else goBack();
}

export function handleKey(event: KeyboardEvent): void {
  if (!snapshots.get() || overlay.get() || event.defaultPrevented || event.isComposing) return;
  if (event.key === 'Escape') return escape();
  if (!isShortcut(event)) return;
  const action =
    ANYWHERE[event.key] ??
    (document.querySelector('[data-row]') ? IN_LISTS[event.key] : undefined) ??
    (currentRoute().page === 'inbox' ? IN_INBOX[event.key] : undefined);
  if (!action) return;
  event.preventDefault();
  action();
}
