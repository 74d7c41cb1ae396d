import { BoundedMap } from '../../shared/bounded-map.ts';
import type { AccountRules } from '../../shared/settings.ts';
import { HOUR_MS, MINUTE_MS, SECOND_MS } from '../../shared/time.ts';
import { compareIds, newerId } from '../mastodon/ids.ts';
import type { Notification, Person, Post } from '../mastodon/types.ts';

const UPDATE_INTERVAL_MS = 2 * SECOND_MS;
const REALERT_WAITS_MS = [MINUTE_MS, 5 * MINUTE_MS, 15 * MINUTE_MS, HOUR_MS];
const WAITS_FORGOTTEN_AFTER_MS = 3 * HOUR_MS;
/** Replies matter more than favourites, so their banner comes back sooner. */
const CONVERSATION_LONGEST_WAIT_MS = 5 * MINUTE_MS;
const MAX_WAITING = 2000;
const MAX_GROUPS = 5000;
const MAX_SENDERS = 1000;

export type Sender = Pick<Notification, 'id' | 'actor' | 'detail'>;

/** A notification on its way to a banner. */
export interface PendingAlert {
  id: string;
  key: string;
  type: string;
  sound: boolean;
  from: Person;
  judgedBy?: AccountRules;
  /** It joins a shared banner, and must not wait for that banner's turn. */
  isDueNow?: boolean;
  skipsImageWait?: boolean;
  /** Given for a mention or a quote. */
  post?: Post;
  /** From someone whose notifications always show, whatever the limits. */
  isAlways?: boolean;
  /** Given where the rule about senders may keep others of its group off the screen. */
  sender?: Sender;
}

/** Why several groups are in one banner: replies in one conversation, one person's favourites, or copies of one text. */
export type Sharing = 'conversation' | 'run' | 'similar';

export interface ShownGroup {
  type: string;
  count: number;
  newestId: string;
  /** Of the alerts that gave one, by person. */
  senders?: Map<string, Sender>;
}

/** One banner: what waits for it, what it has shown, and when it may next change. */
export class BannerState {
  waiting: PendingAlert[] = [];
  /** By group key. Only a summary or a shared banner has more than one. */
  readonly groups = new Map<string, ShownGroup>();
  sharing: Sharing | undefined;
  /** Absent once it has been given alerts from more than one person. */
  soleSender: Person | undefined;
  /** The people whom the user follows who have joined its conversation. */
  readonly followedSenderIds = new Set<string>();
  /** When it was last given an alert. */
  addedAt = -Infinity;
  isVisible = false;
  /** What it says on screen is no longer true. */
  isOutdated = false;
  shownAt = -Infinity;
  private returnsAt = -Infinity;
  private timesClosed = 0;

  /** `longestWaitMs` caps how long it stays away once it has gone. */
  constructor(
    readonly key: string,
    private readonly longestWaitMs = Infinity,
  ) {}

  get isInUse(): boolean {
    return this.groups.size > 0 || this.waiting.length > 0;
  }

  get groupsNewestFirst(): [key: string, shownGroup: ShownGroup][] {
    return [...this.groups].sort(([, a], [, b]) => compareIds(b.newestId, a.newestId));
  }

  add(alert: PendingAlert, now: number, sharing?: Sharing): void {
    this.soleSender = !this.isInUse || this.soleSender?.id === alert.from.id ? alert.from : undefined;
    if (!this.isInUse) this.followedSenderIds.clear();
    this.sharing = sharing;
    this.addedAt = now;
    // This bounds what waits.
    if (this.waiting.push(alert) >= MAX_WAITING) this.skipWait();
  }

  get dueAt(): number {
    if (this.waiting.length === 0 && !this.isOutdated) return Infinity;
    return Math.max(this.shownAt + UPDATE_INTERVAL_MS, this.isVisible ? -Infinity : this.returnsAt);
  }

  /** Skips the wait that follows its closing. */
  skipWait(): void {
    this.returnsAt = -Infinity;
  }

  show(now: number): PendingAlert[] {
    if (now - this.shownAt > WAITS_FORGOTTEN_AFTER_MS) this.timesClosed = 0;
    const alerts = this.waiting;
    this.waiting = [];
    this.isVisible = true;
    this.isOutdated = false;
    this.shownAt = now;
    for (const { id, key, type, sender } of alerts) {
      const shownGroup = this.groups.get(key);
      if (!shownGroup && this.groups.size >= MAX_GROUPS) continue;
      const senders = sender
        ? (shownGroup?.senders ?? new BoundedMap<string, Sender>(MAX_SENDERS)).set(sender.actor.id, sender)
        : shownGroup?.senders;
      this.groups.set(key, {
        type,
        count: (shownGroup?.count ?? 0) + 1,
        newestId: newerId(id, shownGroup?.newestId),
        senders,
      });
    }
    return alerts;
  }

  /** Takes back what `show` counted. */
  unshow(alerts: PendingAlert[]): void {
    for (const { key } of alerts) {
      const shownGroup = this.groups.get(key);
      if (shownGroup && --shownGroup.count <= 0) this.groups.delete(key);
    }
  }

  /** It left the screen unread. Each time that happens, it stays away for longer. */
  close(now: number): void {
    if (!this.isVisible) return;
    const step = Math.min(this.timesClosed, REALERT_WAITS_MS.length - 1);
    const longestMs = this.sharing === 'conversation' ? CONVERSATION_LONGEST_WAIT_MS : this.longestWaitMs;
    this.returnsAt = now + Math.min(REALERT_WAITS_MS[step] ?? 0, longestMs);
    this.timesClosed += 1;
    this.isVisible = false;
    this.isOutdated = false;
  }

  /** Nothing that it showed is being ignored any more, so more news is welcome at once. */
  withdraw(): void {
    this.skipWait();
    this.timesClosed = 0;
    this.isVisible = false;
    this.isOutdated = false;
  }
}
