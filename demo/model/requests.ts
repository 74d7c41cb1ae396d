import { removeNotifications } from './notifications.ts';
import type { Person, User } from './types.ts';
import type { World } from './world.ts';

const MERGE_DELAY_MS = 50;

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
  closeRequest(user, from);
  removeNotifications(world, user, (notification) => notification.from === from && notification.filtered);
}
