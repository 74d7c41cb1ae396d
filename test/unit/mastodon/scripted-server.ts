import { vi } from 'vitest';
import { createClient } from '../../../src/main/mastodon/client.ts';
import { NetworkError } from '../../../src/main/runtime/ports.ts';
import { FakeClock, settle } from '../../support/fake-clock.ts';

export const ORIGIN = 'https://home.example';
export const TOKEN = 'secret-token';
export const MASTODON = {
  version: '4.6.4',
  domain: 'home.example',
  source_url: 'https://github.com/mastodon/mastodon',
};
export const HOLLO = { version: '0.10.0', source_url: 'https://github.com/fedify-dev/hollo' };
export const account = { id: '7', acct: 'bo' };
export const status = (id = '9') => ({ id, account, content: 'Hi', visibility: 'public' });
export const notification = (id, more = {}) => ({ id, type: 'mention', account, status: status(), ...more });

export const NOT_FOUND = { status: 404, json: { error: 'Not Found' } };
export const htmlPage = (code) => ({ status: code, text: '<html><h1>Sign in to the network</h1></html>' });

/**
 * A client on a fake clock, whose server gives set answers: for replies that the stand-in would never
 * give. `routes` maps a path to an answer or a function that makes one, and `*` to that for all others.
 */
export function scripted(routes = {}, instance = MASTODON, streamHint?) {
  routes = {
    '/api/v2/instance': { json: instance },
    '/api/v1/notifications': { json: [] },
    '*': NOT_FOUND,
    ...routes,
  };
  const clock = new FakeClock();
  const requests = [];
  const channels = [];
  const logged = [];
  const write = (...entry) => logged.push(entry);

  function openChannel(request, handlers) {
    const channel = { ...request, ...handlers, sent: [], pings: 0, closed: false };
    channels.push(channel);
    return {
      send: (text) => channel.sent.push(JSON.parse(text)),
      ping: () => channel.pings++,
      close: () => (channel.closed = true),
    };
  }

  async function request(sent) {
    const url = new URL(sent.url);
    requests.push({
      ...sent,
      path: url.pathname,
      query: url.searchParams,
      json: sent.body && JSON.parse(sent.body),
    });
    const route = routes[url.pathname] ?? routes['*'];
    const aborted = new Promise((_, reject) =>
      sent.signal?.addEventListener('abort', () => reject(new NetworkError('aborted'))),
    );
    const answer = await Promise.race([
      typeof route === 'function' ? route(requests.at(-1)) : route,
      aborted,
    ]);
    return {
      status: answer.status ?? 200,
      headers: answer.headers ?? {},
      body: Buffer.from(answer.text ?? JSON.stringify(answer.json) ?? ''),
    };
  }

  const transport = { request, openSocket: openChannel, openEventStream: openChannel, reset() {} };
  const hooks = { onUnauthorized: vi.fn(), onRateLimited: vi.fn() };
  const log = { info: write, warn: write, error: write };
  const client = createClient({ origin: ORIGIN, token: TOKEN, transport, clock, log, streamHint, ...hooks });

  async function stream(kind = 'websocket', timelines = []) {
    const seen = { events: [], ends: [], opens: 0, signsOfLife: 0 };
    const opened = client.openStream(kind, {
      onOpen: () => seen.opens++,
      onAlive: () => seen.signsOfLife++,
      onEvent: (event) => seen.events.push(event),
      onEnd: (end) => seen.ends.push(end),
    });
    opened.setTimelines(timelines);
    await settle();
    return Object.assign(seen, { stream: opened });
  }

  const paths = () => requests.map(({ path }) => path);
  return {
    client,
    api: client.foreground,
    transport,
    clock,
    routes,
    requests,
    paths,
    channels,
    logged,
    stream,
    ...hooks,
  };
}
