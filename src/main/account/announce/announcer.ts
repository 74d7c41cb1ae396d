import { type Arrival, BannerScheduler, type DueBanner } from '../../alerts/banner-scheduler.ts';
import type { ShownGroup, PendingAlert } from '../../alerts/banner-state.ts';
import { type AlertContext, decide, needsRelationship, type Verdict } from '../../alerts/decide.ts';
import { groupKeyOf, isGroupedType, isWatchKey } from '../../inbox/kinds.ts';
import { shownTypeOf } from '../../inbox/duplicates.ts';
import type { Notification, Relationship, Subject } from '../../mastodon/types.ts';
import { Timer } from '../../runtime/timer.ts';
import { Backoff } from '../support/backoff.ts';
import type { SyncContext } from '../resources.ts';
import { BannerWords } from './banner-words.ts';
import type { BannerSender } from './banner-sender.ts';
import type { RelationshipLoader } from '../fetch/relationship-loader.ts';

const NEVER: Verdict = { interrupt: 'never' };

interface AnnouncerParts {
  sender: BannerSender;
  relationships: RelationshipLoader;
  /** A banner failed. A catch-up will offer its notifications again. */
  retryAfter(delayMs: number): void;
}

/** Takes notifications to their banners, and takes banners away that no longer stand for anything. */
export class Announcer {
  private readonly scheduler = new BannerScheduler();
  private readonly words: BannerWords;
  private readonly timer: Timer;
  private readonly backoff: Backoff;
  private isStopped = false;

  constructor(
    private readonly context: SyncContext,
    private readonly parts: AnnouncerParts,
  ) {
    this.words = new BannerWords(context.inbox, this.scheduler, parts.relationships);
    this.timer = new Timer(context.clock);
    this.backoff = new Backoff(context);
  }

  isNews(item: Notification): boolean {
    const { state, inbox } = this.context;
    return !item.held && state.ledger.isNew(item) && inbox.isUnread(groupKeyOf(item), item.id);
  }

  take(items: Notification[], arrival: Arrival, cappedAt?: number): void {
    if (this.isStopped) return;
    const { inbox, clock } = this.context;
    const { alertContext } = this.parts.sender;
    const offers = items.flatMap((item) =>
      this.isNews(item)
        ? this.consider({ ...item, type: shownTypeOf(item, alertContext.selfId) }, alertContext)
        : [],
    );
    if (offers.length === 0) return;
    if (cappedAt) this.words.summaryCap = cappedAt;
    this.scheduler.offer(offers, arrival, clock.monotonic(), (key) => inbox.group(key) !== undefined);
    this.deliverDue();
  }

  /** Brings the banners on screen in line with the list and the rules. */
  review(): void {
    if (this.isStopped) return;
    const { alertContext } = this.parts.sender;
    const stillApplies = (key: string, member: ShownGroup) => this.stillApplies(key, member, alertContext);
    for (const key of [...this.scheduler.withdrawStale(stillApplies), ...this.scheduler.evict()]) {
      this.parts.sender.withdraw(key);
    }
    if (this.scheduler.isSummaryEmpty) this.words.summaryCap = undefined;
    for (const key of this.words.outdated(alertContext)) this.scheduler.redraw(key);
    this.deliverDue();
  }

  /** While we cannot see what is read elsewhere, what waits goes back to be fetched again. */
  giveBackWaiting(): void {
    this.giveBack(this.scheduler.dropWaiting(() => true));
  }

  gone(key: string): void {
    this.scheduler.closed(key, this.context.clock.monotonic());
  }

  withdrawAll(): void {
    for (const key of this.scheduler.withdrawStale(() => false)) this.parts.sender.withdraw(key);
  }

  stop(): void {
    this.isStopped = true;
    this.timer.clear();
  }

  private stillApplies(key: string, member: ShownGroup, alertContext: AlertContext): boolean {
    const { inbox } = this.context;
    const group = inbox.group(key);
    return (
      inbox.awaitsReading(key, member.newestId) &&
      this.verdictOnGroup(key, alertContext).interrupt !== 'never' &&
      (!group || this.words.wantedPartOf(group, member, alertContext) !== undefined)
    );
  }

  private consider(item: Notification, alertContext: AlertContext): PendingAlert[] {
    const { state, inbox } = this.context;
    const { id, type, actor, detail } = item;
    const key = groupKeyOf(item);
    const echo = state.ledger.repeatOf(item);
    // It stays new until the fate of its duplicate is known.
    if (echo === 'reserved') return [];
    const verdict =
      echo || inbox.isDismissed(key, id) || inbox.list.preferredDuplicate(key)
        ? NEVER
        : this.verdictOn(item, alertContext, this.parts.relationships.get(actor.id));
    if (verdict.interrupt === 'now') {
      state.ledger.reserve(item);
      const isSelected = isGroupedType(type) && needsRelationship(type, alertContext);
      return [
        { id, key, type, sound: verdict.sound, sender: isSelected ? { id, actor, detail } : undefined },
      ];
    }
    if (verdict.interrupt === 'after-quiet') this.owe({ id, key });
    else {
      state.ledger.skip(item);
      state.save();
    }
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

  private deliverDue(): void {
    const { inbox, clock, host } = this.context;
    const now = clock.monotonic();
    if (this.scheduler.nextDueAt <= now) {
      const { alertContext } = this.parts.sender;
      const isOff = ({ key, id }: PendingAlert) =>
        !inbox.awaitsReading(key, id) || this.verdictOnGroup(key, alertContext).interrupt !== 'now';
      this.giveBack(this.scheduler.dropWaiting(isOff, now));
      for (const delivery of this.scheduler.takeDue(now)) this.deliver(delivery, alertContext);
    }
    const { nextDueAt } = this.scheduler;
    if (nextDueAt === Infinity) return;
    this.timer.setNoLaterThan(nextDueAt - now, () => {
      host.noticeSleep();
      this.deliverDue();
    });
  }

  private deliver({ key, offers, replaces, sound }: DueBanner, alertContext: AlertContext): void {
    const { state, clock } = this.context;
    const words = this.words.of(key, alertContext);
    const giveUp = () => {
      this.scheduler.failed(key, offers, clock.monotonic());
      this.giveBack(offers);
    };
    if (!words) return giveUp();
    const ids = offers.map(({ id }) => id);
    this.parts.sender.show(words, { key, ids, replaces, sound }, (wasShown) => {
      if (wasShown) {
        this.backoff.succeeded();
        state.ledger.confirm(ids);
        return state.save();
      }
      giveUp();
      if (!this.isStopped) this.parts.retryAfter(this.backoff.failed());
    });
  }

  private giveBack(offers: PendingAlert[]): void {
    this.context.state.ledger.release(offers.map(({ id }) => id));
    for (const offer of offers) this.owe(offer);
  }

  private owe({ id, key }: Pick<PendingAlert, 'id' | 'key'>): void {
    const quiet = this.context.host.quiet();
    const asSummary = quiet !== undefined && quiet.reason !== 'no-banner-service';
    this.context.state.cursor.owe(isWatchKey(key) ? undefined : id, asSummary);
  }
}
