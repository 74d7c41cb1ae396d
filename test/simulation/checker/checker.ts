/** Judges one account from outside: by the server's model, the wire, the disk, the screen and the popover's view. */
import { SECOND_MS } from '../../../src/shared/time.ts';
import { Announcements } from './announcements.ts';
import { Conditions } from './conditions.ts';
import { Decisions } from './decisions.ts';
import { Facts, isAtOrBelow } from './facts.ts';
import { Limits } from './limits.ts';
import { Posting } from './posting.ts';
import { SignIn } from './sign-in.ts';
import { Strangers } from './strangers.ts';
import { Watched } from './watched.ts';
import { Wire } from './wire.ts';

/** What happened this shortly before a crash may not have been saved. */
const UNSAVED_MS = SECOND_MS;

/** A long list is given to the popover in part, and a watch's row may lie below that. Copies of a mention share a row. */
const LEAST_ROWS_CUT = 10;

export class Checker {
  readonly conditions: Conditions;
  readonly facts: Facts;
  readonly decisions: Decisions;
  readonly wire: Wire;
  readonly announcements: Announcements;
  readonly watched: Watched;
  readonly posting: Posting;
  readonly signIn: SignIn;
  limits: Limits;
  strangers: Strangers;

  constructor(private readonly sim) {
    this.conditions = new Conditions(sim);
    this.facts = new Facts(sim, this.conditions);
    this.decisions = new Decisions(sim, this.facts);
    this.wire = new Wire(sim, this.facts, this.decisions);
    this.announcements = new Announcements(sim, this.facts, this.decisions, this.wire);
    this.watched = new Watched(sim, this.conditions);
    this.posting = new Posting(sim);
    this.signIn = new SignIn(sim);
    this.limits = new Limits(sim, this.facts);
    this.strangers = new Strangers(sim);
  }

  bannerShown(alert, isOnScreen: boolean) {
    const { laptop, journal } = this.sim;
    if (!laptop.engine) return journal.violate('stop', `${alert.key} is shown after stopping`);
    const isAboutAccess = alert.type === 'signed-out' || alert.type === 'access-refused';
    if (isAboutAccess && this.announcements.isQuiet())
      journal.violate('unwanted', `${alert.key} shows in quiet time`);
    if (alert.type === 'signed-out') return this.signIn.told();
    if (alert.type === 'access-refused') return this.signIn.toldOfRefusal();
    const { facts, posts } = this.announcedBy(alert);
    this.watched.shown(posts);
    // The summary takes over what has waited for another banner, and may itself wait for the limit on strangers.
    const isLateSummary =
      alert.type === 'summary' &&
      (this.strangers.mayHaveLimited || facts.some((fact) => this.limits.mayWaitItsTurn(fact)));
    this.announcements.shown(alert, facts, isLateSummary || this.limits.hasShown(alert.key));
    this.limits.shown(alert, facts, isOnScreen);
    this.strangers.shown(alert, facts, isOnScreen);
  }

  bannerFailed(alert) {
    this.sim.journal.reach('a banner failed');
    this.limits.failed(alert, this.announcedBy(alert).facts);
  }

  /** Call it when the account's rules have changed, or with a filter that was made or deleted. */
  conditionsChanged(filter?) {
    if (filter) this.conditions.unsettledFilters.add(filter);
    for (const fact of this.facts.all()) this.facts.noteConditions(fact);
    this.watched.filtersChanged();
  }

  restoring(restore: () => void) {
    this.facts.restoring(restore);
    this.decisions.forgetRestored();
    this.wire.forgetRestored();
    this.limits.forgetRestored();
  }

  processEnded(wasKilled: boolean) {
    const { timeline, disk } = this.sim;
    const lostSince = Math.min(wasKilled ? timeline.uptime : Infinity, disk.refusingSince) - UNSAVED_MS;
    for (const part of [this.facts, this.decisions, this.watched, this.posting, this.signIn])
      part.forgetSince(lostSince);
    this.wire.processEnded();
    this.limits = new Limits(this.sim, this.facts);
    this.strangers = new Strangers(this.sim);
  }

  /** This account's part of the popover's view, once it has been checked for what must hold at every moment. */
  look() {
    const { laptop, journal, handle } = this.sim;
    const view = laptop.engine.view();
    const [[account], allRows, requests, drafts, undos] = [
      'accounts',
      'rows',
      'requests',
      'drafts',
      'undos',
    ].map((part) => view[part].filter((item) => item.account === handle));
    if (account.state === 'signed-out' && !this.signIn.isRevoked)
      journal.violate('signed out', 'the token is good');
    const notified = allRows.filter(({ type }) => type !== 'watch');
    const lostRows = notified.filter((row) => this.facts.isLost(row));
    const rows = notified.filter((row) => !lostRows.includes(row));
    const watchRows = allRows.filter(({ type }) => type === 'watch');
    const { highestMarker } = this.facts;
    for (const row of rows) this.checkRow(row, highestMarker);
    for (const { key, newestId } of watchRows)
      if (!this.watched.byId.has(newestId))
        journal.violate('unwanted', `${key} lists ${newestId}, which it does not watch`);
    const watchesBelow =
      account.hasOlder && allRows.length >= LEAST_ROWS_CUT
        ? this.sim.rules.watches.length - watchRows.length
        : 0;
    return { account, rows, lostRows, watchRows, watchesBelow, requests, drafts, undos };
  }

  /** A banner that waited through a restore may be for a notification that is lost. */
  private announcedBy({ key, ids }) {
    const { facts, watched } = this;
    const unknown = ids.find((id) => !facts.byId.has(id) && !facts.lost.has(id) && !watched.byId.has(id));
    if (unknown)
      this.sim.journal.violate('unwanted', `${key} announces ${unknown}, which is not for this account`);
    return {
      facts: ids.flatMap((id) => facts.byId.get(id) ?? []),
      posts: ids.filter((id) => watched.byId.has(id)),
    };
  }

  private checkRow({ newestId, unread, post }, highestMarker) {
    const { laptop, journal, timeline } = this.sim;
    const fact = this.facts.byId.get(newestId);
    const { notification } = fact;
    const reason = this.conditions.reasonToHide(notification, 'known');
    // A restore can hold back again what had been released.
    if (reason && !(notification.filtered && this.facts.isRestoreRecent))
      journal.violate('unwanted', `${newestId} is listed, and is ${reason}`);
    if (fact.dismissedAt !== undefined)
      journal.violate('decision lost', `${newestId} was dismissed, and is listed`);
    if (this.conditions.filterActions(notification.post, 'known').includes('warn')) {
      journal.reach('a row was collapsed by a filter');
      if (!post.filteredBy) journal.violate('unwanted', `${newestId} is listed without its filter`);
    }
    if (notification.post?.spoiler && (post.warning.length === 0 || post.warningOpen))
      journal.violate('unwanted', `${newestId} is listed without its content warning`);

    if (unread) {
      // An open popover keeps its dots.
      if (fact.readAt !== undefined && !laptop.isPopoverOpen)
        journal.violate('unread again', `${newestId} was read`);
    } else if (isAtOrBelow(newestId, highestMarker) || this.decisions.mayBeRead(fact)) {
      // What only a stray marker has covered may come back when that is corrected.
      if (!fact.isInDoubt && !this.facts.isUnsettled) fact.readAt ??= timeline.uptime;
      if (!isAtOrBelow(newestId, this.facts.marker) && !fact.mayBeRead)
        journal.reach('a pulled-back marker was ignored');
    } else if (!this.facts.isUnsettled)
      journal.violate('missed', `${newestId} is listed as read, and nobody has read it`);
  }
}
