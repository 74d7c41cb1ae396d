import { unescape } from 'node:querystring';
import type { HttpHeaders } from '../../runtime/ports.ts';
import { parseUrl } from '../parse/json.ts';
import { isSafeAddress } from '../oauth/address.ts';

export interface Relay {
  /** Without a login or a final slash. The Mastodon server is told this. */
  base: string;
  host: string;
  /** For listening only. */
  headers: HttpHeaders;
}

export function parseRelay(setting: string): Relay | undefined {
  const text = setting.trim();
  const url = parseUrl(text.includes('://') ? text : `https://${text}`);
  if (!url || !isSafeAddress(url) || url.search || url.hash) return undefined;
  const login = Buffer.from(`${unescape(url.username)}:${unescape(url.password)}`).toString('base64');
  return {
    base: url.origin + url.pathname.replace(/\/+$/, ''),
    host: url.host,
    headers: url.username || url.password ? { authorization: `Basic ${login}` } : {},
  };
}
