/** Promises 2 and 3, judged at each banner, and what promise 1 still asks for. */
import { avatarUrl } from '../../../demo/wire/account.ts';
import { DAY_MS, MINUTE_MS, SECOND_MS } from '../../../src/shared/time.ts';
import { type Fact, isAtOrBelow, isCrowd } from './facts.ts';
import { POST_TEXT, WARNING_TEXT } from './words.ts';

/** A catch-up goes by a marker at most 5 s old, and a banner may then wait 2 s for its turn. */
const MARKER_FRESH_MS = 7 * SECOND_MS;
/** Reading on the phone is promised to show here within this time. */
const READ_NOTICED_MS = MINUTE_MS;
const MOST_WALKED = 2000;
const MOST_EVENTS_REMEMBERED = 2000;

/** What happened, whatever its id. */
function eventOf({ type, from, post }) {
  if (type === 'mention' || type === 'quote') return `post ${post.id}`;
  return `${type} ${post?.id} ${from.id}`;
}

export class Announcements {
  /** What has been announced, by the event that it makes old news. */
  private readonly events = new Map<string, Fact[]>();
  private announcedCount = 0;

  constructor(
    private readonly sim,
    private readonly facts,
    private readonly decisions,
    private readonly wire,
  ) {}

  shown(alert, announced: Fact[], mayHaveWaited: boolean) {
    const { journal, timeline, checker } = this.sim;
    const mayBeRefused = this.decisions.hasToggled || checker.posting.written.length > 0;
    if (alert.type === 'not-sent' && !mayBeRefused) journal.violate('decision lost', alert.body);
    if (alert.type === 'notification_request') journal.reach('a request raised its banner');
    this.checkQuiet(alert, announced);
    this.checkWords(alert, announced);
    for (const fact of announced) {
      const reason = checker.conditions.reasonForSilence(fact.notification, 'known');
      if (reason) journal.violate('unwanted', `${fact.id} is ${reason}`);
      this.checkOnce(fact);
      this.checkUnread(fact, mayHaveWaited);
      this.remember(fact);
      Object.assign(fact, { shownAt: timeline.now, announcedAt: timeline.uptime });
    }
    this.checkPeople(alert);
  }

  /** Still on the server, unread, wanted, and never announced. */
  unannounced(): Fact[] {
    const { highestMarker } = this.facts;
    const { journal, checker } = this.sim;
    const walked = this.facts.all().at(-MOST_WALKED)?.id;
    return this.facts.listed().filter((fact: Fact) => {
      const { id, notification } = fact;
      if (fact.shownAt || fact.wasOutOfReach || isAtOrBelow(id, highestMarker)) return false;
      if (this.decisions.mayBeRead(fact) || this.decisions.mayBeDismissed(fact)) return false;
      if (fact.mayBeSilenced || checker.conditions.maySilence(notification)) return false;
      if (notification.type === 'follow' && this.decisions.acceptedFollowers.has(notification.from.id))
        return false;
      const allowance =
        (this.sameEventsAs(fact).length > 0 && 'an event under a new id was not announced again') ||
        (isCrowd(notification) && isAtOrBelow(id, walked) && 'favourites beyond 2,000 were not announced');
      if (allowance) journal.reach(`allowed: ${allowance}`);
      return !allowance;
    });
  }

  isQuietFor(person) {
    return this.isQuiet({ withQuietHours: this.sim.checker.conditions.personRule(person) !== 'always' });
  }

  isQuiet({ withQuietHours = true } = {}) {
    const { laptop, timeline } = this.sim;
    const { pausedUntil, quietHours } = laptop.settings;
    const covers = ({ from, to }) => {
      const time = new Date(timeline.wall).toISOString().slice(11, 16);
      return from < to ? time >= from && time < to : time >= from || time < to;
    };
    const isPaused = pausedUntil === 'resumed' || Date.parse(pausedUntil) > timeline.wall;
    return isPaused || (withQuietHours && quietHours.some(covers)) || laptop.desktop.doNotDisturb;
  }

  private sameEventsAs(fact: Fact): Fact[] {
    const { createdAt } = fact.notification;
    return (this.events.get(eventOf(fact.notification)) ?? []).filter(
      (earlier) => earlier !== fact && createdAt - earlier.notification.createdAt < DAY_MS,
    );
  }

  private remember(fact: Fact) {
    const { notification } = fact;
    const follow = notification.type === 'follow_request' ? [{ ...notification, type: 'follow' }] : [];
    for (const event of [notification, ...follow].map(eventOf))
      this.events.set(event, [...(this.events.get(event) ?? []), fact]);
    this.announcedCount++;
    if (notification.committedAt > notification.createdAt && !fact.wasStreamed)
      this.sim.journal.reach('a catch-up found an id that committed late');
    if (
      notification.groupKey.startsWith('ungrouped') &&
      this.sim.server.user.acceptedSenders.has(notification.from)
    )
      this.sim.journal.reach('a released notification was announced');
  }

  private checkOnce(fact: Fact) {
    const { journal } = this.sim;
    if (fact.announcedAt !== undefined) journal.violate('twice', `${fact.id} was announced before`);
    else if (fact.shownAt) journal.reach('allowed: an unsaved alert was repeated');
    // A follow that was streamed before its request had been announced was news when it came.
    const cameFirst = (other: Fact) =>
      other.notification.type === fact.notification.type || !(fact.streamedAt < other.shownAt);
    const earlier = this.sameEventsAs(fact).find(
      (other) => other.announcedAt !== undefined && cameFirst(other),
    );
    if (earlier && this.announcedCount < MOST_EVENTS_REMEMBERED)
      journal.violate('twice', `${fact.id} is the same event as ${earlier.id}`);
  }

  private checkUnread(fact: Fact, mayHaveWaited: boolean) {
    const { journal, timeline } = this.sim;
    const { id, notification, streamedAt } = fact;
    if ((fact.readAt ?? fact.dismissedAt) !== undefined)
      return journal.violate('already read', `${id} was read or dismissed here`);
    const since = this.facts.readOnServerSince(id);
    if (since === undefined) return;
    if (isAtOrBelow(id, this.wire.heededMarker))
      return journal.violate(
        'already read',
        `${id} is below the marker ${this.wire.heededMarker}, which the app was told`,
      );
    const readMs = timeline.now - Math.max(since, notification.committedAt);
    const hasJustAsked = timeline.now - this.wire.markerHeardAt <= MARKER_FRESH_MS;
    const hasHeldIt = (streamedAt !== undefined || mayHaveWaited) && readMs <= READ_NOTICED_MS;
    if (hasJustAsked || hasHeldIt) journal.reach('allowed: read elsewhere moments before its banner');
    else journal.violate('already read', `${id} was read elsewhere ${readMs} ms ago`);
  }

  /** A silent redraw of a banner that is on screen interrupts nobody. */
  private checkQuiet(alert, announced: Fact[]) {
    const { laptop, journal, banners, checker } = this.sim;
    if (!laptop.desktop.bannerService && announced.length > 0)
      journal.violate('missed', `${alert.key} is sent to a banner service that is not there`);
    if (!this.isQuiet() || (announced.length === 0 && banners.has(alert.key) && !alert.sound)) return;
    const isPrivate = ({ notification: { type, post } }) =>
      type === 'mention' && post.visibility === 'direct';
    const held = announced.filter(
      ({ notification }) => notification.type === 'poll' || this.isQuietFor(notification.from),
    );
    // Watched posts are judged apart.
    const hasNews = announced.length > 0 || alert.ids.some((id) => checker.watched.byId.has(id));
    if (
      alert.type === 'notification_request'
        ? this.facts.waitingPeople().some((one) => !this.isQuietFor(one))
        : hasNews && held.length === 0
    )
      journal.reach('someone who is "always" got past quiet hours');
    else if (laptop.settings.privateMentionsBreakQuiet && held.length > 0 && held.every(isPrivate))
      journal.reach('a private mention broke quiet time');
    else journal.violate('unwanted', `${alert.key} shows in quiet time`);
  }

  private checkWords(alert, announced: Fact[]) {
    const { rules, laptop, journal, server, checker } = this.sim;
    const id = this.firstIdOf(alert);
    const subject =
      checker.watched.byId.get(id) ?? (this.facts.byId.get(id) ?? this.facts.lost.get(id))?.notification;
    const post = subject?.post;
    // The banner may be the lost notification's or the new one's.
    if (alert.ids.length === 0 && this.facts.lost.has(id)) return;
    const filters = server.user.filters.filter(
      (filter) =>
        filter.context.includes('notifications') && !checker.conditions.unsettledFilters.has(filter),
    );
    const isDiscreet =
      !post ||
      rules.privacy !== 'everything' ||
      laptop.desktop.screenLocked ||
      (post.visibility === 'direct' && !rules.showPrivateMentionText);
    const forbidden = [
      ...(isDiscreet ? [POST_TEXT, WARNING_TEXT] : []),
      ...(post?.spoiler ? [POST_TEXT] : []),
      ...filters.map(({ keywords }) => keywords[0].keyword),
    ];
    const word = forbidden.find((candidate) => `${alert.title} ${alert.body}`.includes(candidate));
    if (word) journal.violate('unwanted', `${alert.key} shows text that should be hidden: ${alert.body}`);
    if (alert.body.includes(WARNING_TEXT)) journal.reach('a banner showed a content warning');
    const isLoud = ({ notification }) => checker.conditions.level(notification) !== 'silent';
    const hasOthers = alert.ids.length > announced.length;
    if (alert.sound && !hasOthers && !announced.some(isLoud))
      journal.violate('unwanted', `${alert.key} makes a sound`);
  }

  /** A banner neither names nor pictures a member of its group who is outside the chosen audience. */
  private checkPeople(alert) {
    const { journal, server, checker } = this.sim;
    const id = this.firstIdOf(alert);
    const group = this.facts.byId.get(id)?.group;
    if (!group || (alert.ids.length === 0 && this.facts.lost.has(id))) return;
    const members = this.facts.inGroup(group);
    // One who was announced under earlier rules may stay.
    const isOutside = ({ notification, shownAt }) =>
      !shownAt && checker.conditions.audience(notification) === 'outside';
    const allowed = new Set(
      members.filter((member) => !isOutside(member)).map(({ notification }) => notification.from),
    );
    // People without a picture of their own share one.
    const hasPicture = (person) => alert.avatarUrl === avatarUrl(server.world, person);
    const isPictureAllowed = [...allowed].some(hasPicture);
    const words = new Set(alert.title.split(/\W+/));
    for (const {
      notification: { from },
    } of members) {
      if (allowed.has(from)) continue;
      journal.reach('a banner stood for a group with strangers');
      if (words.has(from.displayName) || (hasPicture(from) && !isPictureAllowed))
        journal.violate(
          'stranger shown',
          `${alert.key} names or pictures ${from.acct}, who is outside the chosen audience`,
        );
    }
  }

  /** A redraw announces nothing, and goes by what its banner announced before. */
  private firstIdOf({ type, key, ids }): string | undefined {
    return type === 'summary' ? undefined : (ids[0] ?? this.sim.banners.get(key)?.ids[0]);
  }
}
