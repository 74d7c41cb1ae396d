import { isWatchKey } from '../../inbox/kinds.ts';
import type { AccountState } from './account-state.ts';

/** What has been announced, and what must be fetched again to be announced. */
export function alertWrites(state: AccountState) {
  const { announced, cursor, silences } = state;
  return {
    reserveAlert: announced.reserve.bind(announced),
    skipAlert: announced.skip.bind(announced),
    noteSilence: silences.note.bind(silences),
    confirmAlerts: announced.confirm.bind(announced),
    releaseAlerts: announced.release.bind(announced),
    expectFollow: announced.expectFollow.bind(announced),
    /** They count as new again, and the next catch-up goes back far enough to bring them. */
    postponeAlerts(alerts: { id: string; key: string }[], asSummary: boolean): void {
      announced.release(alerts.map(({ id }) => id));
      for (const { id, key } of alerts) cursor.refetchFrom(isWatchKey(key) ? undefined : id, asSummary);
    },
    refetchFrom: cursor.refetchFrom.bind(cursor),
    finishCatchUp: cursor.finishCatchUp.bind(cursor),
    setFlood: (change: AccountState['flood']) => void Object.assign(state.flood, change),
    setTold: (change: AccountState['told']) => void Object.assign(state.told, change),
  };
}
