import { t } from '../../../shared/messages/index.ts';
import { UserError } from '../../../shared/user-error.ts';
import { type Decision, Overlay } from '../../inbox/decisions.ts';
import { canBeKept, MAX_KEPT } from '../../inbox/kept-rows.ts';
import type { AccountState } from './account-state.ts';

/** The rows that are kept for later. */
export function keptWrites({ inbox }: AccountState) {
  const { kept } = inbox;
  return {
    keep(key: string, remindAt: number | undefined): void {
      const group = kept.group(key) ?? inbox.list.get(key);
      if (!group || !canBeKept(group)) throw new UserError(t('kept.impossible'));
      if (!kept.get(key) && kept.all().length >= MAX_KEPT)
        throw new UserError(t('kept.full', { count: MAX_KEPT }));
      kept.keep(group, remindAt);
    },
    /** Without `key`, all of them. */
    releaseKept: (key?: string) => kept.release((row) => row.key === (key ?? row.key)),
    /** Those that a sent dismissal, mute or block hides. Until it is sent it can be undone. */
    releaseDecided(decisions: Decision[]): void {
      const sent = new Overlay(decisions);
      kept.release(({ key, id }) => {
        const group = kept.group(key);
        return sent.dismisses(key, id) || (group !== undefined && sent.hides(group));
      });
    },
    setKeptPost: kept.setPost.bind(kept),
    endReminder: kept.endReminder.bind(kept),
  };
}
