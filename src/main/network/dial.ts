/** The one place where a connection is made, so that requests, streams and images cannot differ in route or trust. */
import type { LookupFunction, Socket } from 'node:net';
import type { AppSettings } from '../../shared/settings.ts';
import { SECOND_MS } from '../../shared/time.ts';
import { errorCode } from '../runtime/errors.ts';
import { type Log, NetworkError } from '../runtime/ports.ts';
import { AbortScope } from './abort-scope.ts';
import type { Trust } from './certificates.ts';
import { chooseProxies, type ProxyServer, type ProxySources } from './proxy-choice.ts';
import { connectTcp, type Endpoint, endpointOf, type Hold, isSecure, startTls } from './sockets.ts';
import { TlsSessions } from './tls-sessions.ts';

/** Resolves once the socket can carry HTTP to the URL's origin. */
export type Dial = (url: URL, signal: AbortSignal, publicOnly?: boolean) => Promise<Socket>;

interface DialOptions extends ProxySources {
  settings(): Pick<AppSettings, 'proxy' | 'caFile'>;
  log: Log;
  /** A resumed TLS session tells the host who is back, as a cookie would. */
  mayResume(url: URL): boolean;
}

/** A backstop: callers have deadlines of their own. Tor can take this long to build a circuit. */
const DIAL_TIMEOUT_MS = 60 * SECOND_MS;

export function createDial(options: DialOptions, trust: Trust): Dial {
  const { log } = options;
  const secureContext = () => trust.context(options.settings().caFile);
  const sessions = new TlsSessions();
  let lastLogged = '';

  /** A certificate that Node's own authorities refuse gets a second try with the system's. */
  async function withSystemAuthorities(attempt: () => Promise<Socket>): Promise<Socket> {
    const hadThem = trust.hasSystemAuthorities;
    try {
      return await attempt();
    } catch (error) {
      const mayHelp = !hadThem && isRefusedCertificate(error) && !isForAnotherName(error);
      if (!mayHelp || !(await trust.addSystemAuthorities())) throw error;
      return attempt();
    }
  }

  async function connect(url: URL, scope: AbortScope, hold: Hold, publicOnly: boolean): Promise<Socket> {
    const target = endpointOf(url);
    const lookup = publicOnly ? await requirePublic(target) : undefined;
    const proxies = await chooseProxies(url, options.settings().proxy, options);
    scope.signal.throwIfAborted();
    const socket = await (proxies.length > 0
      ? throughAny(proxies, target, hold)
      : directly(target, hold, lookup));
    if (!isSecure(url)) return socket;
    const context = await secureContext();
    if (!options.mayResume(url)) return startTls(socket, target.host, context, hold);
    // A session must not tell a server that two ways to it lead from the same machine.
    const route = JSON.stringify([target, proxies]);
    return startTls(socket, target.host, context, hold, sessions.take(route, context));
  }

  async function throughAny(proxies: ProxyServer[], target: Endpoint, hold: Hold) {
    const { openTunnel } = await import('./proxy-tunnel.ts');
    let failure: unknown;
    for (const proxy of proxies) {
      try {
        return await openTunnel(proxy, target, secureContext, hold);
      } catch (error) {
        // A refused certificate may yet be put right, so a later proxy's failure does not hide it.
        if (!isRefusedCertificate(failure)) failure = error;
      }
    }
    throw failure;
  }

  /** The failure's name alone would not say which certificate or proxy problem it was. */
  function logCause(url: URL, error: unknown): void {
    if (!(error instanceof NetworkError) || !['tls', 'proxy'].includes(error.failure)) return;
    const cause = typeof error.cause === 'string' ? error.cause : errorCode(error.cause);
    const fields = { host: url.host, failure: error.failure, cause };
    if (lastLogged !== JSON.stringify(fields)) log.warn('could not connect', fields);
    lastLogged = JSON.stringify(fields);
  }

  return async (url, signal, publicOnly = false) => {
    const scope = new AbortScope(DIAL_TIMEOUT_MS, signal);
    let connected = false;
    const hold = (socket: Socket) => scope.onEnd(() => connected || socket.destroy());
    const connecting = withSystemAuthorities(() => connect(url, scope, hold, publicOnly)).then((socket) => {
      connected = true;
      return socket;
    });
    try {
      return await scope.outcome(connecting);
    } catch (error) {
      logCause(url, error);
      throw error;
    }
  };
}

/** A server's or a proxy's. */
const isRefusedCertificate = (error: unknown): boolean =>
  error instanceof NetworkError && /CERT|ISSUER|SIGNATURE|INVALID_CA/.test(errorCode(error.cause) ?? '');

/** The name is checked last, so the authority was trusted. */
const isForAnotherName = (error: unknown): boolean =>
  error instanceof NetworkError && errorCode(error.cause) === 'ERR_TLS_CERT_ALTNAME_INVALID';

/** A proxy looks the name up itself, and asking DNS here as well would give away what the proxy is there to hide. */
async function requirePublic({ host }: Endpoint): Promise<LookupFunction> {
  const { lookUpPublic, mayBePublicHost } = await import('./public-addresses.ts');
  if (!mayBePublicHost(host)) throw new NetworkError('unreachable', { cause: 'not a public address' });
  return lookUpPublic;
}

function directly(target: Endpoint, hold: Hold, lookup: LookupFunction | undefined): Promise<Socket> {
  // RFC 7686: asking DNS would give the name away, and whoever answered would get plain HTTP.
  if (/\.onion\.?$/.test(target.host)) {
    throw new NetworkError('proxy', { cause: 'an onion address needs a proxy' });
  }
  return connectTcp(target, hold, lookup);
}
