import type { IdStyle } from './model/ids.ts';

export type Feature =
  | 'instance-v2'
  | 'oauth-metadata'
  | 'pkce'
  | 'websocket'
  | 'sse'
  | 'link'
  | 'show'
  | 'dismiss'
  | 'clear'
  | 'grouped'
  | 'unread-count'
  | 'policy'
  | 'policy-v2'
  | 'markers'
  | 'filters-v1'
  | 'filters-v2'
  | 'filtered'
  | 'scheduled'
  | 'announcements'
  | 'push'
  | 'reports'
  | 'domain-blocks'
  | 'follower-tools'
  | 'interaction-policy'
  | 'local-only'
  | 'local-visibility'
  | 'seen-flag'
  | 'rate-limits';

export type Quirk =
  | 'any-loopback-port'
  | 'any-redirect'
  | 'redirect-checked-late'
  | 'reuses-tokens'
  | 'reusable-code'
  | 'denial-without-state'
  | 'token-time-in-ms'
  | 'expiring-tokens'
  | 'needs-user-agent'
  | 'limit-per-address'
  | 'grouped-at-alpha'
  | 'uuid-groups'
  | 'min-id-gives-newest'
  | 'min-id-inclusive'
  | 'min-id-oldest-first'
  | 'since-id-is-min-id'
  | 'since-id-ignored'
  | 'since-id-excludes-min-id'
  | 'max-id-must-exist'
  | 'latest-64-only'
  | 'types-ignored'
  | 'unknown-types-skipped'
  | 'unknown-types-refused'
  | 'boost-wrapper'
  | 'reactions-twice'
  | 'needs-status'
  | 'whole-seconds'
  | 'drops-irreversible'
  | 'empty-filters'
  | 'marker-per-app'
  | 'marker-json-only'
  | 'bare-marker'
  | 'dismiss-unprocessable'
  | 'advertises-wss'
  | 'notification-stream-in-url'
  | 'streams-outlive-token'
  | 'closes-idle-socket'
  | 'closes-unannounced'
  | 'no-mutes'
  | 'lists-no-private-posts'
  | 'block-keeps-notifications'
  | 'first-relationship-only'
  | 'silent-follow-requests'
  | 'updates-for-any-interaction'
  | 'private-by-default'
  | 'webp-avatars';

export type Software =
  | 'mastodon'
  | 'gotosocial'
  | 'hollo'
  | 'snac'
  | 'pleroma'
  | 'akkoma'
  | 'friendica'
  | 'pixelfed'
  | 'sharkey'
  | 'iceshrimp.net';

type TokenPlace = 'header' | 'query' | 'protocol';

export interface Profile {
  software: Software;
  /** In NodeInfo. */
  softwareVersion: string;
  /** In the instance endpoints. */
  version: string;
  /** The Mastodon release whose entities these are closest to. */
  release: number;
  apiVersion?: number;
  features: ReadonlySet<Feature>;
  quirks: ReadonlySet<Quirk>;
  scopes: 'granular' | 'widened' | 'broad' | 'unchecked';
  ids: IdStyle;
  notificationIds: IdStyle | 'serial' | 'time-type-uuid' | 'microseconds';
  page: { usual: number; most: number };
  socketToken: readonly TokenPlace[];
}

const FEATURES_SINCE: [number, Feature[]][] = [
  [0, ['websocket', 'sse', 'link', 'show', 'dismiss', 'clear', 'markers', 'filters-v1']],
  [0, ['scheduled', 'announcements', 'push', 'rate-limits', 'reports', 'domain-blocks']],
  [3.5, ['follower-tools']],
  [4, ['instance-v2', 'filters-v2', 'filtered']],
  [4.3, ['oauth-metadata', 'pkce', 'grouped', 'unread-count', 'policy', 'policy-v2']],
];

function mastodon(version: string, apiVersion?: number): Profile {
  const release = Number.parseFloat(version);
  return {
    software: 'mastodon',
    softwareVersion: version,
    version,
    release,
    apiVersion,
    features: new Set(FEATURES_SINCE.flatMap(([since, features]) => (release >= since ? features : []))),
    quirks: new Set(['any-loopback-port', 'reuses-tokens']),
    scopes: 'granular',
    ids: 'snowflake',
    notificationIds: 'serial',
    page: release >= 4.1 ? { usual: 40, most: 80 } : { usual: 15, most: 30 },
    socketToken: ['header', 'query', 'protocol'],
  };
}

function preRelease(): Profile {
  const base = mastodon('4.3.0-alpha.5');
  return {
    ...base,
    features: new Set([...base.features].filter((feature) => feature !== 'policy-v2')),
    quirks: new Set([...base.quirks, 'grouped-at-alpha']),
  };
}

function other(
  identity: [software: Software, softwareVersion: string, version: string],
  features: Feature[],
  quirks: Quirk[],
  rest: Partial<Profile>,
): Profile {
  const [software, softwareVersion, version] = identity;
  return {
    ...mastodon('3.5.3'),
    software,
    softwareVersion,
    version,
    features: new Set(features),
    quirks: new Set(quirks),
    page: { usual: 20, most: 40 },
    ...rest,
  };
}

const PLEROMA_FEATURES: Feature[] = [
  'websocket',
  'link',
  'show',
  'dismiss',
  'clear',
  'markers',
  'filters-v1',
  'scheduled',
  'announcements',
  'push',
  'reports',
  'local-visibility',
  'seen-flag',
];
const PLEROMA_QUIRKS: Quirk[] = [
  'whole-seconds',
  'expiring-tokens',
  'unknown-types-refused',
  'drops-irreversible',
];

export const PROFILES = {
  mastodon: mastodon('4.6.4', 11),
  'mastodon-4.3': mastodon('4.3.0', 2),
  'mastodon-4.3-alpha': preRelease(),
  'mastodon-4.1': mastodon('4.1.2'),
  'mastodon-3.5': mastodon('3.5.19'),
  gotosocial: other(
    ['gotosocial', '0.20.3', '0.20.3'],
    [
      'instance-v2',
      'websocket',
      'link',
      'show',
      'clear',
      'markers',
      'filters-v1',
      'filters-v2',
      'filtered',
      'scheduled',
      'push',
      'rate-limits',
      'reports',
      'interaction-policy',
      'local-only',
    ],
    [
      'needs-user-agent',
      'limit-per-address',
      'redirect-checked-late',
      'unknown-types-skipped',
      'advertises-wss',
      'notification-stream-in-url',
      'streams-outlive-token',
      'updates-for-any-interaction',
      'private-by-default',
      'webp-avatars',
      'whole-seconds',
    ],
    { ids: 'ulid', notificationIds: 'ulid', page: { usual: 20, most: 80 } },
  ),
  hollo: other(
    ['hollo', '0.10.0', '0.10.0'],
    ['instance-v2', 'oauth-metadata', 'pkce', 'link', 'grouped', 'markers'],
    ['uuid-groups', 'min-id-gives-newest', 'marker-json-only', 'denial-without-state', 'token-time-in-ms'],
    { ids: 'uuid', notificationIds: 'time-type-uuid', apiVersion: 7, page: { usual: 40, most: 80 } },
  ),
  snac: other(
    ['snac', '2.94', '4.0.0 (not true; really snac/2.94)'],
    ['clear', 'markers', 'filters-v1', 'filters-v2'],
    [
      'any-redirect',
      'reusable-code',
      'min-id-gives-newest',
      'since-id-ignored',
      'max-id-must-exist',
      'latest-64-only',
      'boost-wrapper',
      'whole-seconds',
      'empty-filters',
      'dismiss-unprocessable',
      'closes-unannounced',
      'no-mutes',
      'lists-no-private-posts',
      'block-keeps-notifications',
      'first-relationship-only',
      'silent-follow-requests',
      'advertises-wss',
    ],
    { ids: 'hex', notificationIds: 'microseconds', scopes: 'unchecked', page: { usual: 1, most: 64 } },
  ),
  pleroma: other(
    ['pleroma', '2.7.0', '2.7.2 (compatible; Pleroma 2.7.0)'],
    [...PLEROMA_FEATURES, 'instance-v2'],
    PLEROMA_QUIRKS,
    { ids: 'flake', socketToken: ['query'] },
  ),
  akkoma: other(
    ['akkoma', '3.10.4', '2.7.2 (compatible; Akkoma 3.10.4)'],
    PLEROMA_FEATURES,
    [...PLEROMA_QUIRKS, 'types-ignored', 'closes-idle-socket'],
    { ids: 'flake', socketToken: ['query', 'protocol'] },
  ),
  friendica: other(
    ['friendica', '2024.08', '2.8.0 (compatible; Friendica 2024.08)'],
    ['instance-v2', 'link', 'show', 'dismiss', 'clear', 'markers', 'filters-v2', 'scheduled'],
    ['marker-per-app', 'min-id-gives-newest', 'types-ignored', 'empty-filters'],
    { scopes: 'widened', page: { usual: 15, most: 30 } },
  ),
  pixelfed: other(
    ['pixelfed', '0.12.3', '3.5.3 (compatible; Pixelfed 0.12.3)'],
    ['instance-v2', 'link', 'filters-v1'],
    ['min-id-gives-newest', 'min-id-inclusive', 'bare-marker', 'empty-filters', 'expiring-tokens'],
    { scopes: 'broad' },
  ),
  sharkey: other(
    ['sharkey', '2025.5.2', '3.0.0 (compatible; Sharkey 2025.5.2; like Akkoma)'],
    ['oauth-metadata', 'link'],
    ['since-id-is-min-id', 'min-id-oldest-first', 'reactions-twice', 'needs-status'],
    { ids: 'base36', notificationIds: 'base36' },
  ),
  'iceshrimp.net': other(
    ['iceshrimp.net', '2024.1-beta2', '4.2.1 (compatible; Iceshrimp.NET/2024.1-beta2)'],
    [
      'instance-v2',
      'websocket',
      'link',
      'show',
      'markers',
      'filters-v2',
      'filtered',
      'announcements',
      'push',
    ],
    ['min-id-oldest-first', 'since-id-excludes-min-id'],
    { ids: 'base36', socketToken: ['query', 'protocol'], page: { usual: 40, most: 80 } },
  ),
} satisfies Record<string, Profile>;

export type ProfileName = keyof typeof PROFILES;
