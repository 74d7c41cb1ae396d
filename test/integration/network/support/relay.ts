import { isUtf8 } from 'node:buffer';
import { randomUUID } from 'node:crypto';
import { buffer } from 'node:stream/consumers';
import { serve } from './harness.ts';

/** As much of ntfy as UnifiedPush uses. Like ntfy, it passes on the body and none of the headers. */
export async function startRelay() {
  const listeners = new Set();
  const heardOn = new Set();
  const relay = { listeners, connects: 0, login: undefined, refusePushes: undefined };

  function send({ topic, response }, event, more = {}) {
    const data = JSON.stringify({ id: randomUUID(), time: 1_780_000_000, event, topic, ...more });
    response.write(`${event === 'message' ? '' : `event: ${event}\n`}data: ${data}\n\n`);
  }

  function listen(topic, request, response) {
    relay.connects += 1;
    if (relay.login && request.headers.authorization !== `Basic ${btoa(relay.login)}`) {
      return response.writeHead(403).end();
    }
    const listener = { topic, response };
    listeners.add(listener);
    heardOn.add(topic);
    response.on('close', () => listeners.delete(listener));
    response.writeHead(200, { 'content-type': 'text/event-stream; charset=utf-8' });
    send(listener, 'open');
  }

  async function publish(topic, request, response) {
    const body = await buffer(request);
    if (!relay.refusePushes && request.url.endsWith('&priority=none')) return response.writeHead(400).end();
    if (relay.refusePushes || !heardOn.has(topic)) return response.writeHead(relay.refusePushes ?? 507).end();
    const message = isUtf8(body)
      ? { message: body.toString() }
      : { message: body.toString('base64'), encoding: 'base64' };
    for (const listener of listeners) if (listener.topic === topic) send(listener, 'message', message);
    response.end('{}');
  }

  const { origin, connections } = await serve((request, response) => {
    const [, topic, suffix] = /^\/(up[\w-]{12})(\/sse|\?up=1(?:&priority=none)?)$/.exec(request.url) ?? [];
    if (!topic) response.writeHead(404).end();
    else if (suffix === '/sse') listen(topic, request, response);
    else void publish(topic, request, response);
  });

  return Object.assign(relay, {
    url: origin,
    connections,
    keepalive: () => listeners.forEach((listener) => send(listener, 'keepalive')),
    write: (text) => listeners.forEach(({ response }) => response.write(text)),
    cut: () => listeners.forEach(({ response }) => response.destroy()),
  });
}
