import * as v from 'valibot';
import type { Keychain } from '../../runtime/ports.ts';
import { secretRecord } from '../secret-record.ts';

const credentialsSchema = v.object({ clientId: v.string(), clientSecret: v.string() });
const appSchema = v.object({
  ...credentialsSchema.entries,
  scope: v.string(),
  redirectUris: v.array(v.string()),
});

/** A server that takes one redirect URI for an app needs a second app for pasted codes. */
export const storedApp = (keychain: Keychain, origin: string, codeOnly: boolean) =>
  secretRecord(keychain, `${codeOnly ? 'code-app' : 'app'}:${origin}`, appSchema);

/** The app that was given an account's token. Only it can revoke that, even after a newer one is registered. */
export const storedIssuer = (keychain: Keychain, handle: string) =>
  secretRecord(keychain, `issuer:${handle}`, credentialsSchema);
