import { type Arrival, BannerBoard, type Delivery } from '../../alerts/banner-board.ts';
import type { Member, Offer } from '../../alerts/banner-slot.ts';
import { type Circumstances, decide, needsRelationship, type Verdict } from '../../alerts/decide.ts';
import { groupKeyOf, isCrowdType, isWatchKey } from '../../inbox/kinds.ts';
import { shownTypeOf } from '../../inbox/twins.ts';
import type { Notification, Relationship, Subject } from '../../mastodon/types.ts';
import { Timer } from '../../runtime/timer.ts';
import { RetryPace } from '../retry-pace.ts';
import type { SyncContext } from '../session/sync-context.ts';
import { BannerWords } from './banner-words.ts';
import type { Outlet } from './outlet.ts';
import type { Relationships } from './relationships.ts';

const NEVER: Verdict = { interrupt: 'never' };

interface AnnouncerParts {
  outlet: Outlet;
  relationships: Relationships;
  /** A banner failed. A catch-up will offer its notifications again. */
  retryAfter(delayMs: number): void;
}

/** Takes notifications to their banners, and takes banners away that no longer stand for anything. */
export class Announcer {
  private readonly board = new BannerBoard();
  private readonly words: BannerWords;
  private readonly timer: Timer;
  private readonly pace: RetryPace;
  private isStopped = false;

  constructor(
    private readonly context: SyncContext,
    private readonly parts: AnnouncerParts,
  ) {
    this.words = new BannerWords(context.inbox, this.board, parts.relationships);
    this.timer = new Timer(context.clock);
    this.pace = new RetryPace(context);
  }

  isNews(item: Notification): boolean {
    const { state, inbox } = this.context;
    return !item.held && state.ledger.isNew(item) && inbox.isUnread(groupKeyOf(item), item.id);
  }

  take(items: Notification[], arrival: Arrival, cappedAt?: number): void {
    if (this.isStopped) return;
    const { inbox, clock } = this.context;
    const { circumstances } = this.parts.outlet;
    const offers = items.flatMap((item) =>
      this.isNews(item)
        ? this.consider({ ...item, type: shownTypeOf(item, circumstances.selfId) }, circumstances)
        : [],
    );
    if (offers.length === 0) return;
    if (cappedAt) this.words.summaryCap = cappedAt;
    this.board.offer(offers, arrival, clock.monotonic(), (key) => inbox.group(key) !== undefined);
    this.deliverDue();
  }

  /** Brings the banners on screen in line with the list and the rules. */
  review(): void {
    if (this.isStopped) return;
    const { circumstances } = this.parts.outlet;
    const stillApplies = (key: string, member: Member) => this.stillApplies(key, member, circumstances);
    for (const key of [...this.board.withdrawStale(stillApplies), ...this.board.evict()]) {
      this.parts.outlet.withdraw(key);
    }
    if (this.board.isSummaryEmpty) this.words.summaryCap = undefined;
    for (const key of this.words.outdated(circumstances)) this.board.redraw(key);
    this.deliverDue();
  }

  /** While we cannot see what is read elsewhere, what waits goes back to be fetched again. */
  giveBackWaiting(): void {
    this.giveBack(this.board.dropWaiting(() => true));
  }

  gone(key: string): void {
    this.board.closed(key, this.context.clock.monotonic());
  }

  withdrawAll(): void {
    for (const key of this.board.withdrawStale(() => false)) this.parts.outlet.withdraw(key);
  }

  stop(): void {
    this.isStopped = true;
    this.timer.clear();
  }

  private stillApplies(key: string, member: Member, circumstances: Circumstances): boolean {
    const { inbox } = this.context;
    const group = inbox.group(key);
    return (
      inbox.awaitsReading(key, member.newestId) &&
      this.verdictOnGroup(key, circumstances).interrupt !== 'never' &&
      (!group || this.words.wantedPartOf(group, member, circumstances) !== undefined)
    );
  }

  private consider(item: Notification, circumstances: Circumstances): Offer[] {
    const { state, inbox } = this.context;
    const { id, type, actor, detail } = item;
    const key = groupKeyOf(item);
    const echo = state.ledger.echoOf(item);
    // It stays new until the fate of its twin is known.
    if (echo === 'claimed') return [];
    const verdict =
      echo || inbox.isDismissed(key, id) || inbox.list.preferredTwin(key)
        ? NEVER
        : this.verdictOn(item, circumstances, this.parts.relationships.get(actor.id));
    if (verdict.interrupt === 'now') {
      state.ledger.claim(item);
      const isSelected = isCrowdType(type) && needsRelationship(type, circumstances);
      return [
        { id, key, type, sound: verdict.sound, sender: isSelected ? { id, actor, detail } : undefined },
      ];
    }
    if (verdict.interrupt === 'after-quiet') this.owe({ id, key });
    else {
      state.ledger.pass(item);
      state.save();
    }
    return [];
  }

  private verdictOn(subject: Subject, circumstances: Circumstances, relationship?: Relationship): Verdict {
    const isMuted = subject.post && this.context.inbox.overlay.toggleOf(subject.post, 'threadMuted');
    return isMuted ? NEVER : decide(subject, circumstances, relationship);
  }

  /** A summary can stand for groups beyond the list's bound, of which only the time of day can be judged. */
  private verdictOnGroup(key: string, circumstances: Circumstances): Pick<Verdict, 'interrupt'> {
    const group = this.context.inbox.group(key);
    if (group) return this.verdictOn(group, circumstances);
    return { interrupt: circumstances.quiet === 'no' ? 'now' : 'after-quiet' };
  }

  private deliverDue(): void {
    const { inbox, clock, host } = this.context;
    const now = clock.monotonic();
    if (this.board.nextDueAt <= now) {
      const { circumstances } = this.parts.outlet;
      const isOff = ({ key, id }: Offer) =>
        !inbox.awaitsReading(key, id) || this.verdictOnGroup(key, circumstances).interrupt !== 'now';
      this.giveBack(this.board.dropWaiting(isOff, now));
      for (const delivery of this.board.takeDue(now)) this.deliver(delivery, circumstances);
    }
    const { nextDueAt } = this.board;
    if (nextDueAt === Infinity) return;
    this.timer.setNoLaterThan(nextDueAt - now, () => {
      host.noticeSleep();
      this.deliverDue();
    });
  }

  private deliver({ key, offers, replaces, sound }: Delivery, circumstances: Circumstances): void {
    const { state, clock } = this.context;
    const words = this.words.of(key, circumstances);
    const giveUp = () => {
      this.board.failed(key, offers, clock.monotonic());
      this.giveBack(offers);
    };
    if (!words) return giveUp();
    const ids = offers.map(({ id }) => id);
    this.parts.outlet.show(words, { key, ids, replaces, sound }, (wasShown) => {
      if (wasShown) {
        this.pace.succeeded();
        state.ledger.confirm(ids);
        return state.save();
      }
      giveUp();
      if (!this.isStopped) this.parts.retryAfter(this.pace.failed());
    });
  }

  private giveBack(offers: Offer[]): void {
    this.context.state.ledger.release(offers.map(({ id }) => id));
    for (const offer of offers) this.owe(offer);
  }

  private owe({ id, key }: Pick<Offer, 'id' | 'key'>): void {
    const quiet = this.context.host.quiet();
    const asSummary = quiet !== undefined && quiet.reason !== 'no-banner-service';
    this.context.state.cursor.owe(isWatchKey(key) ? undefined : id, asSummary);
  }
}
