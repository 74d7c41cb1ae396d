/** What a screen reader is told although the focus has not moved. `ui/live-region.tsx` puts it in the page. */
import { SECOND_MS } from '../../shared/time.ts';
import { joinSentences } from '../format.ts';
import { snapshots } from './snapshot.ts';
import { createStore } from './store.ts';

/** Lets a change of focus be read first, which would otherwise cut the message off. */
const DELAY_MS = 150;
/** Later, someone reading the page line by line would come upon old news. */
const KEPT_MS = 5 * SECOND_MS;

export const spoken = createStore<{ text: string } | undefined>(undefined);

const waiting = new Set<string>();
let timer: number | undefined;
let isPadded = false;

/** Orca drops a message that equals the one before it, however long ago that was. So every other one ends in a space. */
export function nextPadding(): string {
  isPadded = !isPadded;
  return isPadded ? '\u00a0' : '';
}

function flush() {
  const text = joinSentences([...waiting]) + nextPadding();
  waiting.clear();
  spoken.set(snapshots.get()?.visible ? { text } : undefined);
  timer = setTimeout(() => spoken.set(undefined), KEPT_MS);
}

export function speak(message: string): void {
  if (!message || !snapshots.get()?.visible) return;
  if (waiting.size === 0) {
    clearTimeout(timer);
    timer = setTimeout(flush, DELAY_MS);
  }
  waiting.add(message);
}
