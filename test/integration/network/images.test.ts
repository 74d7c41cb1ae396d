// Every address here is one of the test's own loopback listeners.
import fs from 'node:fs';
import net from 'node:net';
import { expect, test } from 'vitest';
import { imageDownloader } from '../../../src/main/desktop/images/download.ts';
import { makeCertificateIn } from '../../support/certificate.ts';
import { scratchFolder } from '../../support/scratch-folder.ts';
import { fakeDns, realTransport, serve } from './support/harness.ts';

const PNG = fs.readFileSync(new URL('../../../assets/icon-128.png', import.meta.url));

async function setUp(settings = {}) {
  const certificate = makeCertificateIn(scratchFolder().path(''), ['cdn.example']);
  const asked = fakeDns({ loopback: ['cdn.example', 'localhost'] });
  const requests = [];
  function answer({ url }, response) {
    requests.push(url);
    const location = new URL(url, 'http://any.example').searchParams.get('to');
    if (location) response.writeHead(302, { location }).end();
    else response.end(PNG);
  }
  const [own, other] = [await serve(answer, certificate), await serve(answer, certificate)];
  // The machine's own store would decide whether a refused certificate gets a second try.
  const env = { SSL_CERT_FILE: certificate.caFile };
  const { transport, request } = realTransport({ caFile: certificate.caFile, env, ...settings });
  const origins = { local: own.origin, remote: 'https://social.example' };
  const download = imageDownloader(transport, (account) => origins[account]);
  const loads = async (url, account = 'local') => (await download(url, [account])) !== undefined;
  return { own, other, loads, request, asked, requests };
}

test("a server on this machine serves its own account's images, and no other's", async () => {
  const { own, loads, requests } = await setUp();
  expect(await loads(`${own.origin}/a?to=/b`)).toBe(true);
  expect(await loads(`${own.origin}/c`, 'remote')).toBe(false);
  expect(requests).toEqual(['/a?to=/b', '/b']);
});

test.each(['127.0.0.1', '2130706433', '[::ffff:127.0.0.1]', 'localhost', 'cdn.example'])(
  'another port of this machine is not reached as %s, nor by a redirect',
  async (host) => {
    const { own, other, loads } = await setUp();
    const url = `https://${host}:${other.port}/a`;
    expect([await loads(url), await loads(`${own.origin}/?to=${url}`)]).toEqual([false, false]);
    expect(other.connections).toEqual([]);
  },
);

test('an open connection to a private address is not borrowed', async () => {
  const { other, loads, request, requests } = await setUp();
  await request(`https://cdn.example:${other.port}/api`, { maxBytes: PNG.length });
  expect(await loads(`https://cdn.example:${other.port}/image`)).toBe(false);
  expect(requests).toEqual(['/api']);
});

test('a proxy is not asked for a local address, looks up names alone, and a certificate must match', async () => {
  const proxy = await serve(() => {});
  const { other, loads, asked, requests } = await setUp({ proxy: proxy.origin });
  const tunnels = [];
  proxy.server.on('connect', ({ url }, client) => {
    tunnels.push(url);
    const upstream = net.connect(other.port, '127.0.0.1', () => client.write('HTTP/1.1 200 OK\r\n\r\n'));
    client
      .on('error', () => {})
      .pipe(upstream.on('error', () => {}))
      .pipe(client);
  });
  for (const host of ['127.0.0.1', 'localhost', 'nas.local', 'rebound.example']) {
    expect(await loads(`https://${host}/${host}`)).toBe(false);
  }
  expect(await loads('https://cdn.example/a')).toBe(true);
  expect([tunnels, requests, asked]).toEqual([['rebound.example:443', 'cdn.example:443'], ['/a'], []]);
});
