import { once } from 'node:events';
import http, { type ServerResponse } from 'node:http';
import { t } from '../../../shared/messages/index.ts';
import { type Outcome, resultPage } from './result-page.ts';
import { SignInError } from './sign-in-error.ts';

export interface RedirectListener {
  uri: string;
  /** Stops listening, and shows the outcome in each tab that has come back. */
  close(outcome: Outcome): void;
}

/** An IP literal: Mastodon lets its port vary, but not that of `localhost`. */
const HOST = '127.0.0.1';
const PATH = '/callback';
const MAX_CONNECTIONS = 16;

/**
 * Waits for the browser on `preferredPort`, or on any port if that is taken. `accept` says whether a query
 * belongs to this sign-in. Others are turned away and change nothing, as any page or program can send them.
 */
export async function listenForRedirect(
  preferredPort: number,
  accept: (query: URLSearchParams) => boolean,
): Promise<RedirectListener> {
  const waiting = new Set<ServerResponse>();
  const server = http.createServer(({ method, url = '' }, response) => {
    const [path] = url.split('?');
    if (method === 'GET' && path === PATH && accept(new URLSearchParams(url.slice(PATH.length)))) {
      waiting.add(response.once('close', () => waiting.delete(response)));
    } else {
      show(response, path === PATH ? 400 : 404, { signedIn: false, message: t('signIn.page.stale') });
    }
  });
  server.maxConnections = MAX_CONNECTIONS;
  const listen = (port: number) => once(server.listen(port, HOST), 'listening');
  await listen(preferredPort)
    .catch(() => listen(0))
    .catch(() => undefined);
  const address = server.address();
  if (!address || typeof address === 'string') {
    throw new SignInError('unreachable', {}, 'signIn.failure.noListener');
  }
  return {
    uri: `http://${HOST}:${address.port}${PATH}`,
    close(outcome) {
      server.close();
      const shown = [...waiting].map((response) => once(show(response, 200, outcome), 'close'));
      // Browsers open spare connections, which would keep a command from ending.
      void Promise.allSettled(shown).then(() => server.closeAllConnections());
    },
  };
}

const show = (response: ServerResponse, status: number, outcome: Outcome): ServerResponse =>
  response
    .writeHead(status, {
      'content-type': 'text/html; charset=utf-8',
      'content-security-policy': "default-src 'none'; style-src 'unsafe-inline'; img-src data:",
      'cache-control': 'no-store',
      'referrer-policy': 'no-referrer',
      connection: 'close',
    })
    .end(resultPage(outcome));
