import { t } from '../../shared/messages/index.ts';
import { UserError } from '../../shared/user-error.ts';
import { revokeToken } from '../mastodon/oauth/oauth.ts';
import { SignInError } from '../mastodon/oauth/sign-in-error.ts';
import { storedIssuer } from '../mastodon/oauth/stored-apps.ts';
import { KeychainError } from '../runtime/ports.ts';
import { pushEntry, tokenEntry } from '../storage/storage-api.ts';
import type { SignInOptions } from './sign-in.ts';

export async function signOut(
  { keychain, storage, transport, log }: SignInOptions,
  handle: string,
  forget: (handle: string) => Promise<void>,
): Promise<{ revoked: boolean }> {
  const account = storage.accounts.get().find((each) => each.handle === handle);
  if (!account) throw new UserError(t('failure.unknownAccount', { account: handle }));
  const issuerRecord = storedIssuer(keychain, handle);

  // With the keychain locked, going on would leave a working token behind and no account to remove it by.
  const secrets = await unlessKeychainFails(async () => ({
    token: await keychain.get(tokenEntry(handle)),
    issuer: await issuerRecord.read(),
  }));
  await forget(handle);
  let revoked = false;
  try {
    if (secrets?.token !== undefined)
      revoked = await revokeToken({ transport }, account.origin, secrets.token, secrets.issuer);
  } catch (error) {
    if (!(error instanceof SignInError)) throw error;
  }
  await unlessKeychainFails(async () => {
    await keychain.remove(tokenEntry(handle));
    await issuerRecord.remove();
    await keychain.remove(pushEntry(handle));
  });
  storage.accounts.update((all) => all.filter((each) => each.handle !== handle));
  await storage.accounts.flush();
  log.info('signed out', { account: handle, revoked });
  return { revoked };
}

/** Where there is no keychain at all, waiting would not help, and the account must still be removable. */
async function unlessKeychainFails<Value>(work: () => Promise<Value>): Promise<Value | undefined> {
  try {
    return await work();
  } catch (error) {
    if (!(error instanceof KeychainError)) throw error;
    if (error.reason === 'locked') throw new SignInError('keychain-locked');
    return undefined;
  }
}
