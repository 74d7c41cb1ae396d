/** How often strangers may interrupt, and who may be folded among them. It holds for one process. */
import { MINUTE_MS } from '../../../src/shared/time.ts';
import type { Fact } from './facts.ts';

export const LIMIT_WINDOW_MS = 10 * MINUTE_MS;
const MOST_INTERRUPTIONS = 6;
/** From this many on, favourites and follows may have to wait. */
const LEAST_TO_LIMIT = 3;

export class Strangers {
  /** Monotonic times: of every banner that came up or sounded, and of those that only strangers caused. */
  readonly interruptions: number[] = [];
  private byStrangers: { at: number; announced: Fact[] }[] = [];

  constructor(private readonly sim) {}

  /** The app counts a friend too until it has asked about them. */
  get mayHaveLimited() {
    return this.interruptions.length >= LEAST_TO_LIMIT;
  }

  get mayLimitNow() {
    return this.sim.timeline.monotonic - this.interruptions.at(-LEAST_TO_LIMIT) < LIMIT_WINDOW_MS;
  }

  shown(alert, announced: Fact[], isOnScreen: boolean) {
    const { timeline, journal, checker } = this.sim;
    const standings = announced.map(({ notification }) => checker.conditions.standing(notification));
    if (alert.title.includes('similar mentions')) {
      journal.reach('copies shared a banner');
      if (standings.includes('followed')) journal.violate('friend folded', `${alert.key} holds ${alert.ids}`);
    }
    if (alert.title.endsWith(' replied')) journal.reach('replies shared a banner');
    if (alert.title.endsWith(' of your posts')) journal.reach('a run of favourites shared a banner');
    if (isOnScreen && !alert.sound) return;
    this.interruptions.push(timeline.monotonic);
    const isByStrangers =
      (alert.type === 'notification_request' &&
        !checker.facts.waitingPeople().some((person) => checker.conditions.hasBeenAlways(person))) ||
      (alert.ids.length > 0 && standings.filter((one) => one === 'stranger').length === alert.ids.length);
    if (!isByStrangers) return;
    // Someone whom the user has followed since no longer counts.
    this.byStrangers = this.byStrangers.filter((earlier) =>
      earlier.announced.every(({ notification }) => checker.conditions.standing(notification) === 'stranger'),
    );
    const count = this.byStrangers.push({ at: timeline.monotonic, announced });
    const spanMs = (earlier: number) => timeline.monotonic - this.byStrangers[count - 1 - earlier]?.at;
    if (spanMs(MOST_INTERRUPTIONS - 1) < LIMIT_WINDOW_MS) journal.reach('strangers reached their limit');
    if (spanMs(MOST_INTERRUPTIONS) < LIMIT_WINDOW_MS)
      journal.violate(
        'strangers interrupt',
        `${alert.key} is the seventh in ${spanMs(MOST_INTERRUPTIONS)} ms`,
      );
  }
}
