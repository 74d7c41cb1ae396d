import { once } from 'node:events';
import readline from 'node:readline';
import type { Running } from '../../test/support/desktop/processes.ts';
import { now } from '../clock.ts';

const LIMIT_MS = 60_000;

/** Returns a function that resolves with the time of the program's next line with these words. */
export function timeLines({ child }: Running): (words: string) => Promise<number> {
  const lines = readline.createInterface({ input: child.stdout! });
  return async (words) => {
    const listener = (line: string) => line.includes(words) && lines.emit(words, now());
    lines.on('line', listener);
    const [at] = await once(lines, words, { signal: AbortSignal.timeout(LIMIT_MS) });
    lines.off('line', listener);
    return at;
  };
}
