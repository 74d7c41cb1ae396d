import { BoundedMap } from '../../../shared/bounded-map.ts';
import type { Clock, Log } from '../../runtime/ports.ts';
import { Timer } from '../../runtime/timer.ts';
import type { StreamEvent } from '../client-api.ts';
import { MAX_WAITING_CHARACTERS, MAX_WAITING_EVENTS } from '../limits.ts';
import { id, parseJson } from '../parse/json.ts';
import { parseNotification } from '../parse/notification.ts';
import { parseConversation, parsePost, parseUnlessBoost } from '../parse/post.ts';
import type { Timeline } from '../types.ts';
import type { RawEvent } from './stream-connection.ts';

const EVENTS_PER_TURN = 20;
const MAX_RECENT_IDS = 100;
const MAX_LOGGED_NAMES = 20;

interface ReaderSetup {
  clock: Clock;
  log: Log;
  serverNow: () => number;
  /** By channel key. */
  timelines: ReadonlyMap<string, Timeline>;
  deliver: (event: StreamEvent) => void;
}

/** Reads payloads. A notification is read at once, while timelines wait their turn, a few events at a time. */
export class EventReader {
  private readonly waiting: RawEvent[] = [];
  private waitingCharacters = 0;
  private readonly turn: Timer;
  /** With the home timeline subscribed, each notification comes on two channels. */
  private readonly recentIds = new BoundedMap<string, true>(MAX_RECENT_IDS);
  private readonly logged = new Set<string>();

  constructor(private readonly setup: ReaderSetup) {
    this.turn = new Timer(setup.clock);
  }

  take(event: RawEvent): void {
    const isQuiet = this.setup.timelines.size === 0 && this.waiting.length === 0;
    if (event.name === 'notification' || isQuiet) return this.read(event);
    this.waiting.push(event);
    this.waitingCharacters += event.payload.length;
    while (this.waiting.length > MAX_WAITING_EVENTS || this.waitingCharacters > MAX_WAITING_CHARACTERS) {
      this.nextWaiting();
      this.logSkipped('overflow');
    }
    if (!this.turn.pending) this.turn.set(0, () => this.readWaiting());
  }

  stop(): void {
    this.turn.clear();
    this.waiting.length = 0;
    this.waitingCharacters = 0;
  }

  private nextWaiting(): RawEvent | undefined {
    const event = this.waiting.shift();
    this.waitingCharacters -= event?.payload.length ?? 0;
    return event;
  }

  private readWaiting(): void {
    for (let done = 0; done < EVENTS_PER_TURN; done++) {
      const event = this.nextWaiting();
      if (event) this.read(event);
    }
    if (this.waiting.length > 0) this.turn.set(0, () => this.readWaiting());
  }

  private read(raw: RawEvent): void {
    const event = this.parse(raw);
    if (event === undefined) this.logSkipped(raw.name);
    else if (event !== 'unwanted') this.setup.deliver(event);
  }

  private parse({ channelKey, name, payload }: RawEvent): StreamEvent | 'unwanted' | undefined {
    switch (name) {
      case 'notification': {
        const notification = parseNotification(parseJson(payload), this.setup.serverNow());
        if (!notification) return undefined;
        // A database that is restored from a backup gives out ids again.
        const identity = `${notification.id} ${notification.isUndated ? '' : notification.createdAt}`;
        if (this.recentIds.has(identity)) return 'unwanted';
        this.recentIds.set(identity, true);
        return { kind: 'notification', notification };
      }
      case 'update':
      case 'conversation': {
        const timeline = this.setup.timelines.get(channelKey);
        const post =
          timeline && (name === 'update' ? parseUnlessBoost : parseConversation)(parseJson(payload));
        return post ? { kind: 'post', timeline, post } : 'unwanted';
      }
      case 'status.update': {
        const post = parsePost(parseJson(payload));
        return post && { kind: 'post-edited', post };
      }
      case 'delete': {
        const postId = id(payload.trim());
        return postId === undefined ? undefined : { kind: 'post-deleted', postId };
      }
      case 'notifications_merged':
        return { kind: 'requests-merged' };
      case 'filters_changed':
        return { kind: 'filters-changed' };
      case 'announcement':
      case 'announcement.delete':
        return { kind: 'announcements-changed' };
      default:
        return undefined;
    }
  }

  /** Once for each name, so that a server cannot fill the log. */
  private logSkipped(name: string): void {
    const event = /^[\w.:]{1,40}$/.test(name) ? name : 'unnamed';
    if (this.logged.has(event) || this.logged.size >= MAX_LOGGED_NAMES) return;
    this.logged.add(event);
    this.setup.log.warn('Stream event skipped', { event });
  }
}
