/** The feed is one small file among the latest release's downloads. docs/updates.md describes it. */
import * as v from 'valibot';
import type { UpdateFailure } from '../../shared/about.ts';
import { SECOND_MS } from '../../shared/time.ts';
import { type HttpResponse, NetworkError, type Transport } from '../runtime/ports.ts';

const MAX_BYTES = 16 * 1024;
/** GitHub needs two, and one more after a repository is renamed. */
const MAX_REDIRECTS = 5;
const TIMEOUT_MS = 30 * SECOND_MS;
/** The same for every user. The usual agent would tell the version. */
const HEADERS = { 'user-agent': 'Tootbell' };

/** It ends up in an address and in a command for the shell, where it must mean nothing but itself. */
const fileName = v.pipe(v.string(), v.regex(/^[a-z\d][\w.-]{0,99}$/i));

/** It holds no address. Every link is made from the build's own, so a feed cannot lead anywhere else. */
export const releaseSchema = v.object({
  version: v.pipe(v.string(), v.regex(/^\d{1,9}\.\d{1,9}\.\d{1,9}(-[a-z\d.-]{1,40})?$/i)),
  /** By kind of install. An odd name costs only its own download. */
  files: v.record(v.string(), v.fallback(v.optional(fileName), undefined)),
});
const feedSchema = v.object({ format: v.literal(1), ...releaseSchema.entries });

export type Release = v.InferOutput<typeof releaseSchema>;
export type FeedResult = { release: Release } | { failure: UpdateFailure };

export async function fetchFeed(
  transport: Pick<Transport, 'request'>,
  releasesUrl: string,
  signal: AbortSignal,
): Promise<FeedResult> {
  let url = new URL(`${releasesUrl}/latest/download/latest.json`);
  const { origin } = url;
  try {
    for (let redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
      const response = await transport.request({
        method: 'GET',
        url: url.href,
        headers: HEADERS,
        publicOnly: url.origin !== origin,
        timeoutMs: TIMEOUT_MS,
        maxBytes: MAX_BYTES,
        signal,
      });
      const { location } = response.headers;
      if (response.status < 300 || response.status >= 400 || !location) return readFeed(response);
      if (!URL.canParse(location, url.href)) break;
      url = new URL(location, url);
      if (url.origin !== origin && url.protocol !== 'https:') break;
    }
    return { failure: 'malformed' };
  } catch (error) {
    if (!(error instanceof NetworkError)) throw error;
    const { failure } = error;
    if (failure === 'too-large') return { failure: 'malformed' };
    return { failure: failure === 'proxy' || failure === 'tls' ? failure : 'unreachable' };
  }
}

function readFeed({ status, body }: HttpResponse): FeedResult {
  if (status === 404 || status === 410) return { failure: 'missing' };
  if (status !== 200) return { failure: 'unreachable' };
  const parsed = v.safeParse(v.pipe(v.string(), v.parseJson(), feedSchema), new TextDecoder().decode(body));
  if (!parsed.success) return { failure: 'malformed' };
  const { version, files } = parsed.output;
  return { release: { version, files } };
}
