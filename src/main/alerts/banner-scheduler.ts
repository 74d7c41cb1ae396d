import { MINUTE_MS, SECOND_MS } from '../../shared/time.ts';
import { isImportant } from '../inbox/kinds.ts';
import { compareIds } from '../mastodon/ids.ts';
import { BannerState, type ShownGroup, type PendingAlert } from './banner-state.ts';

export const SUMMARY_KEY = 'summary';

const BURST_WINDOW_MS = 10 * SECOND_MS;
const BURST_BANNERS = 5;
const BACKLOG_BANNERS = 3;
const MAX_BANNERS = 300;
/** A banner that has this many waiting comes back early, which bounds what waits. */
const MAX_WAITING = 2000;
/** The summary can hold mentions, so it never stays away for long. */
const SUMMARY_LONGEST_WAIT_MS = 30 * SECOND_MS;
/** A summary that has not changed for this long sounds again. */
const SUMMARY_STALE_MS = MINUTE_MS;

/** `summary` is for a first run's history and for the end of quiet time. */
export type Arrival = 'live' | 'backlog' | 'summary';

export interface DueBanner {
  key: string;
  alerts: PendingAlert[];
  replaces: boolean;
  sound: boolean;
}

/** Decides which banner a notification goes to, and when. Times are monotonic. */
export class BannerScheduler {
  private readonly summary = new BannerState(SUMMARY_LONGEST_WAIT_MS);
  /** Least recently used first. */
  private readonly banners = new Map([[SUMMARY_KEY, this.summary]]);
  private recentBanners: { at: number; important: boolean }[] = [];

  /** Only a group that `canStandAlone` is given a banner of its own. */
  add(alerts: PendingAlert[], arrival: Arrival, now: number, canStandAlone: (key: string) => boolean): void {
    const inOrder = alerts.length > 1 ? alerts.toSorted(mostImportantFirst) : alerts;
    let backlogBanners = 0;
    const hasRoom = (alert: PendingAlert) =>
      arrival === 'live' ? this.countAgainstBurstLimit(alert, now) : backlogBanners++ < BACKLOG_BANNERS;

    for (const alert of inOrder) {
      const banner = this.banners.get(alert.key);
      const isShownOrWaiting = banner !== undefined && (banner.isVisible || banner.waiting.length > 0);
      const standsAlone =
        arrival !== 'summary' && canStandAlone(alert.key) && (isShownOrWaiting || hasRoom(alert));
      const target = standsAlone ? this.markUsed(alert.key) : this.summary;
      target.waiting.push(alert);
      if (target.waiting.length >= MAX_WAITING || (!standsAlone && arrival !== 'live')) target.skipWait();
    }
  }

  get nextDueAt(): number {
    let earliest = Infinity;
    for (const banner of this.banners.values()) earliest = Math.min(earliest, banner.dueAt);
    return earliest;
  }

  get summaryGroups(): ShownGroup[] {
    return [...this.summary.groups.values()];
  }

  /** What a group's own banner has shown. */
  shownGroupOf(key: string): ShownGroup | undefined {
    return this.banners.get(key)?.groups.get(key);
  }

  get isSummaryEmpty(): boolean {
    return this.summary.groups.size === 0 && this.summary.waiting.length === 0;
  }

  visibleKeys(): string[] {
    return [...this.banners].filter(([, banner]) => banner.isVisible).map(([key]) => key);
  }

  /** Has a visible banner shown again, silently. */
  redraw(key: string): void {
    const banner = this.banners.get(key);
    if (banner?.isVisible) banner.isOutdated = true;
  }

  /** Takes out the alerts that should wait no longer; with `dueBy`, only of the banners due by then. */
  dropWaiting(shouldDrop: (alert: PendingAlert) => boolean, dueBy = Infinity): PendingAlert[] {
    const dropped: PendingAlert[] = [];
    for (const banner of this.banners.values()) {
      if (banner.waiting.length === 0 || banner.dueAt > dueBy) continue;
      const kept: PendingAlert[] = [];
      for (const alert of banner.waiting) (shouldDrop(alert) ? dropped : kept).push(alert);
      banner.waiting = kept;
    }
    return dropped;
  }

  /** The summary comes last. */
  takeDue(now: number): DueBanner[] {
    const due: DueBanner[] = [];
    for (const [key, banner] of this.banners) {
      if (banner.dueAt > now) continue;
      const replaces = banner.isVisible;
      const isNews = !replaces || (banner === this.summary && now - banner.shownAt > SUMMARY_STALE_MS);
      const alerts = banner.show(now);
      due.push({ key, alerts, replaces, sound: isNews && alerts.some((alert) => alert.sound) });
    }
    return due.sort((a, b) => Number(a.key === SUMMARY_KEY) - Number(b.key === SUMMARY_KEY));
  }

  closed(key: string, now: number): void {
    this.banners.get(key)?.close(now);
  }

  /** It was never shown after all, so nothing need wait for it. */
  failed(key: string, alerts: PendingAlert[], now: number): void {
    const banner = this.banners.get(key);
    banner?.unshow(alerts);
    banner?.close(now);
    banner?.skipWait();
  }

  /** Returns the banners that no longer stand for anything. One that has left the screen may still be in the system's history. */
  withdrawStale(stillApplies: (key: string, shownGroup: ShownGroup) => boolean): string[] {
    const withdrawn: string[] = [];
    for (const [bannerKey, banner] of this.banners) {
      if (banner.groups.size === 0) continue;
      for (const [key, shownGroup] of banner.groups)
        if (!stillApplies(key, shownGroup)) banner.groups.delete(key);
      if (banner.groups.size > 0) continue;
      banner.withdraw();
      withdrawn.push(bannerKey);
    }
    return withdrawn;
  }

  /** Forgets the oldest banners beyond the bound, and returns those of them that are on screen or in a history. */
  evict(): string[] {
    const withdrawn: string[] = [];
    for (const [key, banner] of this.banners) {
      if (this.banners.size <= MAX_BANNERS) break;
      if (banner === this.summary || banner.waiting.length > 0) continue;
      this.banners.delete(key);
      if (banner.groups.size > 0) withdrawn.push(key);
    }
    return withdrawn;
  }

  private markUsed(key: string): BannerState {
    const banner = this.banners.get(key) ?? new BannerState();
    this.banners.delete(key);
    this.banners.set(key, banner);
    return banner;
  }

  /** Mentions and requests are counted apart, so that favourites cannot use up their share of the limit. */
  private countAgainstBurstLimit({ type }: PendingAlert, now: number): boolean {
    const important = isImportant(type);
    this.recentBanners = this.recentBanners.filter(({ at }) => now - at < BURST_WINDOW_MS);
    const counted = this.recentBanners.filter((recent) => recent.important || !important);
    if (counted.length >= BURST_BANNERS) return false;
    this.recentBanners.push({ at: now, important });
    return true;
  }
}

function mostImportantFirst(a: PendingAlert, b: PendingAlert): number {
  return Number(isImportant(b.type)) - Number(isImportant(a.type)) || compareIds(b.id, a.id);
}
