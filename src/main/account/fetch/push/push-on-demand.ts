import type { PushStatus } from '../../../../shared/view.ts';
import { pushEntry } from '../../../storage/storage-api.ts';
import { logFailure } from '../../support/log-failure.ts';
import type { PushContext, PushLink } from './push-link.ts';
import type { Uses } from '../../resources.ts';

/** Loads Web Push only for an account that uses it, or has a subscription left from when it did. */
export class PushOnDemand {
  private link: PushLink | undefined;
  private hasLeftover: Promise<boolean> | undefined;
  private isStopped = false;

  constructor(private readonly context: PushContext & Uses<'storage'>) {}

  get status(): PushStatus | undefined {
    return this.link?.status();
  }

  sync(): void {
    // While the settings file cannot be read, the relay is unknown and the subscription must stay.
    if (this.context.readOnly || this.context.storage.settings.get().isFallback) return;
    this.load()
      .then((link) => this.isStopped || link?.sync())
      .catch((error: unknown) => logFailure(this.context.log, 'loading Web Push', error));
  }

  wake(): void {
    this.link?.wake();
  }

  stop(): void {
    this.isStopped = true;
    this.link?.stop();
  }

  async remove(): Promise<void> {
    await (await this.load())?.remove();
  }

  private async load(): Promise<PushLink | undefined> {
    const { context } = this;
    this.hasLeftover ??= context.keychain.get(pushEntry(context.account.handle)).then(Boolean, () => false);
    if (this.link || (!context.rules().pushRelay && !(await this.hasLeftover))) return this.link;
    const module = await import('./push-link.ts');
    return (this.link ??= new module.PushLink(context));
  }
}
