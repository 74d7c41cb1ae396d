import { t } from '../../shared/messages/index.ts';
import type { AccountView } from '../../shared/view.ts';
import { formatUpcoming } from '../format.ts';

export const isConnected = ({ state, rateLimitedUntil }: AccountView): boolean =>
  (state === 'live' || state === 'polling') && rateLimitedUntil === undefined;

function describe({ state, transport, obstacle, rateLimitedUntil }: AccountView): string {
  if (state === 'signed-out') return t('state.signed-out');
  if (rateLimitedUntil !== undefined)
    return t('state.rate-limited', { time: formatUpcoming(rateLimitedUntil) });
  if (obstacle) return t(`state.${obstacle}`);
  if (state === 'offline') return t('state.network');
  if (state === 'connecting') return t('state.connecting');
  return t(`state.over.${transport ?? 'polling'}`);
}

export function summariseConnection(accounts: AccountView[]): string {
  const [first = '', ...others] = accounts.map(describe);
  if (others.every((words) => words === first)) return first;
  return t('state.some', { connected: accounts.filter(isConnected).length, total: accounts.length });
}

export function Connection({ accounts }: { accounts: AccountView[] }) {
  const unsent = accounts.reduce((sum, account) => sum + (isConnected(account) ? 0 : account.unsent), 0);
  const state = summariseConnection(accounts);
  return (
    <span class="connection" data-connected={accounts.every(isConnected) || undefined}>
      {unsent > 0 ? t('state.withUnsent', { state, unsent }) : state}
    </span>
  );
}
