import { t } from '../../../shared/messages/index.ts';
import { plainWords } from '../../alerts/wording.ts';
import { isForbidden } from '../../mastodon/api-error.ts';
import type { Uses } from '../resources.ts';
import type { StatusBanners } from './status-banners.ts';

/** Tells the user of the failures that need them to act. */
export class FailureBanners {
  constructor(
    private readonly context: Uses<'account' | 'state' | 'showNotice' | 'isPopoverOpen', 'setTold'>,
    private readonly banners: StatusBanners,
  ) {}

  notSent(message: string): void {
    this.context.showNotice('error', message);
    this.unlessLooking(message);
  }

  /** The popover asks for the permission. */
  scopeLacking(): void {
    this.unlessLooking(t('permission.banner'));
  }

  private unlessLooking(message: string): void {
    const words = plainWords('not-sent', t('alert.notSent'), message);
    if (!this.context.isPopoverOpen()) this.banners.post('not-sent', { words, sound: false });
  }

  /** Once for each sign-in, however often the app starts. */
  signedOut(): void {
    const { state, write, account } = this.context;
    if (state.told.toldSignedOutOf === account.signedInAt) return;
    const onShown = () => write.setTold({ toldSignedOutOf: account.signedInAt });
    this.post('signed-out', 'signedOut', onShown);
  }

  /** A good token that may not read notifications means a suspended, disabled or moved account. That is told once. */
  roundFailed(): void {
    const { state, write } = this.context;
    if (!isForbidden(state.status.failure) || state.told.toldRefused || this.banners.has('access-refused'))
      return;
    this.post('access-refused', 'refused', () => write.setTold({ toldRefused: true }));
  }

  accountAccepted(): void {
    this.banners.withdraw('access-refused');
    this.context.write.setTold({ toldRefused: false });
  }

  private post(key: 'signed-out' | 'access-refused', message: 'signedOut' | 'refused', onShown: () => void) {
    const title = t(`alert.${message}`, { account: this.context.account.handle });
    this.banners.post(key, {
      words: plainWords(key, title, t(`alert.${message}Body`)),
      sound: true,
      onShown,
    });
  }
}
