import { compareIds } from '../mastodon/ids.ts';
import type { Group } from '../mastodon/types.ts';
import type { Inbox } from './inbox.ts';
import { isImportant } from './kinds.ts';

const ROWS_PER_STEP = 40;
/** How far the first view reaches for an unread mention. */
const MAX_ROWS_UNASKED = 200;
/** Added to the time of a kept row, it outweighs any date. */
const PINNED_MS = 1e15;

interface PlacedGroup {
  group: Group;
  /** The time by which it is placed, also among other accounts' rows. */
  placedAt: number;
}

/** The newest groups, which the popover is given. It only grows until it is reset, so new rows push none out. */
export class RowWindow {
  private leastSize = ROWS_PER_STEP;
  private givenKeys = new Set<string>();

  constructor(
    private readonly inbox: Pick<Inbox, 'shownGroups' | 'keptGroups' | 'isUnread' | 'releasedAt'>,
  ) {}

  /** Whether groups that we hold lie below it. */
  get hasMore(): boolean {
    const all = this.placed();
    return all.length > this.sizeOver(all);
  }

  /** Newest first. */
  take(): PlacedGroup[] {
    const all = this.placed();
    const given = all.slice(0, this.sizeOver(all));
    this.givenKeys = new Set(given.map(({ group }) => group.key));
    return given;
  }

  widen(): void {
    this.leastSize = this.take().length + ROWS_PER_STEP;
  }

  reset(): void {
    this.leastSize = ROWS_PER_STEP;
    this.givenKeys.clear();
  }

  private sizeOver(all: PlacedGroup[]): number {
    const lastNeeded = all.findLastIndex(
      ({ group: { key, type, newestId }, placedAt }, index) =>
        this.givenKeys.has(key) ||
        placedAt >= PINNED_MS ||
        (index < MAX_ROWS_UNASKED && isImportant(type) && this.inbox.isUnread(key, newestId)),
    );
    return Math.max(this.leastSize, lastNeeded + 1);
  }

  private placed(): PlacedGroup[] {
    const kept = this.inbox.keptGroups().map((group) => ({ group, placedAt: group.latestAt + PINNED_MS }));
    const keptKeys = new Set(kept.map(({ group }) => group.key));
    return this.inbox
      .shownGroups()
      .filter(({ key }) => !keptKeys.has(key))
      .map((group) => ({ group, placedAt: this.inbox.releasedAt(group.key) ?? group.latestAt }))
      .concat(kept)
      .sort((a, b) => b.placedAt - a.placedAt || compareIds(b.group.newestId, a.group.newestId));
  }
}
