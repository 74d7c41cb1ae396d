import type { Faults } from '../faults.ts';
import type { Token, User } from '../model/types.ts';
import type { World } from '../model/world.ts';
import type { Feature, Quirk } from '../profiles.ts';
import type { Reply, Request } from './messages.ts';
import type { Params } from './params.ts';
import { OUT_OF_SCOPE, Refusal } from '../model/refusal.ts';
import { allows } from '../model/tokens.ts';

export interface Call {
  world: World;
  faults: Faults;
  request: Request;
  url: URL;
  params: Params;
  /** The path's `:id`, decoded. */
  id: string;
  /** The path's `:inner`, for a record within another. */
  innerId: string;
  /** Also a revoked one. */
  token?: Token;
}

export interface UserCall extends Call {
  token: Token;
  user: User;
}

export interface Route {
  pattern: RegExp;
  exists(world: World): boolean;
  handle(call: Call): Reply;
}

/** `signature` is like `PUT|PATCH /api/v1/things/:id`. */
export function open(signature: string, handle: (call: Call) => Reply): Route {
  const [methods, path = ''] = signature.split(' ');
  const pattern = new RegExp(
    `^(?:${methods}) ${path.replaceAll('.', '\\.').replaceAll(/:id|:inner/g, '([^/]+)')}/?$`,
  );
  return { pattern, exists: () => true, handle };
}

export function liveToken({ token }: Call): Token {
  if (!token || token.revoked)
    throw new Refusal(401, `The access token ${token ? 'was revoked' : 'is invalid'}`);
  return token;
}

export const ANY_SCOPE = '';

/** Any one of the space-separated `scopes` will do. */
export function signedIn(signature: string, scopes: string, handle: (call: UserCall) => Reply): Route {
  return open(signature, (call) => {
    const token = liveToken(call);
    if (scopes !== ANY_SCOPE && !scopes.split(' ').some((scope) => allows(call.world, token, scope))) {
      throw new Refusal(403, OUT_OF_SCOPE);
    }
    if (!token.user) throw new Refusal(422, 'This method requires an authenticated user');
    if (token.user.disabled) throw new Refusal(403, 'Your login is currently disabled');
    return handle({ ...call, token, user: token.user });
  });
}

export function only(condition: (world: World) => boolean, ...routes: Route[]): Route[] {
  return routes.map((route) => ({ ...route, exists: (world) => condition(world) && route.exists(world) }));
}

export const needing = (feature: Feature, ...routes: Route[]) =>
  only((world) => world.has(feature), ...routes);
export const withoutQuirk = (quirk: Quirk, ...routes: Route[]) =>
  only((world) => !world.does(quirk), ...routes);
export const withQuirk = (quirk: Quirk, ...routes: Route[]) => only((world) => world.does(quirk), ...routes);
