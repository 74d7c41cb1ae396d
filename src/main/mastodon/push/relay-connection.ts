import { createParser } from 'eventsource-parser';
import { t } from '../../../shared/messages/index.ts';
import { MINUTE_MS } from '../../../shared/time.ts';
import { backoffMs } from '../../runtime/backoff.ts';
import type { ChannelEnd, Clock, Random, Transport } from '../../runtime/ports.ts';
import { Timer } from '../../runtime/timer.ts';
import { STREAM_OPEN_TIMEOUT_MS } from '../limits.ts';
import { fields, parseJson, text } from '../parse/json.ts';
import type { Relay } from './relay-address.ts';

interface RelayOptions {
  relay: Relay;
  topic: string;
  transport: Transport;
  clock: Clock;
  random: Random;
  /** `isOpen` or `problem` has changed. */
  onChange(): void;
  onPush(body: Buffer): void;
}

/** ntfy sends a keepalive every 45 s unless told otherwise. */
const SILENCE_MS = 2 * MINUTE_MS;
const STABLE_MS = MINUTE_MS;
/** ntfy's own limit for a message is 4 KiB. */
const MAX_EVENT_BYTES = 64 * 1024;

/**
 * Listens to one ntfy topic until closed. It uses server-sent events, since push is wanted most on networks that
 * block WebSockets. Missed messages are not asked for: one fetch after a gap covers them all.
 */
export class RelayConnection {
  /** Worded. A single lost connection is not one. */
  problem: string | undefined;
  private readonly timer: Timer;
  private channel: { close(): void } | undefined;
  private openedAt: number | undefined;
  private failures = 0;

  constructor(private readonly options: RelayOptions) {
    this.timer = new Timer(options.clock);
    this.connect();
  }

  get isOpen(): boolean {
    return this.openedAt !== undefined;
  }

  reconnect(): void {
    this.close();
    this.failures = 0;
    this.connect();
    this.options.onChange();
  }

  close(): void {
    this.timer.clear();
    this.channel?.close();
    this.channel = undefined;
    this.openedAt = undefined;
  }

  private connect(): void {
    const { relay, topic, transport, clock } = this.options;
    let unfinished = 0;
    const parser = createParser({
      onEvent: ({ data }) => {
        unfinished = 0;
        this.read(data);
      },
    });
    this.channel = transport.openEventStream(
      {
        url: `${relay.base}/${topic}/sse`,
        headers: relay.headers,
        timeoutMs: STREAM_OPEN_TIMEOUT_MS,
        maxMessageBytes: MAX_EVENT_BYTES,
      },
      {
        onOpen: () => {
          this.openedAt = clock.monotonic();
          this.problem = undefined;
          this.expectLife();
          this.options.onChange();
        },
        onText: (chunk) => {
          this.expectLife();
          unfinished += chunk.length;
          parser.feed(chunk);
          if (unfinished > MAX_EVENT_BYTES) this.ended({ kind: 'failed', failure: 'too-large' });
        },
        onHeartbeat: () => this.expectLife(),
        onEnd: (end) => this.ended(end),
      },
    );
  }

  private expectLife(): void {
    this.timer.set(SILENCE_MS, () => this.ended({ kind: 'failed', failure: 'timeout' }));
  }

  private read(data: string): void {
    const { event, message, encoding } = fields(parseJson(data));
    if (event !== 'message') return;
    this.options.onPush(Buffer.from(text(message), encoding === 'base64' ? 'base64' : 'utf8'));
  }

  private ended(end: ChannelEnd): void {
    const { clock, random, relay } = this.options;
    if (this.openedAt !== undefined && clock.monotonic() - this.openedAt >= STABLE_MS) this.failures = 0;
    this.close();
    if (this.failures > 0 || end.kind === 'rejected') this.problem = describeEnd(end, relay.host);
    this.timer.set(backoffMs(this.failures, random), () => this.connect());
    this.failures += 1;
    this.options.onChange();
  }
}

function describeEnd(end: ChannelEnd, relay: string): string {
  if (end.kind === 'failed' && end.failure === 'tls') return t('push.relayUntrusted', { relay });
  if (end.kind !== 'rejected' || end.status >= 500 || end.status === 429)
    return t('push.relayUnreachable', { relay });
  return t([401, 403].includes(end.status) ? 'push.relayForbidden' : 'push.notARelay', {
    relay,
    status: end.status,
  });
}
