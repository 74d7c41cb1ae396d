import { DAY_MS } from './time.ts';
import type { Person, Traits, User } from './types.ts';
import type { World } from './world.ts';

function newPerson(world: World, acct: string, traits: Partial<Traits>): Person {
  const [username = acct, domain] = acct.split('@');
  return {
    id: world.nextId(),
    username,
    domain,
    acct,
    displayName: username.charAt(0).toUpperCase() + username.slice(1),
    note: '',
    locked: false,
    bot: false,
    limited: false,
    suspended: false,
    createdAt: world.now() - 400 * DAY_MS,
    posts: new Set(),
    following: new Map(),
    followers: new Set(),
    followRequests: [],
    blocks: new Set(),
    blockedDomains: new Set(),
    mutes: new Map(),
    ...traits,
  };
}

export function addPerson(world: World, acct: string, traits: Partial<Traits> = {}): Person {
  const person = newPerson(world, acct, traits);
  world.people.set(acct.toLowerCase(), person);
  return person;
}

export function addUser(world: World, username: string, traits: Partial<Traits> = {}): User {
  if (world.findPerson(username)) throw new Error(`The name ${username} is taken`);
  const guarded = world.does('private-by-default');
  const user: User = {
    ...newPerson(world, username, { locked: guarded, ...traits }),
    disabled: false,
    notifications: [],
    groupHours: new Map(),
    markers: new Map(),
    policy: {
      for_not_following: 'accept',
      for_not_followers: 'accept',
      for_new_accounts: 'accept',
      for_private_mentions: 'filter',
      for_limited_accounts: 'filter',
      for_bots: 'accept',
    },
    requests: [],
    interactionRequests: [],
    acceptedSenders: new Set(),
    pendingMerges: 0,
    filters: [],
    lists: [],
    scheduled: [],
    mutedThreads: new Set(),
    idempotencyKeys: new Map(),
    preferences: {
      visibility: guarded ? 'unlisted' : 'public',
      sensitive: false,
      expandMedia: 'default',
      expandSpoilers: false,
    },
  };
  world.people.set(username.toLowerCase(), user);
  world.users.set(user, user);
  return user;
}

export function activeMute(world: World, muter: Person, muted: Person) {
  const mute = muter.mutes.get(muted);
  return mute && (mute.until ?? Infinity) > world.now() ? mute : undefined;
}
