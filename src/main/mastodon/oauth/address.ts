import { allowsPlainHttp } from '../http.ts';
import { SignInError } from './sign-in-error.ts';

export interface Address {
  /** Perhaps only the domain of a handle, with the server elsewhere. */
  origin: string;
  user: string | undefined;
}

const MAX_LENGTH = 2000;
/** Copying from a page brings zero-width and direction marks along. */
const SPACES_AND_MARKS = /[\s\p{Cf}]/gu;
const HANDLE = /^(?:acct:|mailto:)?@?(?:([^@/:]+)@)?([^@/]+)\/?$/i;
const HOST_NAME = /^(?:[a-z\d_-]{1,63}\.)*[a-z\d_-]{1,63}$|^\[[\da-f:]+\]$/;

export const isSafeAddress = (url: URL): boolean =>
  url.protocol === 'https:' || (url.protocol === 'http:' && allowsPlainHttp(url.hostname));

/** Reads a domain, a handle, or the URL of any page on the server. */
export function parseAddress(typed: string): Address {
  const text = typed.replace(SPACES_AND_MARKS, '');
  // Spaces at the ends and around a separator are slips; between two words they mean that this is no address.
  if (text.length > MAX_LENGTH || /[\p{L}\d]\s+[\p{L}\d]/u.test(typed)) throw new SignInError('bad-address');
  const [, user, domain] = HANDLE.exec(text) ?? [];
  const hasScheme = /^[a-z][a-z\d+.-]*:\/\//i.test(text);
  const url = parseTypedUrl(hasScheme ? text : `https://${domain ?? text}`, hasScheme);
  if (!isSafeAddress(url)) throw new SignInError('insecure', { server: url.host });
  return { origin: url.origin, user };
}

function parseTypedUrl(text: string, hasScheme: boolean): URL {
  if (!URL.canParse(text)) throw new SignInError('bad-address');
  const url = new URL(text);
  url.hostname = url.hostname.replace(/\.$/, '');
  const isWeb = url.protocol === 'https:' || url.protocol === 'http:';
  // A lone word is more often a user name than a host, unless it comes with a scheme or a port.
  const isHost = hasScheme || url.port !== '' || /[.:]|^localhost$/.test(url.hostname);
  if (!isWeb || !isHost || url.password || !HOST_NAME.test(url.hostname))
    throw new SignInError('bad-address');
  return !hasScheme && allowsPlainHttp(url.hostname) ? new URL(text.replace('https:', 'http:')) : url;
}
