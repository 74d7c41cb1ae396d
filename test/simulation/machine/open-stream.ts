import type { ChannelEnd, ChannelHandlers, ChannelRequest } from '../../../src/main/runtime/ports.ts';
import { SECOND_MS } from '../../../src/shared/time.ts';

export const FRAME_FAULTS = ['repeated', 'overtaken'] as const;

function notificationIn(text: string): string | undefined {
  const payload = text.startsWith('event: notification\n')
    ? text.slice(text.indexOf('{'))
    : text.includes('"event":"notification"') && text;
  if (!payload) return undefined;
  try {
    const parsed = JSON.parse(payload);
    return (parsed.payload ? JSON.parse(parsed.payload) : parsed).id ?? undefined;
  } catch {
    return undefined;
  }
}

/** One WebSocket or event stream, from the process to a stand-in's hub or to the push relay. */
export class OpenStream {
  /** Absent for the relay. */
  readonly account;
  private connection;
  private isClosed = false;
  /** Half open: nothing passes, and neither end is told. */
  private isHalfOpen = false;
  private lastArrivalAt = 0;
  /** In uptime. Absent until it is open. */
  heardAt: number | undefined;
  private readonly stopTimeout: () => void;

  constructor(
    private readonly sim,
    private readonly process,
    private readonly kind: 'websocket' | 'sse',
    request: ChannelRequest,
    private readonly handlers: ChannelHandlers,
  ) {
    this.account = sim.network.accountAt(new URL(request.url));
    sim.network.openStreams.add(this);
    this.stopTimeout = process.io(request.timeoutMs, () => this.end({ kind: 'failed', failure: 'timeout' }));
    this.toServer(() => this.connect({ ...request, method: 'GET' }));
  }

  send(text: string) {
    this.toServer(() => this.connection?.receive(text));
  }

  ping() {
    this.toServer(() => this.connection?.receivePing());
  }

  close() {
    if (this.isClosed) return;
    this.account?.checker.wire.checkSilence(this);
    this.isClosed = true;
    this.stopTimeout();
    this.sim.network.openStreams.delete(this);
    this.goHalfOpen();
  }

  goHalfOpen() {
    this.isHalfOpen = true;
    this.connection?.closed();
  }

  /** What is on its way is lost. */
  cut() {
    this.goHalfOpen();
    this.process.io(0, () => this.end({ kind: 'failed', failure: 'cut' }));
  }

  private connect(request) {
    const { network, journal } = this.sim;
    const obstacle = network.obstacle();
    const { attach, refusal } = obstacle ? { refusal: obstacle } : this.admit(request);
    if (refusal?.fate === 'hang') return;
    if (refusal?.fate === 'cut') return this.cut();
    if (refusal) return this.toClient(() => this.end({ kind: 'rejected', status: refusal.status }));

    this.toClient(() => {
      this.stopTimeout();
      journal.note('stream', `${this.name} opens`);
      if (this.account) journal.reach(`streamed by ${this.kind}`);
      this.handlers.onOpen();
    });
    this.connection = attach({
      send: (text) => this.carry(text),
      ping: () =>
        this.toClient(() => {
          this.toServer(() => this.connection.receivePong());
          this.handlers.onHeartbeat();
        }),
      pong: () => this.toClient(() => this.handlers.onHeartbeat()),
      close: () => this.toClient(() => this.end({ kind: 'closed' })),
      cut: () => this.toClient(() => this.end({ kind: 'failed', failure: 'cut' })),
    });
  }

  private get name() {
    return this.account ? this.kind : 'the relay';
  }

  private admit(request) {
    const { network, relay } = this.sim;
    if (!this.account) return relay.admit(request);
    network.spoil(this.account.server, request);
    return this.account.server.streams.admit(this.kind, request);
  }

  /** The server's workers can publish a notification twice, or after a later one. */
  private carry(text: string) {
    const { network, timeline, dice, journal } = this.sim;
    const checker = this.account?.checker;
    const id = notificationIn(text);
    const deliver = () =>
      this.toClient(() => {
        // A push is encrypted with keys that no seed decides, so its text is left out.
        if (!text.startsWith(':'))
          journal.note('stream', () => id ?? text.slice(0, this.account ? 70 : 24).replaceAll('\n', ' '));
        if (id) checker.facts.streamed(id);
        this.handlers.onText(text);
      });
    if (id && network.strikes('repeated')) timeline.after(dice.spread(1, 5 * SECOND_MS), deliver);
    if (!id || !network.strikes('overtaken')) return deliver();
    checker.facts.overtake(id);
    timeline.after(dice.spread(1, SECOND_MS), deliver);
  }

  private toServer(arrive: () => void) {
    this.sim.timeline.after(this.sim.network.latency(), () => this.isHalfOpen || arrive());
  }

  /** In order, as over TCP. */
  private toClient(arrive: () => void) {
    const { timeline, network } = this.sim;
    this.lastArrivalAt = Math.max(this.lastArrivalAt, timeline.now + network.latency());
    timeline.after(this.lastArrivalAt - timeline.now, () => {
      if (this.isHalfOpen) return;
      this.process.io(0, () => {
        if (this.isClosed) return;
        this.heardAt = timeline.uptime;
        arrive();
      });
    });
  }

  private end(end: ChannelEnd) {
    if (this.isClosed) return;
    this.sim.journal.note('stream', `${this.name} ends: ${Object.values(end).join(' ')}`);
    this.close();
    this.handlers.onEnd(end);
  }
}
