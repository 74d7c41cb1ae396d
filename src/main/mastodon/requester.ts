import { SECOND_MS } from '../../shared/time.ts';
import { ApiError } from './api-error.ts';
import type { ClientOptions } from './client-api.ts';
import { type Call, exchange, failureOf, isFromServer, type Reply } from './http.ts';
import type { Quirks } from './quirks.ts';
import { type Budget, type Priority, RateLimiter } from './rate-limiter.ts';

export type Query = Record<string, string | number | boolean | readonly string[] | undefined>;

export interface ApiRequest extends Pick<Call, 'method' | 'json' | 'headers' | 'timeoutMs'> {
  path: string;
  query?: Query;
  budget?: Budget;
  anonymous?: true;
}

/** Resolves only with a success. */
export type Send = (request: ApiRequest) => Promise<Reply>;

/** Sends one account's requests to its own origin, within the rate limit. */
export class Requester {
  private readonly limiter: RateLimiter;
  private readonly inFlight = new Set<AbortController>();
  private serverLeadMs = 0;
  private signedOut = false;
  private isClosed = false;

  constructor(
    private readonly options: ClientOptions,
    private readonly knownQuirks: () => Quirks | undefined,
  ) {
    this.limiter = new RateLimiter(options.clock);
  }

  requireSignedIn(): void {
    if (this.signedOut) throw new ApiError('unauthorized');
  }

  serverNow(): number {
    return this.options.clock.now() + this.serverLeadMs;
  }

  limitedUntil(): number | undefined {
    const waitMs = this.limiter.refusalMs('background', 'general');
    // Whole seconds, or two readings would differ and redraw the view.
    return waitMs > 0 ? Math.ceil((this.options.clock.now() + waitMs) / SECOND_MS) * SECOND_MS : undefined;
  }

  abortAll(): void {
    for (const controller of this.inFlight) controller.abort();
  }

  close(): void {
    this.isClosed = true;
    this.abortAll();
  }

  async send(priority: Priority, request: ApiRequest): Promise<Reply> {
    const { origin, token, transport } = this.options;
    const { path, query, budget: ownBudget, anonymous, ...call } = request;
    const budget = ownBudget ?? (query?.max_id === undefined ? 'general' : 'paging');
    this.admit(priority, budget);
    const controller = new AbortController();
    const { signal } = controller;
    this.inFlight.add(controller);
    try {
      const waitMs = priority === 'background' ? this.bookTurn() : 0;
      if (waitMs > 0) {
        await this.pause(waitMs, signal);
        this.admit(priority, budget);
      }
      if (!anonymous) this.watchingLimit(() => this.limiter.spend(budget));
      const url = origin + path + queryString(query);
      const reply = await exchange(transport, { ...call, url, token: anonymous ? undefined : token, signal });
      this.observe(reply, budget, anonymous);
      this.judge(reply, budget, anonymous);
      return reply;
    } finally {
      this.inFlight.delete(controller);
    }
  }

  private admit(priority: Priority, budget: Budget): void {
    this.requireSignedIn();
    if (this.isClosed) throw new ApiError('network', { networkFailure: 'aborted' });
    const retryInMs = this.limiter.refusalMs(priority, budget);
    if (retryInMs > 0) throw this.rateLimited(retryInMs);
  }

  private rateLimited(retryInMs: number, status?: number): ApiError {
    return new ApiError('rate-limited', { status, retryInMs, retryAt: this.options.clock.now() + retryInMs });
  }

  private bookTurn(): number {
    const { waitMs, booked } = this.limiter.takeTurn();
    if (!booked) throw this.rateLimited(waitMs);
    return waitMs;
  }

  private pause(waitMs: number, signal: AbortSignal): Promise<void> {
    return new Promise((resolve, reject) => {
      const cancel = this.options.clock.after(waitMs, resolve);
      signal.addEventListener('abort', () => {
        cancel();
        reject(new ApiError('network', { networkFailure: 'aborted' }));
      });
    });
  }

  private observe(reply: Reply, budget: Budget, anonymous?: true): void {
    const { status, headers } = reply;
    const date = Date.parse(headers.date ?? '');
    const isDated = !Number.isNaN(date);
    // An answer from a cache carries the date, and the allowance, of an earlier moment.
    if (headers.age !== undefined && status !== 429) return;
    if (isDated && isFromServer(reply)) this.serverLeadMs = date - this.options.clock.now();
    if (anonymous && status !== 429) return;
    this.watchingLimit(() =>
      this.limiter.observe(budget, status, headers, isDated ? date : this.serverNow()),
    );
  }

  private watchingLimit(change: () => void): void {
    const wasLimited = this.limitedUntil() !== undefined;
    change();
    if (!wasLimited && this.limitedUntil() !== undefined) this.options.onRateLimited();
  }

  private judge(reply: Reply, budget: Budget, anonymous?: true): void {
    const { status, text, headers } = reply;
    const isEmpty401 = status === 401 && text === '' && headers['www-authenticate'] === undefined;
    const error =
      isEmpty401 && this.knownQuirks()?.emptyUnauthorized
        ? new ApiError('unauthorized', { status })
        : failureOf(reply);
    if (!error) return;
    const { failure, facts } = error;
    if (failure === 'rate-limited')
      throw this.rateLimited(this.limiter.refusalMs('foreground', budget), status);
    if (failure !== 'unauthorized') throw error;
    if (anonymous) throw new ApiError('refused', facts);
    if (!this.signedOut) {
      this.signedOut = true;
      this.options.onUnauthorized();
    }
    throw error;
  }
}

function queryString(query: Query = {}): string {
  const parameters = new URLSearchParams();
  for (const [name, value] of Object.entries(query)) {
    if (typeof value === 'object') for (const item of value) parameters.append(`${name}[]`, item);
    else if (value !== undefined) parameters.append(name, String(value));
  }
  return parameters.size > 0 ? `?${parameters.toString()}` : '';
}

/** An answer of the wrong shape is not from the server that we know, whatever its status. */
export function required<Value>(value: Value | undefined): Value {
  if (value === undefined) throw new ApiError('unavailable', { status: 200 });
  return value;
}
