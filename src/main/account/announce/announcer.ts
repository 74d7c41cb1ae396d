import { typeRules } from '../../../shared/notification-types.ts';
import { BannerAssigner } from '../../alerts/banner-assigner.ts';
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
import type { Uses } from '../resources.ts';
import { Backoff } from '../support/backoff.ts';
import type { AlertJudge } from './alert-judge.ts';
import type { BannerSender } from './banner-sender.ts';
import { BannerWords } from './banner-words.ts';
import { type AlertBatch, SenderLookup } from './sender-lookup.ts';

type Context = Uses<'state' | 'inbox' | 'clock' | 'random' | 'report', 'confirmAlerts'>;

/** Takes notifications to their banners, and takes banners away that no longer stand for anything. */
export class Announcer {
  private readonly scheduler: BannerScheduler;
  private readonly assigner: BannerAssigner;
  private readonly lookup: SenderLookup;
  private readonly words: BannerWords;
  private readonly timer: Timer;
  private readonly backoff: Backoff;
  private isStopped = false;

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

  announce(items: Notification[], arrival: Arrival, cappedAt?: number): void {
    if (this.isStopped) return;
    const { state, clock } = this.context;
    const { alertContext } = this.sender;
    const alerts = items.flatMap((item) => {
      if (!state.isNews(item)) return [];
      const type = shownTypeOf(item, alertContext.selfId);
      const post = typeRules(type).addressesUser && item.post;
      return this.judge.consider({ ...item, type }, alertContext).map((alert) => ({ ...alert, post }));
    });
    if (alerts.length === 0) return;
    if (cappedAt) this.words.summaryCap = cappedAt;
    const people = this.assigner.peopleToAskAbout(alerts, arrival, clock.monotonic());
    if (!this.lookup.hold({ alerts, arrival }, people)) this.assign({ alerts, arrival });
    this.showDue();
  }

  /** A friend about whom the server could not be asked must not go on waiting for room among strangers. */
  askAboutUnknownSenders(): void {
    const { relationships } = this.context.state;
    const unknown = this.scheduler.summary.waiting.filter(
      ({ type, from }) => isImportant(type) && !relationships.get(from.id),
    );
    const people = unknown.map(({ from }) => from.id);
    if (this.lookup.hold({ alerts: [], arrival: 'backlog' }, people)) this.showDue();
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

  private assign({ alerts, arrival }: AlertBatch): void {
    const { inbox, clock } = this.context;
    this.assigner.assign(alerts, arrival, clock.monotonic(), (key) => inbox.group(key) !== undefined);
  }

  private show(due: DueBanner, alertContext: AlertContext): void {
    const { banner, alerts, replaces, sound } = due;
    const { write, clock, report } = this.context;
    const { key } = banner;
    const words = this.words.of(banner, alertContext);
    const giveUp = () => {
      this.scheduler.failed(due, clock.monotonic());
      this.judge.postpone(alerts);
    };
    if (!words) return giveUp();
    const ids = alerts.map(({ id }) => id);
    const isDueNow = due.interruption !== undefined || alerts.some((alert) => alert.isDueNow);
    this.sender.show(words, { key, ids, replaces, sound, isDueNow }, (wasShown) => {
      if (wasShown) {
        this.backoff.succeeded();
        return write.confirmAlerts(ids);
      }
      giveUp();
      if (!this.isStopped) report({ kind: 'banner-failed', retryInMs: this.backoff.failed() });
    });
  }
}
