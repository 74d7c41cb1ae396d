import { SECOND_MS } from '../../../../shared/time.ts';
import type {
  Client,
  Stream,
  StreamEnd,
  StreamHandlers,
  StreamTransport,
} from '../../../mastodon/client-api.ts';
import { STREAM_SILENCE_MS } from '../../../mastodon/limits.ts';
import type { Timeline } from '../../../mastodon/types.ts';
import type { Clock } from '../../../runtime/ports.ts';
import { Timer } from '../../../runtime/timer.ts';

/** Servers ping every 30 s. */
const ASK_AFTER_MS = 33 * SECOND_MS;

/** One stream. It is ended when nothing has come for too long. */
export class MonitoredStream {
  /** Monotonic. Absent until it is open. */
  openedAt: number | undefined;
  private readonly stream: Stream;
  private readonly watchdog: Timer;
  private aliveAt = 0;

  constructor(
    private readonly clock: Clock,
    client: Client,
    readonly transport: StreamTransport,
    private readonly events: Omit<StreamHandlers, 'onAlive'>,
  ) {
    this.watchdog = new Timer(clock);
    this.stream = client.openStream(transport, {
      onOpen: () => {
        this.openedAt = this.aliveAt = clock.monotonic();
        this.checkSilence();
        events.onOpen();
      },
      onAlive: () => (this.aliveAt = clock.monotonic()),
      onEvent: events.onEvent,
      onEnd: (end) => this.end(end),
    });
  }

  setTimelines(timelines: Timeline[]): void {
    this.stream.setTimelines(timelines);
  }

  close(): void {
    this.watchdog.clear();
    this.stream.close();
  }

  private end(end: StreamEnd): void {
    this.close();
    this.events.onEnd(end);
  }

  private checkSilence(): void {
    const silentMs = this.clock.monotonic() - this.aliveAt;
    if (silentMs >= STREAM_SILENCE_MS) return this.end('down');
    if (silentMs >= ASK_AFTER_MS) this.stream.ping();
    const nextMs = silentMs >= ASK_AFTER_MS ? STREAM_SILENCE_MS : ASK_AFTER_MS;
    this.watchdog.set(nextMs - silentMs, () => this.checkSilence());
  }
}
