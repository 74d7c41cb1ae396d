import type { Client, StreamHint } from '../../mastodon/client-api.ts';
import { createClient } from '../../mastodon/client.ts';
import { STREAM_HINT_LIFE_MS } from '../../mastodon/limits.ts';
import { KeychainError } from '../../runtime/ports.ts';
import { Timer } from '../../runtime/timer.ts';
import { tokenEntry } from '../../storage/storage-api.ts';
import type { Status } from '../store/status.ts';
import { Backoff } from '../support/backoff.ts';
import type { Uses } from '../resources.ts';

type Context = Uses<
  'account' | 'state' | 'keychain' | 'transport' | 'clock' | 'random' | 'log' | 'report',
  'setStatus' | 'setStreamHint'
>;

/** Gets an account's token from the keychain, waiting for as long as that is locked, and holds the client. */
export class Access {
  client: Client | undefined;
  private readonly timer: Timer;
  private readonly backoff: Backoff;
  /** Goes up with each close, so that what an earlier client or keychain read brings is ignored. */
  private generation = 0;

  constructor(private readonly context: Context) {
    this.timer = new Timer(context.clock);
    this.backoff = new Backoff(context);
  }

  get awaitsKeychain(): boolean {
    return this.context.state.status.access.startsWith('keychain-');
  }

  /** Absent when it is too old to be trusted with the token. */
  get streamHint(): StreamHint | undefined {
    const { state, clock } = this.context;
    const hint = state.streamHint;
    return hint && Math.abs(clock.now() - hint.at) < STREAM_HINT_LIFE_MS ? hint : undefined;
  }

  /** `quietly` only makes the client, for a last request before signing out. */
  async open({ quietly = false } = {}): Promise<void> {
    const { state, keychain, account, write, report } = this.context;
    this.close(this.awaitsKeychain ? state.status.access : 'reading');
    const { generation } = this;
    let token: string | undefined;
    try {
      token = await keychain.get(tokenEntry(account.handle));
    } catch (error) {
      if (generation !== this.generation) return;
      write.setStatus({ access: `keychain-${error instanceof KeychainError ? error.reason : 'missing'}` });
      return this.timer.set(this.backoff.failed(), () => void this.open());
    }
    if (generation !== this.generation) return;
    if (token === undefined) return quietly ? undefined : this.signOut();
    this.backoff.succeeded();
    this.client = this.clientFor(token, generation);
    write.setStatus({ access: 'open' });
    if (!quietly) report({ kind: 'token-read' });
  }

  close(access: Status['access'] = 'closed'): void {
    this.generation += 1;
    this.timer.clear();
    this.client?.close();
    this.client = undefined;
    this.context.write.setStatus({ access });
  }

  private clientFor(token: string, generation: number): Client {
    const { account, transport, clock, log, write, report } = this.context;
    return createClient({
      origin: account.origin,
      token,
      transport,
      clock,
      log,
      onUnauthorized: () => {
        if (generation === this.generation) this.signOut();
      },
      streamHint: this.streamHint,
      onDescribed: (hint) => write.setStreamHint({ ...hint, at: clock.now() }),
      onRateLimited: () => report({ kind: 'rate-limited' }),
    });
  }

  private signOut(): void {
    this.context.log.warn('signed out');
    this.close('signed-out');
    this.context.report({ kind: 'signed-out' });
  }
}
