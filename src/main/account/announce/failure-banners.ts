import { t } from '../../../shared/messages/index.ts';
import { plainWords } from '../../alerts/wording.ts';
import { failedWith } from '../../mastodon/api-error.ts';
import type { Uses } from '../resources.ts';
import type { StatusBanners } from './status-banners.ts';

const FORBIDDEN = 403;

/** Tells the user of the failures that need them to act. */
export class FailureBanners {
  constructor(
    private readonly context: Uses<'account' | 'state' | 'showNotice' | 'isPopoverOpen', 'setTold'>,
    private readonly banners: StatusBanners,
  ) {}

  notSent(message: string): void {
    this.context.showNotice('error', message);
    if (this.context.isPopoverOpen()) return;
    this.banners.post('not-sent', {
      words: plainWords('not-sent', t('alert.notSent'), message),
      sound: false,
    });
  }

  /** Once for each sign-in, however often the app starts. */
  signedOut(): void {
    const {
      state,
      write,
      account: { handle, signedInAt },
    } = this.context;
    if (state.told.toldSignedOutOf === signedInAt) return;
    this.banners.post('signed-out', {
      words: plainWords('signed-out', t('alert.signedOut', { account: handle }), t('alert.signedOutBody')),
      sound: true,
      onShown: () => write.setTold({ toldSignedOutOf: signedInAt }),
    });
  }

  /** A good token that may not read notifications means a suspended, disabled or moved account. That is told once. */
  roundFailed(): void {
    const { state, write, account } = this.context;
    const { failure } = state.status;
    if (!failedWith(failure, 'refused') || failure.facts.status !== FORBIDDEN) return;
    if (state.told.toldRefused || this.banners.has('access-refused')) return;
    this.banners.post('access-refused', {
      words: plainWords(
        'access-refused',
        t('alert.refused', { account: account.handle }),
        t('alert.refusedBody'),
      ),
      sound: true,
      onShown: () => write.setTold({ toldRefused: true }),
    });
  }

  accountAccepted(): void {
    this.banners.withdraw('access-refused');
    this.context.write.setTold({ toldRefused: false });
  }
}
