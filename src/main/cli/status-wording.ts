import { currentLocale, t } from '../../shared/messages/index.ts';
import type { AccountStatus } from '../../shared/view.ts';
import type { AppStatus } from '../system/control-protocol.ts';

export type Connection = Pick<AccountStatus, 'account' | 'state'> & {
  [Key in 'transport' | 'obstacle']?: AccountStatus[Key] | null;
};

export function describeConnection({ state, transport, obstacle }: Connection): string {
  const words = t(`cli.state.${state}`);
  if (obstacle) return t('cli.state.detailed', { state: words, detail: t(`cli.obstacle.${obstacle}`) });
  if (state !== 'live' || !transport) return words;
  return t('cli.state.detailed', { state: words, detail: t(`cli.transport.${transport}`) });
}

export function describeQuiet({ reason, until }: NonNullable<AppStatus['quiet']>): string {
  const words = t(`cli.quiet.${reason}`);
  return until
    ? t('cli.quiet.until', { quiet: words, time: describeTime(until) })
    : t('cli.quiet.open', { quiet: words });
}

export function describeStatus({ accounts, quiet }: AppStatus): string {
  const lines = accounts.map((one) => {
    const { account, unread, requests, rateLimitedUntil } = one;
    const parts = [describeConnection(one), t('cli.unread', { unread, requests })];
    if (rateLimitedUntil) parts.push(t('cli.rateLimited', { time: describeTime(rateLimitedUntil) }));
    return `${account}: ${parts.join(t('list.separator'))}`;
  });
  if (accounts.length === 0) lines.push(t('cli.noAccounts'));
  if (quiet) lines.push(describeQuiet(quiet));
  return lines.join('\n');
}

function describeTime(isoTime: string): string {
  const time = new Date(isoTime);
  const isToday = time.toDateString() === new Date().toDateString();
  return time.toLocaleString(currentLocale(), {
    dateStyle: isToday ? undefined : 'medium',
    timeStyle: 'short',
  });
}
