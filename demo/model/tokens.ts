import type { App, Token, User } from './types.ts';
import type { World } from './world.ts';

export const OUT_OF_BAND = 'urn:ietf:wg:oauth:2.0:oob';

const BROAD = ['read', 'write', 'follow', 'push'];
const BOTH_WAYS = [
  'accounts',
  'blocks',
  'bookmarks',
  'favourites',
  'filters',
  'follows',
  'lists',
  'mutes',
  'notifications',
  'statuses',
];
const GRANULAR = [
  ...[...BOTH_WAYS, 'search'].map((area) => `read:${area}`),
  ...[...BOTH_WAYS, 'conversations', 'media', 'reports'].map((area) => `write:${area}`),
];

export function knownScopes(world: World): string[] {
  if (world.profile.scopes === 'broad') return BROAD;
  return [
    ...BROAD,
    ...GRANULAR,
    ...(world.has('oauth-metadata') ? ['profile'] : []),
    ...(world.since(4.6) ? ['read:collections', 'write:collections'] : []),
    'admin:read',
    'admin:write',
  ];
}

export function allows(world: World, { scopes }: Token, scope: string): boolean {
  const [broad = scope, area = ''] = scope.split(':');
  if (world.profile.scopes === 'unchecked') return true;
  if (world.profile.scopes === 'widened') return scopes.some((held) => held.includes(broad));
  const byFollow = ['follows', 'blocks', 'mutes'].includes(area) && scopes.includes('follow');
  return scopes.includes(scope) || scopes.includes(broad) || byFollow;
}

export function addApp(world: World, fields: Pick<App, 'name' | 'website' | 'redirectUris' | 'scopes'>): App {
  const app = { ...fields, id: world.nextSerial(), clientId: world.secret(), clientSecret: world.secret() };
  world.apps.set(app.clientId, app);
  return app;
}

export function existingToken(
  world: World,
  app: App,
  user: User | undefined,
  scopes: string[],
): Token | undefined {
  if (!world.does('reuses-tokens')) return undefined;
  const wanted = scopes.toSorted().join();
  return [...world.tokens.values()].find(
    (token) =>
      !token.revoked && token.app === app && token.user === user && token.scopes.toSorted().join() === wanted,
  );
}

export function issueToken(world: World, app: App, user: User | undefined, scopes: string[]): Token {
  const fresh = { value: world.secret(), app, user, scopes, createdAt: world.now(), revoked: false };
  const token = existingToken(world, app, user, scopes) ?? fresh;
  world.tokens.set(token.value, token);
  return token;
}

export function revoke(world: World, token: Token): void {
  token.revoked = true;
  token.push = undefined;
  world.emit({ kind: 'revoked', token });
}
