import type { AccountView, Snapshot } from '../../shared/view.ts';
import { currentSnapshot, useSnapshot } from './snapshot.ts';
import { createStore, useStore } from './store.ts';

export const TABS = ['all', 'mentions', 'requests'] as const;
export type Tab = (typeof TABS)[number];

export const QUICK_FILTERS = ['private', 'unanswered', 'kept'] as const;
export type QuickFilter = (typeof QUICK_FILTERS)[number];

export interface ListFilter {
  text: string;
  type?: string;
  quick?: QuickFilter;
}

export type Route =
  | { page: 'inbox' | 'settings' | 'quiet-hours' | 'network' | 'doctor' | 'drafts' | 'about' | 'licences' }
  | { page: 'sign-in'; server?: string }
  | {
      page: 'account' | 'types' | 'people' | 'policy' | 'silenced' | 'watches' | 'push' | 'scheduled';
      account: string;
    }
  | { page: 'compose'; account: string; inReplyToId?: string };

const INBOX: Route = { page: 'inbox' };
const SIGN_IN: Route = { page: 'sign-in' };

/** The pages that lie over the inbox, the topmost last. */
const trail = createStore<Route[]>([]);

export const tab = createStore<Tab>('all');
/** Unset for all accounts. */
export const chosenAccount = createStore<string | undefined>(undefined);
/** Unset while the filter bar is closed. */
export const listFilter = createStore<ListFilter | undefined>(undefined);
/** The id of the row whose reply box is open. */
export const replyingTo = createStore<string | undefined>(undefined);
/** The id of the row for which a reminder's time is being typed. */
export const settingReminder = createStore<string | undefined>(undefined);
/** The row that is to open in place, as the web has no page for it. */
export const unfoldedRow = createStore<{ id: string } | undefined>(undefined);
/** Rises when the list is to start again from its top, in the current order. */
export const listSerial = createStore(0);
export const startListAnew = (): void => listSerial.set(listSerial.get() + 1);
// Drawn again in another list, the box would take the focus. Its draft is kept.
for (const choice of [tab, listFilter]) {
  choice.subscribe(() => {
    replyingTo.set(undefined);
    settingReminder.set(undefined);
  });
}

/** Pages of an account that has been signed out fall away. */
function openPages({ accounts }: Snapshot): Route[] {
  return trail
    .get()
    .filter((route) => !('account' in route) || accounts.some(({ account }) => account === route.account));
}

function routeOf(snapshot: Snapshot): Route {
  const route = openPages(snapshot).at(-1) ?? INBOX;
  if (route.page !== 'inbox') return route;
  return snapshot.accounts.length === 0 || snapshot.signIn.step !== 'idle' ? SIGN_IN : INBOX;
}

/** Whether the list shows, with no field open in it. */
export const isAtPlainInbox = (snapshot: Snapshot): boolean =>
  routeOf(snapshot).page === 'inbox' && ![listFilter, replyingTo, settingReminder].some((open) => open.get());

export const currentRoute = (): Route => routeOf(currentSnapshot());

export function useRoute(): Route {
  useStore(trail);
  return useSnapshot(routeOf);
}

/** The page that was last left by going back. */
let cameFrom: Route | undefined;

/** Names the link that leads to a page. */
export const placeOf = (route: Route): string => Object.values(route).join(' ');

export const goTo = (route: Route): void => trail.set([...openPages(currentSnapshot()), route]);

export function goBack(): void {
  const pages = openPages(currentSnapshot());
  cameFrom = pages.at(-1);
  trail.set(pages.slice(0, -1));
}

/** Puts the focus back on the link to the page that was just left. */
export function restoreFocus(): void {
  const place = cameFrom && placeOf(cameFrom);
  cameFrom = undefined;
  if (place) document.querySelector<HTMLElement>(`[data-place="${CSS.escape(place)}"]`)?.focus();
}

export const replacePage = (route: Route): void => trail.set([...trail.get().slice(0, -1), route]);
export const leaveSignIn = (): void => trail.set(trail.get().filter(({ page }) => page !== 'sign-in'));

export const signInAgainAt = ({ origin }: AccountView): Route => ({
  page: 'sign-in',
  server: origin.replace(/^https:\/\//, ''),
});

/** With no page named, the popover reopens where it was left: people close it to copy something. */
export function openAt(page: Snapshot['opening']['page'], rowId?: string): void {
  unfoldedRow.set(rowId === undefined ? undefined : { id: rowId });
  const { accounts } = currentSnapshot();
  // With no account the sign-in shows anyway, and gives way when one is added from the command line.
  if (page === 'sign-in' && accounts.length === 0) trail.set([]);
  else if (page === 'settings' || page === 'sign-in') {
    const signedOut = page === 'sign-in' && accounts.find(({ state }) => state === 'signed-out');
    if (trail.get().at(-1)?.page !== page) trail.set([signedOut ? signInAgainAt(signedOut) : { page }]);
  } else if (page) {
    trail.set([]);
    chosenAccount.set(undefined);
    listFilter.set(undefined);
    tab.set(page === 'requests' ? 'requests' : 'all');
  }
}

export function shownAccounts(): AccountView[] {
  const { accounts } = currentSnapshot();
  const chosen = accounts.filter(({ account }) => account === chosenAccount.get());
  return chosen.length > 0 ? chosen : accounts;
}

/** The argument of commands that act on one account, or on all. */
export function shownScope(): { account: string | undefined } {
  const accounts = shownAccounts();
  return { account: accounts.length === 1 ? accounts[0]?.account : undefined };
}
