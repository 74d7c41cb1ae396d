/** What the tray shows for a status. */
import { currentLocale, t } from '../../../shared/messages/index.ts';
import { DAY_MS } from '../../../shared/time.ts';
import type { AccountStatus, Quiet } from '../../../shared/view.ts';
import type { EngineStatus } from '../../engine/engine-api.ts';
import type { IconState } from './icon.ts';

const COUNT_CAP = 99;

export interface Appearance {
  state: IconState;
  /** Empty with nothing unread. */
  count: string;
  /** The first says what is unread, the others what is amiss. */
  lines: string[];
  isPaused: boolean;
  needsSignIn: boolean;
}

export function appearanceOf({ accounts, quiet }: EngineStatus, now: number): Appearance {
  const unread = unreadTotal({ accounts });
  const requests = accounts.reduce((sum, account) => sum + account.requests, 0);
  const needsSignIn = accounts.length === 0 || accounts.some(({ state }) => state === 'signed-out');
  const isOffline = accounts.some(({ state }) => state === 'offline');
  const lines = [
    accounts.length === 0
      ? t('desktop.tray.noAccount')
      : (unread > 0 || requests === 0) && describeUnread(unread),
    requests > 0 && t('desktop.tray.requests', { count: requests }),
    ...accounts.map((account) => describeTrouble(account, accounts.length > 1)),
    quiet && describeQuiet(quiet, now),
  ];
  return {
    state: needsSignIn ? 'signed-out' : isOffline ? 'offline' : quiet ? 'paused' : 'ready',
    count: countText(unread),
    lines: lines.filter((line) => typeof line === 'string'),
    isPaused: quiet?.reason === 'paused',
    needsSignIn,
  };
}

export const unreadTotal = ({ accounts }: Pick<EngineStatus, 'accounts'>): number =>
  accounts.reduce((sum, account) => sum + account.unread, 0);

export const countText = (unread: number): string =>
  unread > COUNT_CAP ? `${COUNT_CAP}+` : String(unread || '');

export const describeUnread = (unread: number) =>
  t(unread > COUNT_CAP ? 'desktop.tray.unreadCapped' : 'desktop.tray.unread', {
    count: Math.min(unread, COUNT_CAP),
  });

function describeTrouble(
  { account, state, obstacle }: AccountStatus,
  isOneOfSeveral: boolean,
): string | undefined {
  if (state === 'live' || state === 'polling') return undefined;
  const cause =
    obstacle && t(obstacle.startsWith('keychain') ? 'desktop.tray.keychain' : `state.${obstacle}`);
  const words = cause ?? t(`desktop.tray.${state}`);
  return isOneOfSeveral ? t('desktop.tray.ofAccount', { account, state: words }) : words;
}

function describeQuiet({ reason, until }: Quiet, now: number): string {
  const quiet = t(`desktop.tray.${reason}`);
  if (until === undefined) return quiet;
  const weekday = until - now >= DAY_MS ? 'short' : undefined;
  const time = new Date(until).toLocaleString(currentLocale(), {
    weekday,
    hour: 'numeric',
    minute: '2-digit',
  });
  return t('desktop.tray.until', { quiet, time });
}
