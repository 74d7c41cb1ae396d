import { SECOND_MS } from '../../../../shared/time.ts';
import type { ListPages } from '../../../inbox/group-list.ts';
import { isGroupedType } from '../../../inbox/kinds.ts';
import { failedWith } from '../../../mastodon/api-error.ts';
import type { Api } from '../../../mastodon/client-api.ts';
import { isAbove, olderId, oldestOfIds } from '../../../mastodon/ids.ts';
import type { Group, Notification, Page } from '../../../mastodon/types.ts';
import { askServer } from '../../support/server-calls.ts';
import type { Uses } from '../../resources.ts';
import type { MarkerLoader } from './marker-loader.ts';
import { reachesDownTo, readPages } from '../../support/paging.ts';
import type { Round } from './round.ts';
import { readImportant } from './walk.ts';

/** How long a read replica is given to show a change. */
export const REPLICA_LAG_MS = 10 * SECOND_MS;
export const AFTER_REPLICA_LAG_MS = REPLICA_LAG_MS + 2 * SECOND_MS;
const MAX_GROUP_PAGES = 3;
const MAX_ITEM_PAGES = 10;
const MAX_OLDER_PAGES = 10;

interface LoadedPages extends ListPages {
  isGrouped: boolean;
  next: string | undefined;
  /** Whether it would have a notification with this id that is not of a grouped type, although its pages end sooner. */
  spansImportant?: (id: string) => boolean;
}

type Context = Uses<
  'state' | 'inbox' | 'client' | 'isPopoverOpen',
  'replaceNewestPages' | 'appendOlderPages' | 'setUnloadedUnread'
>;

/** Fills the list from REST: with the server's groups where it has them, else with single notifications. */
export class ListLoader {
  /** The groups on the pages that have been loaded. */
  private pagedKeys = new Set<string>();
  /** The newest page as it was at the last refresh. */
  private fingerprint: string | undefined;
  private hasGroupingFailed = false;
  private loadingOlder: Promise<void> | undefined;

  constructor(
    private readonly context: Context,
    private readonly marker: MarkerLoader,
  ) {}

  /** Nothing is unread and nothing has come or gone, so neither the list nor the marker can tell anything. */
  async isAtRest(round: Round): Promise<boolean> {
    const { inbox, isPopoverOpen } = this.context;
    const isIdle = round.depth === 'full' && inbox.unreadCount() === 0 && !isPopoverOpen();
    return isIdle && fingerprintOf(await round.notifications()) === this.fingerprint;
  }

  /**
   * `rulesRead` is the marker, which says how deep to go, and the filters, without which no row may show.
   * `onPaging` is called when one page is not enough. Returns whether a streamed group was spared that REST does not show.
   */
  async refresh(round: Round, rulesRead: Promise<unknown>[], onPaging: () => void): Promise<boolean> {
    const { inbox, write, isPopoverOpen } = this.context;
    const [firstGroups, firstItems] = await Promise.all([
      this.firstGroups(round),
      round.notifications(),
      ...rulesRead,
    ]);
    const loaded = await (firstGroups && canMerge(firstItems.items, firstGroups.items)
      ? this.readGroups(round, firstGroups, onPaging)
      : this.readItems(round, onPaging));
    const keepsOlder = ({ key, newestId, type }: Group) =>
      inbox.isUnread(key, newestId)
        ? !loaded.spansImportant?.(newestId) || isGroupedType(type)
        : isPopoverOpen() || inbox.releasedAt(key) !== undefined;
    const sparedAny = write.replaceNewestPages(loaded, round.startedAt - REPLICA_LAG_MS, keepsOlder);
    this.pagedKeys = new Set(loaded.groups.map(({ key }) => key));
    this.fingerprint = sparedAny ? undefined : fingerprintOf(firstItems);
    return sparedAny;
  }

  /** Asks the server about the unread groups that lie below the list, if any do. */
  async countUnloaded(round: Round): Promise<void> {
    const { inbox, state, write } = this.context;
    const { positionId } = inbox.read;
    if (inbox.list.covers(positionId)) write.setUnloadedUnread(0);
    else if (state.listEnd.isGrouped && this.marker.agrees) {
      const total = (await round.askIfAllowed((api) => api.unreadGroups())) ?? 0;
      const held = inbox.list.all().filter(({ newestId }) => isAbove(newestId, positionId));
      write.setUnloadedUnread(Math.max(0, total - held.length));
    }
  }

  loadOlder(): Promise<void> {
    return (this.loadingOlder ??= askServer(this.context, (api) => this.appendOlder(api)).finally(
      () => (this.loadingOlder = undefined),
    ));
  }

  /** A page can bring no new row: all of it may be held already, or hidden. */
  private async appendOlder(api: Api): Promise<void> {
    const { inbox, state, write } = this.context;
    const rowsBefore = inbox.shownGroups().length;
    for (let count = 0; count < MAX_OLDER_PAGES && state.hasOlderPages; count++) {
      const end = state.listEnd;
      const pagedKeys = this.pagedKeys;
      const loaded = end.isGrouped
        ? ofGroups(endUnlessNew(await api.groups(end.next), pagedKeys))
        : ofItems(await api.notifications({ next: end.next }));
      if (end !== state.listEnd) continue;
      write.appendOlderPages(loaded);
      if (inbox.shownGroups().length > rowsBefore) return;
    }
  }

  /** One failure keeps the list as it is. After that, grouping locally beats having no list. */
  private async firstGroups(round: Round): Promise<Page<Group> | undefined> {
    try {
      const page = await round.askIfAllowed((api) => api.groups());
      this.hasGroupingFailed = false;
      return page;
    } catch (error) {
      if (!failedWith(error, 'unavailable', 'network')) throw error;
      const keepsList = this.context.inbox.list.loaded && !this.hasGroupingFailed;
      this.hasGroupingFailed = true;
      if (keepsList) throw error;
      return undefined;
    }
  }

  /** All that is unread must be read again, and so must the rows that an open popover goes on showing. */
  private wantedDownTo(): string | undefined {
    const { inbox, isPopoverOpen } = this.context;
    const { positionId } = inbox.read;
    if (positionId === undefined || !isPopoverOpen()) return positionId;
    return inbox.list.all().reduce((oldest, { oldestId }) => olderId(oldestId, oldest), positionId);
  }

  private async readGroups(round: Round, first: Page<Group>, onPaging: () => void): Promise<LoadedPages> {
    const wantedId = this.wantedDownTo();
    const keys = new Set<string>();
    const pages = await readPages(
      async (next) => {
        if (next === undefined) return endUnlessNew(first, keys);
        onPaging();
        return endUnlessNew(await round.ask((api) => api.groups(next)), keys);
      },
      MAX_GROUP_PAGES,
      (page) => page.some(({ oldestId }) => !isAbove(oldestId, wantedId)),
    );
    return ofGroups(pages);
  }

  private async readItems(round: Round, onPaging: () => void): Promise<LoadedPages> {
    const wantedId = this.wantedDownTo();
    const isEnough = (page: Notification[]) => reachesDownTo(page, wantedId);
    const read = (next: string | undefined) => {
      if (next !== undefined) onPaging();
      return round.notifications(next);
    };
    const pages = await readPages(read, MAX_ITEM_PAGES, isEnough);
    const { positionId } = this.context.inbox.read;
    const loaded = ofItems(pages);
    if (pages.next === undefined || reachesDownTo(pages.items, positionId)) return loaded;

    // No number of favourites may keep an unread mention out of the list and the count.
    const important = await readImportant(round, positionId);
    return {
      ...loaded,
      items: [...loaded.items, ...ofItems(important).items.filter(({ type }) => !isGroupedType(type))],
      spansImportant: (id) => important.next === undefined || reachesDownTo(important.items, id),
    };
  }
}

/** Notifications can be merged into the server's groups only if they name theirs, and it lists those. */
function canMerge(items: Notification[], groups: Group[]): boolean {
  if (items.some(({ groupKey }) => groupKey === undefined)) return false;
  return items.length === 0 || groups.some(({ key }) => items.some(({ groupKey }) => groupKey === key));
}

/** After the last group, Mastodon pages on through the older members of the same ones, a few at a time. */
function endUnlessNew(page: Page<Group> | undefined, pagedKeys: Set<string>): Page<Group> {
  const { items = [], next } = page ?? {};
  const isRepeat = items.length > 0 && items.every(({ key }) => pagedKeys.has(key));
  for (const { key } of items) pagedKeys.add(key);
  if (!isRepeat || next === undefined) return { items, next };
  // How far down these groups go stays unknown.
  return { items: items.map((group) => ({ ...group, oldestId: '' })), next: undefined };
}

const fingerprintOf = ({ items }: Page<Notification>): string => items.map(({ id }) => id).join();

function ofGroups({ items: groups, next }: Page<Group>): LoadedPages {
  const floorId = next === undefined ? undefined : oldestOfIds(groups.map(({ oldestId }) => oldestId));
  return { isGrouped: true, groups, items: [], floorId, next };
}

function ofItems({ items, next }: Page<Notification>): LoadedPages {
  const floorId = next === undefined ? undefined : oldestOfIds(items.map(({ id }) => id));
  return { isGrouped: false, groups: [], items: items.filter(({ held }) => !held), floorId, next };
}
