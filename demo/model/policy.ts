import { DAY_MS } from './time.ts';
import { POLICY_KEYS, type Person, type Post, type User, type Verdict } from './types.ts';
import type { World } from './world.ts';

const POLICED_TYPES = [
  'mention',
  'favourite',
  'reblog',
  'follow',
  'follow_request',
  'quote',
  'added_to_collection',
];

export const policyKeys = (world: World) =>
  POLICY_KEYS.filter((key) => key !== 'for_bots' || world.since(4.6));

function answersOwnPrivateMention(user: User, post: Post): boolean {
  for (let parent = post.replyTo; parent; parent = parent.replyTo) {
    if (parent.author === user && parent.visibility === 'direct' && parent.mentions.includes(post.author))
      return true;
  }
  return false;
}

export function judge(world: World, user: User, type: string, from: Person, post?: Post): Verdict {
  if (!world.has('policy') || !POLICED_TYPES.includes(type) || user.acceptedSenders.has(from))
    return 'accept';
  const stranger = !user.following.has(from);
  const isPrivateMention = type === 'mention' && post?.visibility === 'direct';
  const matches = {
    for_not_following: stranger,
    for_not_followers: (from.following.get(user)?.since ?? Infinity) > world.now() - 3 * DAY_MS,
    for_new_accounts: stranger && from.createdAt > world.now() - 30 * DAY_MS,
    for_private_mentions: stranger && isPrivateMention && !answersOwnPrivateMention(user, post),
    for_limited_accounts: stranger && from.limited,
    for_bots: stranger && from.bot,
  };
  const verdicts = policyKeys(world).flatMap((key) => (matches[key] ? [user.policy[key]] : []));
  if (verdicts.includes('drop')) return 'drop';
  return verdicts.includes('filter') ? 'filter' : 'accept';
}
