import { notify, withdraw } from './notifications.ts';
import { deletePost, notifyOfPost } from './posts.ts';
import { Refusal } from './refusal.ts';
import type { InteractionRequest, Notification, User } from './types.ts';
import type { World } from './world.ts';

/** The `pending.*` notification stays, and the ordinary one follows with a new id. */
export function approve(world: World, user: User, request: InteractionRequest): Notification | undefined {
  const { type, from, post, made } = request;
  user.interactionRequests = user.interactionRequests.filter((other) => other !== request);
  // GoToSocial 0.20 spends the request, looks for a reply where the boost is, and leaves the boost unapproved.
  if (type === 'reblog') throw new Refusal(404, 'Not Found');
  if (made) {
    made.pending = false;
    world.emit({ kind: 'post', change: 'update', post: made });
  }
  if (type === 'reply') return made && notifyOfPost(world, made).find(({ to }) => to === user);
  return notify(world, user, type, from, post);
}

/** A rejected reply or boost is deleted with its notification. A rejected favourite leaves its own behind. */
export function reject(world: World, user: User, request: InteractionRequest): void {
  const { type, from, post, made } = request;
  user.interactionRequests = user.interactionRequests.filter((other) => other !== request);
  if (made) deletePost(world, made);
  if (type === 'reblog') withdraw(world, user, 'pending.reblog', from, post);
  if (type === 'favourite') post.favouritedBy.delete(from);
}
