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

/** `namedBy` are the accounts whose servers gave the address. Never rejects: a missing picture is not worth a message. */
export type Download = (url: string, namedBy: string[], signal?: AbortSignal) => Promise<Image | undefined>;

/** Where a proxy looks a name up, it is the certificate that keeps our request from a private service. */
const provesItsName = ({ protocol, hostname }: URL) =>
  protocol === 'https:' || (protocol === 'http:' && hostname.endsWith('.onion'));

/** Goes through the engine's transport, so that its proxy and certificates hold. No token is sent. */
export function imageDownloader(
  transport: Pick<Transport, 'request'>,
  originOf: (account: string) => string | undefined,
): Download {
  async function follow(
    url: URL,
    namedBy: string[],
    redirectsLeft: number,
    signal?: AbortSignal,
  ): Promise<Image | undefined> {
    // The user chose this origin, wherever it is. Any other could be a service on this machine, or the router.
    const isOwnServer = namedBy.some((account) => originOf(account) === url.origin);
    if (!isOwnServer && !provesItsName(url)) return undefined;
    const { status, headers, body } = await transport.request({
      method: 'GET',
      url: url.href,
      publicOnly: !isOwnServer,
      headers: { accept: 'image/png,image/jpeg,image/*;q=0.8' },
      timeoutMs: TIMEOUT_MS,
      maxBytes: MAX_IMAGE_BYTES,
      signal,
    });
    if (status >= 300 && status < 400 && headers.location && redirectsLeft > 0) {
      return follow(new URL(headers.location, url), namedBy, redirectsLeft - 1, signal);
    }
    const bytes = Buffer.from(body.buffer, body.byteOffset, body.byteLength);
    const type = status === 200 ? imageType(bytes) : undefined;
    return type ? { type, bytes } : undefined;
  }

  return async (url, namedBy, signal) =>
    URL.canParse(url)
      ? follow(new URL(url), namedBy, MAX_REDIRECTS, signal).catch(() => undefined)
      : undefined;
}
