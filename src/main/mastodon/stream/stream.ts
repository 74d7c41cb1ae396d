import { Timer } from '../../runtime/timer.ts';
import { failedWith } from '../api-error.ts';
import type { ClientOptions, Stream, StreamEnd, StreamHandlers, StreamTransport } from '../client-api.ts';
import { MAX_TIMELINES, STREAM_HEAD_START_MS } from '../limits.ts';
import { type Quirks, quirksOf, UNNAMED } from '../quirks.ts';
import type { Facts } from '../server-facts.ts';
import type { Timeline } from '../types.ts';
import { streamingAddress, streamingAddressAt } from './address.ts';
import { canBeStreamed, channelOf, NOTIFICATIONS, USER } from './channels.ts';
import { EventReader } from './event-reader.ts';
import type { StreamConnection, ConnectionEnd, ConnectionSetup } from './stream-connection.ts';
import { SocketConnection } from './socket-connection.ts';
import { SseConnection } from './sse-connection.ts';

type Options = ClientOptions & { serverNow: () => number };

type StreamFacts = Pick<Facts, 'streamingUrl' | 'quirks'>;

export function openStream(
  kind: StreamTransport,
  options: Options,
  readFacts: () => Promise<Facts>,
  handlers: StreamHandlers,
): Stream {
  return new AccountStream(kind, options, readFacts, handlers);
}

/** Finds the form of the stream that this server takes, and keeps the wanted timelines on it. */
class AccountStream implements Stream {
  private readonly timelines = new Map<string, Timeline>();
  private readonly reader: EventReader;
  private current: { connection: StreamConnection; setup: ConnectionSetup } | undefined;
  /** The form that was taken from the hint, until the server has described itself. */
  private hinted: ConnectionSetup | undefined;
  private readonly headStart: Timer;
  private closed = false;
  /** The streaming host that the server names could not be found or trusted. */
  private hasLeftNamedHost = false;

  constructor(
    private readonly kind: StreamTransport,
    private readonly options: Options,
    private readonly readFacts: () => Promise<Facts>,
    private readonly handlers: StreamHandlers,
  ) {
    this.reader = new EventReader({
      ...options,
      timelines: this.timelines,
      deliver: (event) => handlers.onEvent(event),
    });
    this.headStart = new Timer(options.clock);
    const { streamingUrl, software } = options.streamHint ?? {};
    const quirks = software === undefined ? UNNAMED : quirksOf(software);
    if (options.streamHint && ![...quirks.lacks, ...quirks.misleads].includes('stream')) {
      this.hinted = this.setupFor({ streamingUrl, quirks });
      this.headStart.set(STREAM_HEAD_START_MS, () => this.followFacts());
      this.connect(this.hinted, quirks);
    } else this.followFacts();
  }

  /** A channel stays subscribed for as long as any of the timelines names it. */
  setTimelines(timelines: Timeline[]): void {
    const byKey = new Map(
      timelines.filter(canBeStreamed).map((timeline) => [channelOf(timeline).key, timeline]),
    );
    const wanted = new Map([...byKey].slice(0, MAX_TIMELINES));
    for (const [key, timeline] of this.timelines) {
      if (wanted.has(key)) continue;
      this.timelines.delete(key);
      this.request('unsubscribe', timeline);
    }
    for (const [key, timeline] of wanted) {
      if (!this.timelines.has(key)) this.request('subscribe', timeline);
      this.timelines.set(key, timeline);
    }
  }

  ping(): void {
    this.current?.connection.ping();
  }

  close(): void {
    this.closed = true;
    this.headStart.clear();
    this.hangUp();
    this.reader.stop();
  }

  private followFacts(): void {
    this.headStart.clear();
    this.readFacts().then(
      (facts) => this.start(facts),
      (error: unknown) => this.end(failedWith(error, 'unauthorized') ? 'unauthorized' : 'down'),
    );
  }

  /** Keeps a connection that the hint led to, if it is the one that would be made now. */
  private start(facts: StreamFacts): void {
    if (this.closed) return;
    const { hinted } = this;
    this.hinted = undefined;
    if (facts.quirks.misleads.includes('stream')) return this.end('refused');
    const setup = this.setupFor(facts);
    const parts = ['address', 'tokenInQuery', 'subscribesByMessage'] as const;
    if (this.current && parts.every((part) => setup[part] === hinted?.[part])) return;
    this.hangUp();
    this.connect(setup, facts.quirks);
  }

  private setupFor(facts: StreamFacts): ConnectionSetup {
    const { origin, token, transport, clock, log } = this.options;
    const { socketToken, subscribesByMessage = false } = facts.quirks;
    const tokenInQuery = this.kind === 'websocket' && socketToken === 'query';
    const form = { address: streamingAddress(origin, facts), tokenInQuery, subscribesByMessage };
    return { transport, clock, log, token, ...form, main: NOTIFICATIONS };
  }

  private end(end: StreamEnd): void {
    if (this.closed) return;
    this.close();
    this.handlers.onEnd(end);
  }

  private hangUp(): void {
    this.current?.connection.close();
    this.current = undefined;
  }

  private request(change: 'subscribe' | 'unsubscribe', timeline: Timeline): void {
    const channel = channelOf(timeline);
    if (channel.key !== this.current?.setup.main.key) this.current?.connection[change](channel);
  }

  private connect(setup: ConnectionSetup, quirks: Quirks): void {
    // One chunk can hold several events, and a handler can close the stream between them.
    const isCurrent = () => this.current?.setup === setup;
    const connection = new (this.kind === 'websocket' ? SocketConnection : SseConnection)(setup, {
      onOpen: () => this.handlers.onOpen(),
      onAlive: () => this.handlers.onAlive(),
      onEvent: (event) => isCurrent() && this.reader.take(event),
      onEnd: (end) => isCurrent() && this.recover(end, setup, quirks),
    });
    this.current = { connection, setup };
    for (const timeline of this.timelines.values()) this.request('subscribe', timeline);
  }

  /** Each other form is tried once, so this makes at most four connections. */
  private recover(end: ConnectionEnd, setup: ConnectionSetup, quirks: Quirks): void {
    this.hangUp();
    const status = 'status' in end ? end.status : undefined;
    const failure = end.kind === 'failed' ? end.failure : undefined;
    this.options.log.info('Stream ended', {
      transport: this.kind,
      channel: setup.main.name,
      how: end.kind,
      status,
      failure,
    });
    // A hint may be out of date, so its failure says nothing about the server.
    if (this.hinted) return this.headStart.pending ? this.followFacts() : undefined;
    const verdict = verdictOn(end);
    if (verdict !== 'unauthorized' && end.kind !== 'closed' && quirks.lacks.includes('stream'))
      return this.end('refused');

    const address = streamingAddressAt(this.options.origin);
    if ((failure === 'no-such-host' || failure === 'tls') && setup.address !== address) {
      this.hasLeftNamedHost = true;
      return this.connect({ ...setup, address }, quirks);
    }
    const refusesHeader = end.kind === 'rejected' && (status === 401 || status === 403);
    if (
      refusesHeader &&
      this.kind === 'websocket' &&
      quirks.socketToken === 'either' &&
      !setup.tokenInQuery
    ) {
      return this.connect({ ...setup, tokenInQuery: true }, quirks);
    }
    const refusesChannel = end.kind === 'error-frame' ? verdict !== 'down' : status === 400 || status === 404;
    if (refusesChannel && setup.main === NOTIFICATIONS) return this.connect({ ...setup, main: USER }, quirks);
    // The named host may be back soon, whatever the server's own origin says.
    this.end(this.hasLeftNamedHost && verdict === 'refused' ? 'down' : verdict);
  }
}

function verdictOn(end: ConnectionEnd): StreamEnd {
  if (end.kind === 'closed' || end.kind === 'failed') return 'down';
  const { status = 400 } = end;
  // In an error frame, 401 is about a scope: the token itself was good enough to connect.
  if (status === 401 && end.kind === 'rejected') return 'unauthorized';
  return status === 408 || status === 429 || (status >= 500 && status !== 501) ? 'down' : 'refused';
}
