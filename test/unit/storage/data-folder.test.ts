import { expect, test } from 'vitest';
import { dataFolder, keychainService } from '../../../src/main/storage/data-folder.ts';

test.each([
  ['linux', {}, '/home/ann', '/home/ann/.config/tootbell'],
  ['linux', { XDG_CONFIG_HOME: '/conf' }, '/home/ann', '/conf/tootbell'],
  ['linux', { XDG_CONFIG_HOME: 'relative', TOOTBELL_HOME: '' }, '/home/ann', '/home/ann/.config/tootbell'],
  ['linux', { TOOTBELL_HOME: '~/work/' }, '/home/ann', '/home/ann/work'],
  ['darwin', {}, '/Users/ann', '/Users/ann/Library/Application Support/Tootbell'],
  ['win32', { APPDATA: 'D:\\Roaming' }, 'C:\\Users\\ann', 'D:\\Roaming\\Tootbell'],
  ['win32', { TOOTBELL_HOME: 'E:/bell' }, 'C:\\Users\\ann', 'E:\\bell'],
])('the data folder on %s with %j', (platform, env, home, expected) => {
  expect(dataFolder({ platform, env, home })).toBe(expected);
});

test('each data folder has keychain entries of its own, however it is spelled', () => {
  const service = (TOOTBELL_HOME) =>
    keychainService({ platform: 'linux', env: { TOOTBELL_HOME }, home: '/home/ann' });
  expect([service(undefined), service('~/.config/tootbell')]).toEqual(['Tootbell', 'Tootbell']);
  expect(service('/home/ann/a/')).toBe(service('~/a'));
  expect(new Set([service(undefined), service('/a'), service('/b')]).size).toBe(3);
});
