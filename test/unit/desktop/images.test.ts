import fs from 'node:fs';
import { expect, test, vi } from 'vitest';
import { imageDownloader } from '../../../src/main/desktop/images/download.ts';
import { ImageCache } from '../../../src/main/desktop/images/image-cache.ts';
import { imageType, pixelCount } from '../../../src/main/desktop/images/image-format.ts';
import { NamedImages } from '../../../src/main/desktop/images/named-images.ts';

const PNG = fs.readFileSync(new URL('../../../assets/icon-128.png', import.meta.url));
const JPEG_HEADER = Buffer.from('ffd8' + 'ffe000040000' + 'ffc2000b08' + '0190' + '012c' + '01011100', 'hex');

test('an image is known by its bytes, and its size by its header', () => {
  expect([imageType(PNG), pixelCount(PNG)]).toEqual(['image/png', 128 * 128]);
  expect([imageType(JPEG_HEADER), pixelCount(JPEG_HEADER)]).toEqual(['image/jpeg', 400 * 300]);
  expect(imageType(Buffer.from('RIFF\0\0\0\0WEBPVP8 '))).toBe('image/webp');
  expect(imageType(Buffer.from('\0\0\0\x18ftypmif1\0\0\0\0mif1avif'))).toBe('image/avif');
  expect(imageType(Buffer.from('<svg xmlns="http://www.w3.org/2000/svg"/>'))).toBeUndefined();
  for (let length = 0; length < 17; length++) {
    expect([PNG, JPEG_HEADER].map((bytes) => pixelCount(bytes.subarray(0, length)))).toEqual([
      undefined,
      undefined,
    ]);
  }
});

/** A transport that reaches nothing. A path is a chain of redirects, and `to` names where the next one leads. */
function downloader(...origins: string[]) {
  const request = vi.fn(async ({ url }) => {
    const { pathname, searchParams } = new URL(url);
    const location = pathname === '/loop' ? '/loop' : searchParams.get('to');
    return location
      ? { status: 302, headers: { location }, body: new Uint8Array() }
      : { status: 200, headers: {}, body: PNG };
  });
  const download = imageDownloader({ request } as any, (origin) => origin);
  return { request, download: (url) => download(url, origins) };
}

test.each([
  ['https://cdn.example/a', true],
  ['https://cdn.example/a?to=https://other.example/b', true],
  ['http://own.example:3000/a', true],
  ['http://own.example:4000/a', false],
  ['http://hidden.onion/a', true],
  ['http://secure.example/a', false],
  ['https://cdn.example/a?to=http://other.example/b', false],
  ['file:///picture.png', false],
  ['not a URL', false],
])('%s is fetched: %s', async (url, isFetched) => {
  const { download } = downloader('http://own.example:3000', 'https://secure.example');
  expect((await download(url))?.type).toBe(isFetched ? 'image/png' : undefined);
});

test('redirects are bounded', async () => {
  const { download, request } = downloader();
  expect(await download('https://cdn.example/loop')).toBeUndefined();
  expect(request).toHaveBeenCalledTimes(4);
});

test('the cache fetches once, and forgets what was used longest ago', async () => {
  const download = vi.fn(async (_url: string) => ({
    type: 'image/png',
    bytes: Buffer.alloc(6 * 1024 * 1024),
  }));
  const cache = new ImageCache(download);
  await Promise.all([cache.get('a'), cache.get('a')]);
  for (const url of ['b', 'a', 'c', 'a', 'b']) await cache.get(url);
  expect(download.mock.calls.map(([url]) => url)).toEqual(['a', 'b', 'c', 'b']);
});

test('eight downloads run at a time, and those that wait end with the window', async () => {
  const download = vi.fn(
    (_url, signal) => new Promise<undefined>((end) => signal.addEventListener('abort', () => end(undefined))),
  );
  const cache = new ImageCache(download);
  const all = Promise.all(Array.from({ length: 30 }, (_, index) => cache.get(String(index))));
  cache.close();
  await all;
  expect(download).toHaveBeenCalledTimes(8);
});

test('only avatars, previews and emoji count as named images', () => {
  const named = new NamedImages();
  const content = [
    { kind: 'emoji', url: 'emoji' },
    { kind: 'link', href: 'link' },
  ];
  named.noteSnapshot({
    rows: [{ people: [{ avatarUrl: 'avatar', pageUrl: 'page' }], content }],
    drafts: [{ text: 'typed' }],
  });
  named.noteReply({ media: [{ previewUrl: 'preview' }] }, {});
  const urls = ['avatar', 'emoji', 'preview', 'link', 'page', 'typed'];
  expect(urls.filter((url) => named.accountsNaming(url))).toEqual(['avatar', 'emoji', 'preview']);
});

test('an image belongs to the accounts that named it', () => {
  const named = new NamedImages();
  const row = (account, avatarUrl) => ({ account, people: [{ avatarUrl }] });
  named.noteSnapshot({ rows: [row('ann', 'a'), row('ann', 'both'), row('bo', 'both'), row('bo', 'both')] });
  named.noteReply({ value: { previewUrl: 'b' } }, { account: 'bo' });
  expect(['a', 'b', 'both'].map((url) => named.accountsNaming(url))).toEqual([
    ['ann'],
    ['bo'],
    ['ann', 'bo'],
  ]);
});
