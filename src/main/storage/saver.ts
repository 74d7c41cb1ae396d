import { SECOND_MS } from '../../shared/time.ts';
import { errorCode, errorMessage } from '../runtime/errors.ts';
import { Timer } from '../runtime/timer.ts';
import type { FileContext } from './versioned-file.ts';

const FIRST_RETRY_MS = 2 * SECOND_MS;
const LONGEST_RETRY_MS = 60 * SECOND_MS;

/** The files that the disk has refused. They make one problem, as they have one cause. */
export class Refusals {
  private readonly savers = new Set<Saver>();

  constructor(private readonly context: FileContext) {}

  add(saver: Saver, error: unknown): void {
    this.savers.add(saver);
    const code = errorCode(error) ?? errorMessage(error);
    this.context.problems.set('notSaved', '.', { folder: this.context.disk.locate('.'), code });
  }

  delete(saver: Saver): void {
    if (this.savers.delete(saver) && this.savers.size === 0)
      this.context.problems.set('notSaved', '.', undefined);
  }
}

export interface SaverContext extends FileContext {
  refusals: Refusals;
}

/** Decides when one file is written: soon after a change, one write at a time, and again if the disk refuses. */
export class Saver {
  private readonly timer: Timer;
  private lastWrite = Promise.resolve(true);
  private unsaved = false;
  private stopped = false;
  private retryMs = FIRST_RETRY_MS;

  constructor(
    private readonly context: SaverContext,
    private readonly delayMs: number,
    /** Resolves to false when the file must be left as it is. */
    private readonly write: () => Promise<boolean>,
  ) {
    this.timer = new Timer(context.clock);
  }

  request(): void {
    if (this.stopped) return;
    this.unsaved = true;
    if (!this.timer.pending) this.timer.set(this.delayMs, () => void this.flush());
  }

  flush(): Promise<boolean> {
    this.lastWrite = this.lastWrite.then((saved) => (this.unsaved ? this.writeNow() : saved));
    return this.lastWrite;
  }

  /** Drops what is waiting, and resolves once no write is under way. */
  async stop(): Promise<void> {
    this.stopped = true;
    this.unsaved = false;
    this.timer.clear();
    await this.lastWrite;
  }

  private async writeNow(): Promise<boolean> {
    this.timer.clear();
    this.unsaved = false;
    try {
      const saved = await this.write();
      this.retryMs = FIRST_RETRY_MS;
      this.context.refusals.delete(this);
      return saved;
    } catch (error) {
      this.context.refusals.add(this, error);
      if (this.stopped) return false;
      this.unsaved = true;
      this.timer.set(this.retryMs, () => void this.flush());
      this.retryMs = Math.min(this.retryMs * 2, LONGEST_RETRY_MS);
      return false;
    }
  }
}
