import { t } from '../../../shared/messages/index.ts';
import type { Alert } from '../../alerts/alert.ts';
import type { AlertContext } from '../../alerts/decide.ts';
import type { Words } from '../../alerts/wording.ts';
import { errorMessage } from '../../runtime/errors.ts';
import type { SyncContext } from '../resources.ts';

/** One account's way to the screen. */
export class BannerSender {
  private readonly underWay = new Set<Promise<void>>();

  constructor(private readonly context: SyncContext) {}

  get alertContext(): AlertContext {
    const { host, inbox, storage } = this.context;
    const quiet = host.quiet();
    const letsPrivateThrough =
      storage.settings.get().privateMentionsBreakQuiet && quiet?.reason !== 'no-banner-service';
    return {
      ...inbox.viewer,
      quiet: !quiet ? 'no' : letsPrivateThrough ? 'except-private' : 'yes',
      screenLocked: host.isScreenLocked(),
    };
  }

  show(
    words: Words,
    manner: Pick<Alert, 'key' | 'ids' | 'replaces' | 'sound'>,
    onDone: (wasShown: boolean) => void,
  ): void {
    const { host, account, log } = this.context;
    const namesAccount =
      host.hasSeveralAccounts() &&
      this.context.rules().privacy !== 'nothing' &&
      !['signed-out', 'access-refused'].includes(words.type);
    const title = namesAccount
      ? t('alert.forAccount', { title: words.title, account: account.handle })
      : words.title;
    const showing = host.banners
      .show({ ...words, ...manner, title, account: account.handle })
      .then(
        () => onDone(true),
        (error: unknown) => {
          log.warn('a banner could not be shown', { cause: errorMessage(error) });
          onDone(false);
        },
      )
      .finally(() => this.underWay.delete(showing));
    this.underWay.add(showing);
  }

  withdraw(key: string): void {
    this.context.host.banners.withdraw(this.context.account.handle, key);
  }

  /** Resolves when the fate of every banner sent so far is known. */
  async drained(): Promise<void> {
    await Promise.all(this.underWay);
  }
}
