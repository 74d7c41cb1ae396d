import type { Faults } from '../faults.ts';
import { httpDate } from '../model/time.ts';
import type { World } from '../model/world.ts';
import { commonHeaders } from '../wire/dialects.ts';
import { teapot } from './errors.ts';
import { bearerToken, text, type Answer, type Headers, type Reply, type Request } from './messages.ts';

const MOST_LOGGED = 10_000;

interface LoggedRequest {
  at: number;
  method: string;
  path: string;
  query: URLSearchParams;
  headers: Headers;
  body: string;
  token?: string;
  /** 0 when the server was down. */
  status: number;
}

/** What every request passes first, a stream's too: the faults and the log. */
export class Front {
  readonly requests: LoggedRequest[] = [];

  constructor(
    private readonly world: World,
    private readonly faults: Faults,
  ) {}

  pass(request: Request, work: (url: URL) => Reply): Answer {
    const { world, faults } = this;
    const { method, headers, body = '' } = request;
    const url = new URL(request.url);
    const effect = faults.take(method, url.pathname);
    const reply = faults.outage
      ? text('', 'text/plain', 0)
      : (effect.reply ?? teapot(world, headers['user-agent']) ?? work(url));

    const { status } = reply;
    const token = bearerToken(request) ?? url.searchParams.get('access_token') ?? undefined;
    this.requests.push({
      at: world.now(),
      method,
      path: url.pathname,
      query: url.searchParams,
      headers,
      body,
      token,
      status,
    });
    if (this.requests.length > MOST_LOGGED) this.requests.shift();
    return {
      status,
      headers: {
        ...(effect.reply ? { date: httpDate(world.now()) } : commonHeaders(world, url.pathname)),
        ...reply.headers,
      },
      body: typeof reply.body === 'string' ? Buffer.from(reply.body) : reply.body,
      delayMs: faults.latencyMs + (effect.delayMs ?? 0),
      fate: faults.outage ? 'cut' : (effect.fate ?? 'deliver'),
    };
  }
}
