/** Allows `size` uses at once, and one more each `refillMs`. */
export class TokenBucket {
  /** The time at which it was, or would have been, empty. */
  private emptyAt = -Infinity;

  constructor(
    private readonly size: number,
    private readonly refillMs: number,
  ) {}

  get nextAt(): number {
    return this.emptyAt + this.refillMs;
  }

  take(now: number): boolean {
    if (now < this.nextAt) return false;
    this.emptyAt = Math.max(this.emptyAt, now - this.size * this.refillMs) + this.refillMs;
    return true;
  }
}
