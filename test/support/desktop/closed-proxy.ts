import { once } from 'node:events';
import http from 'node:http';
import type { AddressInfo } from 'node:net';

/** A proxy that lets nothing through and notes what was asked for. */
export async function startClosedProxy() {
  const requests: string[] = [];
  const server = http.createServer((request, response) => {
    requests.push(request.url!);
    response.writeHead(403).end();
  });
  server.on('connect', (request, socket) => {
    requests.push(request.url!);
    socket.on('error', () => {}).end('HTTP/1.1 403 Forbidden\r\n\r\n');
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  return {
    requests,
    env: { http_proxy: url, https_proxy: url, no_proxy: 'localhost,127.0.0.1,::1' },
    close: () => server.close().closeAllConnections(),
  };
}
