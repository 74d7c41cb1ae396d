import { typeRules } from '../../../shared/notification-types.ts';
import { type AlertBatch, BannerAssigner } from '../../alerts/banner-assigner.ts';
import {
  type Arrival,
  BannerScheduler,
  type DueBanner,
  groupKeyOfBanner,
} from '../../alerts/banner-scheduler.ts';
import type { PendingAlert, ShownGroup } from '../../alerts/banner-state.ts';
import type { AlertContext } from '../../alerts/decide.ts';
import type { StrangerLimit } from '../../alerts/stranger-limit.ts';
import { shownTypeOf } from '../../inbox/duplicates.ts';
import { isImportant } from '../../inbox/kinds.ts';
import type { Notification } from '../../mastodon/types.ts';
import { Timer } from '../../runtime/timer.ts';
import type { CatchUpFacts } from '../events.ts';
import type { Uses } from '../resources.ts';
import { Backoff } from '../support/backoff.ts';
import type { AlertJudge } from './alert-judge.ts';
import type { BannerSender } from './banner-sender.ts';
import { BannerWords } from './banner-words.ts';
import { SenderLookup } from './sender-lookup.ts';

type Context = Uses<'state' | 'inbox' | 'clock' | 'random' | 'report', 'confirmAlerts' | 'releaseAlerts'>;

/** Takes notifications to their banners, and takes banners away that no longer stand for anything. */
export class Announcer {
  private readonly scheduler: BannerScheduler;
  private readonly assigner: BannerAssigner;
  private readonly lookup: SenderLookup;
  private readonly words: BannerWords;
  private readonly timer: Timer;
  private readonly backoff: Backoff;
  private isStopped = false;
  /** How many of the latest catch-up's banners its first page has taken. */
  private begunByFirstPage = 0;

  constructor(
    private readonly context: Context,
    private readonly judge: AlertJudge,
    private readonly sender: BannerSender,
    limit: StrangerLimit,
  ) {
    this.scheduler = new BannerScheduler(limit, sender.updatesInterrupt);
    this.assigner = new BannerAssigner(this.scheduler, limit, (postId) =>
      context.report({ kind: 'flooded', postId }),
    );
    this.lookup = new SenderLookup(context);
    this.words = new BannerWords(context.state, this.scheduler);
    this.timer = new Timer(context.clock);
    this.backoff = new Backoff(context);
  }

  announce(items: Notification[], arrival: Arrival, { cappedAt, followsFirstPage }: CatchUpFacts): void {
    if (this.isStopped) return;
    const alerts = this.alertsFor(items);
    if (alerts.length === 0) return;
    if (cappedAt) this.words.summaryCap = cappedAt;
    const batch = { alerts, arrival, begunBefore: followsFirstPage ? this.begunByFirstPage : 0 };
    const people = this.assigner.peopleToAskAbout(batch, this.context.clock.monotonic());
    if (!this.lookup.hold(batch, people)) this.assign(batch);
    this.showDue();
  }

  /** At most one banner. The other notifications stay new, to be weighed against the older pages. */
  announceFirst(items: Notification[], olderImportant: number): void {
    if (this.isStopped) return;
    const { state, inbox, clock, write } = this.context;
    // After a sleep every connection has to be made again, so a picture is slow to come.
    const skipsImageWait = !state.status.isInStep;
    const alerts = this.alertsFor(items).map((alert) => ({ ...alert, skipsImageWait }));
    const { left, begun } = this.assigner.assignFirst(
      alerts,
      olderImportant,
      clock.monotonic(),
      (key) => inbox.group(key) !== undefined,
    );
    this.begunByFirstPage = begun;
    write.releaseAlerts(left.map(({ id }) => id));
    this.showDue();
  }

  /** A friend about whom the server could not be asked must not go on waiting for room among strangers. */
  askAboutUnknownSenders(): void {
    const { relationships } = this.context.state;
    const unknown = this.scheduler.summary.waiting.filter(
      ({ type, from }) => isImportant(type) && !relationships.get(from.id),
    );
    const people = unknown.map(({ from }) => from.id);
    if (this.lookup.hold({ alerts: [], arrival: 'backlog', begunBefore: 0 }, people)) this.showDue();
  }

  sendersRead(): void {
    this.lookup.answered();
    this.showDue();
  }

  /** The groups that a banner stands for, newest first. For the summary and other banners, only their own key. */
  groupKeysOf(bannerKey: string): string[] {
    const banner = this.scheduler.get(bannerKey);
    if (!banner?.sharing || banner.groups.size === 0) return [groupKeyOfBanner(bannerKey)];
    return banner.groupsNewestFirst.map(([key]) => key);
  }

  /** Brings the banners on screen in line with the list and the rules. */
  review(): void {
    if (this.isStopped) return;
    const { alertContext } = this.sender;
    const stillApplies = (key: string, shownGroup: ShownGroup) =>
      this.judge.mayStay(key, shownGroup, alertContext);
    for (const key of [...this.scheduler.withdrawStale(stillApplies), ...this.scheduler.evict()])
      this.sender.withdraw(key);
    if (!this.scheduler.summary.isInUse && this.lookup.nextDueAt === Infinity)
      this.words.summaryCap = undefined;
    for (const banner of this.words.outdated(alertContext)) banner.isOutdated = true;
    this.showDue();
  }

  /** What waits for a banner is dropped, to be fetched and judged again. */
  postponeWaiting(): void {
    this.judge.postpone([...this.lookup.dropWaiting(), ...this.scheduler.reviseWaiting(() => undefined)]);
  }

  showDue(): void {
    if (this.isStopped) return;
    for (const batch of this.lookup.takeReady()) this.assign(batch);
    const { clock, report } = this.context;
    const now = clock.monotonic();
    if (this.scheduler.nextDueAt <= now) {
      const { alertContext } = this.sender;
      const reconsider = (alert: PendingAlert) => this.judge.reconsider(alert, alertContext);
      this.judge.postpone(this.scheduler.reviseWaiting(reconsider, now));
      for (const banner of this.scheduler.takeDue(now)) this.show(banner, alertContext);
    }
    const nextDueAt = Math.min(this.scheduler.nextDueAt, this.lookup.nextDueAt);
    if (nextDueAt === Infinity) return;
    this.timer.setNoLaterThan(nextDueAt - now, () => report({ kind: 'banners-due' }));
  }

  closed(key: string): void {
    this.scheduler.closed(key, this.context.clock.monotonic());
  }

  withdrawAll(): void {
    for (const key of this.scheduler.withdrawStale(() => false)) this.sender.withdraw(key);
  }

  stop(): void {
    this.isStopped = true;
    this.timer.clear();
  }

  private alertsFor(items: Notification[]): PendingAlert[] {
    const { alertContext } = this.sender;
    return items.flatMap((item) => {
      if (!this.context.state.isNews(item)) return [];
      const type = shownTypeOf(item, alertContext.selfId);
      const post = typeRules(type).addressesUser && item.post;
      return this.judge.consider({ ...item, type }, alertContext).map((alert) => ({ ...alert, post }));
    });
  }

  private assign(batch: AlertBatch): void {
    const { inbox, clock } = this.context;
    this.assigner.assign(batch, clock.monotonic(), (key) => inbox.group(key) !== undefined);
  }

  private show(due: DueBanner, alertContext: AlertContext): void {
    const { banner, alerts, replaces, sound } = due;
    const { write, report } = this.context;
    const { key } = banner;
    const words = this.words.of(banner, alertContext);
    const giveUp = () => {
      this.scheduler.failed(due);
      this.judge.postpone(alerts);
    };
    if (!words) return giveUp();
    const ids = alerts.map(({ id }) => id);
    const isDueNow = due.interruption !== undefined || alerts.some((alert) => alert.isDueNow);
    const skipsImageWait = alerts.some((alert) => alert.skipsImageWait);
    this.sender.show(words, { key, ids, replaces, sound, isDueNow, skipsImageWait }, (wasShown) => {
      if (wasShown) {
        this.backoff.succeeded();
        return write.confirmAlerts(ids);
      }
      giveUp();
      if (!this.isStopped) report({ kind: 'banner-failed', retryInMs: this.backoff.failed() });
    });
  }
}
