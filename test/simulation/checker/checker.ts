/** Judges the app from outside: by the server's model, the wire, the disk, the screen and the popover's view. */
import { SECOND_MS } from '../../../src/shared/time.ts';
import { Announcements } from './announcements.ts';
import { Decisions } from './decisions.ts';
import { Facts, isAtOrBelow } from './facts.ts';
import { Limits } from './limits.ts';
import { Secrets } from './secrets.ts';
import { Wire } from './wire.ts';

/** What happened this shortly before a crash may not have been saved. */
const UNSAVED_MS = SECOND_MS;

export class Checker {
  readonly facts: Facts;
  readonly decisions: Decisions;
  readonly wire: Wire;
  readonly announcements: Announcements;
  readonly secrets: Secrets;
  limits: Limits;

  constructor(private readonly sim) {
    this.facts = new Facts(sim);
    this.decisions = new Decisions(sim, this.facts);
    this.wire = new Wire(sim, this.facts, this.decisions);
    this.announcements = new Announcements(sim, this.facts, this.decisions, this.wire);
    this.secrets = new Secrets(sim);
    this.limits = new Limits(sim, this.facts);
  }

  bannerShown(alert, isOnScreen: boolean) {
    const { laptop, journal } = this.sim;
    if (!laptop.engine) return journal.violate('stop', `${alert.key} is shown after stopping`);
    this.announcements.shown(alert, this.limits.hasShown(alert.key));
    this.limits.shown(alert, isOnScreen);
  }

  bannerFailed(alert) {
    this.sim.journal.reach('a banner failed');
    this.limits.failed(alert);
  }

  processEnded(wasKilled: boolean) {
    const { timeline, disk } = this.sim;
    const lostSince = Math.min(wasKilled ? timeline.uptime : Infinity, disk.refusingSince) - UNSAVED_MS;
    for (const fact of this.facts.all()) {
      fact.streamedAt = undefined;
      for (const time of ['announcedAt', 'readAt', 'dismissedAt'])
        if (fact[time] >= lostSince) fact[time] = undefined;
    }
    this.decisions.forgetSince(lostSince);
    this.wire.processEnded();
    this.limits = new Limits(this.sim, this.facts);
  }

  /** The popover's view, once it has been checked for what must hold at every moment. */
  look() {
    const { laptop, journal } = this.sim;
    const view = laptop.engine.view();
    if (view.accounts[0].state === 'signed-out') journal.violate('signed out', 'the token is good');
    const { highestMarker } = this.facts;
    for (const row of view.rows) this.checkRow(row, highestMarker);
    return view;
  }

  private checkRow({ newestId, unread, post }, highestMarker) {
    const { laptop, journal, timeline } = this.sim;
    const fact = this.facts.byId.get(newestId);
    const { notification } = fact;
    const reason = this.facts.reasonToHide(notification);
    if (reason) journal.violate('unwanted', `${newestId} is listed, and is ${reason}`);
    if (fact.dismissedAt !== undefined)
      journal.violate('decision lost', `${newestId} was dismissed, and is listed`);
    if (this.facts.filterActions(notification).includes('warn')) {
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
      fact.readAt ??= timeline.uptime;
      if (!isAtOrBelow(newestId, this.facts.marker) && !fact.mayBeRead)
        journal.reach('a pulled-back marker was ignored');
    } else journal.violate('missed', `${newestId} is listed as read, and nobody has read it`);
  }
}
