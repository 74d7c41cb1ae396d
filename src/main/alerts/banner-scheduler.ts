import { MINUTE_MS, SECOND_MS } from '../../shared/time.ts';
import { isImportant } from '../inbox/kinds.ts';
import { compareIds } from '../mastodon/ids.ts';
import { BannerState, type ShownGroup, type PendingAlert } from './banner-state.ts';

export const SUMMARY_KEY = 'summary';

const BURST_WINDOW_MS = 10 * SECOND_MS;
const BURST_BANNERS = 5;
const BACKLOG_BANNERS = 3;
const MAX_SLOTS = 300;
/** A banner that has this many waiting comes back early, which bounds what waits. */
const MAX_WAITING = 2000;
/** The summary can hold mentions, so it never stays away for long. */
const SUMMARY_LONGEST_WAIT_MS = 30 * SECOND_MS;
/** A summary that has stood still this long is news again. */
const SUMMARY_STALE_MS = MINUTE_MS;

/** `summary` is for a first run's history and for the end of quiet time. */
export type Arrival = 'live' | 'backlog' | 'summary';

export interface DueBanner {
  key: string;
  offers: PendingAlert[];
  replaces: boolean;
  sound: boolean;
}

/** Decides which banner a notification goes to, and when. Times are monotonic. */
export class BannerScheduler {
  private readonly summary = new BannerState(SUMMARY_LONGEST_WAIT_MS);
  /** Least recently used first. */
  private readonly slots = new Map([[SUMMARY_KEY, this.summary]]);
  private recentBanners: { at: number; important: boolean }[] = [];

  /** Only a group that `canStandAlone` is given a banner of its own. */
  offer(
    offers: PendingAlert[],
    arrival: Arrival,
    now: number,
    canStandAlone: (key: string) => boolean,
  ): void {
    const inOrder = offers.length > 1 ? offers.toSorted(mostPressingFirst) : offers;
    let backlogBanners = 0;
    const hasRoom = (offer: PendingAlert) =>
      arrival === 'live' ? this.takeLivePlace(offer, now) : backlogBanners++ < BACKLOG_BANNERS;

    for (const offer of inOrder) {
      const slot = this.slots.get(offer.key);
      const isUnderWay = slot !== undefined && (slot.isVisible || slot.waiting.length > 0);
      const standsAlone = arrival !== 'summary' && canStandAlone(offer.key) && (isUnderWay || hasRoom(offer));
      const target = standsAlone ? this.touch(offer.key) : this.summary;
      target.waiting.push(offer);
      if (target.waiting.length >= MAX_WAITING || (!standsAlone && arrival !== 'live')) target.hurry();
    }
  }

  get nextDueAt(): number {
    let earliest = Infinity;
    for (const slot of this.slots.values()) earliest = Math.min(earliest, slot.dueAt);
    return earliest;
  }

  get summaryMembers(): ShownGroup[] {
    return [...this.summary.members.values()];
  }

  /** What a group's own banner has shown. */
  memberOf(key: string): ShownGroup | undefined {
    return this.slots.get(key)?.members.get(key);
  }

  get isSummaryEmpty(): boolean {
    return this.summary.members.size === 0 && this.summary.waiting.length === 0;
  }

  visibleKeys(): string[] {
    return [...this.slots].filter(([, slot]) => slot.isVisible).map(([key]) => key);
  }

  /** Has a visible banner shown again, silently. */
  redraw(key: string): void {
    const slot = this.slots.get(key);
    if (slot?.isVisible) slot.isOutdated = true;
  }

  /** Takes out the offers that should wait no longer; with `dueBy`, only of the banners due by then. */
  dropWaiting(shouldDrop: (offer: PendingAlert) => boolean, dueBy = Infinity): PendingAlert[] {
    const dropped: PendingAlert[] = [];
    for (const slot of this.slots.values()) {
      if (slot.waiting.length === 0 || slot.dueAt > dueBy) continue;
      const kept: PendingAlert[] = [];
      for (const offer of slot.waiting) (shouldDrop(offer) ? dropped : kept).push(offer);
      slot.waiting = kept;
    }
    return dropped;
  }

  /** The summary comes last. */
  takeDue(now: number): DueBanner[] {
    const deliveries: DueBanner[] = [];
    for (const [key, slot] of this.slots) {
      if (slot.dueAt > now) continue;
      const replaces = slot.isVisible;
      const isNews = !replaces || (slot === this.summary && now - slot.shownAt > SUMMARY_STALE_MS);
      const offers = slot.show(now);
      deliveries.push({ key, offers, replaces, sound: isNews && offers.some((offer) => offer.sound) });
    }
    return deliveries.sort((a, b) => Number(a.key === SUMMARY_KEY) - Number(b.key === SUMMARY_KEY));
  }

  closed(key: string, now: number): void {
    this.slots.get(key)?.close(now);
  }

  /** It was never shown after all, so nothing need wait for it. */
  failed(key: string, offers: PendingAlert[], now: number): void {
    const slot = this.slots.get(key);
    slot?.unshow(offers);
    slot?.close(now);
    slot?.hurry();
  }

  /** Returns the banners that no longer stand for anything. One that has gone may still lie in the system's tray. */
  withdrawStale(stillApplies: (key: string, member: ShownGroup) => boolean): string[] {
    const withdrawn: string[] = [];
    for (const [slotKey, slot] of this.slots) {
      if (slot.members.size === 0) continue;
      for (const [key, member] of slot.members) if (!stillApplies(key, member)) slot.members.delete(key);
      if (slot.members.size > 0) continue;
      slot.withdraw();
      withdrawn.push(slotKey);
    }
    return withdrawn;
  }

  /** Forgets the oldest banners beyond the bound, and returns those of them that are on screen or in a history. */
  evict(): string[] {
    const withdrawn: string[] = [];
    for (const [key, slot] of this.slots) {
      if (this.slots.size <= MAX_SLOTS) break;
      if (slot === this.summary || slot.waiting.length > 0) continue;
      this.slots.delete(key);
      if (slot.members.size > 0) withdrawn.push(key);
    }
    return withdrawn;
  }

  private touch(key: string): BannerState {
    const slot = this.slots.get(key) ?? new BannerState();
    this.slots.delete(key);
    this.slots.set(key, slot);
    return slot;
  }

  /** Mentions and requests compete only with each other, so that favourites cannot use up their places. */
  private takeLivePlace({ type }: PendingAlert, now: number): boolean {
    const important = isImportant(type);
    this.recentBanners = this.recentBanners.filter(({ at }) => now - at < BURST_WINDOW_MS);
    const rivals = this.recentBanners.filter((banner) => banner.important || !important);
    if (rivals.length >= BURST_BANNERS) return false;
    this.recentBanners.push({ at: now, important });
    return true;
  }
}

function mostPressingFirst(a: PendingAlert, b: PendingAlert): number {
  return Number(isImportant(b.type)) - Number(isImportant(a.type)) || compareIds(b.id, a.id);
}
