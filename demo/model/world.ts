import type { Feature, Profile, Quirk } from '../profiles.ts';
import { BASE62, formatId, type IdStyle } from './ids.ts';
import { iso } from './time.ts';
import type {
  Announcement,
  App,
  Cancel,
  Clock,
  Collection,
  Grant,
  Notification,
  Person,
  Post,
  Random,
  Report,
  Token,
  User,
  WorldEvent,
} from './types.ts';

export interface Address {
  origin: string;
  streamingOrigin: string;
  /** The domain in handles. */
  domain: string;
}

const SECRET_LENGTH = 43;

/** All that the server knows. It is the database, so it grows with what a script puts in and ends with it. */
export class World {
  /** By lower-case `acct`. */
  readonly people = new Map<string, Person>();
  readonly users = new Map<Person, User>();
  /** Oldest first. */
  readonly posts = new Map<string, Post>();
  readonly announcements: Announcement[] = [];
  readonly collections = new Map<string, Collection>();
  readonly reports: Report[] = [];
  readonly rules = [
    { id: '1', text: 'No advertising.' },
    { id: '2', text: 'No harassment, and no sharing of what others told you in private.' },
  ];
  readonly apps = new Map<string, App>();
  readonly grants = new Map<string, Grant>();
  readonly tokens = new Map<string, Token>();
  /** Notifications that have an id but are not stored yet. */
  readonly inFlight = new Set<Notification>();
  /** Mastodon's `timelines_access`: a disabled part answers 200 with no posts. */
  readonly feedAccess = {
    live_feeds: { local: 'public', remote: 'public' },
    hashtag_feeds: { local: 'public', remote: 'public' },
  };
  maxCharacters = 500;
  vapidKey = `B${'A'.repeat(86)}=`;
  backdatedMs = 0;
  /** Starts close to a power of ten, so that comparing ids as plain text soon goes wrong. */
  notificationSerial = 980;
  /** While set, new notifications wait here, as in an open transaction. */
  uncommitted?: Notification[];

  private readonly listeners: ((event: WorldEvent) => void)[] = [];
  private readonly timers = new Set<Cancel>();
  private lastIdMs = 0;
  private lastNotificationMs = 0;
  private serial = 0;

  constructor(
    private readonly clock: Clock,
    private readonly random: Random,
    readonly address: Address,
    public profile: Profile,
  ) {}

  now = () => Math.floor(this.clock.now()) - this.backdatedMs;
  has = (feature: Feature) => this.profile.features.has(feature);
  does = (quirk: Quirk) => this.profile.quirks.has(quirk);
  since = (release: number) => this.profile.release >= release;
  below = (bound: number) => Math.floor(this.random.fraction() * bound);

  after(delayMs: number, callback: () => void): Cancel {
    const stop = this.clock.after(delayMs, () => {
      this.timers.delete(stop);
      callback();
    });
    this.timers.add(stop);
    return () => {
      this.timers.delete(stop);
      stop();
    };
  }

  stopTimers(): void {
    for (const stop of this.timers) stop();
    this.timers.clear();
  }

  listen(listener: (event: WorldEvent) => void): void {
    this.listeners.push(listener);
  }

  emit(event: WorldEvent): void {
    for (const listener of this.listeners) listener(event);
  }

  secret(): string {
    return Array.from({ length: SECRET_LENGTH }, () => BASE62.charAt(this.below(BASE62.length))).join('');
  }

  nextSerial(): string {
    return String(++this.serial);
  }

  nextId(style: IdStyle = this.profile.ids): string {
    this.lastIdMs = Math.max(this.now(), this.lastIdMs + 1);
    return formatId(style, this.lastIdMs, this.below(2 ** 16));
  }

  nextNotificationId(type: string): string {
    const style = this.profile.notificationIds;
    this.lastNotificationMs = Math.max(this.now(), this.lastNotificationMs + 1);
    switch (style) {
      case 'serial':
        // The sequence is shared by the whole server, so one user sees gaps. They depend on the last id
        // alone, so a server that is restored from a backup issues the very same ids again.
        this.notificationSerial += 1 + (((this.notificationSerial * 37) % 101) % 4);
        return String(this.notificationSerial);
      case 'microseconds':
        return String(this.lastNotificationMs * 1000 + this.below(1000));
      case 'time-type-uuid':
        return `${iso(this.lastNotificationMs)}/${type}/${this.nextId('uuid')}`;
      default:
        return this.nextId(style);
    }
  }

  findPerson(acct: string): Person | undefined {
    const name = acct.toLowerCase().replace(/^@/, '');
    const ownSuffix = `@${this.address.domain.toLowerCase()}`;
    return this.people.get(name.endsWith(ownSuffix) ? name.slice(0, -ownSuffix.length) : name);
  }

  personById(id: string): Person | undefined {
    return [...this.people.values()].find((person) => person.id === id);
  }

  profileUrl(person: Person): string {
    return `${person.domain ? `https://${person.domain}` : this.address.origin}/@${person.username}`;
  }
}
