import { storedTag } from './hashtags.ts';
import { activeMute } from './people.ts';
import { canSee } from './posts.ts';
import type { Person, Post, User } from './types.ts';
import type { World } from './world.ts';

export const TIMELINE_STREAMS = [
  'user',
  'direct',
  'list',
  'hashtag',
  'hashtag:local',
  'public',
  'public:local',
  'public:remote',
];

function isHeldBack(user: User, post: Post): boolean {
  return user.notifications.some((notification) => notification.post === post && notification.filtered);
}

function isInEnabledFeed({ feedAccess }: World, name: string | undefined, { author }: Post): boolean {
  const access = name === 'hashtag' ? feedAccess.hashtag_feeds : feedAccess.live_feeds;
  return access[author.domain ? 'remote' : 'local'] !== 'disabled';
}

/** GoToSocial lists a conversation whoever is muted or blocked in it, though it streams none of those. */
export function inConversations(world: World, user: User, post: Post): boolean {
  if (world.profile.software !== 'gotosocial') return inTimeline(world, user, post, 'direct');
  return post.visibility === 'direct' && canSee(user, post);
}

/** Whether a post belongs to a timeline, named as its stream is. `argument` is the tag or the list's id. */
export function inTimeline(world: World, user: User, post: Post, stream: string, argument = ''): boolean {
  const { author, replyTo, boostOf } = post;
  const shunned = (person: Person) =>
    user.blocks.has(person) || activeMute(world, user, person) !== undefined;
  if (!canSee(user, post) || shunned(author) || (boostOf && shunned(boostOf.author))) return false;

  const [name, reach] = stream.split(':');
  const inReach = reach === undefined || reach === (author.domain ? 'remote' : 'local');
  const isPublic = post.visibility === 'public' && !boostOf && inReach && isInEnabledFeed(world, name, post);
  const answersStranger =
    replyTo && ![user, author].includes(replyTo.author) && !user.following.has(replyTo.author);
  switch (name) {
    case 'user':
      return reach === undefined && (author === user || (user.following.has(author) && !answersStranger));
    case 'direct':
      return post.visibility === 'direct' && !isHeldBack(user, post);
    case 'list':
      return (
        post.visibility !== 'direct' &&
        user.lists.some((list) => list.id === argument && list.members.has(author))
      );
    case 'hashtag':
      return isPublic && post.tags.includes(storedTag(argument));
    default:
      return isPublic && (!replyTo || replyTo.author === author);
  }
}
