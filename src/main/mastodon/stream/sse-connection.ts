import { createParser } from 'eventsource-parser';
import { MINUTE_MS, SECOND_MS } from '../../../shared/time.ts';
import type { Cancel, ChannelEnd } from '../../runtime/ports.ts';
import { Timer } from '../../runtime/timer.ts';
import { MAX_FRAME_BYTES, STREAM_SILENCE_MS } from '../limits.ts';
import type { Channel } from './channels.ts';
import {
  channelRequest,
  type StreamConnection,
  type ConnectionHandlers,
  type ConnectionSetup,
} from './stream-connection.ts';

const FIRST_RETRY_MS = 2 * SECOND_MS;
const LONGEST_RETRY_MS = 5 * MINUTE_MS;

/** Server-sent events: a request for each channel. */
export class SseConnection implements StreamConnection {
  private readonly closeMain: Cancel;
  /** Ends a channel's request, or its wait for the next one. */
  private readonly others = new Map<string, Cancel>();

  constructor(
    private readonly setup: ConnectionSetup,
    private readonly handlers: ConnectionHandlers,
  ) {
    this.closeMain = this.request(setup.main, handlers);
  }

  subscribe(channel: Channel, retryMs = FIRST_RETRY_MS): void {
    const { clock, log } = this.setup;
    const startedAt = clock.monotonic();
    const watchdog = new Timer(clock);
    const onEnd = (end: ChannelEnd) => {
      stop();
      const status = end.kind === 'rejected' ? end.status : undefined;
      if (status !== undefined && status >= 400 && status < 429) {
        return log.warn('A timeline cannot be streamed', { status });
      }
      const waitMs = clock.monotonic() - startedAt > MINUTE_MS ? FIRST_RETRY_MS : retryMs;
      const retry = () => this.subscribe(channel, Math.min(waitMs * 2, LONGEST_RETRY_MS));
      this.others.set(channel.key, clock.after(waitMs, retry));
    };
    // Its signs of life say nothing about the main channel's connection.
    const onAlive = () =>
      watchdog.set(STREAM_SILENCE_MS, () => onEnd({ kind: 'failed', failure: 'timeout' }));
    const close = this.request(channel, { onOpen: onAlive, onAlive, onEnd });
    const stop = () => {
      watchdog.clear();
      close();
    };
    this.others.set(channel.key, stop);
  }

  unsubscribe({ key }: Channel): void {
    this.others.get(key)?.();
    this.others.delete(key);
  }

  /** This transport carries nothing towards the server. */
  ping(): void {}

  close(): void {
    this.closeMain();
    for (const cancel of this.others.values()) cancel();
    this.others.clear();
  }

  private request(
    { key, name, parameters }: Channel,
    handlers: { onOpen(): void; onAlive(): void; onEnd(end: ChannelEnd): void },
  ): Cancel {
    const parser = createParser({
      maxBufferSize: MAX_FRAME_BYTES,
      onEvent: ({ event = '', data }) =>
        this.handlers.onEvent({ channelKey: key, name: event, payload: data }),
      onError: ({ type }) => {
        if (type !== 'max-buffer-size-exceeded') return;
        response.close();
        handlers.onEnd({ kind: 'failed', failure: 'too-large' });
      },
    });
    const address = `${this.setup.address}/${name.replaceAll(':', '/')}`;
    const response = this.setup.transport.openEventStream(channelRequest(this.setup, address, parameters), {
      onOpen: () => handlers.onOpen(),
      onHeartbeat: () => handlers.onAlive(),
      onText: (chunk) => {
        handlers.onAlive();
        parser.feed(chunk);
      },
      onEnd: (end) => handlers.onEnd(end),
    });
    return () => response.close();
  }
}
