import { compareIds } from './ids.ts';
import type { Marker, Notification, User } from './types.ts';
import type { World } from './world.ts';

/** Stores whatever it is given, also an older or unknown id. */
export function writeMarker(world: World, user: User, timeline: string, lastReadId: string): Marker {
  const versions = user.markers.get(timeline) ?? [];
  user.markers.set(timeline, versions);
  const current = versions.at(-1);
  if (current?.lastReadId === lastReadId) return current;
  const marker = { lastReadId, version: versions.length + 1, updatedAt: world.now() };
  versions.push(marker);
  return marker;
}

export function readMarker(user: User, timeline: string, asOf = Infinity): Marker | undefined {
  return user.markers.get(timeline)?.findLast((marker) => marker.updatedAt <= asOf);
}

export function aboveMarker(notifications: Notification[], marker: Marker | undefined): Notification[] {
  return marker ? notifications.filter(({ id }) => compareIds(id, marker.lastReadId) > 0) : notifications;
}
