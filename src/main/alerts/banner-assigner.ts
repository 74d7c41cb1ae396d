import { SECOND_MS } from '../../shared/time.ts';
import { isNewAccount } from '../inbox/account-age.ts';
import { isImportant } from '../inbox/kinds.ts';
import { areSimilar } from '../inbox/similar-posts.ts';
import { compareIds } from '../mastodon/ids.ts';
import type { Arrival, BannerScheduler } from './banner-scheduler.ts';
import type { BannerState, PendingAlert } from './banner-state.ts';
import { FloodDetector } from './flood-detector.ts';
import { type Match, SharedBanners } from './shared-banners.ts';
import type { StrangerLimit } from './stranger-limit.ts';

const BURST_WINDOW_MS = 10 * SECOND_MS;
const BURST_BANNERS = 5;
const BACKLOG_BANNERS = 3;
/** Of the mentions that come together, this many are compared with each other. */
const MAX_COMPARED = 20;
/** Reading a post takes time, and the copies in a wave lie side by side. */
const MAX_COMPARED_WITH_FIRST = 3;

export interface AlertBatch {
  alerts: PendingAlert[];
  arrival: Arrival;
  /** How many banners the same catch-up has had already. */
  begunBefore: number;
}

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
  assign(batch: AlertBatch, now: number, canStandAlone: (key: string) => boolean): void {
    const { alerts, arrival } = batch;
    for (const alert of alerts) this.shared.notePost(alert);
    const begun: PendingAlert[] = [];
    for (const alert of this.inOrder(alerts)) {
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
      } else if (begun.length < placesOf(batch) && this.hasRoom(alert, arrival, begun, now)) {
        begun.push(alert);
        if (arrival === 'live') this.recentBanners.push({ at: now, alert });
        this.addToOwn(alert, now);
      } else {
        this.addToSummary(alert, arrival, now);
      }
    }
  }

  /**
   * For a catch-up's newest page: begins the banner of its most important alert, or else the summary, or nothing.
   * The older pages hold at most `olderImportant` alerts that come before a favourite.
   */
  assignFirst(
    alerts: PendingAlert[],
    olderImportant: number,
    now: number,
    canStandAlone: (key: string) => boolean,
  ): { begun: number; left: PendingAlert[] } {
    for (const alert of alerts) this.shared.notePost(alert);
    const [first, ...others] = this.inOrder(alerts);
    const nothing = { begun: 0, left: alerts };
    if (!first) return nothing;
    if (!isImportant(first.type)) {
      // Older pages can add to its banner, and here that would bring it up again.
      if (this.scheduler.updatesInterrupt) return nothing;
      if (olderImportant >= BACKLOG_BANNERS)
        return { begun: 0, left: this.beginSummary([first, ...others], now) };
    }
    if (!canStandAlone(first.key) || !this.mayGoFirst(first, others, now)) return nothing;
    return { begun: 1, left: this.beginBanner(first, others, now) };
  }

  /** The people for whom it matters now whether the user follows them. Most of the time there are none. */
  peopleToAskAbout(batch: AlertBatch, now: number): string[] {
    const { alerts, arrival } = batch;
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
    const wanted = Math.min(groupCount, placesOf(batch));
    // Some of these mentions will be in the summary, and it should not be those from people whom the user follows.
    const isCrowded = alerts.filter(({ post }) => post).length > placesOf(batch);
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

  private inOrder(alerts: PendingAlert[]): PendingAlert[] {
    return alerts.toSorted((a, b) => this.rankOf(b) - this.rankOf(a) || compareIds(b.id, a.id));
  }

  /** Nobody has asked yet whether the user follows its sender, so what looks like spam waits for the others. */
  private mayGoFirst(alert: PendingAlert, others: PendingAlert[], now: number): boolean {
    const { key, post, from } = alert;
    if (this.scheduler.bannerOfGroup(key)?.isInUse || this.shared.find(alert, now)) return false;
    if (!this.limit.covers(alert)) return true;
    if (this.limit.room(kindOf(alert), now) <= 0) return false;
    if (!post) return true;
    const isCopy =
      this.shared.copiesOf(alert, now).length > 0 ||
      others.slice(0, MAX_COMPARED_WITH_FIRST).some((other) => other.post && areSimilar(other.post, post));
    return !isCopy && !isNewAccount(from, post.createdAt);
  }

  /** Returns those that do not belong in it. */
  private beginBanner(first: PendingAlert, others: PendingAlert[], now: number): PendingAlert[] {
    const banner = this.addToOwn(first, now);
    const left: PendingAlert[] = [];
    for (const alert of others) {
      const own = this.scheduler.bannerOfGroup(alert.key);
      const match = own?.isInUse ? undefined : this.shared.find(alert, now);
      if (match?.banner === banner) this.join(match, alert, now);
      else if (!match && own === banner) this.addToOwn(alert, now);
      else left.push(alert);
    }
    return left;
  }

  /** Gives it those that can have no other banner, whatever is on the older pages. Returns the others. */
  private beginSummary(inOrder: PendingAlert[], now: number): PendingAlert[] {
    const senderIds = inOrder.map(({ from }) => from.id);
    const mayShare = (alert: PendingAlert) =>
      senderIds.indexOf(alert.from.id) !== senderIds.lastIndexOf(alert.from.id) ||
      this.scheduler.bannerOfGroup(alert.key)?.isInUse ||
      this.shared.find(alert, now);
    const alone = inOrder.filter((alert) => !mayShare(alert));
    const placedKeys = [...new Set(alone.map(({ key }) => key))].slice(0, BACKLOG_BANNERS);
    const summarised = new Set(alone.filter(({ key }) => !placedKeys.includes(key)));
    for (const alert of summarised) this.addToSummary(alert, 'backlog', now);
    return inOrder.filter((alert) => !summarised.has(alert));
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

  private addToOwn(alert: PendingAlert, now: number): BannerState {
    const banner = this.scheduler.openBannerOfGroup(alert.key);
    if (!banner.isInUse) this.shared.began(banner, alert);
    // An id that it has shown comes again only after a restored backup, and then names something else.
    if (alert.isAlways || banner.groups.get(alert.key)?.newestId === alert.id) banner.skipWait();
    banner.add(alert, now);
    return banner;
  }

  private addToSummary(alert: PendingAlert, arrival: Arrival, now: number): void {
    const { summary } = this.scheduler;
    summary.add(alert, now);
    if (arrival !== 'live' || this.rankOf(alert) > 1) summary.skipWait();
    if (alert.post && this.limit.covers(alert) && this.floods.note(summary, now)) this.onFlood(undefined);
  }

  /** `begun` are the alerts of the same arrival that have been given a new banner. */
  private hasRoom(alert: PendingAlert, arrival: Arrival, begun: PendingAlert[], now: number): boolean {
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

/** How many new banners it may have. */
const placesOf = ({ arrival, begunBefore }: AlertBatch) =>
  arrival === 'live' ? Infinity : BACKLOG_BANNERS - begunBefore;

const kindOf = ({ type }: PendingAlert) => (isImportant(type) ? 'importantBanner' : 'banner');
