import net, { type LookupFunction, type Socket } from 'node:net';
import tls, { type SecureContext } from 'node:tls';
import { SECOND_MS } from '../../shared/time.ts';
import { errorCode } from '../runtime/errors.ts';
import { NetworkError, type NetworkFailure } from '../runtime/ports.ts';
import type { Resumption } from './tls-sessions.ts';

export interface Endpoint {
  /** An IPv6 address has no brackets. */
  host: string;
  port: number;
}

/** Takes each socket as it is made, to destroy it if the connection is given up. */
export type Hold = (socket: Socket) => void;

/** Node's own 250 ms gives up on each address of a server that is far away. */
const ADDRESS_TIMEOUT_MS = 2.5 * SECOND_MS;
const BROKEN_CONNECTION = new Set(['ECONNRESET', 'EPIPE', 'ETIMEDOUT']);

export const isSecure = (url: URL): boolean => url.protocol === 'https:' || url.protocol === 'wss:';

export const endpointOf = (url: URL, defaultPort = isSecure(url) ? 443 : 80): Endpoint => ({
  host: url.hostname.replace(/^\[(.*)\]$/, '$1'),
  port: Number(url.port || defaultPort),
});

export function connectTcp({ host, port }: Endpoint, hold: Hold, lookup?: LookupFunction): Promise<Socket> {
  const socket = net.connect({
    host,
    port,
    lookup,
    noDelay: true,
    autoSelectFamilyAttemptTimeout: ADDRESS_TIMEOUT_MS,
  });
  hold(socket);
  return whenReady(socket, 'connect', (code) => (code === 'ENOTFOUND' ? 'no-such-host' : 'unreachable'));
}

export function startTls(
  socket: Socket,
  host: string,
  secureContext: SecureContext,
  hold: Hold,
  resumption?: Resumption,
) {
  const secured = tls.connect({
    socket,
    host,
    servername: net.isIP(host) ? undefined : host,
    secureContext,
    session: resumption?.session,
    ALPNProtocols: ['http/1.1'],
    // Left out, NODE_TLS_REJECT_UNAUTHORIZED could switch it off.
    rejectUnauthorized: true,
  });
  hold(secured);
  resumption?.follow(secured);
  return whenReady(secured, 'secureConnect', (code) => (BROKEN_CONNECTION.has(code) ? 'cut' : 'tls'));
}

function whenReady(socket: Socket, event: string, failureOf: (code: string) => NetworkFailure) {
  return new Promise<Socket>((resolve, reject) => {
    // This listener stays, so that an error before the socket's next owner listens is not fatal.
    socket.on('error', (cause) => reject(new NetworkError(failureOf(errorCode(cause) ?? ''), { cause })));
    socket.once('close', () => reject(new NetworkError('cut')));
    socket.once(event, () => resolve(socket));
  });
}
