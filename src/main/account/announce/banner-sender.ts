import { t } from '../../../shared/messages/index.ts';
import type { Alert } from '../../alerts/alert.ts';
import type { AlertContext } from '../../alerts/decide.ts';
import type { Words } from '../../alerts/wording.ts';
import { messageForLog } from '../../runtime/logged-user-error.ts';
import type { Uses } from '../resources.ts';

type Context = Uses<
  | 'account'
  | 'state'
  | 'inbox'
  | 'rules'
  | 'storage'
  | 'banners'
  | 'log'
  | 'quiet'
  | 'isOnlyQuietHours'
  | 'isScreenLocked'
>;

/** Hands one account's banners to the desktop. */
export class BannerSender {
  private readonly underWay = new Set<Promise<void>>();

  constructor(private readonly context: Context) {}

  get updatesInterrupt(): boolean {
    return this.context.banners.updatesInterrupt ?? false;
  }

  get alertContext(): AlertContext {
    const { inbox, storage, isScreenLocked } = this.context;
    const quiet = this.context.quiet();
    const letsPrivateThrough =
      storage.settings.get().privateMentionsBreakQuiet && quiet?.reason !== 'no-banner-service';
    return {
      ...inbox.viewer,
      quiet: !quiet ? 'no' : letsPrivateThrough ? 'except-private' : 'yes',
      isOnlyQuietHours: this.context.isOnlyQuietHours(),
      screenLocked: isScreenLocked(),
    };
  }

  show(
    words: Words,
    manner: Pick<Alert, 'key' | 'ids' | 'replaces' | 'sound' | 'isDueNow' | 'skipsImageWait'>,
    onDone: (wasShown: boolean) => void,
  ): void {
    const { banners, storage, account, state, log } = this.context;
    const namesAccount =
      storage.accounts.get().length > 1 &&
      this.context.rules().privacy !== 'nothing' &&
      !['signed-out', 'access-refused'].includes(words.type);
    const title = namesAccount
      ? t('alert.forAccount', { title: words.title, account: account.handle })
      : words.title;
    const soundName = words.soundName ?? this.context.rules().sound;
    const pictureUrl = state.details.preferences?.expandMedia === 'hide_all' ? undefined : words.pictureUrl;
    const showing = banners
      .show({ ...words, ...manner, title, soundName, pictureUrl, account: account.handle })
      .then(
        () => onDone(true),
        (error: unknown) => {
          log.warn('a banner could not be shown', { cause: messageForLog(error) });
          onDone(false);
        },
      )
      .finally(() => this.underWay.delete(showing));
    this.underWay.add(showing);
  }

  withdraw(key: string): void {
    this.context.banners.withdraw(this.context.account.handle, key);
  }

  /** Resolves when every banner sent so far has been shown or has failed. */
  async settled(): Promise<void> {
    await Promise.all(this.underWay);
  }
}
