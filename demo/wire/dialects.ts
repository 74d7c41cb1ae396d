import { iso } from '../model/time.ts';
import type { Json } from '../model/types.ts';
import type { World } from '../model/world.ts';
import type { Software } from '../profiles.ts';

type Entity = 'account' | 'status' | 'notification' | 'marker' | 'app' | 'instance-v1' | 'instance-v2';
type Rewrite = (json: Json, world: World) => Json;

const without = (json: Json, ...keys: string[]): Json =>
  Object.fromEntries(Object.entries(json).filter(([key]) => !keys.includes(key)));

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
  notification: (json) => ({ ...json, pleroma: { is_muted: false, is_seen: false } }),
  marker: (json) => ({ ...json, updated_at: noMilliseconds(json.updated_at).slice(0, -1) }),
  'instance-v1': (json, world) => ({
    ...without(json, 'configuration', 'invites_enabled', 'contact_account', 'rules'),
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
    app: (json) => withoutNulls(json, 'website'),
  },
  hollo: {
    account: dropping('group'),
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
  },
  pleroma,
  akkoma: pleroma,
  friendica: { notification: (json) => ({ ...json, dismissed: false }), 'instance-v1': dropping('urls') },
  pixelfed: {
    account: (json) => ({
      ...json,
      created_at: iso(Date.parse(String(json.created_at))).replace('Z', '000Z'),
    }),
  },
  sharkey: {},
  'iceshrimp.net': { notification: (json) => ({ status: null, ...json }) },
};

export function inDialect(world: World, entity: Entity, json: Json): Json {
  return DIALECTS[world.profile.software][entity]?.(json, world) ?? json;
}
