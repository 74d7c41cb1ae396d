/** Web addresses as people read them. */
import { readableHost } from './domain-names.ts';

const MAX_SHORT_LENGTH = 30;
/** What GNOME and other desktops turn into a link by themselves, up to the end of a word. */
const ADDRESS_AT_END = /(?:(?:https?|ftp):\/\/|\bwww\d{0,3}\.|\b[a-z\d.-]{1,253}\.[a-z]{2,63}\/)\S*$/i;
const ESCAPED_NON_ASCII = /(?:%[89a-f][\da-f])+/gi;
/** Anything else could end the address, hide in it or reorder it. */
const PLAIN_LETTERS = /^(?:(?![\p{Default_Ignorable_Code_Point}\u0590-\u08ff\ufb1d-\ufeff])[\p{L}\p{M}])+$/u;
const MAX_WORD_LENGTH = 1000;

/** It leads to the same place. A user name is left out, as it could pass for the host. */
export function wholeAddress(href: string): string {
  const { scheme, host, rest } = readableParts(href);
  return `${scheme}//${host}${rest}`;
}

/** The host is never cut: its end says whose it is. */
export function shortAddress(href: string): string {
  const { rest } = readableParts(href);
  const site = siteName(href);
  const characters = Array.from(rest === '/' ? '' : rest);
  const room = Math.max(1, MAX_SHORT_LENGTH - site.length);
  return site + characters.slice(0, room).join('') + (characters.length > room ? '…' : '');
}

export const siteName = (href: string): string =>
  readableParts(href).host.replace(/^www\d{0,3}\.(?=.*\.)/, '');

/** Where the address begins with which `text` ends, if it does. */
export function trailingAddressStart(text: string): number | undefined {
  const tail = text.slice(-MAX_WORD_LENGTH);
  const index = tail.search(ADDRESS_AT_END);
  return index < 0 ? undefined : text.length - tail.length + index;
}

/** Keeps what follows from becoming part of an address with which `text` ends. */
export const spaceAfterAddress = (text: string): string =>
  trailingAddressStart(text) === undefined ? text : `${text} `;

function readableParts(href: string) {
  const { protocol, hostname, port, pathname, search, hash } = new URL(href);
  return {
    scheme: protocol,
    host: readableHost(hostname) + (port && `:${port}`),
    rest: (pathname + search + hash).replace(ESCAPED_NON_ASCII, unescapeLetters),
  };
}

function unescapeLetters(escaped: string): string {
  try {
    const text = decodeURIComponent(escaped);
    return PLAIN_LETTERS.test(text) ? text : escaped;
  } catch {
    return escaped;
  }
}
