import { MINUTE_MS, SECOND_MS } from '../../../../shared/time.ts';
import type { Client, StreamEnd, StreamTransport } from '../../../mastodon/client-api.ts';
import type { Timeline } from '../../../mastodon/types.ts';
import { Timer } from '../../../runtime/timer.ts';
import { Backoff } from '../../support/backoff.ts';
import type { Uses } from '../../resources.ts';
import { MonitoredStream } from './monitored-stream.ts';

const STABLE_AFTER_MS = 30 * SECOND_MS;
const RETRY_REFUSED_MS = 15 * MINUTE_MS;
const FIRST_UPGRADE_MS = 30 * SECOND_MS;
/** Old servers answer 401 while their database is down. This many in a row, while REST works, is a refusal. */
const UNAUTHORIZED_TRIES = 6;

type Phase =
  | { name: 'stopped' | 'waiting' }
  | { name: 'opening'; stream: MonitoredStream }
  /** `upgrade` is a WebSocket being tried beside server-sent events. */
  | { name: 'open'; stream: MonitoredStream; upgrade?: MonitoredStream };

type Context = Uses<'client' | 'clock' | 'random' | 'log' | 'report', 'setStatus'>;

/** Keeps the best stream that can be had: a WebSocket, else server-sent events, else none. */
export class Connection {
  private phase: Phase = { name: 'stopped' };
  private readonly timer: Timer;
  private readonly backoff: Backoff;
  private timelines: Timeline[] = [];
  private wasSocketRefused = false;
  private needsPolling = false;

  constructor(private readonly context: Context) {
    this.timer = new Timer(context.clock);
    this.backoff = new Backoff(context);
  }

  start(): void {
    this.needsPolling = false;
    this.backoff.succeeded();
    this.open('websocket');
  }

  wake(): void {
    this.backoff.retryQuickly();
    this.open('websocket');
  }

  /** Cuts a wait short. A captive portal, say, looked like a refusal until REST came back. */
  retryNow(): void {
    if (this.phase.name === 'waiting') this.open('websocket');
  }

  stop(): void {
    this.enter({ name: 'stopped' });
  }

  setTimelines(timelines: Timeline[]): void {
    this.timelines = timelines;
    for (const stream of streamsOf(this.phase)) stream.setTimelines(timelines);
  }

  private enter(phase: Phase): void {
    const previous = this.phase;
    this.phase = phase;
    this.timer.clear();
    for (const stream of streamsOf(previous)) if (!streamsOf(phase).includes(stream)) stream.close();
    const stream = phase.name === 'open' ? phase.stream : undefined;
    this.context.write.setStatus({ stream, needsPolling: this.needsPolling });
    if (previous.name === 'open' && !stream) this.context.report({ kind: 'stream-lost' });
  }

  private open(transport: StreamTransport): void {
    const client = this.context.client();
    if (client) this.enter({ name: 'opening', stream: this.createStream(client, transport) });
  }

  private createStream(client: Client, transport: StreamTransport): MonitoredStream {
    const stream: MonitoredStream = new MonitoredStream(this.context.clock, client, transport, {
      onOpen: () => this.opened(stream),
      onEvent: this.context.report,
      onEnd: (end) => this.ended(stream, end),
    });
    stream.setTimelines(this.timelines);
    return stream;
  }

  private opened(stream: MonitoredStream): void {
    this.context.log.info('stream open', { transport: stream.transport });
    this.needsPolling = false;
    this.enter({ name: 'open', stream });
    if (stream.transport === 'sse')
      this.upgradeAfter(this.wasSocketRefused ? RETRY_REFUSED_MS : FIRST_UPGRADE_MS);
    this.context.report({ kind: 'stream-opened' });
  }

  private upgradeAfter(delayMs: number): void {
    this.timer.set(delayMs, () => {
      const client = this.context.client();
      if (client && this.phase.name === 'open')
        this.enter({ ...this.phase, upgrade: this.createStream(client, 'websocket') });
    });
  }

  private ended(stream: MonitoredStream, end: StreamEnd): void {
    const { phase, backoff, context } = this;
    if (phase.name === 'open' && phase.upgrade === stream) {
      this.enter({ name: 'open', stream: phase.stream });
      return this.upgradeAfter(RETRY_REFUSED_MS);
    }
    const { transport, openedAt } = stream;
    if (openedAt !== undefined && context.clock.monotonic() - openedAt >= STABLE_AFTER_MS)
      backoff.succeeded();
    if (backoff.failures === 0) context.log.info('stream ended', { transport, end });

    const isRefused = end === 'refused' || (end === 'unauthorized' && backoff.failures >= UNAUTHORIZED_TRIES);
    const neverOpened = openedAt === undefined;
    if (transport === 'websocket') this.wasSocketRefused = isRefused;
    // Some proxies cut an upgrade rather than refuse it, so repeated failures move on too.
    if (transport === 'websocket' && (isRefused || (neverOpened && backoff.failures > 0)))
      return this.open('sse');

    // Only REST can tell whether the token is dead or the network is down.
    const startsPolling = !this.needsPolling && (neverOpened || end !== 'down');
    this.needsPolling ||= startsPolling;
    this.enter({ name: 'waiting' });
    const waitMs = isRefused && this.wasSocketRefused ? RETRY_REFUSED_MS : backoff.failed();
    this.timer.set(waitMs, () => this.open('websocket'));
    if (startsPolling) this.context.report({ kind: 'stream-failed' });
  }
}

function streamsOf(phase: Phase): MonitoredStream[] {
  if (phase.name === 'open') return phase.upgrade ? [phase.stream, phase.upgrade] : [phase.stream];
  return phase.name === 'opening' ? [phase.stream] : [];
}
