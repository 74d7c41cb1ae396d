/** What the type of a notification implies. */
import { NOTIFICATION_TYPES, type NotificationType } from '../../shared/vocabulary.ts';
import { DAY_MS } from '../../shared/time.ts';
import type { Notification, Subject } from '../mastodon/types.ts';

const typeSet = (...types: NotificationType[]): ReadonlySet<string> => new Set(types);

const KNOWN = typeSet(...NOTIFICATION_TYPES);
const GROUPED_BY_POST = typeSet('favourite', 'reblog', 'reaction');
const GROUPED_BY_DAY = typeSet('follow', 'admin.sign_up');
const NEEDS_POST = typeSet(
  'mention',
  'quote',
  'favourite',
  'reblog',
  'reaction',
  'status',
  'poll',
  'update',
  'quoted_update',
);
const WANTS_ANSWER = typeSet('mention', 'quote', 'follow_request', 'pending.reply', 'moderation_warning');
const FROM_SERVER = typeSet('severed_relationships', 'moderation_warning', 'annual_report');
const NOT_A_SENDERS_DOING = typeSet('poll', 'admin.sign_up', 'admin.report');

export const WATCH_KEY_PREFIX = 'watch:';

export const isKnownType = (type: string): type is NotificationType => KNOWN.has(type);
export const isWatchKey = (key: string): boolean => key.startsWith(WATCH_KEY_PREFIX);

/** Types that come by the thousand, and so must never crowd out the others. */
export const isCrowdType = (type: string): boolean => GROUPED_BY_POST.has(type) || GROUPED_BY_DAY.has(type);
export const isImportant = (type: string): boolean => WANTS_ANSWER.has(type);

/** These name the user as their sender. */
export const isFromServer = (type: string): boolean => FROM_SERVER.has(type);
export const hasSender = (type: string): boolean => !isFromServer(type) && !NOT_A_SENDERS_DOING.has(type);

export const hasLostItsPost = ({ type, post }: Subject): boolean => NEEDS_POST.has(type) && !post;

export function groupKeyOf(item: Notification): string {
  if (item.groupKey !== undefined) return item.groupKey;
  if (GROUPED_BY_POST.has(item.type) && item.post) return `${item.type}-${item.post.id}`;
  if (GROUPED_BY_DAY.has(item.type)) return `${item.type}-${Math.floor(item.createdAt / DAY_MS)}`;
  return `ungrouped-${item.id}`;
}
