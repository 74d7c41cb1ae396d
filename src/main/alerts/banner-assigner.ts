import { SECOND_MS } from '../../shared/time.ts';
import { isImportant } from '../inbox/kinds.ts';
import { areSimilar } from '../inbox/similar-posts.ts';
import { compareIds } from '../mastodon/ids.ts';
import type { Arrival, BannerScheduler } from './banner-scheduler.ts';
import type { PendingAlert } from './banner-state.ts';
import { FloodDetector } from './flood-detector.ts';
import { type Match, SharedBanners } from './shared-banners.ts';
import type { StrangerLimit } from './stranger-limit.ts';

const BURST_WINDOW_MS = 10 * SECOND_MS;
const BURST_BANNERS = 5;
const BACKLOG_BANNERS = 3;
/** Of the mentions that come together, this many are compared with each other. */
const MAX_COMPARED = 20;

/** Gives each alert to a banner: its group's, one that it shares with other groups, a new one, or the summary. */
export class BannerAssigner {
  private readonly shared: SharedBanners;
  private readonly floods = new FloodDetector();
  private recentBanners: { at: number; alert: PendingAlert }[] = [];

  constructor(
    private readonly scheduler: BannerScheduler,
    private readonly limit: StrangerLimit,
    /** `conversationPostId` is given for a flood of replies, and absent for one of strangers. */
    private readonly onFlood: (conversationPostId: string | undefined) => void,
  ) {
    this.shared = new SharedBanners(limit.follows);
  }

  /** Only a group that `canStandAlone` is given a banner other than the summary. */
  assign(
    alerts: PendingAlert[],
    arrival: Arrival,
    now: number,
    canStandAlone: (key: string) => boolean,
  ): void {
    for (const alert of alerts) this.shared.notePost(alert);
    const inOrder = alerts.toSorted((a, b) => this.rankOf(b) - this.rankOf(a) || compareIds(b.id, a.id));
    const begun: PendingAlert[] = [];
    for (const alert of inOrder) {
      if (arrival === 'summary' || !canStandAlone(alert.key)) {
        this.addToSummary(alert, arrival, now);
        continue;
      }
      const own = this.scheduler.bannerOfGroup(alert.key);
      const match = own?.isInUse ? undefined : this.shared.find(alert, now);
      if (match) {
        this.join(match, alert, now);
      } else if (own?.isVisible || own?.waiting.length) {
        this.addToOwn(alert, now);
      } else if (this.hasRoom(alert, arrival, begun, now)) {
        begun.push(alert);
        if (arrival === 'live') this.recentBanners.push({ at: now, alert });
        this.addToOwn(alert, now);
      } else {
        this.addToSummary(alert, arrival, now);
      }
    }
  }

  /** The people for whom it matters now whether the user follows them. Most of the time there are none. */
  peopleToAskAbout(alerts: PendingAlert[], arrival: Arrival, now: number): string[] {
    if (arrival === 'summary') {
      // A friend's mention must not wait with the summary for room among strangers.
      const mayWait = this.limit.room('importantSummary', now) <= 1;
      return alerts.filter((alert) => mayWait && this.rankOf(alert) === 1).map(({ from }) => from.id);
    }
    const opening = alerts.filter(
      (alert) => this.limit.covers(alert) && !this.scheduler.bannerOfGroup(alert.key)?.isInUse,
    );
    const posts = opening.flatMap(({ post }) => post ?? []).slice(-MAX_COMPARED);
    const groupCount = new Set(opening.map(({ key }) => key)).size;
    const wanted = arrival === 'live' ? groupCount : Math.min(groupCount, BACKLOG_BANNERS);
    // Some of these mentions will be in the summary, and it should not be those from people whom the user follows.
    const isCrowded = arrival === 'backlog' && alerts.filter(({ post }) => post).length > BACKLOG_BANNERS;
    const people = opening.flatMap((alert) => {
      const { post, from } = alert;
      const match = this.shared.find(alert, now);
      if (
        match?.sharing === 'run' ||
        (match?.sharing === 'conversation' && match.banner.isVisible && !this.scheduler.updatesInterrupt)
      )
        return [];
      const copied = this.shared.copiesOf(alert, now).map((copy) => copy.post.author.id);
      const isCopy =
        copied.length > 0 || (post && posts.some((other) => other !== post && areSimilar(other, post)));
      const isLimited =
        this.limit.room(kindOf(alert), now) < wanted || (post && (isCrowded || this.isBurst(alert, now)));
      return match || isCopy || isLimited ? [from.id, ...copied] : [];
    });
    return people.length > 0 ? [...new Set([...people, ...this.limit.countedPeople(now)])] : [];
  }

  private join(match: Match, alert: PendingAlert, now: number): void {
    const { banner, sharing } = match;
    const isFriendsMention = alert.post !== undefined && this.limit.follows(alert.from.id) === true;
    const isFirstOrPrivate =
      !banner.followedSenderIds.has(alert.from.id) || alert.post?.visibility === 'direct';
    const isDueNow = isFriendsMention && isFirstOrPrivate;
    if (isFriendsMention) banner.followedSenderIds.add(alert.from.id);
    if (isDueNow || alert.isAlways) banner.skipWait();
    this.shared.joined(match);
    // A thread has sounded once, and comes back silently.
    const isLoud = banner.groups.size === 0 || alert.post?.visibility === 'direct';
    this.scheduler.markUsed(banner).add({ ...alert, sound: alert.sound && isLoud, isDueNow }, now, sharing);
    if (alert.post && this.floods.note(banner, now))
      this.onFlood(sharing === 'conversation' ? alert.post.id : undefined);
  }

  private addToOwn(alert: PendingAlert, now: number): void {
    const banner = this.scheduler.openBannerOfGroup(alert.key);
    if (!banner.isInUse) this.shared.began(banner, alert);
    if (alert.isAlways) banner.skipWait();
    banner.add(alert, now);
  }

  private addToSummary(alert: PendingAlert, arrival: Arrival, now: number): void {
    const { summary } = this.scheduler;
    summary.add(alert, now);
    if (arrival !== 'live' || this.rankOf(alert) > 1) summary.skipWait();
    if (alert.post && this.limit.covers(alert) && this.floods.note(summary, now)) this.onFlood(undefined);
  }

  /** `begun` are the alerts of the same arrival that have been given a new banner. */
  private hasRoom(alert: PendingAlert, arrival: Arrival, begun: PendingAlert[], now: number): boolean {
    if (arrival !== 'live' && begun.length >= BACKLOG_BANNERS) return false;
    if (alert.isAlways) return true;
    if (arrival === 'live' && this.isBurst(alert, now)) return false;
    // A banner that has gone waits for its turn, and meets the limit on strangers then.
    if (this.scheduler.bannerOfGroup(alert.key)?.isInUse) return true;
    const strangers = begun.filter((other) => this.limit.covers(other));
    return !this.limit.covers(alert) || this.limit.room(kindOf(alert), now) > strangers.length;
  }

  /** An alert is counted only against those of its own rank or higher, so lesser ones cannot use up its share. */
  private isBurst(alert: PendingAlert, now: number): boolean {
    this.recentBanners = this.recentBanners.filter(({ at }) => now - at < BURST_WINDOW_MS);
    const rank = this.rankOf(alert);
    return this.recentBanners.filter((recent) => this.rankOf(recent.alert) >= rank).length >= BURST_BANNERS;
  }

  /** 1 for a mention or a request, and 2 if that is from someone whom the user follows. */
  private rankOf(alert: PendingAlert): number {
    return isImportant(alert.type) ? (this.limit.covers(alert) ? 1 : 2) : 0;
  }
}

const kindOf = ({ type }: PendingAlert) => (isImportant(type) ? 'importantBanner' : 'banner');
