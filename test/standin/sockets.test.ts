import { createECDH, randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { buffer } from 'node:stream/consumers';
import ece from 'http_ece';
import { createRestAPIClient } from 'masto';
import { Agent, fetch as fetchWith } from 'undici';
import { expect, onTestFinished, test } from 'vitest';
import { WebSocket } from 'ws';
import { startDemo } from '../../demo/index.ts';
import { webPushSender } from '../../demo/web-push.ts';
import { makeCertificate, useStandin } from '../support/standin.ts';

const signed = ({ token }) => ({ headers: { authorization: `Bearer ${token}` } });
const socketTo = (server, options = {}) =>
  new WebSocket(`${server.url.replace('http', 'ws')}/api/v1/streaming?stream=user`, {
    ...signed(server),
    ...options,
  });

test.each([
  ['revocation', (server) => server.script.revoke(), 1005],
  ['a cut', (server) => server.streams.cut(), 1006],
  ['a binary frame', (_, socket) => socket.send(Buffer.of(0)), 1003],
])('%s closes the socket with its own code', async (_, act, code) => {
  const server = await useStandin();
  const socket = socketTo(server);
  await once(socket, 'open');
  act(server, socket);
  expect((await once(socket, 'close'))[0]).toBe(code);
});

test('refuses an upgrade on demand, while server-sent events still flow', async () => {
  const server = await useStandin();
  server.faults.refuseUpgrade = 403;
  await expect(once(socketTo(server), 'open')).rejects.toThrow('403');
  const response = await fetch(`${server.url}/api/v1/streaming/user/notification`, signed(server));
  server.script.follow('bo');
  server.script.revoke();
  expect(await response.text()).toMatch(/^:\)\nevent: notification\ndata: \{.*\}\n\n$/);
});

test('serves TLS, and comes back on the same port', async () => {
  const tls = makeCertificate();
  const server = await useStandin({ tls });
  const ask = () =>
    fetchWith(`${server.url}/api/v1/instance`, { dispatcher: new Agent({ connect: { ca: tls.cert } }) });
  await once(
    socketTo(server, { ca: tls.cert }).on('error', () => {}),
    'open',
  );
  await server.stop();
  await expect(ask()).rejects.toMatchObject({ cause: { code: 'ECONNREFUSED' } });
  await server.start();
  expect((await ask()).status).toBe(200);
});

test('pushes an encrypted message, and drops a subscription that the relay refuses', async () => {
  const relay = createServer().listen(0, '127.0.0.1');
  onTestFinished(() => void relay.close());
  await once(relay, 'listening');
  const { url, token, script } = await useStandin({ deliverPush: webPushSender() });
  const [privateKey, authSecret] = [createECDH('prime256v1'), randomBytes(16).toString('base64url')];
  await createRestAPIClient({ url, accessToken: token }).v1.push.subscription.create({
    subscription: {
      endpoint: `http://127.0.0.1:${relay.address().port}/up`,
      keys: { p256dh: privateKey.generateKeys('base64url'), auth: authSecret },
      standard: true,
    },
    data: { alerts: { mention: true } },
  });

  script.follow('bo');
  const { id } = script.mention('bo');
  const [request, response] = await once(relay, 'request');
  const payload = ece.decrypt(await buffer(request), { version: 'aes128gcm', privateKey, authSecret });
  expect(JSON.parse(payload)).toMatchObject({ notification_id: Number(id), access_token: token });
  response.writeHead(410, { connection: 'close' }).end();
  await expect.poll(() => script.pushSubscription()).toBeUndefined();
});

test('the demo has a bit of everything, and its pictures load', async () => {
  const demo = await startDemo({ speed: Infinity });
  onTestFinished(demo.close);
  await demo.play();
  const get = async (path) => (await fetch(demo.url + path, signed(demo))).json();
  const { notification_groups: groups, statuses } = await get('/api/v2/notifications');
  expect(new Set(groups.map(({ type }) => type))).toEqual(
    new Set(['mention', 'favourite', 'reblog', 'follow', 'follow_request', 'poll', 'quote']),
  );
  expect(groups.find(({ type }) => type === 'favourite').notifications_count).toBe(30);
  expect(statuses.filter(({ filtered }) => filtered.length > 0)).toHaveLength(2);
  expect(await get('/api/v1/notifications/requests')).toHaveLength(1);
  expect(await get('/api/v1/announcements')).toHaveLength(1);

  const {
    account,
    emojis,
    media_attachments: media,
  } = statuses.find((status) => status.media_attachments.length > 0);
  for (const url of [account.avatar, emojis[0].url, media[0].preview_url]) {
    expect(Buffer.from(await (await fetch(url)).arrayBuffer()).toString('latin1', 1, 4)).toBe('PNG');
  }
});

test('closing the demo ends the scene', async () => {
  const demo = await startDemo();
  const playing = demo.play();
  await demo.close();
  await playing;
  expect(demo.server.script.followRequests()).toEqual([]);
});
