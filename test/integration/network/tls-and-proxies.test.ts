import { writeFileSync } from 'node:fs';
import net from 'node:net';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { HOUR_MS } from '../../../src/shared/time.ts';
import { makeRenewedChainIn } from '../../support/certificate.ts';
import { scratchFolder } from '../../support/scratch-folder.ts';
import { makeCertificate } from '../../support/standin.ts';
import { fakeDns, realTransport, serve, serveHello } from './support/harness.ts';
import { freePort, lacks, startMicrosocks, startTinyproxy } from './support/programs.ts';

/** What a request, a WebSocket and an event stream each get: `hello`, or the name of the failure. */
async function tryAll(network, origin: string) {
  const channels = [network.socket(origin), network.events(`${origin}/events`)];
  const heard = () => channels.map(({ seen }) => seen.end?.failure ?? seen.texts[0]?.match(/hello/)[0]);
  await expect.poll(() => heard().every(Boolean)).toBe(true);
  return [await network.get(origin), ...heard()];
}

const thrice = (word: string) => [word, word, word];

describe.skipIf(lacks('openssl'))('TLS', () => {
  test('refuses an unknown authority, whatever the environment says', async () => {
    vi.stubEnv('NODE_TLS_REJECT_UNAUTHORIZED', '0');
    onTestFinished(() => void vi.unstubAllEnvs());
    const { origin } = await serveHello(makeCertificate());
    const network = realTransport({ env: { NODE_TLS_REJECT_UNAUTHORIZED: '0' } });
    expect(await tryAll(network, origin)).toEqual(thrice('tls'));
    expect(network.log.text()).toContain('DEPTH_ZERO_SELF_SIGNED_CERT');
  });

  test.each([
    ['the caFile setting', (caFile) => ({ caFile })],
    ['NODE_EXTRA_CA_CERTS', (file) => ({ env: { NODE_EXTRA_CA_CERTS: file } })],
    ['SSL_CERT_FILE', (file) => ({ env: { SSL_CERT_FILE: file } })],
  ])('trusts an authority from %s', async (_, options) => {
    const certificate = makeCertificate();
    const { origin } = await serveHello(certificate);
    expect(await tryAll(realTransport(options(certificate.caFile)), origin)).toEqual(thrice('hello'));
  });

  test.each([
    ['the system’s store', (file) => ({ env: { SSL_CERT_FILE: file } })],
    ['the caFile setting', (caFile) => ({ caFile })],
  ])('an expired authority in %s does not hide the valid one that a server sends', async (_, options) => {
    const folder = scratchFolder();
    const { root, expired, key, cert } = makeRenewedChainIn(folder.root);
    folder.write('store.pem', expired + root);
    const { origin } = await serveHello({ key, cert });
    expect(await realTransport(options(folder.path('store.pem'))).get(origin)).toBe('hello');
  });

  test('reads the system’s store only for a server that needs it, and only once', async () => {
    const [known, inStore] = [makeCertificate(), makeCertificate()];
    const [first, second] = await Promise.all([serveHello(known), serveHello(inStore)]);
    const folder = scratchFolder();
    const { get } = realTransport({ caFile: known.caFile, env: { SSL_CERT_FILE: folder.path('store.pem') } });
    expect(await get(first.origin)).toBe('hello');
    folder.write('store.pem', inStore.cert);
    expect(await get(second.origin)).toBe('hello');
    const stranger = await serveHello(makeCertificate());
    expect(await get(stranger.origin)).toBe('tls');
    expect([first, second, stranger].map(({ connections }) => connections.length)).toEqual([1, 2, 1]);
  });

  test('refuses a trusted certificate for another name', async () => {
    const certificate = makeCertificate();
    fakeDns({ loopback: ['other.invalid'] });
    const origin = `https://other.invalid:${(await serveHello(certificate)).port}`;
    expect(await tryAll(realTransport({ caFile: certificate.caFile }), origin)).toEqual(thrice('tls'));
  });

  const serveResumption = (certificate) =>
    serve((request, response) => {
      response.setHeader('connection', 'close').end(request.socket.isSessionReused() ? 'resumed' : 'new');
    }, certificate);
  const withToken = { headers: { authorization: 'Bearer secret' } };

  test('resumes a session, but not under another name or after six hours', async () => {
    const certificate = makeCertificate();
    fakeDns({ loopback: ['other.invalid'] });
    const { origin, port } = await serveResumption(certificate);
    const network = realTransport({ caFile: certificate.caFile });
    const get = (url: string) => network.get(url, withToken);
    expect([await get(origin), await get(origin), await get(origin)]).toEqual(['new', 'resumed', 'resumed']);
    expect(await get(`https://other.invalid:${port}`)).toBe('tls');
    const later = vi.spyOn(Date, 'now').mockReturnValue(Date.now() + 6.1 * HOUR_MS);
    onTestFinished(() => later.mockRestore());
    expect(await get(origin)).toBe('new');
  });

  test('resumes no session whose authority is no longer trusted', async () => {
    const certificate = makeCertificate();
    const { origin } = await serveResumption(certificate);
    const { get, change } = realTransport({ caFile: certificate.caFile });
    expect([await get(origin, withToken), await get(origin, withToken)]).toEqual(['new', 'resumed']);
    change({ caFile: '' });
    expect(await get(origin, withToken)).toBe('tls');
  });

  test('resumes no session with a host that has had no token', async () => {
    const certificate = makeCertificate();
    const { origin } = await serveResumption(certificate);
    const { get } = realTransport({ caFile: certificate.caFile });
    expect([await get(origin), await get(origin), await get(origin)]).toEqual(thrice('new'));
  });

  test('refuses a server that does not speak it', async () => {
    const { port } = await serveHello();
    expect(await realTransport().get(`https://127.0.0.1:${port}`)).toBe('tls');
  });

  test('names what is wrong with a caFile, and takes it once it is put right', async () => {
    const certificate = makeCertificate();
    const { origin } = await serveHello(certificate);
    const caFile = scratchFolder().path('später.pem');
    const { get, log } = realTransport({ caFile });
    expect(await get(origin)).toBe('tls');
    expect(log.text()).toContain('ENOENT');
    writeFileSync(caFile, certificate.key);
    expect(await get(origin)).toBe('tls');
    expect(log.text()).toContain('no certificate');
    writeFileSync(caFile, `\ufeff# Ours\n${certificate.cert}`.replaceAll('\n', '\r\n'));
    expect(await get(origin)).toBe('hello');
  });

  test.each([
    ['UTF-16', (pem) => Buffer.from(`\ufeff${pem}`, 'utf16le')],
    ['DER', (pem) => Buffer.from(pem.replace(/-----.*-----/g, ''), 'base64')],
    ['PEM with a damaged certificate first', (pem) => pem.replace(/\n.{40}/, '\n') + pem],
  ])('reads a caFile in %s', async (_, convert) => {
    const certificate = makeCertificate();
    const { origin } = await serveHello(certificate);
    writeFileSync(certificate.caFile, convert(certificate.cert));
    expect(await realTransport({ caFile: certificate.caFile }).get(origin)).toBe('hello');
  });

  test('stops trusting an authority when the setting is emptied', async () => {
    const certificate = makeCertificate();
    const { origin } = await serveHello(certificate);
    const { get, change } = realTransport({ caFile: certificate.caFile });
    expect(await get(origin)).toBe('hello');
    change({ caFile: '' });
    expect(await get(origin)).toBe('tls');
  });

  test('reaches a server through a proxy that itself speaks TLS', async () => {
    const certificate = makeCertificate();
    const site = await serveHello(certificate);
    const proxy = await serve(() => {}, certificate);
    proxy.server.on('connect', (_, client) => {
      const onward = net.connect(site.port, '127.0.0.1', () => client.write('HTTP/1.1 200 OK\r\n\r\n'));
      client
        .on('error', () => {})
        .pipe(onward.on('error', () => {}))
        .pipe(client);
    });
    const { caFile } = certificate;
    expect(await tryAll(realTransport({ proxy: proxy.origin, caFile }), site.origin)).toEqual(
      thrice('hello'),
    );
    expect(proxy.connections).toHaveLength(3);
    expect(await realTransport({ proxy: proxy.origin }).get(site.origin)).toBe('proxy');
    const env = { SSL_CERT_FILE: caFile };
    expect(await realTransport({ proxy: proxy.origin, env }).get(site.origin)).toBe('hello');
  });
});

describe.skipIf(lacks('openssl', 'tinyproxy', 'microsocks'))('proxies', () => {
  const PROXIES = [
    {
      name: 'tinyproxy',
      scheme: 'http',
      word: 'PROXY',
      start: (user, password) => startTinyproxy(...(user ? [`BasicAuth ${user} ${password}`] : [])),
    },
    {
      name: 'microsocks',
      scheme: 'socks5',
      word: 'SOCKS5',
      start: (user, password) => startMicrosocks(...(user ? ['-u', user, '-P', password] : [])),
    },
  ];

  describe.each(PROXIES)('$name', ({ scheme, word, start }) => {
    test.each([
      ['the setting', (address) => ({ proxy: `${scheme}://${address}` })],
      ['HTTPS_PROXY', (address) => ({ env: { HTTPS_PROXY: `${scheme}://${address}` } })],
      ['the system', (address) => ({ resolveSystemProxy: async () => `${word} ${address};DIRECT` })],
    ])('named by %s carries everything, and looks names up itself', async (_, options) => {
      const certificate = makeCertificate();
      const [secure, plain, proxy] = await Promise.all([serveHello(certificate), serveHello(), start()]);
      // A direct connection would need this name, and could not get it.
      const lookedUp = fakeDns();
      const network = realTransport({ ...options(proxy.address), caFile: certificate.caFile });
      expect(await tryAll(network, `https://localhost:${secure.port}`)).toEqual(thrice('hello'));
      expect(await tryAll(network, `http://localhost:${plain.port}`)).toEqual(thrice('hello'));
      expect(lookedUp).toEqual([]);
    });

    test('does not weaken verification', async () => {
      const [{ origin }, { address }] = await Promise.all([serveHello(makeCertificate()), start()]);
      expect(await tryAll(realTransport({ proxy: `${scheme}://${address}` }), origin)).toEqual(thrice('tls'));
    });

    test('is given its password, which stays out of the log', async () => {
      const [{ origin }, { address }] = await Promise.all([serveHello(), start('ann', 'open-sesame')]);
      expect(await realTransport({ proxy: `${scheme}://ann:open%2Dsesame@${address}` }).get(origin)).toBe(
        'hello',
      );
      const refused = realTransport({ proxy: `${scheme}://ann:open-barley@${address}` });
      expect(await tryAll(refused, origin)).toEqual(thrice('proxy'));
      expect(refused.log.text()).toMatch(/could not connect/);
      expect(refused.log.text()).not.toMatch(/barley/);
    });

    test('is not blamed for a server that is down', async () => {
      const { get } = realTransport({ proxy: `${scheme}://${(await start()).address}` });
      expect(await get(`http://127.0.0.1:${await freePort()}`)).toBe('unreachable');
    });

    test('that is down lets nothing go direct', async () => {
      const site = await serveHello();
      const address = `127.0.0.1:${await freePort()}`;
      const sources = [
        { proxy: `${scheme}://${address}` },
        { resolveSystemProxy: async () => `${word} ${address}; DIRECT` },
      ];
      for (const source of sources)
        expect(await tryAll(realTransport(source), site.origin)).toEqual(thrice('proxy'));
      expect(site.connections).toEqual([]);
    });
  });

  test('the system’s second proxy stands in for its first', async () => {
    const [{ origin }, { address }] = await Promise.all([serveHello(), startTinyproxy()]);
    const answer = `PROXY 127.0.0.1:${await freePort()}; PROXY ${address}`;
    expect(await realTransport({ resolveSystemProxy: async () => answer }).get(origin)).toBe('hello');
  });
});

test('setting a proxy ends the connections that go direct, and other settings do not', async () => {
  const site = await serveHello();
  const network = realTransport();
  const channels = [network.socket(site.origin), network.events(`${site.origin}/events`)];
  await expect.poll(() => channels.every(({ seen }) => seen.opened)).toBe(true);
  network.change({ markReadOnOpen: false });
  expect(await network.get(site.origin)).toBe('hello');
  expect(channels.map(({ seen }) => seen.end)).toEqual([undefined, undefined]);

  network.change({ proxy: `http://127.0.0.1:${await freePort()}` });
  expect(await network.get(site.origin)).toBe('proxy');
  expect(channels.map(({ seen }) => seen.end?.failure)).toEqual(['cut', 'cut']);
  await expect.poll(() => site.connections.every((socket) => socket.destroyed)).toBe(true);
});

test('an onion name is never given to DNS', async () => {
  const lookedUp = fakeDns();
  expect(await realTransport().get('http://example.onion')).toBe('proxy');
  expect(lookedUp).toEqual([]);
});
