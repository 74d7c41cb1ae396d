import { streamedTag } from '../model/hashtags.ts';
import { inTimeline } from '../model/timelines.ts';
import { allows } from '../model/tokens.ts';
import type { Post, User, WorldEvent } from '../model/types.ts';
import type { World } from '../model/world.ts';
import { notificationJson } from '../wire/notification.ts';
import { announcementJson, conversationJson, statusJson } from '../wire/status.ts';
import type { Channel, Connection } from './connection.ts';

type Message = [event: string, payload?: string];

/** The `user` stream leaves notifications out, silently, when the token may not read them. */
export function carriesNotifications(world: World, { token }: Connection, [stream]: Channel): boolean {
  return stream === 'user:notification' || (stream === 'user' && allows(world, token, 'read:notifications'));
}

/** Mastodon's streaming server labels public posts itself, and knows only the actions `warn` and `hide`. */
const withoutBlur = (key: string, value: unknown) =>
  key === 'filter_action' && value === 'blur' ? undefined : value;

function postMessage(
  world: World,
  user: User,
  [stream, argument]: Channel,
  change: string,
  post: Post,
): Message | undefined {
  const isHashtag = stream.startsWith('hashtag');
  // GoToSocial takes the subscription, and never sends anything on it.
  if (isHashtag && world.profile.software === 'gotosocial') return undefined;
  const subject = isHashtag ? streamedTag(argument ?? '') : argument;
  const mentioned = post.mentions.includes(user);
  const editOfMention =
    mentioned && change === 'status.update' && world.since(4.3) && stream.startsWith('user');
  const deletionOfMention = mentioned && change === 'delete' && stream === 'user';
  if (!editOfMention && !deletionOfMention && !inTimeline(world, user, post, stream, subject))
    return undefined;
  if (stream === 'direct')
    return change === 'update'
      ? ['conversation', JSON.stringify(conversationJson(world, post, user))]
      : undefined;
  const labelsItself = world.profile.software === 'mastodon' && (isHashtag || stream.startsWith('public'));
  const replacer = labelsItself ? withoutBlur : undefined;
  return [change, change === 'delete' ? post.id : JSON.stringify(statusJson(world, post, user), replacer)];
}

/** What one subscription hears of an event. */
export function messageFor(
  world: World,
  connection: Connection,
  channel: Channel,
  event: WorldEvent,
): Message | undefined {
  const { user } = connection;
  const isUserStream = channel[0] === 'user';
  switch (event.kind) {
    case 'notification':
      if (event.notification.to !== user || !carriesNotifications(world, connection, channel))
        return undefined;
      return ['notification', JSON.stringify(notificationJson(world, event.notification))];
    case 'merged':
      return event.user === user && carriesNotifications(world, connection, channel)
        ? ['notifications_merged', '1']
        : undefined;
    case 'filters-changed':
      // From 4.3 the streaming server discards it, since it has no payload.
      return event.user === user && isUserStream && !world.since(4.3) ? ['filters_changed'] : undefined;
    case 'announcement':
      return isUserStream
        ? ['announcement', JSON.stringify(announcementJson(world, event.announcement))]
        : undefined;
    case 'post':
      return postMessage(world, user, channel, event.change, event.post);
    default:
      return undefined;
  }
}
