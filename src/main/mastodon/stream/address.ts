import { allowsPlainHttp } from '../http.ts';
import { parseUrl } from '../parse/json.ts';
import type { Facts } from '../server-facts.ts';

const IS_SECURE = new Map([
  ['wss:', true],
  ['https:', true],
  ['ws:', false],
  ['http:', false],
]);

export const streamingAddressAt = (origin: string): string => `${origin}/api/v1/streaming`;

/** The streaming API as an http(s) address. The token is never sent less safely than to the API itself. */
export function streamingAddress(
  origin: string,
  { streamingUrl, quirks }: Pick<Facts, 'streamingUrl' | 'quirks'>,
): string {
  const own = new URL(origin);
  const named = quirks.streamsOnOrigin ? undefined : parseUrl(streamingUrl);
  const secure = IS_SECURE.get(named?.protocol ?? '');
  // For the same host the scheme that works is known, and some servers name `wss` regardless.
  if (!named || secure === undefined || named.host === own.host) return streamingAddressAt(origin);
  const plain = !secure && own.protocol === 'http:' && allowsPlainHttp(named.hostname);
  const prefix = named.pathname.replace(/\/(?:api\/v1\/streaming\/?)?$/, '');
  return `${plain ? 'http' : 'https'}://${named.host}${prefix}/api/v1/streaming`;
}
