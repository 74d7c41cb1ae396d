import { NetworkError, type NetworkFailure } from '../runtime/ports.ts';

/** Failures before there is a connection are told apart where they happen, so any other is a broken one. */
export const asNetworkError = (error: unknown): NetworkError =>
  error instanceof NetworkError ? error : new NetworkError('cut', { cause: error });

/** The deadline and abort signal of one request, stream or dial. It ends once, and everything that it holds goes then. */
export class AbortScope {
  private readonly controller = new AbortController();
  private readonly deadline: NodeJS.Timeout;
  /** Aborted at the end, with a `NetworkError` as its reason. */
  readonly signal = this.controller.signal;

  constructor(timeoutMs: number, parent?: AbortSignal) {
    this.deadline = setTimeout(() => this.end('timeout'), timeoutMs);
    if (parent?.aborted) this.end('aborted');
    else parent?.addEventListener('abort', this.abort);
    this.onEnd(() => parent?.removeEventListener('abort', this.abort));
  }

  get ended(): boolean {
    return this.signal.aborted;
  }

  private readonly abort = () => this.end('aborted');

  liftDeadline(): void {
    clearTimeout(this.deadline);
  }

  end(failure: NetworkFailure): void {
    this.liftDeadline();
    if (!this.ended) this.controller.abort(new NetworkError(failure));
  }

  onEnd(release: () => void): void {
    if (this.ended) release();
    else this.signal.addEventListener('abort', release, { once: true });
  }

  /** Settles with `work`, which ends the scope, or rejects as soon as the scope ends for another reason. */
  outcome<Value>(work: Promise<Value>): Promise<Value> {
    return new Promise((resolve, reject) => {
      this.onEnd(() => reject(this.signal.reason));
      void work.then(resolve, (error: unknown) => reject(asNetworkError(error))).finally(this.abort);
    });
  }
}
