/** Requests made before there is an account, with their failures worded for someone who is signing in. */
import * as v from 'valibot';
import { MINUTE_MS } from '../../../shared/time.ts';
import type { SignInFailure } from '../../../shared/view.ts';
import type { NetworkFailure, Transport } from '../../runtime/ports.ts';
import { printableLine } from '../../runtime/printable.ts';
import { ApiError } from '../api-error.ts';
import { type Call, exchange, failureOf, type Reply } from '../http.ts';
import { demandedWaitMs, MAX_HOLD_MS } from '../rate-limiter.ts';
import { SignInError, SignInRateLimited } from './sign-in-error.ts';

export interface RequestContext {
  transport: Transport;
  signal?: AbortSignal;
}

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

export const serverOf = ({ url }: { url: string }): string => new URL(url).host;

export async function ask(
  { transport, signal }: RequestContext,
  url: string,
  call: Omit<Call, 'url'> = {},
): Promise<Reply> {
  try {
    return await exchange(transport, { ...call, url, signal });
  } catch (error) {
    if (!(error instanceof ApiError)) throw error;
    throw new SignInError(FAILURES[error.facts.networkFailure ?? 'cut'], { server: serverOf({ url }) });
  }
}

/** The body of a successful reply, if it has this shape. */
export function bodyOf<Value>(reply: Reply, schema: v.GenericSchema<unknown, Value>): Value | undefined {
  const result = v.safeParse(schema, reply.json);
  return reply.status < 300 && result.success ? result.output : undefined;
}

/** Throws if the reply says only that this is a bad moment. */
export function requireService(reply: Reply): void {
  const { status } = reply;
  if (status === 429) {
    // A reset time means nothing without the server's own clock, and then the wait is NaN.
    const waitMs = demandedWaitMs(reply.headers, Date.parse(reply.headers.date ?? '')) || MINUTE_MS;
    throw new SignInRateLimited(serverOf(reply), Math.min(waitMs, MAX_HOLD_MS));
  }
  if (status >= 500) throw new SignInError('server-error', { server: serverOf(reply), status });
}

/** The server's own words for a refusal. A page from a proxy has none. */
export function reasonOf(reply: Reply): string | undefined {
  const reason = failureOf(reply)?.facts.reason;
  return reason && printableLine(reason);
}
