import { t } from '../../../../shared/messages/index.ts';
import { MINUTE_MS } from '../../../../shared/time.ts';
import { UserError } from '../../../../shared/user-error.ts';
import type { PushStatus } from '../../../../shared/view.ts';
import { failedWith, isForbidden } from '../../../mastodon/api-error.ts';
import type { Api, Client } from '../../../mastodon/client-api.ts';
import { decryptPush, unfoldHeaders } from '../../../mastodon/push/decrypt.ts';
import { HintPacer } from '../../../mastodon/push/hint-pacer.ts';
import {
  createReceiver,
  endpointOf,
  publicKeysOf,
  type Receiver,
  receiverSchema,
} from '../../../mastodon/push/receiver.ts';
import { parseRelay, type Relay } from '../../../mastodon/push/relay-address.ts';
import { refusesPushes } from '../../../mastodon/push/relay-check.ts';
import { RelayConnection } from '../../../mastodon/push/relay-connection.ts';
import { secretRecord } from '../../../mastodon/secret-record.ts';
import { LoggedUserError, messageForLog } from '../../../runtime/logged-user-error.ts';
import { KeychainError } from '../../../runtime/ports.ts';
import { SerialTask } from '../../../runtime/serial-task.ts';
import { pushEntry } from '../../../storage/storage-api.ts';
import { describeFailure } from '../../support/server-calls.ts';
import type { Uses } from '../../resources.ts';
import { pushRulesOf } from './push-rules.ts';

/** A server drops a subscription without a word, after one refusal from the relay. Each five-minute round looks. */
const CHECK_EVERY_MS = 4 * MINUTE_MS;

export type PushContext = Uses<'account' | 'rules' | 'client' | 'transport' | 'keychain' | 'readOnly'> &
  Uses<'clock' | 'random' | 'log' | 'report'>;

/** Keeps one account's push subscription and its relay connection in step with the account's rules. */
export class PushLink {
  private readonly record;
  private readonly pacer: HintPacer;
  private receiver: Receiver | undefined;
  private connection: RelayConnection | undefined;
  /** The setting and the client that the connection and the subscription are for. */
  private basis: { setting: string; client: Client | undefined } | undefined;
  /** The last finished check. Without one, the next `sync` makes it. */
  private checked: { rules: string; at: number } | undefined;
  /** As they were sent. The server echoes only the types that it knows, so its copy cannot be compared. */
  private subscribedRules: string | undefined;
  private problem: string | undefined;
  /** The server has dropped the subscription, and no push has shown since that the new one works. */
  private wasDropped = false;
  private readonly steps = new SerialTask(() => this.step());
  private readonly stopping = new AbortController();

  constructor(private readonly context: PushContext) {
    this.record = secretRecord(context.keychain, pushEntry(context.account.handle), receiverSchema);
    this.pacer = new HintPacer(context.clock, () => context.report({ kind: 'push-received' }));
  }

  /** Costs nothing unless something has changed, has failed, or is due to be checked. */
  sync(): void {
    if (!this.context.readOnly) this.steps.run();
  }

  wake(): void {
    this.connection?.reconnect();
    this.sync();
  }

  status(): PushStatus | undefined {
    if (this.context.readOnly || !this.setting()) return undefined;
    const problem =
      this.problem ?? this.connection?.problem ?? (this.wasDropped ? t('push.dropped') : undefined);
    if (problem) return { state: 'failed', problem };
    return { state: this.connection?.isOpen && this.subscribedRules ? 'active' : 'connecting', problem };
  }

  /** The subscription stays, for the next start. */
  stop(): void {
    this.stopping.abort();
    this.disconnect();
  }

  /** For signing out. It does what it can and never rejects: revoking the token also ends the subscription. */
  async remove(): Promise<void> {
    const client = this.context.client();
    this.stop();
    if (this.context.readOnly) return;
    await this.steps.running;
    try {
      this.receiver ??= await this.record.read();
      await this.unsubscribe(client?.foreground);
    } catch (error) {
      this.logFailure(error);
      await this.record.remove().catch(() => {});
    }
  }

  private get stopped(): boolean {
    return this.stopping.signal.aborted;
  }

  private setting(): string {
    return this.context.rules().pushRelay.trim();
  }

  private async step(): Promise<void> {
    if (this.stopped) return;
    const { context } = this;
    const [setting, client] = [this.setting(), context.client()];
    if (this.basis?.setting !== setting || this.basis.client !== client) {
      this.disconnect();
      this.basis = { setting, client };
      this.checked = this.subscribedRules = this.problem = undefined;
      this.wasDropped = false;
      context.report({ kind: 'push-changed' });
    }
    const check = { rules: JSON.stringify(pushRulesOf(context.rules())), at: context.clock.now() };
    const isFresh =
      this.checked?.rules === check.rules && Math.abs(check.at - this.checked.at) < CHECK_EVERY_MS;
    if (!client || isFresh) return;

    this.checked = check;
    try {
      await this.align(client.background, setting);
      this.problem = undefined;
    } catch (error) {
      this.logFailure(error);
      this.problem = describe(error);
      // Asking again at once would get the same answer, and nothing will come through the relay meanwhile.
      if (isFinal(error)) this.disconnect();
      else this.checked = undefined;
    }
    context.report({ kind: 'push-changed' });
  }

  private async align(api: Api, setting: string): Promise<void> {
    const relay = setting ? parseRelay(setting) : undefined;
    this.receiver ??= await this.record.read();
    if (this.receiver?.relay !== relay?.base) await this.unsubscribe(api);
    if (setting && !relay) throw new LoggedUserError('push.badRelay');
    if (!relay || this.stopped) return;

    const receiver = this.receiver ?? createReceiver(relay.base);
    if (!this.receiver) await this.record.write(receiver);
    this.receiver = receiver;
    if (this.stopped) return;
    this.connection ??= this.listen(relay, receiver);
    // Not before: ntfy can refuse pushes to a topic that nobody has listened to, and the address may be a slip.
    if (this.connection.isOpen) await this.subscribe(api, relay, receiver);
  }

  private listen(relay: Relay, receiver: Receiver): RelayConnection {
    const { transport, clock, random, report } = this.context;
    return new RelayConnection({
      relay,
      topic: receiver.topic,
      transport,
      clock,
      random,
      onPush: (body) => {
        this.pacer.hint(decryptPush(unfoldHeaders(body), receiver) !== undefined);
        if (!this.wasDropped) return;
        this.wasDropped = false;
        report({ kind: 'push-changed' });
      },
      onChange: () => {
        report({ kind: 'push-changed' });
        if (!this.connection?.isOpen) return;
        // In the gap, pushes may have been missed and the subscription dropped.
        if (this.subscribedRules) this.pacer.hint(true);
        this.checked = undefined;
        this.sync();
      },
    });
  }

  private async subscribe(api: Api, relay: Relay, receiver: Receiver): Promise<void> {
    const rules = pushRulesOf(this.context.rules());
    const endpoint = endpointOf(receiver);
    if ((await api.readPush())?.endpoint !== endpoint) {
      const wasDropped = this.subscribedRules !== undefined;
      if (wasDropped) this.context.log.warn('the push subscription was dropped');
      this.subscribedRules = undefined;
      if (this.stopped) return;
      if (await refusesPushes(this.context.transport, endpoint, this.stopping.signal))
        throw new LoggedUserError('push.relayRefusesPushes', { relay: relay.host });
      if (this.stopped) return;
      const created = await api.createPush({ ...rules, endpoint, keys: publicKeysOf(receiver) });
      if (!created) throw new LoggedUserError('push.unsupported');
      this.wasDropped ||= wasDropped;
      if (!this.stopped) this.pacer.hint(true);
    } else if (this.subscribedRules !== JSON.stringify(rules)) {
      await api.updatePush(rules);
    }
    this.subscribedRules = JSON.stringify(rules);
  }

  /** The keys go last, so that a removal which fails is tried again, also after a restart. */
  private async unsubscribe(api: Api | undefined): Promise<void> {
    if (!this.receiver) return;
    try {
      // With a token that was pasted, the subscription may be another program's.
      if ((await api?.readPush())?.endpoint === endpointOf(this.receiver)) await api?.deletePush();
    } catch (error) {
      if (!isFinal(error)) throw error;
    }
    await this.record.remove();
    this.receiver = undefined;
  }

  private disconnect(): void {
    this.connection?.close();
    this.connection = undefined;
    this.pacer.stop();
  }

  private logFailure(error: unknown): void {
    this.context.log.warn('push failed', { cause: messageForLog(error) });
  }
}

/** Hollo and snac answer a path that they do not know with a page. */
const lacksPush = (error: unknown): boolean => failedWith(error, 'unavailable') && error.facts.status === 404;

const isFinal = (error: unknown): boolean =>
  error instanceof UserError || failedWith(error, 'refused') || lacksPush(error);

function describe(error: unknown): string {
  if (lacksPush(error)) return t('push.unsupported');
  if (error instanceof KeychainError) return t('push.keychain');
  return isForbidden(error) ? t('push.forbidden') : describeFailure(error);
}
