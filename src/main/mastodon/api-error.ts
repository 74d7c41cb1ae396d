import type { NetworkFailure } from '../runtime/ports.ts';

export type ApiFailure =
  /** No usable answer came. */
  | 'network'
  /** 5xx, or a page from a proxy or a captive portal whatever its status. */
  | 'unavailable'
  | 'rate-limited'
  | 'conflict'
  /** The server itself answered a REST call with 401. */
  | 'unauthorized'
  /** The server itself said that the record does not exist. */
  | 'gone'
  /** Any other 4xx from the server itself. */
  | 'refused';

interface ApiErrorFacts {
  status?: number;
  /** The server's own `error` text: for the user, not for the log or for branching. */
  reason?: string;
  networkFailure?: NetworkFailure;
  /** For `rate-limited`: how long to wait. */
  retryInMs?: number;
  /** When that wait ends, by the local wall clock. */
  retryAt?: number;
}

export class ApiError extends Error {
  override readonly name = 'ApiError';

  constructor(
    readonly failure: ApiFailure,
    readonly facts: ApiErrorFacts = {},
  ) {
    super([failure, facts.status ?? facts.networkFailure].filter(Boolean).join(' '));
  }
}

export function failedWith(error: unknown, ...failures: ApiFailure[]): error is ApiError {
  return error instanceof ApiError && failures.includes(error.failure);
}

/** For `catch`: these failures give `undefined`, and any other is thrown again. */
export function ignoring(...failures: ApiFailure[]): (error: unknown) => undefined {
  return (error) => {
    if (!failedWith(error, ...failures)) throw error;
    return undefined;
  };
}

/** The token is good, but it or the account may not do this. */
export const isForbidden = (error: unknown): boolean =>
  failedWith(error, 'refused') && error.facts.status === 403;

/** The wait that the server asked for, or 0. */
export const askedWaitMs = (error: unknown): number =>
  error instanceof ApiError ? (error.facts.retryInMs ?? 0) : 0;
