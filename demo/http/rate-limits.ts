import { HOUR_MS, MINUTE_MS, floorTo, iso } from '../model/time.ts';
import type { Token, User } from '../model/types.ts';
import type { World } from '../model/world.ts';
import { json, type Headers, type Reply } from './messages.ts';

type Budget = [key: string, limit: number, periodMs: number];

const PAGING_PARAMETERS = ['min_id', 'since_id', 'max_id', 'page'];

function headers(limit: number, remaining: number, resetAt: number): Headers {
  return {
    'x-ratelimit-limit': String(limit),
    'x-ratelimit-remaining': String(Math.max(0, remaining)),
    'x-ratelimit-reset': iso(resetAt).replace('Z', '000Z'),
  };
}

/** There is no `Retry-After`. */
export const tooManyRequests = (resetAt: number, limit = 300): Reply =>
  json({ error: 'Too many requests' }, 429, headers(limit, 0, resetAt));

const POST_LIMIT = 300;
const POST_PERIOD_MS = 3 * HOUR_MS;
const postWindows = new WeakMap<User, { resetAt: number; used: number }>();

function postWindow(world: World, user: User) {
  const resetAt = floorTo(world.now(), POST_PERIOD_MS) + POST_PERIOD_MS;
  const known = postWindows.get(user);
  const window = known?.resetAt === resetAt ? known : { resetAt, used: 0 };
  postWindows.set(user, window);
  return window;
}

const limitsPosts = (world: World) => world.has('rate-limits') && !world.does('limit-per-address');

/** Only a post that is published at once counts. Gives the refusal when there is one. */
export function spendPost(world: World, user: User): Reply | undefined {
  if (!limitsPosts(world)) return undefined;
  const window = postWindow(world, user);
  if (window.used >= POST_LIMIT) return tooManyRequests(window.resetAt, POST_LIMIT);
  window.used++;
  return undefined;
}

/** These go on every answer to a post or a boost, also where the limit does not apply. */
export function postLimitHeaders(world: World, user: User): Headers {
  if (!limitsPosts(world)) return {};
  const { used, resetAt } = postWindow(world, user);
  return headers(POST_LIMIT, POST_LIMIT - used, resetAt);
}

function budgets(world: World, method: string, url: URL, token: Token | undefined): Budget[] {
  if (world.does('limit-per-address')) return [['address', 300, 5 * MINUTE_MS]];
  if (!url.pathname.startsWith('/api/')) return [];
  const action = `${method} ${url.pathname}`;
  const user = token?.user?.id;
  const candidates: [applies: unknown, ...Budget][] = [
    [!user, 'address', 300, 5 * MINUTE_MS],
    [action === 'POST /api/v1/apps' && world.since(4.3), 'apps', 5, 10 * MINUTE_MS],
    [user, `token ${token?.value}`, 300, 5 * MINUTE_MS],
    [user, `user ${user}`, world.since(4.1) ? 1500 : 300, 5 * MINUTE_MS],
    [PAGING_PARAMETERS.some((name) => url.searchParams.get(name)), `paging ${user}`, 300, 15 * MINUTE_MS],
    [/^DELETE \/api\/v1\/statuses\/|\/unreblog$/.test(action), `deleting ${user}`, 30, 30 * MINUTE_MS],
    [action.endsWith('/follow'), `following ${user}`, 400, 24 * HOUR_MS],
  ];
  return candidates.flatMap(([applies, ...budget]) => (applies ? [budget] : []));
}

/** Fixed windows, aligned to the clock. */
export class RateLimits {
  private readonly windows = new Map<string, { resetAt: number; used: number }>();

  constructor(private readonly world: World) {}

  /** The headers describe the budget with the fewest requests left. */
  spend(method: string, url: URL, token: Token | undefined): { headers: Headers; refusal?: Reply } {
    if (!this.world.has('rate-limits')) return { headers: {} };
    const [tightest] = budgets(this.world, method, url, token)
      .map(([key, limit, periodMs]) => {
        const resetAt = floorTo(this.world.now(), periodMs) + periodMs;
        const window = this.windows.get(key);
        const used = (window?.resetAt === resetAt ? window.used : 0) + 1;
        this.windows.set(key, { resetAt, used });
        return { limit, resetAt, remaining: limit - used };
      })
      .sort((a, b) => a.remaining - b.remaining);
    if (!tightest) return { headers: {} };
    const { limit, remaining, resetAt } = tightest;
    const booster = url.pathname.endsWith('/reblog') ? token?.user : undefined;
    return {
      headers: {
        ...headers(limit, remaining, resetAt),
        ...(booster && postLimitHeaders(this.world, booster)),
      },
      refusal: remaining < 0 ? tooManyRequests(resetAt, limit) : undefined,
    };
  }
}
