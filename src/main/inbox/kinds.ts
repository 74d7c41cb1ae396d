/** What the type of a notification implies. */
import { isKnownType, typeRules } from '../../shared/notification-types.ts';
import { DAY_MS } from '../../shared/time.ts';
import type { Notification, Subject } from '../mastodon/types.ts';

export const WATCH_KEY_PREFIX = 'watch:';

export const isWatchKey = (key: string): boolean => key.startsWith(WATCH_KEY_PREFIX);

/** Types that come by the thousand, and so must never displace the others. */
export const isGroupedType = (type: string): boolean => typeRules(type).groupedBy !== 'nothing';
export const isImportant = (type: string): boolean => typeRules(type).important === true;

/** These name the user as their sender. */
export const isFromServer = (type: string): boolean => typeRules(type).account === 'user';
export const hasSender = (type: string): boolean => typeRules(type).account === 'sender';

export const hasLostItsPost = ({ type, post }: Subject): boolean =>
  !post && isKnownType(type) && typeRules(type).page === 'post';

export function groupKeyOf(item: Notification): string {
  if (item.groupKey !== undefined) return item.groupKey;
  const { groupedBy } = typeRules(item.type);
  if (groupedBy === 'post' && item.post) return `${item.type}-${item.post.id}`;
  if (groupedBy === 'day') return `${item.type}-${Math.floor(item.createdAt / DAY_MS)}`;
  return `ungrouped-${item.id}`;
}
