/** Tells the user of the failures that need them to act. */
import { t } from '../../../shared/messages/index.ts';
import { plainWords } from '../../alerts/wording.ts';
import { type ApiError, failedWith } from '../../mastodon/api-error.ts';
import type { SyncContext } from '../resources.ts';
import type { StatusBanners } from './status-banners.ts';

export function tellNotSent(context: SyncContext, statusBanners: StatusBanners, message: string): void {
  context.tell('error', message);
  if (context.host.isPopoverOpen()) return;
  statusBanners.post('not-sent', {
    words: plainWords('not-sent', t('alert.notSent'), message),
    sound: false,
  });
}

/** Once for each sign-in, however often the app starts. */
export function tellSignedOut({ state, account }: SyncContext, statusBanners: StatusBanners): void {
  if (state.toldSignedOutOf === account.signedInAt) return;
  statusBanners.post('signed-out', {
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

/** The token is good, and yet the notifications are forbidden: the account is suspended, disabled or moved. */
export const isAccountRefused = (failure: ApiError | undefined): boolean =>
  failedWith(failure, 'refused') && failure.facts.status === 403;

/** Once for each time that the refusal begins, however often the app starts. */
export function tellRefused({ state, account }: SyncContext, statusBanners: StatusBanners): void {
  if (state.toldRefused || statusBanners.has('access-refused')) return;
  statusBanners.post('access-refused', {
    words: plainWords(
      'access-refused',
      t('alert.refused', { account: account.handle }),
      t('alert.refusedBody'),
    ),
    sound: true,
    onShown() {
      state.toldRefused = true;
      state.save();
    },
  });
}

export function untellRefused({ state }: SyncContext, statusBanners: StatusBanners): void {
  statusBanners.withdraw('access-refused');
  if (!state.toldRefused) return;
  state.toldRefused = false;
  state.save();
}
