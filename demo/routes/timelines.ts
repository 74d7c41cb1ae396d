import { json } from '../http/messages.ts';
import { SHORT_PAGE, paged } from '../http/paging.ts';
import { ANY_SCOPE, needing, signedIn, type UserCall } from '../http/route.ts';
import { storedTag } from '../model/hashtags.ts';
import { compareIds } from '../model/ids.ts';
import { found, Refusal } from '../model/refusal.ts';
import { inConversations, inTimeline } from '../model/timelines.ts';
import type { List } from '../model/types.ts';
import { announcementJson, conversationJson, statusJson } from '../wire/status.ts';

const postsOf = ({ world, user, id }: UserCall, stream: string) =>
  [...world.posts.values()]
    .filter((post) => inTimeline(world, user, post, stream, id))
    .sort((a, b) => compareIds(a.id, b.id));

const timeline = (call: UserCall, stream: string) =>
  paged(call, postsOf(call, stream), SHORT_PAGE, (post) => statusJson(call.world, post, call.user));

function withReach({ params }: UserCall, stream: string): string {
  const reach = ['local', 'remote'].find((name) => params.flag(name));
  return reach ? `${stream}:${reach}` : stream;
}

const listJson = ({ id, title }: List) => ({ id, title, replies_policy: 'list', exclusive: false });
const ownList = ({ user, id }: UserCall) => found(user.lists.find((list) => list.id === id));

export const timelineRoutes = [
  signedIn('GET /api/v1/timelines/home', 'read:statuses', (call) => timeline(call, 'user')),
  signedIn('GET /api/v1/timelines/public', 'read:statuses', (call) =>
    timeline(call, withReach(call, 'public')),
  ),
  signedIn('GET /api/v1/timelines/tag/:id', 'read:statuses', (call) => {
    const { profile, posts } = call.world;
    const isKnown = () => [...posts.values()].some(({ tags }) => tags.includes(storedTag(call.id)));
    if (profile.software === 'gotosocial' && !isKnown())
      throw new Refusal(404, 'Not Found: tag was not found, or not useable/listable on this instance');
    return timeline(call, withReach(call, 'hashtag'));
  }),
  signedIn('GET /api/v1/timelines/list/:id', 'read:lists', (call) => {
    ownList(call);
    return timeline(call, 'list');
  }),
  signedIn('GET /api/v1/lists', 'read:lists', ({ user }) => json(user.lists.map(listJson))),
  signedIn('GET /api/v1/lists/:id', 'read:lists', (call) => json(listJson(ownList(call)))),
  // Conversations are paged by the id of their last post.
  signedIn('GET /api/v1/conversations', 'read:statuses', (call) => {
    const posts = [...call.world.posts.values()].filter((post) =>
      inConversations(call.world, call.user, post),
    );
    const lastOf = new Map(posts.map((post) => [post.thread, post]));
    const lastPosts = posts.filter((post) => lastOf.get(post.thread) === post);
    return paged(call, lastPosts, SHORT_PAGE, (post) => conversationJson(call.world, post, call.user));
  }),
  ...needing(
    'announcements',
    signedIn('GET /api/v1/announcements', ANY_SCOPE, ({ world, user }) =>
      json(world.announcements.map((announcement) => announcementJson(world, announcement, user))),
    ),
    signedIn('POST /api/v1/announcements/:id/dismiss', 'write:accounts', ({ world, user, id }) => {
      found(world.announcements.find((announcement) => announcement.id === id)).readBy.add(user);
      return json({});
    }),
  ),
];
