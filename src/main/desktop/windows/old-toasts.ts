import { randomUUID } from 'node:crypto';
import type { ActivationArguments } from 'electron';
import { t } from '../../../shared/messages/index.ts';
import { SECOND_MS } from '../../../shared/time.ts';
import type { Clock } from '../../runtime/ports.ts';

/** How far apart the two reports of one click may come. */
const SAME_CLICK_MS = SECOND_MS;

/**
 * Windows keeps toasts after a crash or a log-off, and reports their use to the whole app. It reports this run's
 * toasts that way too, besides to their own objects. This tells the two apart.
 */
export class OldToasts {
  private readonly run = randomUUID();
  private count = 0;
  private clickedAt = -Infinity;

  constructor(private readonly clock: Clock) {}

  /** For a toast of this run. Windows allows 64 characters. */
  nextId(): string {
    return `${this.run}-${++this.count}`;
  }

  /** A toast of this run has heard a click itself. */
  noteClick(): void {
    this.clickedAt = this.clock.monotonic();
  }

  /** Calls `open` for an old toast, with what the user must be told. */
  onActivation(details: ActivationArguments, open: (problem?: string) => void): void {
    const tag = new URLSearchParams(details.arguments).get('tag');
    if (tag?.startsWith(this.run)) return;
    if (tag) return open(wordProblem(details));
    // A click on the body names no toast.
    const earliest = this.clock.monotonic() - SAME_CLICK_MS;
    this.clock.after(SAME_CLICK_MS, () => this.clickedAt < earliest && open());
  }
}

/** Nothing records which post an old toast was about, so the words are handed back. */
function wordProblem({ type, reply = '' }: ActivationArguments): string | undefined {
  if (type === 'action') return t('windows.oldToast.button');
  return reply.trim() ? t('windows.oldToast.reply', { reply }) : undefined;
}
