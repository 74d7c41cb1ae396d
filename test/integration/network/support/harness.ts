import dns from 'node:dns';
import { once } from 'node:events';
import http from 'node:http';
import https from 'node:https';
import * as v from 'valibot';
import { onTestFinished, vi } from 'vitest';
import { WebSocketServer } from 'ws';
import { createTransport } from '../../../../src/main/network/transport.ts';
import { Signal } from '../../../../src/main/runtime/signal.ts';
import { settingsSchema } from '../../../../src/shared/settings.ts';

function memoryLog() {
  const lines: string[] = [];
  const write = (message, fields) => void lines.push(`${message} ${JSON.stringify(fields ?? {})}`);
  return { info: write, warn: write, error: write, text: () => lines.join('\n') };
}

export function realTransport({ env = {}, resolveSystemProxy, ...initial } = {}) {
  let current = v.parse(settingsSchema, initial);
  const changed = new Signal();
  const log = memoryLog();
  const settings = { get: () => current, listen: changed.listen };
  const transport = createTransport({ settings, env, resolveSystemProxy, log });
  onTestFinished(() => transport.reset());

  function open(kind: 'openSocket' | 'openEventStream', url: string, more = {}) {
    const seen = { opened: false, texts: [], heartbeats: 0, end: undefined };
    const channel = transport[kind](
      { url, headers: {}, timeoutMs: 20_000, maxMessageBytes: 1000, ...more },
      {
        onOpen: () => (seen.opened = true),
        onText: (text) => seen.texts.push(text),
        onHeartbeat: () => (seen.heartbeats += 1),
        onEnd: (end) => (seen.end = end),
      },
    );
    onTestFinished(() => channel.close());
    return { seen, channel };
  }
  const request = (url: string, more = {}) =>
    transport.request({ method: 'GET', url, headers: {}, timeoutMs: 20_000, maxBytes: 1000, ...more });

  return {
    transport,
    log,
    request,
    /** The body as text, or the name of the failure. */
    get: (url: string, more = {}) =>
      request(url, more).then(
        ({ body }) => Buffer.from(body).toString(),
        (error) => error.failure,
      ),
    socket: (url: string, more = {}) => open('openSocket', url.replace(/^http/, 'ws'), more),
    events: (url: string, more = {}) => open('openEventStream', url, more),
    change: (change) => {
      current = { ...current, ...change };
      changed.emit();
    },
  };
}

/** A loopback server that lasts for one test. */
export async function serve(handle: http.RequestListener, certificate?) {
  const server = certificate ? https.createServer(certificate, handle) : http.createServer(handle);
  const connections = [];
  server.on('connection', (socket) => connections.push(socket));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => {
    server.close();
    for (const socket of connections) socket.destroy();
  });
  const { port } = server.address();
  return { server, connections, port, origin: `${certificate ? 'https' : 'http'}://127.0.0.1:${port}` };
}

/** Says hello over each of the three kinds of connection. */
export async function serveHello(certificate?) {
  const site = await serve((request, response) => {
    if (request.url !== '/events') return void response.end('hello');
    response.writeHead(200, { 'content-type': 'text/event-stream' }).write('data: hello\n\n');
  }, certificate);
  const sockets = new WebSocketServer({ server: site.server }).on('connection', (socket) =>
    socket.send('hello'),
  );
  return { ...site, sockets };
}

/** No test asks a real resolver: `loopback` names lead here, and others fail. Returns the names looked up. */
export function fakeDns({ loopback = [], code = 'ENOTFOUND' } = {}): string[] {
  const asked: string[] = [];
  const { lookup } = dns;
  const spy = vi.spyOn(dns, 'lookup').mockImplementation((name, ...rest) => {
    if (name !== '127.0.0.1') asked.push(name);
    if (name === '127.0.0.1' || loopback.includes(name)) lookup('127.0.0.1', ...rest);
    else process.nextTick(rest.at(-1), Object.assign(new Error(code), { code }));
  });
  onTestFinished(() => spy.mockRestore());
  return asked;
}

/** A keychain whose entries can be seen, and which fails while `failure` is set. */
export function openKeychain() {
  const unlocked = () =>
    keychain.failure ? Promise.reject(keychain.failure) : Promise.resolve(keychain.secrets);
  const keychain = {
    secrets: new Map<string, string>(),
    failure: undefined,
    get: async (name) => (await unlocked()).get(name),
    set: async (name, secret) => void (await unlocked()).set(name, secret),
    remove: async (name) => void (await unlocked()).delete(name),
  };
  return keychain;
}
