/** The real network. undici, ws and the proxy code each load at their first use. */
import type { Settings } from '../../shared/settings.ts';
import { USER_AGENT } from '../mastodon/http.ts';
import type {
  ChannelEnd,
  ChannelHandlers,
  ChannelRequest,
  HttpHeaders,
  HttpRequest,
  HttpResponse,
  Log,
  Transport,
} from '../runtime/ports.ts';
import type { SharedValue } from '../storage/storage-api.ts';
import { asNetworkError, AbortScope } from './abort-scope.ts';
import { Trust } from './certificates.ts';
import { createDial } from './dial.ts';
import type { HttpPool } from './http-pool.ts';
import type { ProxySources } from './proxy-choice.ts';
import type { OpenSocket } from './web-socket.ts';

interface TransportOptions extends ProxySources {
  settings: Pick<SharedValue<Settings>, 'get' | 'listen'>;
  log: Log;
}

const withUserAgent = <Request extends { headers: HttpHeaders }>(request: Request): Request => ({
  ...request,
  headers: { 'user-agent': USER_AGENT, ...request.headers },
});

export function createTransport(options: TransportOptions): Transport {
  const { settings } = options;
  const trust = new Trust(options.env, options.log);
  /** Those that have been sent a token, and so know who is asking anyway. */
  const signedInOrigins = new Set<string>();
  const mayResume = (url: URL) => signedInOrigins.has(url.origin);
  const dial = createDial({ ...options, settings: () => settings.get(), mayResume }, trust);
  /** Each leaves when it ends, at its deadline, or when its owner closes it. */
  const scopes = new Set<AbortScope>();
  /** By `publicOnly`, so that such a request never gets a connection that was made without the check. */
  const pools = new Map<boolean, HttpPool>();

  function begin(timeoutMs: number, signal?: AbortSignal): AbortScope {
    const scope = new AbortScope(timeoutMs, signal);
    scopes.add(scope);
    scope.onEnd(() => scopes.delete(scope));
    return scope;
  }

  function reset(): void {
    for (const pool of pools.values()) pool.close();
    pools.clear();
  }

  let inForce = settings.get();
  settings.listen(() => {
    const before = inForce;
    inForce = settings.get();
    if (before.proxy === inForce.proxy && before.caFile === inForce.caFile) return;
    // A stream that stayed open would keep going the old way, past a proxy that has just been set.
    reset();
    for (const scope of scopes) scope.end('cut');
  });

  async function exchange(request: HttpRequest, scope: AbortScope): Promise<HttpResponse> {
    const { HttpPool } = await import('./http-pool.ts');
    const { publicOnly = false } = request;
    if (request.headers.authorization) signedInOrigins.add(new URL(request.url).origin);
    const pool = pools.get(publicOnly) ?? new HttpPool((url, signal) => dial(url, signal, publicOnly));
    pools.set(publicOnly, pool);
    return pool.exchange(withUserAgent(request), scope);
  }

  /** Reports how `run` ends, and silences the handlers from then on or from `close`. */
  function openChannel(
    request: ChannelRequest,
    handlers: ChannelHandlers,
    run: (scope: AbortScope, handlers: Omit<ChannelHandlers, 'onEnd'>) => Promise<ChannelEnd>,
  ): { close(): void } {
    const scope = begin(request.timeoutMs);
    let listening = true;
    const ending = run(scope, {
      onOpen() {
        scope.liftDeadline();
        if (!scope.ended) handlers.onOpen();
      },
      onText: (text) => scope.ended || handlers.onText(text),
      onHeartbeat: () => scope.ended || handlers.onHeartbeat(),
    });
    void scope
      .outcome(ending)
      .catch((error: unknown): ChannelEnd => ({ kind: 'failed', failure: asNetworkError(error).failure }))
      .then((end) => listening && handlers.onEnd(end));
    return {
      close() {
        listening = false;
        scope.end('aborted');
      },
    };
  }

  return {
    reset,
    // Whatever fails here fails again when it is needed, and is reported then.
    prepare: () => void Promise.allSettled([trust.context(settings.get().caFile), import('./web-socket.ts')]),
    request(request) {
      const scope = begin(request.timeoutMs, request.signal);
      return scope.outcome(exchange(request, scope));
    },
    openSocket(request, handlers) {
      let socket: OpenSocket | undefined;
      const channel = openChannel(request, handlers, async (scope, guarded) => {
        const { runWebSocket } = await import('./web-socket.ts');
        return runWebSocket(withUserAgent(request), dial, scope, {
          ...guarded,
          onOpen(opened) {
            socket = opened;
            guarded.onOpen();
          },
        });
      });
      return { ...channel, send: (text) => socket?.send(text), ping: () => socket?.ping() };
    },
    openEventStream: (request, handlers) =>
      openChannel(request, handlers, async (scope, guarded) => {
        const { runEventStream } = await import('./event-stream.ts');
        return runEventStream(withUserAgent(request), dial, scope, guarded);
      }),
  };
}
