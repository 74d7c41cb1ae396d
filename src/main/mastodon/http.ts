/** One exchange with a server: its bounds, its redirects, and what its answer means. */
import { version } from '../../../package.json';
import { isLoopbackHost } from '../runtime/loopback.ts';
import { type HttpHeaders, type HttpRequest, NetworkError, type Transport } from '../runtime/ports.ts';
import { ApiError, type ApiFailure } from './api-error.ts';
import { MAX_REASON_LENGTH, MAX_REDIRECTS, MAX_RESPONSE_BYTES, REQUEST_TIMEOUT_MS } from './limits.ts';
import { fields, parseJson, parseUrl, text } from './parse/json.ts';

/** GoToSocial refuses any request without one. */
export const USER_AGENT = `Tootbell/${version}`;

export interface Call {
  method?: HttpRequest['method'];
  url: string;
  token?: string;
  /** Sent as JSON. */
  json?: object;
  /** Sent form-encoded, as OAuth asks. */
  form?: Record<string, string>;
  headers?: HttpHeaders;
  timeoutMs?: number;
  signal?: AbortSignal;
}

export interface Reply {
  /** After redirects. */
  url: string;
  status: number;
  headers: HttpHeaders;
  text: string;
  /** `undefined` when the body is not JSON. */
  json: unknown;
}

const utf8 = new TextDecoder();

/** Resolves for any status, a redirect that may not be followed included. Rejects as `network`. */
export async function exchange(transport: Transport, call: Call): Promise<Reply> {
  const request = toRequest(call);
  for (let redirects = 0; ; redirects++) {
    const { status, headers, body } = await transport.request({ ...request }).catch((error: unknown) => {
      throw new ApiError('network', {
        networkFailure: error instanceof NetworkError ? error.failure : 'cut',
      });
    });
    const target = redirects < MAX_REDIRECTS ? redirectTarget(request, status, headers) : undefined;
    if (target === undefined) {
      const source = utf8.decode(body);
      return { url: request.url, status, headers, text: source, json: parseJson(source) };
    }
    request.url = target;
  }
}

function toRequest({ method, url, token, json, form, headers, timeoutMs, signal }: Call): HttpRequest {
  const body = json ? JSON.stringify(json) : form && new URLSearchParams(form).toString();
  return {
    method: method ?? (body === undefined ? 'GET' : 'POST'),
    url,
    headers: {
      accept: 'application/json',
      'user-agent': USER_AGENT,
      ...(token !== undefined && { authorization: `Bearer ${token}` }),
      ...(body !== undefined && {
        'content-type': json ? 'application/json' : 'application/x-www-form-urlencoded',
      }),
      ...headers,
    },
    body,
    timeoutMs: timeoutMs ?? REQUEST_TIMEOUT_MS,
    maxBytes: MAX_RESPONSE_BYTES,
    signal,
  };
}

function redirectTarget(request: HttpRequest, status: number, headers: HttpHeaders): string | undefined {
  const keepsMethod = status === 307 || status === 308;
  if (!keepsMethod && !(request.method === 'GET' && [301, 302, 303].includes(status))) return undefined;
  const from = new URL(request.url);
  const to = parseUrl(headers.location, request.url);
  if (!to || to.username || to.password) return undefined;
  if (to.origin === from.origin) return to.href;
  // Going on without the token would earn a 401, which reads as a sign-out.
  if (request.headers.authorization !== undefined || request.method !== 'GET') return undefined;
  const staysPlain = from.protocol === 'http:' && to.protocol === 'http:' && allowsPlainHttp(to.hostname);
  return to.protocol === 'https:' || staysPlain ? to.href : undefined;
}

/** Loopback never leaves the machine, and Tor encrypts by itself. Takes a `URL`'s `hostname`. */
export function allowsPlainHttp(hostname: string): boolean {
  return isLoopbackHost(hostname) || /.\.onion$/.test(hostname);
}

/** Whether the server's own software wrote this, and not a proxy or a captive portal in front of it. */
export function isFromServer({ status, headers, json, text: body }: Reply): boolean {
  if (headers['x-creator']?.startsWith('snac/')) return true;
  if (status < 300) return json !== undefined || body === '';
  const { error, errors, message } = fields(json);
  // The second is Pixelfed's.
  if ((error ?? errors) !== undefined || message === 'Unauthenticated.') return true;
  // Hollo's answer for a path that it does not know.
  return body === '404 Not Found' && headers['access-control-expose-headers'] === 'Link';
}

const FAILURES: Record<number, ApiFailure> = {
  401: 'unauthorized',
  404: 'gone',
  408: 'unavailable',
  409: 'conflict',
  410: 'gone',
};

/** `undefined` for a success. */
export function failureOf(reply: Reply): ApiError | undefined {
  const { status } = reply;
  if (status === 429) return new ApiError('rate-limited', { status });
  if (!isFromServer(reply) || status >= 500 || (status >= 300 && status < 400)) {
    return new ApiError('unavailable', { status });
  }
  if (status < 300) return undefined;
  const { error, error_description: description } = fields(reply.json);
  const reason = (text(description) || text(error)).slice(0, MAX_REASON_LENGTH) || undefined;
  return new ApiError(FAILURES[status] ?? 'refused', { status, reason });
}
