import { once } from 'node:events';
import { text } from 'node:stream/consumers';
import zlib from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { fakeDns, realTransport, serve, serveHello } from './support/harness.ts';
import { freePort } from './support/programs.ts';

const allClosed = (site) =>
  site.connections.length > 0 && site.connections.every((socket) => socket.destroyed);

describe('a request', () => {
  test('carries its method, headers and body, and names the program', async () => {
    const { origin } = await serve(async (request, response) => {
      const { method, url, headers } = request;
      response.writeHead(201, { Link: ['<a>', '<b>'] });
      response.end([method, url, headers['x-test'], headers['user-agent'], await text(request)].join(' '));
    });
    const sent = { method: 'PUT', headers: { 'x-test': 'yes' }, body: 'café' };
    const response = await realTransport().request(`${origin}/a?b=c`, sent);
    expect(response).toMatchObject({ status: 201, headers: { link: '<a>, <b>' } });
    expect(Buffer.from(response.body).toString()).toMatch(/^PUT \/a\?b=c yes Tootbell\/\S+ café$/);
  });

  test('follows no redirect', async () => {
    const elsewhere = await serveHello();
    const { origin } = await serve((_, response) =>
      response.writeHead(302, { location: elsewhere.origin }).end(),
    );
    expect((await realTransport().request(origin)).status).toBe(302);
    expect(elsewhere.connections).toEqual([]);
  });

  test.each([
    ['gzip', zlib.gzipSync],
    ['deflate', zlib.deflateSync],
    ['br', zlib.brotliCompressSync],
  ])('measures a %s body after decompression', async (coding, compress) => {
    const { origin } = await serve(({ url }, response) => {
      const size = Number(url.slice(1));
      response.writeHead(200, { 'content-encoding': coding }).end(size ? compress('a'.repeat(size)) : '');
    });
    const { get } = realTransport();
    expect(await get(`${origin}/1000`)).toBe('a'.repeat(1000));
    expect(await get(`${origin}/1001`)).toBe('too-large');
    expect(await get(`${origin}/500000`)).toBe('too-large');
    expect(await get(`${origin}/0`)).toBe('');
  });

  test.each([
    ['declared', (response) => response.writeHead(200, { 'content-length': 1e9 }).flushHeaders()],
    ['undeclared', (response) => response.write('a'.repeat(1001))],
  ])('drops the connection of a %s oversized body without waiting for its end', async (_, answer) => {
    const site = await serve((_request, response) => answer(response));
    expect(await realTransport().get(site.origin)).toBe('too-large');
    await expect.poll(() => allClosed(site)).toBe(true);
  });

  test.each([
    ['no answer', () => {}],
    ['a body that stops', (_, response) => response.write('a')],
  ])('times out on %s', async (_, handle) => {
    const { origin } = await serve(handle);
    expect(await realTransport().get(origin, { timeoutMs: 300 })).toBe('timeout');
  });

  test('is aborted in flight, and is not sent if aborted before', async () => {
    const site = await serve(() => {});
    const { get } = realTransport();
    expect(await get(site.origin, { signal: AbortSignal.abort() })).toBe('aborted');
    const controller = new AbortController();
    const result = get(site.origin, { signal: controller.signal });
    await once(site.server, 'request');
    controller.abort();
    expect(await result).toBe('aborted');
    await expect.poll(() => allClosed(site)).toBe(true);
    expect(site.connections).toHaveLength(1);
  });

  test('gives up a connection that is still being made, without harm to other requests', async () => {
    const silent = await serve(() => {});
    silent.server
      .removeAllListeners('connection')
      .on('connection', (socket) =>
        silent.connections.push(socket.resume().on('end', () => socket.destroy())),
      );
    const healthy = await serveHello();
    const { get } = realTransport();
    const controller = new AbortController();
    const stuck = get(`https://127.0.0.1:${silent.port}`, { signal: controller.signal });
    await once(silent.server, 'connection');
    const other = get(healthy.origin);
    controller.abort();
    expect(await Promise.all([stuck, other])).toEqual(['aborted', 'hello']);
    await expect.poll(() => allClosed(silent)).toBe(true);
  });

  test.each([
    ['before the answer', (request) => request.socket.destroy()],
    ['in the body', (request, response) => response.write('a', () => request.socket.destroy())],
    [
      'by a damaged body',
      (_, response) => response.writeHead(200, { 'content-encoding': 'gzip' }).end('not gzip'),
    ],
    ['by something that is not HTTP', (request) => request.socket.end('SSH-2.0\r\n')],
  ])('is cut %s', async (_, handle) => {
    expect(await realTransport().get((await serve(handle)).origin)).toBe('cut');
  });

  test('tells a closed port from an unknown name', async () => {
    const { get } = realTransport();
    expect(await get(`http://127.0.0.1:${await freePort()}`)).toBe('unreachable');
    fakeDns();
    expect(await get('https://social.invalid')).toBe('no-such-host');
  });

  test('takes a resolver that is away for being offline', async () => {
    fakeDns({ code: 'EAI_AGAIN' });
    expect(await realTransport().get('https://social.invalid')).toBe('unreachable');
  });

  test('reuses a connection until a reset, which lets requests under way finish', async () => {
    let finish;
    const site = await serve(({ url }, response) => {
      if (url === '/slow') finish = () => response.end('slow');
      else response.end('hello');
    });
    const { get, transport } = realTransport();
    for (let count = 0; count < 6; count++) await get(site.origin);
    expect(site.connections).toHaveLength(1);
    const slow = get(`${site.origin}/slow`);
    await expect.poll(() => finish).toBeDefined();
    transport.reset();
    finish();
    expect(await slow).toBe('slow');
    await expect.poll(() => allClosed(site)).toBe(true);
    expect(await get(site.origin)).toBe('hello');
  });

  test('answers many at once', async () => {
    const { origin } = await serve(({ url }, response) => response.end(url));
    const { get } = realTransport();
    const paths = Array.from({ length: 50 }, (_, index) => `/${index}`);
    expect(await Promise.all(paths.map((path) => get(origin + path)))).toEqual(paths);
  });
});

describe.each(['destroy', 'resetAndDestroy'])(
  'a server that answers once on a connection, then does %s',
  (end) => {
    /** The worst timing: the client learns of the closing only by sending. */
    async function serveOnce() {
      const used = new WeakSet();
      const seen = [];
      const site = await serve(({ socket, method }, response) => {
        seen.push(method);
        if (used.has(socket)) return void socket[end]();
        used.add(socket);
        response.end('hello');
      });
      return { ...site, seen };
    }

    test('has a GET repeated, though every pooled connection is dead', async () => {
      const { origin } = await serveOnce();
      const { get } = realTransport();
      await Promise.all([get(origin), get(origin), get(origin)]);
      for (let count = 0; count < 6; count++) expect(await get(origin)).toBe('hello');
    });

    test.each(['POST', 'PUT', 'PATCH', 'DELETE'])('gets each %s once, and answers it', async (method) => {
      const site = await serveOnce();
      const { get } = realTransport();
      await get(site.origin);
      expect([await get(site.origin, { method }), await get(site.origin, { method })]).toEqual([
        'hello',
        'hello',
      ]);
      expect(site.seen).toEqual(['GET', method, method]);
      await expect.poll(() => allClosed({ connections: site.connections.slice(1) })).toBe(true);
    });
  },
);

test.each(['GET', 'POST'])('a %s that dies on a new connection is not repeated', async (method) => {
  const site = await serve(({ socket }) => socket.destroy());
  expect(await realTransport().get(site.origin, { method })).toBe('cut');
  expect(site.connections).toHaveLength(1);
});

describe('a WebSocket', () => {
  async function connected(more = {}) {
    const site = await serveHello();
    const { seen, channel } = realTransport().socket(site.origin, more);
    const [peer, request] = await once(site.sockets, 'connection');
    await expect.poll(() => seen.texts).toEqual(['hello']);
    return { site, seen, channel, peer, request };
  }

  test('passes text both ways, reports pings and pongs, and skips binary frames', async () => {
    const { seen, channel, peer, request } = await connected({ headers: { authorization: 'Bearer a' } });
    expect(request.headers.authorization).toBe('Bearer a');
    channel.send('up');
    expect(String((await once(peer, 'message'))[0])).toBe('up');
    peer.send(Buffer.from('binary'));
    peer.send(Buffer.from([0x61, 0xff]), { binary: false });
    peer.ping();
    channel.ping();
    await expect.poll(() => seen).toMatchObject({ texts: ['hello', 'a\ufffd'], heartbeats: 2 });
  });

  test.each([
    [{ kind: 'closed' }, (peer) => peer.close()],
    [{ kind: 'failed', failure: 'cut' }, (peer) => peer.terminate()],
    [{ kind: 'failed', failure: 'too-large' }, (peer) => peer.send('a'.repeat(1001))],
  ])('ends as %o', async (end, act) => {
    const { site, seen, channel, peer } = await connected();
    act(peer);
    await expect.poll(() => seen.end).toEqual(end);
    channel.send('too late');
    channel.ping();
    await expect.poll(() => allClosed(site)).toBe(true);
  });

  test('says nothing after it is closed', async () => {
    const { site, seen, channel, peer } = await connected();
    peer.send('unheard');
    channel.close();
    await expect.poll(() => allClosed(site)).toBe(true);
    expect(seen).toMatchObject({ texts: ['hello'], end: undefined });
  });

  test.each([200, 301, 401])('is rejected by status %i', async (status) => {
    const site = await serve((_, response) => response.writeHead(status, { location: '/other' }).write('a'));
    const { seen } = realTransport().socket(site.origin);
    await expect.poll(() => seen).toMatchObject({ opened: false, end: { kind: 'rejected', status } });
    await expect.poll(() => allClosed(site)).toBe(true);
  });

  test('times out when the upgrade is never answered', async () => {
    const { seen } = realTransport().socket((await serve(() => {})).origin, { timeoutMs: 300 });
    await expect.poll(() => seen.end).toEqual({ kind: 'failed', failure: 'timeout' });
  });
});

describe('an event stream', () => {
  async function connected() {
    const site = await serve((_, response) => {
      response.writeHead(200, { 'content-type': 'text/event-stream; charset=utf-8' }).flushHeaders();
    });
    const { seen, channel } = realTransport().events(site.origin);
    const [, response] = await once(site.server, 'request');
    await expect.poll(() => seen.opened).toBe(true);
    return { site, seen, channel, response };
  }

  test('decodes a character that is split between chunks', async () => {
    const { seen, response } = await connected();
    const bytes = Buffer.from('a🔔');
    response.write(bytes.subarray(0, 3));
    await expect.poll(() => seen.texts.join('')).toBe('a');
    response.end(bytes.subarray(3));
    await expect.poll(() => seen.end).toEqual({ kind: 'closed' });
    expect(seen.texts.join('')).toBe('a🔔');
  });

  test('bounds a line, but not the stream', async () => {
    const { seen, response } = await connected();
    response.write(':thump\n'.repeat(1000));
    await expect.poll(() => seen.texts.join('')).toHaveLength(7000);
    response.write('a'.repeat(1001));
    await expect.poll(() => seen.end).toEqual({ kind: 'failed', failure: 'too-large' });
  });

  test('frees its connection when closed', async () => {
    const { site, seen, channel } = await connected();
    channel.close();
    await expect.poll(() => allClosed(site)).toBe(true);
    expect(seen.end).toBeUndefined();
  });

  test.each([
    [200, 'text/html'],
    [401, 'text/event-stream'],
  ])('is rejected by a %i with %s', async (status, type) => {
    const site = await serve((_, response) =>
      response.writeHead(status, { 'content-type': type }).write('a'),
    );
    const { seen } = realTransport().events(site.origin);
    await expect.poll(() => seen).toMatchObject({ opened: false, end: { kind: 'rejected', status } });
    await expect.poll(() => allClosed(site)).toBe(true);
  });
});
