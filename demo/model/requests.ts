import { opensRequest, removeNotifications } from './notifications.ts';
import type { Person, User } from './types.ts';
import type { World } from './world.ts';

const MOST_COUNTED = 100;
const MERGE_DELAY_MS = 50;

export function heldCount(user: User, from: Person): number {
  return Math.min(
    MOST_COUNTED,
    user.notifications.filter((held) => held.from === from && opensRequest(held)).length,
  );
}

export function closeRequest(user: User, from: Person): void {
  user.requests = user.requests.filter((request) => request.from !== from);
}

/** The rows are released by a background job, and keep their old ids. */
export function acceptRequest(world: World, user: User, from: Person): void {
  user.acceptedSenders.add(from);
  closeRequest(user, from);
  user.pendingMerges++;
  world.after(MERGE_DELAY_MS, () => {
    for (const notification of user.notifications)
      if (notification.from === from) notification.filtered = false;
    if (--user.pendingMerges === 0) world.emit({ kind: 'merged', user });
  });
}

export function dismissRequest(world: World, user: User, from: Person): void {
  removeNotifications(world, user, (notification) => notification.from === from && notification.filtered);
}
