import { httpDate } from '../model/time.ts';
import type { Json } from '../model/types.ts';
import type { World } from '../model/world.ts';
import type { Software } from '../profiles.ts';

type Entity =
  'account' | 'credentials' | 'status' | 'notification' | 'marker' | 'app' | 'instance-v1' | 'instance-v2';
type Rewrite = (json: Json, world: World) => Json;

/** A path is a key, or `key.inner`. */
function without(json: object, ...paths: string[]): Json {
  const kept: [string, unknown][] = Object.entries(json).filter(([key]) => !paths.includes(key));
  return Object.fromEntries(
    kept.map(([key, value]) => {
      const inner = paths.flatMap((path) => (path.startsWith(`${key}.`) ? [path.slice(key.length + 1)] : []));
      return [key, inner.length > 0 && value instanceof Object ? without(value, ...inner) : value];
    }),
  );
}

const withoutNulls = (json: Json, ...keys: string[]) =>
  without(json, ...keys.filter((key) => json[key] === null));

const dropping =
  (...keys: string[]): Rewrite =>
  (json) =>
    without(json, ...keys);

const noMilliseconds = (date: unknown) => String(date).replace(/\.\d+Z$/, 'Z');

const pleroma: Partial<Record<Entity, Rewrite>> = {
  account: (json) => ({
    ...without(json, 'group', 'discoverable'),
    fqn: json.acct,
    pleroma: { is_admin: false },
  }),
  status: (json) => ({
    ...json,
    content: String(json.content)
      .replaceAll('</p><p>', '<br/><br/>')
      .replace(/^<p>|<\/p>$/g, ''),
    pleroma: { emoji_reactions: [] },
  }),
  marker: (json) => ({ ...json, updated_at: noMilliseconds(json.updated_at).slice(0, -1) }),
  'instance-v1': (json, world) => ({
    ...without(json, 'configuration', 'short_description', 'invites_enabled', 'contact_account', 'rules'),
    uri: world.address.origin,
    max_toot_chars: world.maxCharacters,
  }),
};

/** How each server's entities differ from those of Mastodon 3.5. */
const DIALECTS: Record<Software, Partial<Record<Entity, Rewrite>>> = {
  mastodon: {},
  gotosocial: {
    status: (json) =>
      Array.isArray(json.filtered) && json.filtered.length === 0 ? without(json, 'filtered') : json,
    notification: (json) => withoutNulls(json, 'status'),
    marker: (json) => ({ ...json, version: Number(json.version) - 1 }),
    app: (json) => ({
      ...withoutNulls(json, 'website'),
      redirect_uris: String(json.redirect_uri).split('\n'),
    }),
    'instance-v1': dropping('contact_account'),
    'instance-v2': dropping('contact.account'),
  },
  hollo: {
    account: dropping('group', 'discoverable'),
    'instance-v2': dropping('configuration.urls'),
    status: (json) => ({ ...withoutNulls(json, 'in_reply_to_account_id', 'edited_at'), filtered: null }),
    notification: (json) => ({ status: null, ...json }),
    'instance-v1': (json) => ({ ...json, urls: {} }),
  },
  snac: {
    notification: (json) => ({ ...json, created_at: noMilliseconds(json.created_at) }),
    marker: (json) => ({
      ...json,
      version: 0,
      updated_at: (Date.parse(String(json.updated_at)) / 1000).toFixed(6),
    }),
    app: dropping('website'),
    credentials: dropping('discoverable', 'group', 'fields'),
    status: dropping('application'),
    'instance-v1': dropping('contact_account'),
  },
  pleroma,
  akkoma: pleroma,
  friendica: {
    notification: (json) => ({ ...json, dismissed: false }),
    'instance-v1': dropping('urls'),
    'instance-v2': dropping('configuration.urls'),
  },
  pixelfed: {
    account: (json) => ({
      ...without(json, 'group'),
      created_at: String(json.created_at).replace('Z', '000Z'),
    }),
    credentials: dropping('source.follow_requests_count'),
    'instance-v1': (json, { users, posts }) => ({
      ...without(json, 'invites_enabled'),
      stats: { user_count: users.size, status_count: String(posts.size), domain_count: 1 },
    }),
  },
  sharkey: {
    'instance-v1': (json, world) => ({ ...without(json, 'contact_account'), uri: world.address.origin }),
  },
  'iceshrimp.net': {
    notification: (json) => ({ status: null, ...json }),
    'instance-v1': dropping('thumbnail', 'languages', 'contact_account', 'rules'),
  },
};

export function inDialect(world: World, entity: Entity, json: Json): Json {
  return DIALECTS[world.profile.software][entity]?.(json, world) ?? json;
}

/** The headers on every answer. snac sends no date. */
export function commonHeaders(world: World, path: string): Record<string, string> {
  const { software, softwareVersion } = world.profile;
  const exposed = { 'access-control-expose-headers': 'Link' };
  if (software === 'snac') return { ...exposed, 'x-creator': `snac/${softwareVersion}` };
  return { date: httpDate(world.now()), ...(software === 'hollo' && path.startsWith('/api/') && exposed) };
}
