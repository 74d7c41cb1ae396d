import { activeMute } from '../model/people.ts';
import { hasRequested } from '../model/relations.ts';
import { formatText } from '../model/text.ts';
import { DAY_MS, floorTo, iso, isoOrNull } from '../model/time.ts';
import type { Json, Person, User } from '../model/types.ts';
import type { World } from '../model/world.ts';
import { EMOJI_NAMES } from '../pictures/emoji.ts';
import { inDialect } from './dialects.ts';

const MOST_FOLLOW_REQUESTS_COUNTED = 40;

export function emojisJson(world: World, text: string): Json[] {
  return EMOJI_NAMES.filter((name) => text.includes(`:${name}:`)).map((shortcode) => {
    const url = `${world.address.origin}/system/emoji/${shortcode}.png`;
    return { shortcode, url, static_url: url, visible_in_picker: true };
  });
}

export function avatarUrl(world: World, person: Person): string {
  const path = world.does('webp-avatars')
    ? '/assets/default_avatars/GoToSocial_icon1.webp'
    : `/system/avatars/${encodeURIComponent(person.acct)}.png`;
  return person.avatarUrl ?? world.address.origin + path;
}

export function partialAccountJson(world: World, person: Person): Json {
  const { id, acct, locked, bot } = person;
  const avatar = avatarUrl(world, person);
  const url = world.profileUrl(person);
  return {
    id,
    acct,
    locked,
    bot,
    url,
    avatar,
    avatar_static: avatar,
    ...(world.since(4.6) && { avatar_description: '' }),
  };
}

export function accountJson(world: World, person: Person): Json {
  const header = `${world.address.origin}/system/media/header.png`;
  const isLocal = person.domain === undefined;
  return inDialect(world, 'account', {
    username: person.username,
    // Not first: V8 is several times slower at a literal that opens with a spread.
    ...partialAccountJson(world, person),
    display_name: person.displayName,
    discoverable: true,
    group: false,
    created_at: iso(floorTo(person.createdAt, DAY_MS)),
    note: formatText(world, person.note).html,
    header,
    header_static: header,
    followers_count: person.followers.size,
    following_count: person.following.size,
    statuses_count: person.posts.size,
    last_status_at: person.posts.size > 0 ? iso(world.now()).slice(0, 10) : null,
    emojis: emojisJson(world, person.displayName + person.note),
    fields: [],
    ...(person.limited && { limited: true }),
    ...(world.since(4.1) && isLocal && { noindex: false, roles: [] }),
    ...(world.since(4.2) && {
      uri: world.profileUrl(person).replace('/@', '/users/'),
      indexable: false,
      hide_collections: null,
    }),
    ...(world.since(4.6) && {
      header_description: '',
      show_media: true,
      show_media_replies: true,
      show_featured: true,
      feature_approval: { automatic: [], manual: [], current_user: 'denied' },
    }),
  });
}

export function credentialsJson(world: World, user: User): Json {
  const { visibility, sensitive, language = null } = user.preferences;
  return inDialect(world, 'credentials', {
    ...accountJson(world, user),
    source: {
      privacy: visibility,
      sensitive,
      language,
      note: user.note,
      fields: [],
      follow_requests_count: Math.min(user.followRequests.length, MOST_FOLLOW_REQUESTS_COUNTED),
    },
    ...(world.since(4) && {
      role: { id: '-99', name: '', permissions: '65536', color: '', highlighted: false },
    }),
  });
}

export function relationshipJson(world: World, user: User, other: Person): Json {
  const following = user.following.get(other);
  const mute = activeMute(world, user, other);
  return {
    id: other.id,
    following: following !== undefined,
    showing_reblogs: following?.reblogs ?? false,
    notifying: following?.notify ?? false,
    followed_by: other.following.has(user),
    blocking: user.blocks.has(other),
    blocked_by: other.blocks.has(user),
    muting: mute !== undefined,
    muting_notifications: mute?.notifications ?? false,
    requested: hasRequested(user, other),
    domain_blocking: user.blockedDomains.has(other.domain ?? ''),
    endorsed: false,
    note: '',
    ...(world.since(4) && { languages: null }),
    ...(world.since(4.1) && { requested_by: hasRequested(other, user) }),
    ...(world.since(4.6) && { muting_expires_at: isoOrNull(mute?.until) }),
  };
}
