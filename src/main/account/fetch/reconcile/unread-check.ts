/** No stream tells of a deleted mention, an undo, a dismissal or a new filter. One page usually does. */
import { isGroupedType, isWatchKey } from '../../../inbox/kinds.ts';
import { isAbove, olderId } from '../../../mastodon/ids.ts';
import type { Group, Notification, Page, Post } from '../../../mastodon/types.ts';
import type { ReadonlyInbox } from '../../store/readonly-state.ts';
import type { Round } from './round.ts';
import { readImportant } from './walk.ts';

/** Whether the newest notification of an unread row has gone, or its post has been edited or labelled. */
export async function hasUnreadChanged(inbox: ReadonlyInbox, round: Round): Promise<boolean> {
  const unread = inbox.unreadGroups().filter(({ key }) => !isWatchKey(key));
  if (unread.length === 0) return false;
  const newest = await round.notifications();
  if (unread.some((group) => differs(group, newest))) return true;

  // No number of favourites may keep a deleted mention on screen.
  const buried = unread.filter((group) => !isGroupedType(group.type) && !spans(newest, group));
  if (buried.length === 0) return false;
  const oldestId = buried.map(({ newestId }) => newestId).reduce(olderId);
  const important = await readImportant(round, oldestId);
  return buried.some((group) => differs(group, important));
}

/** Whether the page would have it, if it were still there. */
const spans = ({ items, next }: Page<Notification>, { newestId }: Group): boolean =>
  next === undefined || items.some(({ id }) => !isAbove(id, newestId));

function differs(group: Group, page: Page<Notification>): boolean {
  const item = page.items.find(({ id }) => id === group.newestId);
  if (!item) return spans(page, group);
  return item.held || versionOf(item.post) !== versionOf(group.post);
}

const versionOf = (post: Post | undefined): string =>
  post ? JSON.stringify([post.editedAt, post.filtered?.map(({ action }) => action).sort() ?? []]) : '';
