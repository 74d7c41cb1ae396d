import http from 'node:http';
import { isIPv6, type Socket } from 'node:net';
import type { SecureContext } from 'node:tls';
import { errorMessage } from '../runtime/errors.ts';
import { NetworkError } from '../runtime/ports.ts';
import type { ProxyServer } from './proxy-choice.ts';
import { connectTcp, type Endpoint, type Hold, startTls } from './sockets.ts';

/** SOCKS replies which say that the proxy works and the server does not. */
const SOCKS_SERVER_DOWN = /NetworkUnreachable|HostUnreachable|ConnectionRefused|TTLExpired/;

/** A socket to `target`, whose name only the proxy looks up. */
export async function openTunnel(
  proxy: ProxyServer,
  target: Endpoint,
  secureContext: () => Promise<SecureContext>,
  hold: Hold,
): Promise<Socket> {
  let socket: Socket;
  try {
    socket = await connectTcp(proxy, hold);
    if (proxy.kind === 'https') socket = await startTls(socket, proxy.host, await secureContext(), hold);
  } catch (error) {
    throw new NetworkError('proxy', { cause: error instanceof NetworkError ? error.cause : error });
  }
  return proxy.kind.startsWith('socks') ? askSocks(socket, proxy, target) : askHttp(socket, proxy, target);
}

function askHttp(socket: Socket, { credentials }: ProxyServer, { host, port }: Endpoint): Promise<Socket> {
  const authority = `${isIPv6(host) ? `[${host}]` : host}:${port}`;
  const headers: Record<string, string> = { host: authority, connection: 'keep-alive' };
  if (credentials) {
    const pair = Buffer.from(`${credentials.user}:${credentials.password}`);
    headers['proxy-authorization'] = `Basic ${pair.toString('base64')}`;
  }
  return new Promise((resolve, reject) => {
    http
      .request({ method: 'CONNECT', path: authority, headers, createConnection: () => socket })
      .on('connect', ({ statusCode = 0 }) => {
        if (statusCode >= 200 && statusCode < 300) return resolve(socket);
        const failure = statusCode >= 500 && statusCode !== 501 ? 'unreachable' : 'proxy';
        reject(new NetworkError(failure, { cause: `the proxy answered ${statusCode}` }));
      })
      .on('error', (cause) => reject(new NetworkError('proxy', { cause })))
      .end();
  });
}

async function askSocks(socket: Socket, proxy: ProxyServer, destination: Endpoint): Promise<Socket> {
  const { SocksClient } = await import('socks');
  const { host, port, kind, credentials } = proxy;
  try {
    await SocksClient.createConnection({
      command: 'connect',
      existing_socket: socket,
      destination,
      proxy: {
        host,
        port,
        type: kind === 'socks4' ? 4 : 5,
        userId: credentials?.user,
        password: credentials?.password,
      },
    });
    return socket;
  } catch (error) {
    // Only the message is kept: the error itself carries the password.
    const cause = errorMessage(error);
    throw new NetworkError(SOCKS_SERVER_DOWN.test(cause) ? 'unreachable' : 'proxy', { cause });
  }
}
