import { isAbove, isOtherKindOfId } from '../../mastodon/ids.ts';
import type { Marker, Notification, Page } from '../../mastodon/types.ts';
import type { Uses } from '../resources.ts';
import { serverNow } from './server-calls.ts';

/** The server stores any id, so one above all that we have seen is believed only until a notification refutes it. */
export async function followMarker(
  context: Uses<'inbox' | 'client' | 'clock', 'followMarker'>,
  { lastReadId: id, updatedAt: at = serverNow(context) }: Marker,
  newestPage: () => Promise<Page<Notification>>,
): Promise<void> {
  const { watermarks, read } = context.inbox;
  if (id === undefined || id === watermarks.refutedMarkerId) return;
  if (!isAbove(id, read.positionId) || !isAbove(id, watermarks.highestSeenId))
    return context.write.followMarker({ id, at }, undefined);
  const isSuspect = isOtherKindOfId(id, watermarks.highestSeenId) || watermarks.hasSeenAnyAfter(at);
  context.write.followMarker({ id, at }, isSuspect ? (await newestPage()).items : []);
}
