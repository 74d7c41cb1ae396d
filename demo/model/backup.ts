import type { Marker, Notification, NotificationRequest, User } from './types.ts';
import type { World } from './world.ts';

interface UserBackup {
  notifications: { notification: Notification; filtered: boolean }[];
  markers: [string, Marker[]][];
  requests: NotificationRequest[];
  groupHours: Map<string, number>;
}

/** Every user's notifications and markers, and the sequence that numbers notifications. Posts and tokens are not in it. */
export interface Backup {
  notificationSerial: number;
  users: Map<User, UserBackup>;
}

const copyMarkers = (markers: Iterable<[string, Marker[]]>) =>
  [...markers].map(([timeline, versions]): [string, Marker[]] => [timeline, [...versions]]);

export function takeBackup(world: World): Backup {
  const users = [...world.users.values()].map((user): [User, UserBackup] => [
    user,
    {
      notifications: user.notifications.map((notification) => ({
        notification,
        filtered: notification.filtered,
      })),
      markers: copyMarkers(user.markers),
      requests: user.requests.map((request) => ({ ...request })),
      groupHours: new Map(user.groupHours),
    },
  ]);
  return { notificationSerial: world.notificationSerial, users: new Map(users) };
}

/** Where ids are serial numbers, those issued since the backup are issued again. */
export function restoreBackup(world: World, backup: Backup): void {
  world.notificationSerial = backup.notificationSerial;
  world.inFlight.clear();
  for (const user of world.users.values()) {
    const saved = backup.users.get(user);
    user.notifications = (saved?.notifications ?? [])
      .filter(({ notification }) => !notification.post?.deleted)
      .map(({ notification, filtered }) => Object.assign(notification, { filtered }));
    user.markers = new Map(copyMarkers(saved?.markers ?? []));
    user.requests = (saved?.requests ?? []).map((request) => ({ ...request }));
    user.groupHours = new Map(saved?.groupHours);
  }
}
