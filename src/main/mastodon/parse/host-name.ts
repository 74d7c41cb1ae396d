import { domainToASCII, domainToUnicode } from 'node:url';

/** Both forms of a domain name, from either. */
export function parseHostName(host: string): { ascii: string; unicode: string } | undefined {
  const ascii = domainToASCII(host);
  return ascii ? { ascii, unicode: domainToUnicode(ascii) } : undefined;
}
