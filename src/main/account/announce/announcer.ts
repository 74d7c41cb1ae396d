import { type Arrival, BannerScheduler, type DueBanner } from '../../alerts/banner-scheduler.ts';
import type { ShownGroup, PendingAlert } from '../../alerts/banner-state.ts';
import { type AlertContext, decide, needsRelationship, type Verdict } from '../../alerts/decide.ts';
import { groupKeyOf, isGroupedType } from '../../inbox/kinds.ts';
import { shownTypeOf } from '../../inbox/duplicates.ts';
import type { Notification, Relationship, Subject } from '../../mastodon/types.ts';
import { Timer } from '../../runtime/timer.ts';
import { Backoff } from '../support/backoff.ts';
import type { Uses } from '../resources.ts';
import { BannerWords } from './banner-words.ts';
import type { BannerSender } from './banner-sender.ts';

const NEVER: Verdict = { interrupt: 'never' };

type Context = Uses<
  'state' | 'inbox' | 'clock' | 'random' | 'quiet' | 'report',
  'reserveAlert' | 'skipAlert' | 'confirmAlerts' | 'postponeAlerts'
>;

/** Takes notifications to their banners, and takes banners away that no longer stand for anything. */
export class Announcer {
  private readonly scheduler = new BannerScheduler();
  private readonly words: BannerWords;
  private readonly timer: Timer;
  private readonly backoff: Backoff;
  private isStopped = false;

  constructor(
    private readonly context: Context,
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
        ? this.consider({ ...item, type: shownTypeOf(item, alertContext.selfId) }, alertContext)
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
      this.stillApplies(key, shownGroup, alertContext);
    for (const key of [...this.scheduler.withdrawStale(stillApplies), ...this.scheduler.evict()])
      this.sender.withdraw(key);
    if (this.scheduler.isSummaryEmpty) this.words.summaryCap = undefined;
    for (const key of this.words.outdated(alertContext)) this.scheduler.redraw(key);
    this.showDue();
  }

  /** What waits for a banner is dropped, to be fetched and judged again. */
  postponeWaiting(): void {
    this.postpone(this.scheduler.dropWaiting(() => true));
  }

  showDue(): void {
    const { inbox, clock, report } = this.context;
    const now = clock.monotonic();
    if (this.scheduler.nextDueAt <= now) {
      const { alertContext } = this.sender;
      const isOff = ({ key, id }: PendingAlert) =>
        !inbox.awaitsReading(key, id) || this.verdictOnGroup(key, alertContext).interrupt !== 'now';
      this.postpone(this.scheduler.dropWaiting(isOff, now));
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

  private stillApplies(key: string, shownGroup: ShownGroup, alertContext: AlertContext): boolean {
    const { inbox } = this.context;
    const group = inbox.group(key);
    return (
      inbox.awaitsReading(key, shownGroup.newestId) &&
      this.verdictOnGroup(key, alertContext).interrupt !== 'never' &&
      (!group || this.words.wantedPartOf(group, shownGroup, alertContext) !== undefined)
    );
  }

  private consider(item: Notification, alertContext: AlertContext): PendingAlert[] {
    const { state, inbox, write } = this.context;
    const { id, type, actor, detail } = item;
    const key = groupKeyOf(item);
    const repeat = state.announced.repeatOf(item);
    // A banner for the same event is on its way. Should that fail, this one is still to be announced.
    if (repeat === 'reserved') return [];
    const verdict =
      repeat || inbox.isDismissed(key, id) || inbox.list.preferredDuplicate(key)
        ? NEVER
        : this.verdictOn(item, alertContext, state.relationships.get(actor.id)?.relationship);
    if (verdict.interrupt === 'now') {
      write.reserveAlert(item);
      const isSelected = isGroupedType(type) && needsRelationship(type, alertContext);
      const sender = isSelected ? { id, actor, detail } : undefined;
      return [{ id, key, type, sound: verdict.sound, sender }];
    }
    if (verdict.interrupt === 'after-quiet') this.postpone([{ id, key }]);
    else write.skipAlert(item);
    return [];
  }

  private verdictOn(subject: Subject, alertContext: AlertContext, relationship?: Relationship): Verdict {
    const isMuted = subject.post && this.context.inbox.overlay.toggleOf(subject.post, 'threadMuted');
    return isMuted ? NEVER : decide(subject, alertContext, relationship);
  }

  /** A summary can stand for groups beyond the list's bound, of which only the time of day can be judged. */
  private verdictOnGroup(key: string, alertContext: AlertContext): Pick<Verdict, 'interrupt'> {
    const group = this.context.inbox.group(key);
    if (group) return this.verdictOn(group, alertContext);
    return { interrupt: alertContext.quiet === 'no' ? 'now' : 'after-quiet' };
  }

  private show({ key, alerts, replaces, sound }: DueBanner, alertContext: AlertContext): void {
    const { write, clock, report } = this.context;
    const words = this.words.of(key, alertContext);
    const giveUp = () => {
      this.scheduler.failed(key, alerts, clock.monotonic());
      this.postpone(alerts);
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

  private postpone(alerts: Pick<PendingAlert, 'id' | 'key'>[]): void {
    if (alerts.length === 0) return;
    const quiet = this.context.quiet();
    this.context.write.postponeAlerts(alerts, quiet !== undefined && quiet.reason !== 'no-banner-service');
  }
}
