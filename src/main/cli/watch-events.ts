import type { AccountStatus } from '../../shared/view.ts';
import type { Alert } from '../alerts/alert.ts';
import type { Connection } from './status-wording.ts';

/** How `watch` words each event. `undefined` prints nothing. */
export interface WatchFormat {
  connection(status: Connection): string;
  unread(status: AccountStatus): string;
  alert(alert: Alert): string;
  withdraw(account: string, key: string): string | undefined;
}

interface StatusChange {
  event: 'connection' | 'unread';
  status: AccountStatus;
}

/** Turns the engine's status, as often as it is asked, into what has changed. */
export class StatusChanges {
  private known = new Map<string, { connection: string; unread: string | undefined }>();

  since(accounts: AccountStatus[]): StatusChange[] {
    const before = this.known;
    this.known = new Map();
    return accounts.flatMap((status) => {
      const earlier = before.get(status.account);
      // Until the server has been reached the count is a guess, and 0 would be a lie.
      const isCounted =
        earlier?.unread !== undefined || status.state === 'live' || status.state === 'polling';
      const now = {
        connection: `${status.state} ${status.transport}`,
        unread: isCounted ? `${status.unread} ${status.requests}` : undefined,
      };
      this.known.set(status.account, now);
      return (['connection', 'unread'] as const)
        .filter((event) => now[event] !== earlier?.[event])
        .map((event) => ({ event, status }));
    });
  }
}
