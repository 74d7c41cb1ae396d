import { MINUTE_MS } from '../../shared/time.ts';
import { hasSender } from '../inbox/kinds.ts';
import type { PendingAlert } from './banner-state.ts';

const WINDOW_MS = 10 * MINUTE_MS;

/**
 * How many interruptions there may have been in the window before one more of this kind: in all, and of those that
 * were not important. So favourites cannot use up the room for mentions, and the last place is kept for the summary.
 */
const ROOM = {
  banner: { all: 4, lesser: 3 },
  summary: { all: 5, lesser: 4 },
  importantBanner: { all: 5, lesser: 5 },
  importantSummary: { all: 6, lesser: 6 },
};
export type InterruptionKind = keyof typeof ROOM;

export interface Interruption {
  at: number;
  isLesser: boolean;
  /** Absent for a banner that stood for several people. */
  personId: string | undefined;
}

/** Counts the times that people whom the user does not follow brought up a banner. Times are monotonic. */
export class StrangerLimit {
  /** Oldest first. */
  private interruptions: Interruption[] = [];

  /** Someone who is not known to be followed is taken for a stranger, until the server says otherwise. */
  constructor(readonly follows: (personId: string) => boolean | undefined) {}

  /** Watches and the posts of people with "notify" on are the user's own choice. */
  covers({ type, from, isAlways }: PendingAlert): boolean {
    return hasSender(type) && type !== 'watch' && type !== 'status' && !isAlways && !this.follows(from.id);
  }

  count(kind: InterruptionKind, now: number, personId?: string): Interruption {
    const interruption = { at: now, isLesser: kind === 'banner' || kind === 'summary', personId };
    this.interruptions = [...this.recent(now), interruption];
    return interruption;
  }

  takeBack(interruption: Interruption): void {
    this.interruptions = this.interruptions.filter((other) => other !== interruption);
  }

  /** How many more of this kind there may be now. */
  room(kind: InterruptionKind, now: number): number {
    const all = this.recent(now);
    return Math.min(
      ROOM[kind].all - all.length,
      ROOM[kind].lesser - all.filter(({ isLesser }) => isLesser).length,
    );
  }

  allowedAt(kind: InterruptionKind): number {
    const all = this.recent(-Infinity);
    const lesser = all.filter(({ isLesser }) => isLesser);
    const inTheWay = [all.at(-ROOM[kind].all), lesser.at(-ROOM[kind].lesser)];
    return Math.max(...inTheWay.map((one) => one?.at ?? -Infinity)) + WINDOW_MS;
  }

  countedPeople(now: number): string[] {
    return this.recent(now).flatMap(({ personId }) => personId ?? []);
  }

  private recent(now: number) {
    return this.interruptions.filter(
      ({ at, personId }) => now < at + WINDOW_MS && !(personId !== undefined && this.follows(personId)),
    );
  }
}
