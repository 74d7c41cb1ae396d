import { SECOND_MS } from '../../../../shared/time.ts';
import type {
  Client,
  Stream,
  StreamEnd,
  StreamEvent,
  StreamTransport,
} from '../../../mastodon/client-api.ts';
import type { Timeline } from '../../../mastodon/types.ts';
import { Timer } from '../../../runtime/timer.ts';
import type { SyncContext } from '../../resources.ts';

/** Servers ping every 30 s. */
const ASK_AFTER_MS = 33 * SECOND_MS;
const GIVE_UP_AFTER_MS = 43 * SECOND_MS;

interface Events {
  onOpen(): void;
  onEvent(event: StreamEvent): void;
  onEnd(end: StreamEnd): void;
}

/** One attempt at a stream. It ends when it falls silent, and says nothing once it has been closed. */
export class MonitoredStream {
  /** Monotonic. Absent until it is open. */
  openedAt: number | undefined;
  private readonly stream: Stream;
  private readonly watchdog: Timer;
  private aliveAt = 0;
  private isClosed = false;

  constructor(
    private readonly context: SyncContext,
    client: Client,
    readonly transport: StreamTransport,
    private readonly events: Events,
  ) {
    const { clock } = context;
    this.watchdog = new Timer(clock);
    this.stream = client.openStream(transport, {
      onOpen: () => {
        if (!this.isCurrent()) return;
        this.openedAt = this.aliveAt = clock.monotonic();
        this.checkSilence();
        events.onOpen();
      },
      onAlive: () => (this.aliveAt = clock.monotonic()),
      onEvent: (event) => {
        if (this.isCurrent()) events.onEvent(event);
      },
      onEnd: (end) => this.end(end),
    });
  }

  setTimelines(timelines: Timeline[]): void {
    this.stream.setTimelines(timelines);
  }

  close(): void {
    this.isClosed = true;
    this.watchdog.clear();
    this.stream.close();
  }

  /** A frame that lay in a buffer through sleep is old, and may have been read elsewhere since. */
  private isCurrent(): boolean {
    if (!this.isClosed) this.context.host.noticeSleep();
    return !this.isClosed;
  }

  private end(end: StreamEnd): void {
    if (!this.isCurrent()) return;
    this.close();
    this.events.onEnd(end);
  }

  private checkSilence(): void {
    const silentMs = this.context.clock.monotonic() - this.aliveAt;
    if (silentMs >= GIVE_UP_AFTER_MS) return this.end('down');
    if (silentMs >= ASK_AFTER_MS) this.stream.ping();
    const nextMs = silentMs >= ASK_AFTER_MS ? GIVE_UP_AFTER_MS : ASK_AFTER_MS;
    this.watchdog.set(nextMs - silentMs, () => this.checkSilence());
  }
}
