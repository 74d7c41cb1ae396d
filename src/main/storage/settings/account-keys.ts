/** Which account a key under `accounts` means. */
import { domainToASCII } from 'node:url';
import { nearest } from '../../../shared/spelling.ts';

export interface KnownAccounts {
  signedIn: string[];
  signedOut: string[];
  /** False when the account was given on the command line, and the stored ones were not read. */
  isComplete: boolean;
}

/** The same for `@Ann@Example.org`, `acct:ann@example.org` and `https://example.org/@ann`. */
function plainHandle(typed: string): string {
  return typed
    .trim()
    .toLowerCase()
    .replace(/^https?:\/\/([^/]+)\/(?:@|users\/)([^/@]+)\/?$/, '$2@$1')
    .replace(/^(acct:|@)/, '')
    .replace(/(?<=@)[^:@]+/, (domain) => domainToASCII(domain) || domain);
}

/** The account's own spelling, if it is known. */
export function handleOf(typed: string, { signedIn, signedOut }: KnownAccounts): string {
  const plain = plainHandle(typed);
  return [...signedIn, ...signedOut].find((handle) => plainHandle(handle) === plain) ?? plain;
}

/** The accounts that a key which matches none may have been meant for. */
export function accountsNear(key: string, { signedIn }: KnownAccounts): string[] {
  if (['*', 'all', 'default'].includes(key)) return signedIn;
  const [name, domain] = key.split('@');
  return signedIn.filter((handle) => {
    const [ownName, ownDomain = ''] = plainHandle(handle).split('@');
    if (domain === undefined && (name === ownName || name === ownDomain)) return true;
    // A server is often on a subdomain of its handles' domain.
    const isSameSite = `.${domain}`.endsWith(`.${ownDomain}`) || ownDomain.endsWith(`.${domain}`);
    return (name === ownName && isSameSite) || nearest(key, [handle]) !== undefined;
  });
}
