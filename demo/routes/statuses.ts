import { json } from '../http/messages.ts';
import { SHORT_PAGE, paged } from '../http/paging.ts';
import { only, signedIn, withoutQuirk, type UserCall } from '../http/route.ts';
import { boost, canSee, deletePost, edit, favourite, unboost, unfavourite } from '../model/posts.ts';
import { found, invalid, notAllowed } from '../model/refusal.ts';
import { VISIBILITIES, type Post } from '../model/types.ts';
import { pollJson, statusJson } from '../wire/status.ts';

export function visiblePost({ world, user }: UserCall, id: string): Post {
  const post = world.posts.get(id);
  return found(post && canSee(user, post) ? post : undefined);
}

const ownPost = ({ user, id }: UserCall) => found([...user.posts].find((post) => post.id === id));

const show = ({ world, user }: UserCall, post: Post) => statusJson(world, post, user);

const action = (verb: string, scope: string, act: (call: UserCall, post: Post) => unknown) =>
  signedIn(`POST /api/v1/statuses/:id/${verb}`, scope, (call) => {
    const post = visiblePost(call, call.id);
    act(call, post.boostOf ?? post);
    return json(show(call, post));
  });

function context(call: UserCall) {
  const post = visiblePost(call, call.id);
  const above = ({ replyTo }: Post): Post[] => (replyTo ? [...above(replyTo), replyTo] : []);
  const below = ({ replies }: Post): Post[] => [...replies].flatMap((reply) => [reply, ...below(reply)]);
  const shown = (posts: Post[]) =>
    posts.filter((other) => canSee(call.user, other)).map((other) => show(call, other));
  return json({ ancestors: shown(above(post)), descendants: shown(below(post)) });
}

/** Answers with the new wrapper, not the post. */
function reblog(call: UserCall) {
  const { world, user, params } = call;
  const named = visiblePost(call, call.id);
  const post = named.boostOf ?? named;
  if (post.visibility === 'direct' || (post.visibility === 'private' && post.author !== user))
    throw notAllowed();
  boost(world, user, post, { visibility: params.oneOf('visibility', VISIBILITIES) });
  return json(show(call, found(post.boosts.get(user))));
}

const visiblePoll = ({ world, user, id }: UserCall) =>
  found([...world.posts.values()].find((post) => post.poll?.id === id && canSee(user, post))?.poll);

/** The notification of the quote stays. */
function revokeQuote(call: UserCall) {
  const quoted = visiblePost(call, call.id);
  const quoting = found([...quoted.quotes].find(({ id }) => id === call.innerId));
  if (quoted.author !== call.user) throw notAllowed();
  quoting.quoteRevoked = true;
  return json(show(call, quoting));
}

function vote(call: UserCall) {
  const { world, user, params } = call;
  const poll = visiblePoll(call);
  if (poll.expiresAt <= world.now()) throw invalid('The poll has already ended');
  if (poll.votes.has(user)) throw invalid('You have already voted on this poll');
  poll.votes.set(user, params.all('choices').map(Number));
  return json(pollJson(world, poll, user));
}

export const statusRoutes = [
  signedIn('GET /api/v1/statuses/:id', 'read:statuses', (call) =>
    json(show(call, visiblePost(call, call.id))),
  ),
  signedIn('GET /api/v1/statuses/:id/context', 'read:statuses', context),
  signedIn('PUT /api/v1/statuses/:id', 'write:statuses', (call) => {
    const post = ownPost(call);
    edit(call.world, post, call.params.get('status') ?? '', call.params.get('spoiler_text') ?? '');
    return json(show(call, post));
  }),
  signedIn('DELETE /api/v1/statuses/:id', 'write:statuses', (call) => {
    const post = ownPost(call);
    deletePost(call.world, post);
    return json({ ...show(call, post), text: post.text });
  }),
  signedIn('POST /api/v1/statuses/:id/reblog', 'write:statuses', reblog),
  signedIn('POST /api/v1/polls/:id/votes', 'write:statuses', vote),
  signedIn('GET /api/v1/polls/:id', 'read:statuses', (call) =>
    json(pollJson(call.world, visiblePoll(call), call.user)),
  ),
  ...only(
    (world) => world.since(4.5),
    signedIn('POST /api/v1/statuses/:id/quotes/:inner/revoke', 'write:statuses', revokeQuote),
  ),
  action('unreblog', 'write:statuses', ({ world, user }, post) => unboost(world, user, post)),
  action('favourite', 'write:favourites', ({ world, user }, post) => favourite(world, user, post)),
  action('unfavourite', 'write:favourites', ({ world, user }, post) => unfavourite(world, user, post)),
  action('bookmark', 'write:bookmarks', ({ user }, post) => post.bookmarkedBy.add(user)),
  action('unbookmark', 'write:bookmarks', ({ user }, post) => post.bookmarkedBy.delete(user)),
  ...withoutQuirk(
    'no-mutes',
    action('mute', 'write:mutes', ({ user }, post) => user.mutedThreads.add(post.thread)),
    action('unmute', 'write:mutes', ({ user }, post) => user.mutedThreads.delete(post.thread)),
  ),
  signedIn('GET /api/v1/accounts/:id/statuses', 'read:statuses', (call) => {
    const unlisted = call.world.does('lists-no-private-posts') ? ['private', 'direct'] : [];
    const posts = [...found(call.world.personById(call.id)).posts].filter(
      ({ visibility }) => !unlisted.includes(visibility),
    );
    const shown = posts.filter(
      (post) => canSee(call.user, post) && !(post.boostOf && call.params.flag('exclude_reblogs')),
    );
    return paged(call, shown, SHORT_PAGE, (post) => show(call, post));
  }),
];
