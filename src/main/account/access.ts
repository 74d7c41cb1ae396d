import type { Client } from '../mastodon/client-api.ts';
import { createClient } from '../mastodon/client.ts';
import { KeychainError } from '../runtime/ports.ts';
import { Timer } from '../runtime/timer.ts';
import { tokenEntry } from '../storage/storage-api.ts';
import { Backoff } from './support/backoff.ts';
import type { SyncContext } from './resources.ts';

type AccessState = 'closed' | 'reading' | 'keychain-locked' | 'keychain-missing' | 'open' | 'signed-out';

/** Gets an account's token from the keychain, waiting for as long as that is locked, and holds the client. */
export class Access {
  state: AccessState = 'closed';
  client: Client | undefined;
  private readonly timer: Timer;
  private readonly backoff: Backoff;
  private attempt = 0;

  constructor(
    private readonly context: SyncContext,
    private readonly events: { onOpen(): void; onSignedOut(): void },
  ) {
    this.timer = new Timer(context.clock);
    this.backoff = new Backoff(context);
  }

  get awaitsKeychain(): boolean {
    return this.state === 'keychain-locked' || this.state === 'keychain-missing';
  }

  /** `quietly` only makes the client, for a last request before signing out. */
  async open({ quietly = false } = {}): Promise<void> {
    const waitingState = this.awaitsKeychain ? this.state : 'reading';
    this.close();
    this.become(waitingState);
    const { attempt } = this;
    let token: string | undefined;
    try {
      token = await this.context.host.keychain.get(tokenEntry(this.context.account.handle));
    } catch (error) {
      if (attempt !== this.attempt) return;
      this.become(error instanceof KeychainError ? `keychain-${error.reason}` : 'keychain-missing');
      return this.timer.set(this.backoff.failed(), () => void this.open());
    }
    if (attempt !== this.attempt) return;
    if (token === undefined) return quietly ? undefined : this.signOut();
    this.backoff.succeeded();
    this.client = this.clientFor(token, attempt);
    this.become('open');
    if (!quietly) this.events.onOpen();
  }

  close(): void {
    this.attempt += 1;
    this.timer.clear();
    this.client?.abortAll();
    this.client = undefined;
    this.state = 'closed';
  }

  private clientFor(token: string, attempt: number): Client {
    const { account, host, clock, log } = this.context;
    return createClient({
      origin: account.origin,
      token,
      transport: host.transport,
      clock,
      log,
      onUnauthorized: () => {
        if (attempt === this.attempt) this.signOut();
      },
      onRateLimited: () => this.context.changed(),
    });
  }

  private signOut(): void {
    this.context.log.warn('signed out');
    this.close();
    this.become('signed-out');
    this.events.onSignedOut();
  }

  private become(state: AccessState): void {
    this.state = state;
    this.context.changed();
  }
}
