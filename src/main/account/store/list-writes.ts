import type { ListPages } from '../../inbox/group-list.ts';
import { groupKeyOf } from '../../inbox/kinds.ts';
import type { Group, Notification } from '../../mastodon/types.ts';
import type { AccountState } from './account-state.ts';

type Pages = ListPages & AccountState['listEnd'];

/** The list of notifications. `now` and `trustSince` are monotonic. */
export function listWrites(state: AccountState) {
  const { inbox, cursor } = state;
  return {
    addNotifications(items: Notification[], now: number): void {
      for (const item of items) inbox.list.add(item, now);
      inbox.readDuplicates();
    },
    /** Those of an accepted request. Their banners are left to a catch-up, which knows the marker and the filters. */
    addReleased(items: Notification[], now: number, asSummary: boolean): void {
      for (const item of items) {
        inbox.list.add(item, now);
        if (item.type === 'mention' || item.type === 'quote') inbox.markReleased(groupKeyOf(item));
        if (state.isNews(item)) cursor.refetchFrom(item.id, asSummary);
      }
    },
    replaceNewestPages(pages: Pages, trustSince: number, keepsOlder: (group: Group) => boolean): boolean {
      state.listEnd = { isGrouped: pages.isGrouped, next: pages.next };
      return inbox.list.replaceNewest(pages, trustSince, keepsOlder);
    },
    appendOlderPages(pages: Pages): void {
      // A server that ignores the cursor gives the same page for ever.
      const next = pages.next === state.listEnd.next ? undefined : pages.next;
      state.listEnd = { isGrouped: pages.isGrouped, next };
      inbox.list.appendOlder(pages);
    },
    setUnloadedUnread: (count: number) => void (inbox.unloadedUnread = count),
    setFilters: inbox.setFilters.bind(inbox),
    changePost: inbox.changePost.bind(inbox),
    editPost: inbox.editPost.bind(inbox),
    removePost: inbox.removePost.bind(inbox),
    dismissLocally: inbox.dismissLocally.bind(inbox),
  };
}
