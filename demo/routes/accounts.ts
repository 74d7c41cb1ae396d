import { json } from '../http/messages.ts';
import { LONG_PAGE, paged } from '../http/paging.ts';
import { needing, signedIn, withoutQuirk, type UserCall } from '../http/route.ts';
import { compareIds } from '../model/ids.ts';
import { activeMute } from '../model/people.ts';
import { found, notAllowed } from '../model/refusal.ts';
import { answerFollowRequest, block, follow, mute, requestFollow, unfollow } from '../model/relations.ts';
import { isoOrNull, SECOND_MS } from '../model/time.ts';
import type { Person } from '../model/types.ts';
import { accountJson, credentialsJson, relationshipJson } from '../wire/account.ts';

const relate = (path: string, scope: string, act: (call: UserCall, other: Person) => unknown) =>
  signedIn(`POST /api/v1/${path}`, scope, (call) => {
    const other = found(call.world.personById(call.id));
    act(call, other);
    return json(relationshipJson(call.world, call.user, other));
  });

function startFollowing({ world, user, params }: UserCall, other: Person): void {
  if (other === user || other.blocks.has(user) || user.blocks.has(other)) throw notAllowed();
  if (other.locked && !user.following.has(other)) requestFollow(world, user, other);
  else follow(world, user, other);
  const following = user.following.get(other);
  if (!following) return;
  following.notify = params.flag('notify') ?? following.notify;
  following.reblogs = params.flag('reblogs') ?? following.reblogs;
}

const listPeople = (call: UserCall, people: Person[], more?: (person: Person) => object) =>
  paged(
    call,
    people.toSorted((a, b) => compareIds(a.id, b.id)),
    LONG_PAGE,
    (person) => ({ ...accountJson(call.world, person), ...more?.(person) }),
  );

export const accountRoutes = [
  signedIn('GET /api/v1/accounts/verify_credentials', 'read:accounts profile', ({ world, user }) =>
    json(credentialsJson(world, user)),
  ),
  signedIn('PATCH /api/v1/accounts/update_credentials', 'write:accounts', ({ world, user, params }) => {
    user.locked = params.flag('locked') ?? user.locked;
    user.note = params.all('note').at(-1) ?? user.note;
    user.bot = params.flag('bot') ?? user.bot;
    user.displayName = params.get('display_name') ?? user.displayName;
    return json(credentialsJson(world, user));
  }),
  signedIn('GET /api/v1/blocks', 'read:blocks', (call) => listPeople(call, [...call.user.blocks])),
  signedIn('GET /api/v1/mutes', 'read:mutes', (call) =>
    listPeople(
      call,
      [...call.user.mutes.keys()].filter((muted) => activeMute(call.world, call.user, muted)),
      (muted) => ({ mute_expires_at: isoOrNull(call.user.mutes.get(muted)?.until) }),
    ),
  ),
  signedIn('GET /api/v1/preferences', 'read:accounts', ({ world, user: { preferences } }) =>
    json({
      'posting:default:visibility': preferences.visibility,
      'posting:default:sensitive': preferences.sensitive,
      'posting:default:language': preferences.language ?? 'en',
      ...(world.since(4.5) && { 'posting:default:quote_policy': 'public' }),
      'reading:expand:media': preferences.expandMedia,
      'reading:expand:spoilers': preferences.expandSpoilers,
      'reading:autoplay:gifs': false,
    }),
  ),
  signedIn('GET /api/v1/accounts/relationships', 'read:follows', ({ world, user, params }) => {
    const ids = params.all('id').slice(0, world.does('first-relationship-only') ? 1 : undefined);
    const people = ids.flatMap((id) => world.personById(id) ?? []);
    const shown = people.filter((person) => !person.suspended || params.flag('with_suspended'));
    return json(shown.map((person) => relationshipJson(world, user, person)));
  }),
  ...needing(
    'follower-tools',
    signedIn('GET /api/v1/accounts/familiar_followers', 'read:follows', ({ world, user, params }) => {
      const people = params.all('id').flatMap((id) => world.personById(id) ?? []);
      return json(
        people.map(({ id, followers }) => ({
          id,
          accounts: [...followers]
            .filter((one) => user.following.has(one))
            .map((one) => accountJson(world, one)),
        })),
      );
    }),
    relate('accounts/:id/remove_from_followers', 'write:follows', ({ world, user }, other) => {
      if (other.following.has(user)) unfollow(world, other, user);
    }),
  ),
  signedIn('GET /api/v1/accounts/lookup', 'read:accounts', ({ world, params }) =>
    json(accountJson(world, found(world.findPerson(params.get('acct') ?? '')))),
  ),
  signedIn('GET /api/v1/accounts/:id', 'read:accounts', ({ world, id }) =>
    json(accountJson(world, found(world.personById(id)))),
  ),
  signedIn('GET /api/v1/follow_requests', 'read:follows', (call) =>
    paged(call, call.user.followRequests, LONG_PAGE, ({ from }) => accountJson(call.world, from)),
  ),
  relate('follow_requests/:id/authorize', 'write:follows', ({ world, user }, other) =>
    answerFollowRequest(world, user, other, true),
  ),
  relate('follow_requests/:id/reject', 'write:follows', ({ world, user }, other) =>
    answerFollowRequest(world, user, other, false),
  ),
  relate('accounts/:id/follow', 'write:follows', startFollowing),
  relate('accounts/:id/unfollow', 'write:follows', ({ world, user }, other) => unfollow(world, user, other)),
  relate('accounts/:id/block', 'write:blocks', ({ world, user }, other) => block(world, user, other)),
  relate('accounts/:id/unblock', 'write:blocks', ({ user }, other) => user.blocks.delete(other)),
  ...withoutQuirk(
    'no-mutes',
    relate('accounts/:id/mute', 'write:mutes', ({ world, user, params }, other) => {
      const seconds = Number(params.get('duration'));
      mute(
        world,
        user,
        other,
        params.flag('notifications') ?? true,
        seconds > 0 ? world.now() + seconds * SECOND_MS : undefined,
      );
    }),
    relate('accounts/:id/unmute', 'write:mutes', ({ user }, other) => user.mutes.delete(other)),
  ),
];
