/** Tells the user of the two failures that need them to act. */
import { t } from '../../../shared/messages/index.ts';
import { plainWords } from '../../alerts/wording.ts';
import type { SyncContext } from '../session/sync-context.ts';
import type { Bulletins } from './bulletins.ts';

export function tellNotSent(context: SyncContext, bulletins: Bulletins, message: string): void {
  context.tell('error', message);
  if (context.host.isPopoverOpen()) return;
  bulletins.post('not-sent', { words: plainWords('not-sent', t('alert.notSent'), message), sound: false });
}

/** Once for each sign-in, however often the app starts. */
export function tellSignedOut({ state, account }: SyncContext, bulletins: Bulletins): void {
  if (state.toldSignedOutOf === account.signedInAt) return;
  bulletins.post('signed-out', {
    words: plainWords(
      'signed-out',
      t('alert.signedOut', { account: account.handle }),
      t('alert.signedOutBody'),
    ),
    sound: true,
    onShown() {
      state.toldSignedOutOf = account.signedInAt;
      state.save();
    },
  });
}
