/** A server with a handful of endpoints and no `Link`, `Date` or NodeInfo, as a bridge or a new project has. */
import { once } from 'node:events';
import { createServer } from 'node:http';
import { onTestFinished } from 'vitest';
import { WebSocketServer } from 'ws';

const TOKEN = 'small-token';
const POLICY_VIOLATION = 1008;
const user = { id: '1', acct: 'ann' };
const bo = { id: '2', acct: 'bo', display_name: 'Bo' };

export const page = (status) => ({ status, text: '<pre>Cannot GET</pre>' });

/**
 * `routes` maps a path to a JSON body, a `page` or a function of the URL, and `*` to the answer for all others.
 * `stream` says where the socket looks for the token and for the stream's name, and the `only` name that it takes.
 */
export async function useSmallServer(routes = {}, stream = {}) {
  const { token = 'header', subscription = 'url', only } = stream;
  const notifications = [];
  const listeners = new Set();
  routes = {
    '/api/v1/instance': { uri: 'small.example', version: '4.3.0' },
    '/api/v1/accounts/verify_credentials': user,
    '/api/v1/notifications': notifications,
    '*': page(404),
    ...routes,
  };

  const http = createServer((request, response) => {
    const route = routes[request.url.split('?')[0]] ?? routes['*'];
    const answer =
      typeof route === 'function' ? route(new URL(request.url, `http://${request.headers.host}`)) : route;
    response.sendDate = false;
    response.writeHead(answer.status ?? 200).end(answer.text ?? JSON.stringify(answer));
  });
  const queryOf = ({ url }) => new URLSearchParams(url.split('?')[1]);
  const sockets = new WebSocketServer({
    server: http,
    verifyClient: ({ req }) =>
      token === 'header'
        ? req.headers.authorization === `Bearer ${TOKEN}`
        : queryOf(req).get('access_token') === TOKEN,
  });
  sockets.on('connection', (socket, request) => {
    if (only && queryOf(request).get('stream') !== only) return socket.close(POLICY_VIOLATION);
    if (subscription === 'url' && queryOf(request).has('stream')) listeners.add(socket);
    if (subscription === 'message') socket.on('message', () => listeners.add(socket));
  });
  await once(http.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => {
    for (const socket of sockets.clients) socket.terminate();
    http.close().closeAllConnections();
  });

  function mention(content, status = {}) {
    const id = String(100 + notifications.length);
    const notification = {
      id,
      type: 'mention',
      group_key: `ungrouped-${id}`,
      created_at: 'yesterday',
      account: bo,
      status: { id, account: bo, content, visibility: 'public', ...status },
    };
    notifications.unshift(notification);
    const frame = JSON.stringify({ event: 'notification', payload: JSON.stringify(notification) });
    for (const socket of listeners) socket.send(frame);
    return id;
  }

  const url = `http://127.0.0.1:${http.address().port}`;
  return { url, user, routes, notifications, mention, script: { token: () => TOKEN } };
}
