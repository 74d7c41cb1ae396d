/** How many banners there may be, and how often. It holds for one process. */
import { MINUTE_MS, SECOND_MS } from '../../../src/shared/time.ts';
import { type Fact, isImportant } from './facts.ts';

const BACKLOG_BANNERS = 3;
const BURST_BANNERS = 5;
const BURST_MS = 10 * SECOND_MS;
const LEAST_REALERT_MS = [MINUTE_MS, 5 * MINUTE_MS, 15 * MINUTE_MS];
const FORGIVEN_AFTER_MS = 3 * 60 * MINUTE_MS;
/** So many waiting for one banner bring it back early. */
const MOST_WAITING = 2000;

function topicsOf({ group, notification: { type, from, post } }: Fact): string[] {
  if (type === 'favourite' || type === 'reblog') return [group, `${type} ${from.id}`];
  if (type !== 'mention' && type !== 'quote') return [group];
  return [group, ...(post.replyTo ? [`thread ${post.replyTo.id}`] : []), `text ${post.text}`];
}

export class Limits {
  /** By key. Times are monotonic. */
  private readonly banners = new Map<
    string,
    { shownAt: number; goneAt?: number; timesGone: number; hasFailed?: boolean }
  >();
  /** The groups, threads, texts and runs whose next banner may be waiting for its turn. */
  private readonly shownTopics = new Set<string>();
  /** The ids that the summary has announced. */
  readonly summarised = new Set<string>();
  /** By key: all that a banner has announced since it was last withdrawn, on screen or off. */
  readonly standsFor = new Map<string, string[]>();
  private live: { at: number; isImportant: boolean }[] = [];
  private backlog = { step: -1, banners: [] as Fact[] };

  constructor(
    private readonly sim,
    private readonly facts,
  ) {}

  mayWaitItsTurn(fact: Fact) {
    return topicsOf(fact).some((topic) => this.shownTopics.has(topic));
  }

  hasShown(key: string) {
    return this.banners.has(key);
  }

  shown(alert, announced: Fact[], isOnScreen: boolean) {
    const { timeline, journal } = this.sim;
    if (this.backlog.step !== timeline.steps) this.backlog = { step: timeline.steps, banners: [] };
    const earlier = this.banners.get(alert.key);
    this.standsFor.set(alert.key, [...(this.standsFor.get(alert.key) ?? []), ...alert.ids]);
    if (alert.type === 'summary') this.checkSummary(alert, announced, earlier);
    else if (announced.length > 0) {
      this.remember(announced);
      if (isOnScreen) journal.reach('a banner was updated');
      else if (earlier) this.checkReturn(alert, announced, earlier);
      else if (announced[0].streamedAt === timeline.now) this.checkBurst(announced[0]);
      else if (announced.every(({ streamedAt }) => streamedAt === undefined)) this.checkBacklog(announced[0]);
    }
    const isForgiven = !earlier || timeline.monotonic - earlier.shownAt > FORGIVEN_AFTER_MS;
    this.banners.set(alert.key, {
      shownAt: timeline.monotonic,
      timesGone: isForgiven ? 0 : earlier.timesGone,
    });
  }

  /** A banner that failed is tried again as soon as may be. */
  failed({ key }, announced: Fact[]) {
    this.banners.set(key, { shownAt: this.sim.timeline.monotonic, timesGone: 0, hasFailed: true });
    this.remember(announced);
  }

  bannerGone(key: string) {
    const banner = this.banners.get(key);
    if (!banner || banner.hasFailed) return;
    banner.goneAt = this.sim.timeline.monotonic;
    banner.timesGone++;
  }

  /** Only a banner that was ignored makes the next one wait. */
  withdrawn(key: string) {
    this.standsFor.delete(key);
    const banner = this.banners.get(key);
    if (banner) Object.assign(banner, { goneAt: undefined, timesGone: 0 });
  }

  /** A key may now be another notification's, so it may be a new banner or one that comes back. */
  forgetRestored() {
    for (const banner of this.banners.values()) Object.assign(banner, { goneAt: undefined, timesGone: 0 });
  }

  private remember(announced: Fact[]) {
    for (const topic of announced.flatMap(topicsOf)) this.shownTopics.add(topic);
  }

  private checkReturn({ key, ids }, announced: Fact[], { goneAt, timesGone }) {
    const { timeline, journal } = this.sim;
    if (goneAt === undefined || this.facts.byId.size >= MOST_WAITING) return;
    if (announced.some((fact) => this.isUnlimited(fact))) return;
    const isConversation = announced.some(
      ({ notification }) => isImportant(notification) && notification.post?.replyTo,
    );
    const waits = isConversation ? LEAST_REALERT_MS.slice(0, 2) : LEAST_REALERT_MS;
    const awayMs = timeline.monotonic - goneAt;
    journal.reach(timesGone > 1 ? 'a group alerted a third time' : 'a group alerted again');
    if (awayMs < waits[Math.min(timesGone, waits.length) - 1])
      journal.violate(
        'too many banners',
        `${key} has gone ${timesGone} times and is back after ${awayMs} ms for ${ids}`,
      );
  }

  /** Someone who is `always`, or what may be a friend's mention. */
  private isUnlimited({ notification }: Fact) {
    const { conditions } = this.sim.checker;
    if (conditions.hasBeenAlways(notification.from)) return true;
    return isImportant(notification) && conditions.standing(notification) !== 'stranger';
  }

  /** Mentions and requests have five places of their own, so that favourites cannot take them. */
  private checkBurst(fact: Fact) {
    const { timeline, journal } = this.sim;
    if (this.isUnlimited(fact)) return;
    const banner = { at: timeline.monotonic, isImportant: isImportant(fact.notification) };
    this.live = [...this.live.filter(({ at }) => banner.at - at < BURST_MS), banner];
    const rivals = this.live.filter((other) => other.isImportant || !banner.isImportant);
    if (rivals.length > BURST_BANNERS)
      journal.violate('too many banners', `${rivals.length} new ones in 10 s`);
  }

  private checkBacklog(fact: Fact) {
    if (this.backlog.banners.push(fact) > BACKLOG_BANNERS)
      this.sim.journal.violate('too many banners', `a backlog has ${this.backlog.banners.length} of its own`);
  }

  private checkSummary({ title, ids }, announced: Fact[], earlier) {
    const { timeline, journal, checker } = this.sim;
    for (const id of ids) this.summarised.add(id);
    if (title.includes('2,000+')) journal.reach('a summary said 2,000+');
    // The app may first ask whether the user follows them.
    if (announced.some(({ streamedAt }) => timeline.now - streamedAt < BURST_MS))
      journal.reach('a burst was folded');
    if (earlier?.shownAt === timeline.monotonic) journal.violate('too many banners', 'two summaries at once');
    if (this.backlog.banners.length === 0) return;
    journal.reach('a backlog had banners and a summary');
    // Once strangers have used up their interruptions, a friend's favourite may have a banner and their mention none.
    const mayBeLimited = ({ notification }: Fact) =>
      checker.strangers.mayLimitNow &&
      (checker.conditions.standing(notification) !== 'followed' ||
        checker.wire.unansweredIds.has(notification.from.id));
    const folded = announced.find(
      (fact) => isImportant(fact.notification) && !fact.wasStreamed && !mayBeLimited(fact),
    );
    const lesser = this.backlog.banners.find(({ notification }) => !isImportant(notification));
    if (folded && lesser && !earlier)
      journal.violate('mention hidden', `${lesser.id} has a banner and ${folded.id} is in the summary`);
  }
}
