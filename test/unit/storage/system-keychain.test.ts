/** The decisions for macOS and Windows. Linux's keyring is tested for real in the desktop suite. */
import { expect, test, vi } from 'vitest';
import { SystemKeychain } from '../../../src/main/storage/system-keychain.ts';

const keychainOn = (platform, native, options = {}) =>
  new SystemKeychain({ service: 'Tootbell', platform, loadNative: () => native, ...options });

test('an entry that is not there is no failure', async () => {
  expect(await keychainOn('win32', { getPassword: async () => null }).get('token:a')).toBeUndefined();
});

test('a prompt that was turned down returns only when the user acts', async () => {
  const getPassword = vi
    .fn()
    .mockRejectedValueOnce(new Error('User canceled the operation.'))
    .mockResolvedValue('s');
  const keychain = keychainOn('darwin', { getPassword });
  await expect(keychain.get('token:a')).rejects.toMatchObject({ reason: 'locked' });
  await expect(keychain.get('token:a')).rejects.toMatchObject({ reason: 'locked' });
  expect(getPassword).toHaveBeenCalledTimes(1);
  keychain.allowPrompt();
  expect(await keychain.get('token:a')).toBe('s');
});

test('a call that hangs counts as locked, and no second one is piled on it', async () => {
  const getPassword = vi.fn(() => new Promise(() => {}));
  const keychain = keychainOn('darwin', { getPassword }, { timeoutMs: 1 });
  await expect(keychain.get('token:a')).rejects.toMatchObject({ reason: 'locked' });
  await expect(keychain.get('token:b')).rejects.toMatchObject({ reason: 'locked' });
  expect(getPassword).toHaveBeenCalledTimes(1);
});

test('a native module that cannot load counts as missing', async () => {
  const loadNative = () => {
    throw new Error('The specified module could not be found.');
  };
  await expect(keychainOn('win32', {}, { loadNative }).set('a', 'b')).rejects.toMatchObject({
    reason: 'missing',
  });
});
