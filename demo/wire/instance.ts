import { URL_CHARACTERS } from '../model/text.ts';
import type { Json } from '../model/types.ts';
import type { World } from '../model/world.ts';
import { inDialect } from './dialects.ts';

const TITLE = 'Stand-in';

/** What the server says, which need not be true. */
function streamingUrl(world: World): string | null | undefined {
  const url = world.address.streamingOrigin.replace(/^http/, 'ws');
  if (world.does('advertises-wss')) return url.replace(/^ws:/, 'wss:');
  if (world.has('websocket')) return url;
  if (world.profile.software === 'sharkey') return `${url}/streaming`;
  return world.profile.software === 'pixelfed' ? null : undefined;
}

const limits = (world: World) => ({
  statuses: {
    max_characters: world.maxCharacters,
    max_media_attachments: 4,
    characters_reserved_per_url: URL_CHARACTERS,
  },
  polls: { max_options: 4, max_characters_per_option: 50, min_expiration: 300, max_expiration: 2_629_746 },
});

export function instanceV1Json(world: World): Json {
  return inDialect(world, 'instance-v1', {
    uri: world.address.domain,
    title: TITLE,
    short_description: '',
    description: '',
    email: '',
    version: world.profile.version,
    urls: { streaming_api: streamingUrl(world) },
    stats: { user_count: world.users.size, status_count: world.posts.size, domain_count: 1 },
    thumbnail: `${world.address.origin}/system/media/thumbnail.png`,
    languages: ['en'],
    registrations: false,
    approval_required: false,
    invites_enabled: false,
    configuration: limits(world),
    contact_account: null,
    rules: [],
  });
}

export function instanceV2Json(world: World, closedFederation: boolean): Json {
  const { version, apiVersion, software } = world.profile;
  return inDialect(world, 'instance-v2', {
    domain: world.address.domain,
    title: TITLE,
    version,
    source_url: `https://code.example/${software}`,
    description: '',
    usage: { users: { active_month: world.users.size } },
    thumbnail: { url: `${world.address.origin}/system/media/thumbnail.png` },
    ...(world.since(4.3) && { icon: [] }),
    languages: ['en'],
    configuration: {
      urls: { streaming: streamingUrl(world) },
      ...(world.since(4.3) && { vapid: { public_key: world.vapidKey } }),
      ...limits(world),
      ...(world.since(4.5) && {
        timelines_access: { ...world.feedAccess, trending_link_feeds: world.feedAccess.hashtag_feeds },
      }),
      ...(world.since(4.4) && { limited_federation: closedFederation }),
    },
    registrations: { enabled: false, approval_required: false, message: null },
    ...(apiVersion !== undefined && { api_versions: { mastodon: apiVersion } }),
    contact: { email: '', account: null },
    rules: [],
  });
}
