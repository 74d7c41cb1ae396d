/** Requests made before there is an account, with their failures worded for someone who is signing in. */
import * as v from 'valibot';
import { SECOND_MS } from '../../../shared/time.ts';
import type { SignInFailure } from '../../../shared/view.ts';
import { type HttpHeaders, NetworkError, type NetworkFailure, type Transport } from '../../runtime/ports.ts';
import { printableLine } from '../../runtime/printable.ts';
import { allowsPlainHttp, isSafeAddress } from './address.ts';
import { SignInError } from './sign-in-error.ts';

export interface Line {
  transport: Transport;
  signal?: AbortSignal;
}

export interface Answer {
  url: URL;
  status: number;
  headers: HttpHeaders;
  text: string;
  json: unknown;
}

const TIMEOUT_MS = 20 * SECOND_MS;
const MAX_BYTES = 1024 * 1024;
const MAX_REDIRECTS = 5;
const MAX_REASON_LENGTH = 200;

const FAILURES: Record<NetworkFailure, SignInFailure> = {
  'no-such-host': 'no-such-host',
  unreachable: 'unreachable',
  cut: 'unreachable',
  tls: 'tls',
  timeout: 'timeout',
  proxy: 'proxy',
  'too-large': 'not-mastodon',
  aborted: 'cancelled',
};

/** A GET, or with `form` a POST. Follows no redirect, so a secret goes only where it was sent. */
export async function ask(
  { transport, signal }: Line,
  url: URL,
  { form, token }: { form?: Record<string, string>; token?: string } = {},
): Promise<Answer> {
  const headers: HttpHeaders = { accept: 'application/json, application/jrd+json, */*;q=0.1' };
  if (form) headers['content-type'] = 'application/x-www-form-urlencoded';
  if (token) headers.authorization = `Bearer ${token}`;
  try {
    const response = await transport.request({
      method: form ? 'POST' : 'GET',
      url: url.href,
      headers,
      body: form && new URLSearchParams(form).toString(),
      timeoutMs: TIMEOUT_MS,
      maxBytes: MAX_BYTES,
      signal,
    });
    const text = new TextDecoder().decode(response.body);
    return { url, status: response.status, headers: response.headers, text, json: parseJson(text) };
  } catch (error) {
    throw error instanceof NetworkError
      ? new SignInError(FAILURES[error.failure], { server: url.host })
      : error;
  }
}

/** A GET of something public, which may have moved. */
export async function lookUp(line: Line, url: URL): Promise<Answer> {
  let answer = await ask(line, url);
  for (let hops = 0; hops < MAX_REDIRECTS && answer.status >= 300 && answer.status < 400; hops += 1) {
    const next = onwardUrl(answer.url, answer.headers.location);
    if (!next) break;
    answer = await ask(line, next);
  }
  return answer;
}

/** Where a server points us, unless that gives up encryption or leads from the internet to this machine. */
export function onwardUrl(from: URL, target: string | undefined): URL | undefined {
  if (!target || !URL.canParse(target, from.href)) return undefined;
  const url = new URL(target, from);
  return isSafeAddress(url) && allowsPlainHttp(url) === allowsPlainHttp(from) ? url : undefined;
}

/** The body of a successful answer, if it has this shape. */
export function bodyOf<Value>(answer: Answer, schema: v.GenericSchema<unknown, Value>): Value | undefined {
  const result = v.safeParse(schema, answer.json);
  return answer.status >= 200 && answer.status < 300 && result.success ? result.output : undefined;
}

/** Throws if the answer says only that this is a bad moment. */
export function requireService({ status, url }: Answer): void {
  if (status === 429) throw new SignInError('rate-limited', { server: url.host });
  if (status >= 500) throw new SignInError('server-error', { server: url.host, status });
}

const refusalSchema = v.object({ error: v.string(), error_description: v.nullish(v.string()) });

/** The server's own words for a refusal. A page from a proxy has none. */
export function reasonOf({ json }: Answer): string | undefined {
  if (!v.is(refusalSchema, json)) return undefined;
  return printableLine(json.error_description || json.error).slice(0, MAX_REASON_LENGTH);
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}
