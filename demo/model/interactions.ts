/** GoToSocial lets an author say who may favourite, boost or answer a post, and who must ask first. */
import { notify } from './notifications.ts';
import { Refusal } from './refusal.ts';
import type { Approval, Interaction, Notification, Person, Post } from './types.ts';
import type { World } from './world.ts';

const VERBS = { favourite: 'fave', reply: 'reply to', reblog: 'boost' };

export function approvalFor(world: World, from: Person, type: Interaction, post: Post): Approval {
  if (!world.has('interaction-policy') || from === post.author) return 'automatic';
  if (type === 'reply' && (post.mentions.includes(from) || post.replyTo?.author === from)) return 'automatic';
  return post.interactionPolicy[type] ?? 'automatic';
}

/** Throws if the author does not allow it at all. */
export function needsApproval(world: World, from: Person, type: Interaction, post: Post): boolean {
  const approval = approvalFor(world, from, type, post);
  if (approval === 'denied')
    throw new Refusal(403, `Forbidden: you do not have permission to ${VERBS[type]} this status`);
  return approval === 'manual';
}

/** `made` is the reply or the boost that waits. */
export function requestApproval(
  world: World,
  from: Person,
  type: Interaction,
  post: Post,
  made?: Post,
): Notification | undefined {
  const request = { id: world.nextId(), type, from, post, made, createdAt: world.now() };
  world.users.get(post.author)?.interactionRequests.push(request);
  return notify(world, post.author, `pending.${type}`, from, type === 'reply' ? made : post);
}
