// Nothing here opens a connection.
import dns from 'node:dns';
import { expect, onTestFinished, test, vi } from 'vitest';
import {
  isPublicAddress,
  lookUpPublic,
  mayBePublicHost,
} from '../../../src/main/network/public-addresses.ts';
import { endpointOf } from '../../../src/main/network/sockets.ts';

const words = (text) => text.trim().split(/\s+/);

test.each(
  words(`
    0.0.0.0 10.1.2.3 100.64.0.1 100.127.255.255 127.0.0.1 127.255.0.1 169.254.169.254 172.16.0.1 172.31.255.255
    192.0.0.192 192.168.1.1 224.0.0.1 255.255.255.255 :: ::1 ::127.0.0.1 fe80::1 fe80::1%eth0 fd00:ec2::254 fec0::1
    ff02::1 ::ffff:127.0.0.1 ::ffff:a00:1 64:ff9b::a00:1 64:ff9b:1::1 2002:a00:1::1 2001::1 nonsense`),
)('%s is not public', (address) => expect(isPublicAddress(address, [])).toBe(false));

test.each(
  words(`
    9.255.255.255 100.128.0.1 172.15.0.1 172.32.0.1 203.0.113.7 198.18.0.5 2001:db8::1 ::ffff:203.0.113.7
    64:ff9b::203.0.113.7`),
)('%s is public', (address) => expect(isPublicAddress(address, [])).toBe(true));

test.each([
  ['2001:db8:1:2::1', '2001:db8:1:2::77/64', false],
  ['2001:db8:1:3::1', '2001:db8:1:2::77/64', true],
  ['203.0.113.1', '203.0.113.7/24', false],
  ['203.0.113.7', '203.0.113.7/1', false],
  ['203.0.113.1', '203.0.113.7/1', true],
  ['198.18.0.5', '198.18.0.1/16', true],
  ['198.18.0.1', '198.18.0.1/16', false],
])('%s, seen from %s, is public: %s', (address, own, isPublic) => {
  expect(isPublicAddress(address, [own])).toBe(isPublic);
});

test.each(
  words(
    '2130706433 0x7f.1 0177.0.0.1 ①②⑦.0.0.1 [::ffff:10.0.0.1] LOCALHOST. a.localhost router nas.local a.home.arpa a.internal',
  ),
)('the host %s is refused without a lookup', (host) => {
  expect(mayBePublicHost(endpointOf(new URL(`https://${host}/`)).host)).toBe(false);
});

test('a lookup gives only the public addresses of a name', async () => {
  const found = ['10.0.0.1', '203.0.113.7'].map((address) => ({ address, family: 4 }));
  const spy = vi.spyOn(dns, 'lookup').mockImplementation((_name, _options, answer) => answer(null, found));
  onTestFinished(() => spy.mockRestore());
  const lookUp = (all) =>
    new Promise((resolve) => lookUpPublic('cdn.example', { all }, (...given) => resolve(given)));
  expect(await lookUp(true)).toEqual([null, [found[1]]]);
  expect(await lookUp(false)).toEqual([null, '203.0.113.7', 4]);
});
