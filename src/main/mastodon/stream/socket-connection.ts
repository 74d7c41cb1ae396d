import { SECOND_MS } from '../../../shared/time.ts';
import type { Socket } from '../../runtime/ports.ts';
import { count, type Fields, fields, list, parseJson, text } from '../parse/json.ts';
import { type Channel, channelKey } from './channels.ts';
import {
  channelRequest,
  type StreamConnection,
  type ConnectionHandlers,
  type ConnectionSetup,
} from './stream-connection.ts';

/** How long after a request an error frame is taken to answer it. */
const ANSWER_WINDOW_MS = 10 * SECOND_MS;

/**
 * All channels on one WebSocket. An error frame does not say which one it is about, so further
 * channels are asked for only once a ping has shown that the server is past the main one.
 */
export class SocketConnection implements StreamConnection {
  private readonly socket: Socket;
  private readonly waiting = new Map<string, Channel>();
  private state: 'opening' | 'open' | 'settled' = 'opening';
  private unanswered = 0;
  private askedAt = -Infinity;

  constructor(
    private readonly setup: ConnectionSetup,
    private readonly handlers: ConnectionHandlers,
  ) {
    // GoToSocial takes `user:notification` from the URL only.
    const request = channelRequest(setup, setup.address.replace(/^http/, 'ws'), { stream: setup.main.name });
    this.socket = setup.transport.openSocket(request, {
      onOpen: () => {
        this.state = 'open';
        if (setup.subscribesByMessage) this.send('subscribe', setup.main);
        if (this.waiting.size > 0) this.ping();
        handlers.onOpen();
      },
      onHeartbeat: () => {
        this.settle();
        handlers.onAlive();
      },
      onText: (frame) => {
        handlers.onAlive();
        this.receive(fields(parseJson(frame)));
      },
      onEnd: (end) =>
        handlers.onEnd(
          end.kind === 'closed' && end.isRefusal ? { kind: 'error-frame', status: undefined } : end,
        ),
    });
  }

  subscribe(channel: Channel): void {
    if (this.state === 'settled') return this.ask('subscribe', channel);
    if (this.waiting.size === 0) this.ping();
    this.waiting.set(channel.key, channel);
  }

  unsubscribe(channel: Channel): void {
    if (!this.waiting.delete(channel.key)) this.ask('unsubscribe', channel);
  }

  ping(): void {
    if (this.state !== 'opening') this.socket.ping();
  }

  close(): void {
    this.socket.close();
  }

  private settle(): void {
    this.state = 'settled';
    for (const channel of this.waiting.values()) this.ask('subscribe', channel);
    this.waiting.clear();
  }

  private ask(type: 'subscribe' | 'unsubscribe', channel: Channel): void {
    this.unanswered = this.openQuestions() + 1;
    this.askedAt = this.setup.clock.monotonic();
    this.send(type, channel);
  }

  private send(type: 'subscribe' | 'unsubscribe', { name, parameters }: Channel): void {
    this.socket.send(JSON.stringify({ type, stream: name, ...parameters }));
  }

  private openQuestions(): number {
    return this.setup.clock.monotonic() - this.askedAt < ANSWER_WINDOW_MS ? this.unanswered : 0;
  }

  private receive({ event, stream, payload, error, status }: Fields): void {
    if (typeof event === 'string') {
      this.handlers.onEvent({
        channelKey: channelKey(list(stream, text)) || this.setup.main.key,
        name: event,
        payload: typeof payload === 'string' ? payload : JSON.stringify(payload ?? null),
      });
    } else if (error === undefined) {
      this.handlers.onEvent({ channelKey: this.setup.main.key, name: 'malformed', payload: '' });
    } else if (this.openQuestions() > 0) {
      this.unanswered--;
      this.setup.log.warn('A timeline cannot be streamed', { status: count(status) });
    } else {
      this.handlers.onEnd({ kind: 'error-frame', status: count(status) });
    }
  }
}
