import type { EngineStatus } from '../engine/engine-api.ts';
import { type AppStatus, STATES_WORST_FIRST } from './control-protocol.ts';

const isoTime = (time: number | undefined) => (time === undefined ? null : new Date(time).toISOString());

/** Every key is always there, which spares scripts the checking. */
export function toAppStatus({ accounts, quiet }: EngineStatus): AppStatus {
  return {
    state: STATES_WORST_FIRST.find((state) => accounts.some((one) => one.state === state)) ?? 'signed-out',
    unread: accounts.reduce((sum, { unread }) => sum + unread, 0),
    requests: accounts.reduce((sum, { requests }) => sum + requests, 0),
    quiet: quiet ? { reason: quiet.reason, until: isoTime(quiet.until) } : null,
    accounts: accounts.map((one) => ({
      account: one.account,
      state: one.state,
      transport: one.transport ?? null,
      obstacle: one.obstacle ?? null,
      rateLimitedUntil: isoTime(one.rateLimitedUntil),
      unread: one.unread,
      requests: one.requests,
    })),
  };
}
