import type { Faults } from '../faults.ts';
import { Refusal } from '../model/refusal.ts';
import type { World } from '../model/world.ts';
import { refusalReply, unknownPath } from './errors.ts';
import { bearerToken, type Reply, type Request } from './messages.ts';
import { Params } from './params.ts';
import { RateLimits, tooManyRequests } from './rate-limits.ts';
import type { Route } from './route.ts';

function decodeSegment(segment: string): string {
  try {
    return decodeURIComponent(segment);
  } catch {
    throw new Refusal(400, 'Bad Request');
  }
}

/** The first route that matches and exists in the current profile answers. */
export function createRouter(world: World, faults: Faults, routes: Route[]) {
  const limits = new RateLimits(world);

  return (request: Request, url: URL): Reply => {
    const sent = bearerToken(request) ?? url.searchParams.get('access_token') ?? '';
    const token = world.tokens.get(sent);

    function dispatch(): Reply {
      const action = `${request.method} ${url.pathname}`;
      const route = routes.find((candidate) => candidate.pattern.test(action) && candidate.exists(world));
      if (!route) return unknownPath(world);
      try {
        const [id = '', innerId = ''] = route.pattern.exec(action)?.slice(1).map(decodeSegment) ?? [];
        return route.handle({
          world,
          faults,
          request,
          url,
          params: new Params(url.searchParams, request),
          id,
          innerId,
          token,
        });
      } catch (error) {
        if (error instanceof Refusal) return refusalReply(world, error, sent !== '');
        throw error;
      }
    }

    if (url.pathname.startsWith('/api/') && world.now() < faults.limitedUntil)
      return tooManyRequests(faults.limitedUntil);
    if (faults.unlimited) return dispatch();
    const { headers, refusal } = limits.spend(request.method, url, token);
    const reply = refusal ?? dispatch();
    return { ...reply, headers: { ...headers, ...reply.headers } };
  };
}
