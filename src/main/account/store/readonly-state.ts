/** The state as the parts see it: nothing that is listed here changes it. */
import type { Inbox } from '../../inbox/inbox.ts';
import type { WatchFeed } from '../../inbox/watch-feed.ts';
import type { AccountState } from './account-state.ts';

type Only<Value, Name extends keyof Value> = Readonly<Pick<Value, Name>>;
type Values<Name extends keyof AccountState> = { readonly [Each in Name]: Readonly<AccountState[Each]> };
type ReadonlyMapOf<Value> =
  Value extends Map<string, infer Entry> ? ReadonlyMap<string, Readonly<Entry>> : never;

export type ReadonlyFeed = Only<WatchFeed, 'key' | 'watch' | 'timeline' | 'posts' | 'has' | 'matches'> &
  Only<WatchFeed, 'needsNothingBelow' | 'unreadItems'>;

export type ReadonlyInbox = Only<Inbox, 'viewer' | 'overlay' | 'confirmedId' | 'releasedAt' | 'findPost'> &
  Only<Inbox, 'group' | 'shownGroups' | 'unreadGroups' | 'unreadCount'> &
  Only<Inbox, 'isUnread' | 'isDismissed' | 'awaitsReading' | 'shownKept' | 'keptGroups' | 'keptCount'> & {
    kept: Only<Inbox['kept'], 'all' | 'get' | 'group'>;
    list: Only<
      Inbox['list'],
      'loaded' | 'covers' | 'get' | 'all' | 'people' | 'memberIds' | 'preferredDuplicate'
    >;
    read: Only<Inbox['read'], 'positionId' | 'hasReadAbove' | 'hasReachedServer'>;
    watermarks: Readonly<Omit<Inbox['watermarks'], 'raise'>>;
    feeds: ReadonlyMap<string, ReadonlyFeed>;
  };

export type ReadonlyState = Only<AccountState, 'isNews' | 'hasOlderPages'> &
  Values<
    'status' | 'details' | 'listEnd' | 'outbox' | 'sent' | 'told' | 'flood' | 'requests' | 'streamHint'
  > & {
    inbox: ReadonlyInbox;
    announced: Only<AccountState['announced'], 'isNew' | 'isNewestNew' | 'repeatOf'>;
    silences: Only<AccountState['silences'], 'reasonFor'>;
    cursor: Only<AccountState['cursor'], 'hasStarted' | 'pendingRefetch' | 'floorId'>;
    undoable: ReadonlyMapOf<AccountState['undoable']>;
    relationships: ReadonlyMapOf<AccountState['relationships']>;
    familiar: ReadonlyMapOf<AccountState['familiar']>;
    dotted: ReadonlySet<string>;
  };
