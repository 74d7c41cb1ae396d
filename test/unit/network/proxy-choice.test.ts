import { expect, test } from 'vitest';
import { chooseProxies } from '../../../src/main/network/proxy-choice.ts';

const choose = (url, { setting = 'system', env = {}, system }) =>
  chooseProxies(new URL(url), setting, { env, resolveSystemProxy: system }).then(
    (proxies) => proxies.map(({ kind, host, port }) => `${kind} ${host} ${port}`).join(', ') || 'direct',
    (error) => `fails as ${error.failure}`,
  );

const system = (answer) => async () => answer;

test.each([
  [{}, 'direct'],
  [{ setting: 'none', env: { HTTPS_PROXY: 'p:1' }, system: system('PROXY s:2') }, 'direct'],
  [{ setting: 'socks5h://[::1]', env: { HTTPS_PROXY: 'p:1', NO_PROXY: '*' } }, 'socks5 ::1 1080'],
  [{ setting: 'http://p:80' }, 'http p 80'],
  [{ setting: 'https://p' }, 'https p 443'],
  [{ setting: 'http://p:99999' }, 'fails as proxy'],
  [{ env: { HTTPS_PROXY: ' p:1 ' }, system: system('PROXY s:2') }, 'http p 1'],
  [{ env: { https_proxy: 'lower:1', HTTPS_PROXY: 'upper:1' } }, 'http lower 1'],
  [{ env: { HTTP_PROXY: 'plain:1', ALL_PROXY: 'socks5://all:2' } }, 'socks5 all 2'],
  [{ env: { HTTP_PROXY: 'plain:1' } }, 'http plain 1'],
  [{ env: { HTTPS_PROXY: '' }, system: system('PROXY s:2') }, 'http s 2'],
  [{ env: { HTTPS_PROXY: 'ftp://p' } }, 'fails as proxy'],
  [{ setting: 'unusable', env: { NO_PROXY: '*' } }, 'fails as proxy'],
  [{ env: { HTTPS_PROXY: 'socks5:/127.0.0.1:9050' } }, 'fails as proxy'],
  [{ env: { HTTPS_PROXY: 'sock5://p:1', NO_PROXY: '*' } }, 'fails as proxy'],
  [{ env: { https_proxy: ' ', HTTPS_PROXY: 'p:1' } }, 'http p 1'],
  [{ env: { All_Proxy: 'SOCKS://p:1' } }, 'socks5 p 1'],
  [{ system: system('') }, 'fails as proxy'],
  [{ system: system('DIRECT') }, 'direct'],
  [{ system: system('DIRECT; PROXY s:2') }, 'direct'],
  [{ system: system('QUIC q:1; HTTPS a:2;SOCKS b:3; DIRECT') }, 'https a 2, socks4 b 3'],
  [{ system: system('QUIC q:1; DIRECT') }, 'fails as proxy'],
  [{ system: () => Promise.reject(new Error('no session')) }, 'fails as proxy'],
])('%j: %s', async (sources, route) => {
  expect(await choose('wss://social.example/stream', sources)).toBe(route);
});

test('plain HTTP prefers HTTP_PROXY, and does not go direct without it', async () => {
  expect(await choose('http://a.onion', { env: { HTTP_PROXY: 'a:1', HTTPS_PROXY: 'b:2' } })).toBe('http a 1');
  expect(await choose('http://a.onion', { env: { HTTPS_PROXY: 'b:2' } })).toBe('http b 2');
});

test('plain HTTP to this machine never passes through another one', async () => {
  expect(await choose('http://localhost:3000', { env: { HTTPS_PROXY: 'far:1' } })).toBe('direct');
  expect(await choose('ws://[::1]:3000', { setting: 'socks5://far' })).toBe('direct');
  expect(await choose('http://127.0.0.1', { env: { HTTPS_PROXY: '[::1]:1' } })).toBe('http ::1 1');
});

test('the system is asked about the https form of the origin alone', async () => {
  const asked = [];
  await choose('wss://social.example:444/stream?access_token=a', {
    system: async (url) => asked.push(url) && '',
  });
  expect(asked).toEqual(['https://social.example:444/']);
});

test.each([
  ['*', 'social.example', true],
  ['other, Social.Example', 'social.example', true],
  ['social.example', 'files.social.example', true],
  ['.social.example', 'social.example', true],
  ['*.social.example', 'files.social.example', true],
  ['social.example', 'antisocial.example', false],
  ['social.example:443', 'social.example', true],
  ['social.example:8443', 'social.example', false],
  ['192.0.2.0/24', '192.0.2.7', true],
  ['192.0.2.0/24', '192.0.3.7', false],
  ['192.0.2.0/99', '192.0.2.7', false],
  ['2.7', '192.0.2.7', false],
  ['::1', '[::1]', true],
  ['[::1]:443', '[::1]', true],
  ['2001:db8::/32', '[2001:db8::5]', true],
  [', .', 'social.example', false],
])('NO_PROXY=%s exempts %s: %s', async (rules, host, exempt) => {
  const route = await choose(`https://${host}`, { env: { HTTPS_PROXY: 'p:1', NO_PROXY: rules } });
  expect(route).toBe(exempt ? 'direct' : 'http p 1');
});
