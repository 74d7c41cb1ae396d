import { MINUTE_MS, SECOND_MS } from '../../shared/time.ts';
import { isImportant } from '../inbox/kinds.ts';
import { BannerState, type PendingAlert, type ShownGroup } from './banner-state.ts';
import type { Interruption, InterruptionKind, StrangerLimit } from './stranger-limit.ts';

export const SUMMARY_KEY = 'summary';

const MAX_BANNERS = 300;
/** Where an update interrupts, strangers would otherwise use up their limit in seconds. */
const INTERRUPTING_UPDATE_WAIT_MS = MINUTE_MS;
/** The summary can hold mentions, so it never stays away for long. */
const SUMMARY_LONGEST_WAIT_MS = 30 * SECOND_MS;
/** A summary that has not changed for this long sounds again. */
const SUMMARY_STALE_MS = MINUTE_MS;

/** `summary` is for a first run's history and for the end of quiet time. */
export type Arrival = 'live' | 'backlog' | 'summary';

export interface DueBanner {
  banner: BannerState;
  alerts: PendingAlert[];
  replaces: boolean;
  sound: boolean;
  /** Given when it counts towards the limit on strangers. */
  interruption: Interruption | undefined;
}

/** A banner has the key of the group with which it began. While that banner is shared, the group's own gets a `+`. */
export const groupKeyOfBanner = (bannerKey: string): string => bannerKey.replace(/\++$/, '');

/** Holds an account's banners, and says when each is to be shown. Times are monotonic. */
export class BannerScheduler {
  readonly summary = new BannerState(SUMMARY_KEY, SUMMARY_LONGEST_WAIT_MS);
  /** Least recently used first. */
  private readonly banners = new Map([[SUMMARY_KEY, this.summary]]);

  constructor(
    private readonly limit: StrangerLimit,
    readonly updatesInterrupt: boolean,
  ) {}

  get(bannerKey: string): BannerState | undefined {
    return this.banners.get(bannerKey);
  }

  /** The banner that a group has, or last had, to itself. */
  bannerOfGroup(groupKey: string): BannerState | undefined {
    return this.banners.get(this.bannerKeyOf(groupKey));
  }

  openBannerOfGroup(groupKey: string): BannerState {
    const key = this.bannerKeyOf(groupKey);
    return this.markUsed(this.banners.get(key) ?? new BannerState(key));
  }

  markUsed(banner: BannerState): BannerState {
    this.banners.delete(banner.key);
    this.banners.set(banner.key, banner);
    return banner;
  }

  get nextDueAt(): number {
    let earliest = Infinity;
    for (const banner of this.banners.values()) earliest = Math.min(earliest, this.dueAt(banner));
    return earliest;
  }

  /** Takes out and returns the alerts for which `revise` gives nothing; with `dueBy`, only of the banners due by then. */
  reviseWaiting(revise: (alert: PendingAlert) => PendingAlert | undefined, dueBy = Infinity): PendingAlert[] {
    const dropped: PendingAlert[] = [];
    for (const banner of this.banners.values()) {
      if (banner.waiting.length === 0 || this.dueAt(banner) > dueBy) continue;
      for (const alert of banner.waiting.splice(0)) {
        const revised = revise(alert);
        (revised ? banner.waiting : dropped).push(revised ?? alert);
      }
    }
    return dropped;
  }

  /** The summary comes last, and takes over from banners that the limit on strangers keeps from coming back. */
  takeDue(now: number): DueBanner[] {
    const due: DueBanner[] = [];
    // If only what it takes over makes it due, what already waits for it has yet to be judged again.
    const wasSummaryDue = this.dueAt(this.summary) <= now;
    for (const banner of this.banners.values()) {
      if (banner === this.summary || this.dueAt(banner) > now) continue;
      if (this.allowedAt(banner) <= now) due.push(this.take(banner, now));
      else for (const alert of banner.waiting.splice(0)) this.summary.add(alert, now);
    }
    return wasSummaryDue && this.dueAt(this.summary) <= now ? [...due, this.take(this.summary, now)] : due;
  }

  closed(key: string, now: number): void {
    this.banners.get(key)?.close(now);
  }

  /** It was never shown after all, so nothing need wait for it. */
  failed({ banner, alerts, interruption }: DueBanner): void {
    if (interruption) this.limit.takeBack(interruption);
    banner.unshow(alerts);
    banner.withdraw();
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

  private bannerKeyOf(groupKey: string): string {
    let freeKey: string | undefined;
    for (let key = groupKey; ; key += '+') {
      const banner = this.banners.get(key);
      if (!banner) return freeKey ?? key;
      if (!banner.isInUse) freeKey ??= key;
      else if (!banner.sharing) return key;
    }
  }

  private dueAt(banner: BannerState): number {
    const isPaced = banner.isVisible && !banner.isOutdated && this.wouldStrangersInterrupt(banner);
    const dueAt = isPaced ? banner.shownAt + INTERRUPTING_UPDATE_WAIT_MS : banner.dueAt;
    return banner === this.summary ? Math.max(dueAt, this.allowedAt(banner)) : dueAt;
  }

  private allowedAt(banner: BannerState): number {
    return this.wouldStrangersInterrupt(banner) ? this.limit.allowedAt(this.kindOf(banner)) : -Infinity;
  }

  private take(banner: BannerState, now: number): DueBanner {
    const { isVisible: replaces, waiting, soleSender } = banner;
    const maySound = !replaces || (banner === this.summary && now - banner.shownAt > SUMMARY_STALE_MS);
    const mayStrangersSound = maySound && this.limit.allowedAt(this.kindOf(banner)) <= now;
    const loud = waiting.filter(
      (alert) => maySound && alert.sound && (mayStrangersSound || !this.limit.covers(alert)),
    );
    const isCounted = this.areFromStrangers(loud) || this.wouldStrangersInterrupt(banner);
    const interruption = isCounted ? this.limit.count(this.kindOf(banner), now, soleSender?.id) : undefined;
    return { banner, alerts: banner.show(now), replaces, sound: loud.length > 0, interruption };
  }

  private wouldStrangersInterrupt({ isVisible, waiting }: BannerState): boolean {
    return (!isVisible || this.updatesInterrupt) && this.areFromStrangers(waiting);
  }

  private areFromStrangers(alerts: PendingAlert[]): boolean {
    return alerts.length > 0 && alerts.every((alert) => this.limit.covers(alert));
  }

  private kindOf(banner: BannerState): InterruptionKind {
    const important = banner.waiting.some(({ type }) => isImportant(type));
    if (banner === this.summary) return important ? 'importantSummary' : 'summary';
    return important ? 'importantBanner' : 'banner';
  }
}
