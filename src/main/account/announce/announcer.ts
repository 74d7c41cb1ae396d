import { type Arrival, BannerScheduler, type DueBanner } from '../../alerts/banner-scheduler.ts';
import type { PendingAlert, ShownGroup } from '../../alerts/banner-state.ts';
import type { AlertContext } from '../../alerts/decide.ts';
import { shownTypeOf } from '../../inbox/duplicates.ts';
import type { Notification } from '../../mastodon/types.ts';
import { Timer } from '../../runtime/timer.ts';
import type { Uses } from '../resources.ts';
import { Backoff } from '../support/backoff.ts';
import type { AlertJudge } from './alert-judge.ts';
import type { BannerSender } from './banner-sender.ts';
import { BannerWords } from './banner-words.ts';

type Context = Uses<'state' | 'inbox' | 'clock' | 'random' | 'report', 'confirmAlerts'>;

/** Takes notifications to their banners, and takes banners away that no longer stand for anything. */
export class Announcer {
  private readonly scheduler = new BannerScheduler();
  private readonly words: BannerWords;
  private readonly timer: Timer;
  private readonly backoff: Backoff;
  private isStopped = false;

  constructor(
    private readonly context: Context,
    private readonly judge: AlertJudge,
    private readonly sender: BannerSender,
  ) {
    this.words = new BannerWords(context.state, this.scheduler);
    this.timer = new Timer(context.clock);
    this.backoff = new Backoff(context);
  }

  announce(items: Notification[], arrival: Arrival, cappedAt?: number): void {
    if (this.isStopped) return;
    const { state, inbox, clock } = this.context;
    const { alertContext } = this.sender;
    const alerts = items.flatMap((item) =>
      state.isNews(item)
        ? this.judge.consider({ ...item, type: shownTypeOf(item, alertContext.selfId) }, alertContext)
        : [],
    );
    if (alerts.length === 0) return;
    if (cappedAt) this.words.summaryCap = cappedAt;
    this.scheduler.add(alerts, arrival, clock.monotonic(), (key) => inbox.group(key) !== undefined);
    this.showDue();
  }

  /** Brings the banners on screen in line with the list and the rules. */
  review(): void {
    if (this.isStopped) return;
    const { alertContext } = this.sender;
    const stillApplies = (key: string, shownGroup: ShownGroup) =>
      this.judge.mayStay(key, shownGroup, alertContext);
    for (const key of [...this.scheduler.withdrawStale(stillApplies), ...this.scheduler.evict()])
      this.sender.withdraw(key);
    if (this.scheduler.isSummaryEmpty) this.words.summaryCap = undefined;
    for (const key of this.words.outdated(alertContext)) this.scheduler.redraw(key);
    this.showDue();
  }

  /** What waits for a banner is dropped, to be fetched and judged again. */
  postponeWaiting(): void {
    this.judge.postpone(this.scheduler.dropWaiting(() => true));
  }

  showDue(): void {
    const { clock, report } = this.context;
    const now = clock.monotonic();
    if (this.scheduler.nextDueAt <= now) {
      const { alertContext } = this.sender;
      const isOff = (alert: PendingAlert) => !this.judge.mayShowNow(alert, alertContext);
      this.judge.postpone(this.scheduler.dropWaiting(isOff, now));
      for (const banner of this.scheduler.takeDue(now)) this.show(banner, alertContext);
    }
    const { nextDueAt } = this.scheduler;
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

  private show({ key, alerts, replaces, sound }: DueBanner, alertContext: AlertContext): void {
    const { write, clock, report } = this.context;
    const words = this.words.of(key, alertContext);
    const giveUp = () => {
      this.scheduler.failed(key, alerts, clock.monotonic());
      this.judge.postpone(alerts);
    };
    if (!words) return giveUp();
    const ids = alerts.map(({ id }) => id);
    this.sender.show(words, { key, ids, replaces, sound }, (wasShown) => {
      if (wasShown) {
        this.backoff.succeeded();
        return write.confirmAlerts(ids);
      }
      giveUp();
      if (!this.isStopped) report({ kind: 'banner-failed', retryInMs: this.backoff.failed() });
    });
  }
}
