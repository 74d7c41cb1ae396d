import type { Faults } from '../faults.ts';
import { Refusal } from '../model/refusal.ts';
import { SECOND_MS } from '../model/time.ts';
import { TIMELINE_STREAMS } from '../model/timelines.ts';
import { allows } from '../model/tokens.ts';
import type { Cancel, Token, User } from '../model/types.ts';
import type { World } from '../model/world.ts';

export type Kind = 'websocket' | 'sse';

/** What the server can do to the client's end of a line. */
export interface Peer {
  /** A text frame, or a chunk of the event stream. */
  send(text: string): void;
  ping(): void;
  pong(): void;
  /** An orderly end. Without a code, a WebSocket client sees 1005. */
  close(code?: number): void;
  cut(): void;
}

/** A stream's name, and its tag or list where it has one. */
export type Channel = [stream: string] | [stream: string, argument: string];

const PING_MS = 30 * SECOND_MS;
const THUMP_MS = 15 * SECOND_MS;
const IDLE_MS = 60 * SECOND_MS;
const UNSUPPORTED_DATA = 1003;
export const MISSING_SCOPE = 'Access token does not have the required scopes';

export function readChannel(
  world: World,
  faults: Faults,
  token: Token,
  field: (name: string) => string | undefined,
): Channel {
  const stream = field('stream') ?? '';
  const isForNotifications = stream === 'user:notification';
  const needsStatuses = !isForNotifications || world.profile.software === 'iceshrimp.net';
  if (!(isForNotifications || TIMELINE_STREAMS.includes(stream)) || faults.refusedStreams.includes(stream)) {
    throw new Refusal(400, 'Unknown stream type');
  }
  if (
    (needsStatuses && !allows(world, token, 'read:statuses')) ||
    (isForNotifications && !allows(world, token, 'read:notifications'))
  ) {
    throw new Refusal(401, MISSING_SCOPE);
  }
  if (stream.startsWith('hashtag')) {
    const tag = field('tag');
    if (!tag) throw new Refusal(400, 'Missing tag name parameter');
    return [stream, tag];
  }
  if (stream !== 'list') return [stream];
  const list = token.user?.lists.find(({ id }) => id === field('list'));
  if (!list) throw new Refusal(401, 'Not authorized to stream this list');
  return [stream, list.id];
}

function parseMessage(text: string): Map<string, string> {
  try {
    const message: unknown = JSON.parse(text);
    return new Map(Object.entries(message ?? {}).map(([name, value]) => [name, String(value)]));
  } catch {
    return new Map();
  }
}

export class Connection {
  readonly channels = new Map<string, Channel>();
  /** Nothing passes in either direction, and the client is not told. */
  silent = false;
  private awaitingPong = false;
  private lastHeardAt: number;
  private stopHeartbeat: Cancel = () => {};

  constructor(
    private readonly world: World,
    private readonly faults: Faults,
    readonly kind: Kind,
    readonly token: Token,
    readonly user: User,
    private readonly peer: Peer,
    private readonly onEnd: () => void,
  ) {
    this.lastHeardAt = world.now();
    if (kind === 'sse') this.send(':)\n');
    this.scheduleHeartbeat();
  }

  get streams(): string[] {
    return [...this.channels.values()].map((channel) => channel.join(' '));
  }

  /** Success is never acknowledged, and a failure leaves the socket open. */
  subscribe(field: (name: string) => string | undefined): void {
    try {
      const channel = readChannel(this.world, this.faults, this.token, field);
      const start = () => this.channels.set(channel.join(' '), channel);
      if (this.faults.subscribeDelayMs > 0) this.world.after(this.faults.subscribeDelayMs, start);
      else start();
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      if (this.world.profile.software === 'mastodon') this.sendError(error.message, error.status);
    }
  }

  receive(text: string): void {
    if (this.silent) return;
    this.lastHeardAt = this.world.now();
    if (text === 'ping' && this.world.does('closes-idle-socket')) return this.send('pong');
    const message = parseMessage(text);
    const [type, stream] = [message.get('type'), message.get('stream')];
    if (type === 'unsubscribe')
      this.channels.delete([stream, message.get('tag') ?? message.get('list')].filter(Boolean).join(' '));
    if (
      type !== 'subscribe' ||
      (stream === 'user:notification' && this.world.does('notification-stream-in-url'))
    )
      return;
    this.subscribe((name) => message.get(name));
    if (this.world.profile.software === 'pleroma') {
      this.send(
        JSON.stringify({ event: 'pleroma:respond', payload: JSON.stringify({ type, result: 'success' }) }),
      );
    }
  }

  receiveBinary(): void {
    this.close(UNSUPPORTED_DATA);
  }

  receivePing(): void {
    this.lastHeardAt = this.world.now();
    if (!this.silent) this.peer.pong();
  }

  receivePong(): void {
    this.lastHeardAt = this.world.now();
    this.awaitingPong = false;
  }

  /** The line has ended, from whichever side. */
  closed(): void {
    this.stopHeartbeat();
    this.silent = true;
    this.onEnd();
  }

  send(text: string): void {
    if (!this.silent) this.peer.send(text);
  }

  sendError(error: string, status: number): void {
    if (this.kind === 'websocket')
      this.send(JSON.stringify({ error, ...(this.world.since(4.3) && { status }) }));
  }

  sendEvent(stream: Channel, event: string, payload?: string): void {
    this.send(
      this.kind === 'sse'
        ? `event: ${event}\ndata: ${payload}\n\n`
        : JSON.stringify({ stream, event, payload }),
    );
  }

  close(code?: number): void {
    if (this.silent) return;
    this.closed();
    this.peer.close(code);
  }

  cut(): void {
    this.closed();
    this.peer.cut();
  }

  private scheduleHeartbeat(): void {
    this.stopHeartbeat = this.world.after(this.kind === 'sse' ? THUMP_MS : PING_MS, () => {
      if (this.silent) return;
      if (this.awaitingPong) return this.cut();
      if (this.world.does('closes-idle-socket') && this.world.now() - this.lastHeardAt >= IDLE_MS)
        return this.close();
      this.scheduleHeartbeat();
      if (this.kind === 'sse') return this.send(this.world.since(4.6) ? ':thump\n\n' : ':thump\n');
      this.awaitingPong = true;
      this.peer.ping();
    });
  }
}
