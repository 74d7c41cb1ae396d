import { SECOND_MS } from '../../../shared/time.ts';
import type { Transport } from '../../runtime/ports.ts';
import { imageType } from './image-format.ts';

const MAX_IMAGE_BYTES = 8 * 1024 * 1024;
const MAX_REDIRECTS = 3;
const TIMEOUT_MS = 20 * SECOND_MS;

export interface Image {
  type: string;
  bytes: Buffer;
}

/** Never rejects: a missing picture is not worth a message. */
export type Download = (url: string, signal?: AbortSignal) => Promise<Image | undefined>;

/** Goes through the engine's transport, so that its proxy and certificates hold. No token is sent. */
export function imageDownloader(
  transport: Pick<Transport, 'request'>,
  accountOrigins: () => string[],
): Download {
  const isPlainHttpServer = (hostname: string) =>
    accountOrigins().some((origin) => origin.startsWith('http:') && new URL(origin).hostname === hostname);
  /** With plain HTTP a server could have us call a service on this machine, or the router. */
  const isAllowed = ({ protocol, hostname }: URL) =>
    protocol === 'https:' ||
    (protocol === 'http:' && (hostname.endsWith('.onion') || isPlainHttpServer(hostname)));

  async function follow(url: URL, redirectsLeft: number, signal?: AbortSignal): Promise<Image | undefined> {
    if (!isAllowed(url)) return undefined;
    const { status, headers, body } = await transport.request({
      method: 'GET',
      url: url.href,
      headers: { accept: 'image/png,image/jpeg,image/*;q=0.8' },
      timeoutMs: TIMEOUT_MS,
      maxBytes: MAX_IMAGE_BYTES,
      signal,
    });
    if (status >= 300 && status < 400 && headers.location && redirectsLeft > 0) {
      return follow(new URL(headers.location, url), redirectsLeft - 1, signal);
    }
    const bytes = Buffer.from(body.buffer, body.byteOffset, body.byteLength);
    const type = status === 200 ? imageType(bytes) : undefined;
    return type ? { type, bytes } : undefined;
  }

  return async (url, signal) =>
    URL.canParse(url) ? follow(new URL(url), MAX_REDIRECTS, signal).catch(() => undefined) : undefined;
}
