/** Standard output is for results, standard error for everything else. Nothing written here can steer a terminal. */
import { SECOND_MS } from '../../shared/time.ts';
import { within } from '../runtime/deadline.ts';
import { errorCode } from '../runtime/errors.ts';
import { printable } from '../runtime/printable.ts';
import { Signal } from '../runtime/signal.ts';
import type { Storage } from '../storage/storage-api.ts';

const STYLES = {
  bold: [1, 22],
  dim: [2, 22],
  red: [31, 39],
  green: [32, 39],
  yellow: [33, 39],
  cyan: [36, 39],
};
const ENDING_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
const READER_GONE = ['EPIPE', 'ECONNRESET', 'EIO'];
/** A reader that has stalled must not keep us from ending. */
const DRAIN_TIMEOUT_MS = 5 * SECOND_MS;

export type Style = keyof typeof STYLES;

const outputEnded = new Signal();
/** Output could not be written although someone wanted it, as on a full disk. */
let hasOutputFailed = false;

/** Without a listener, a closed pipe is a crash. */
export function guardOutput(): void {
  process.stderr.on('error', () => {});
  process.stdout.on('error', (error) => {
    hasOutputFailed ||= !READER_GONE.includes(errorCode(error) ?? '');
    outputEnded.emit();
  });
}

/** Resolves with whether all that was wanted has been written. */
export async function finishOutput(): Promise<boolean> {
  const drained = [process.stdout, process.stderr]
    .filter((stream) => stream.writableLength > 0)
    .map((stream) => new Promise((resolve) => stream.write('', resolve)));
  await within(DRAIN_TIMEOUT_MS, Promise.all(drained), undefined);
  // A failed write is reported a moment later.
  await new Promise(setImmediate);
  return !hasOutputFailed;
}

/** For a command that runs until it is stopped. A second signal ends the process the hard way. */
export function untilStopped(): Promise<void> {
  return new Promise((resolve) => {
    outputEnded.listen(resolve);
    for (const signal of ENDING_SIGNALS) process.once(signal, () => resolve());
  });
}

/** For a line that has been made safe. It resolves once the system has taken it. */
export function writeLine(line: string): Promise<void> {
  return new Promise((resolve, reject) => {
    process.stdout.write(`${line}\n`, (error) => (error ? reject(error) : resolve()));
  });
}

export const print = (text: string): void => void process.stdout.write(`${printable(text)}\n`);

export const warn = (text: string): void => void process.stderr.write(`${printable(text)}\n`);

/** JSON leaves some control characters as they are. */
export const jsonLine = (value: object): string =>
  JSON.stringify(value).replace(
    /[\p{Cc}\p{Zl}\p{Zp}]/gu,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );

export function styled(style: Style, text: string): string {
  const { NO_COLOR, TERM } = process.env;
  const [on, off] = STYLES[style];
  const hasColour = process.stdout.isTTY && !NO_COLOR && TERM !== 'dumb';
  return hasColour ? `\u001b[${on}m${printable(text)}\u001b[${off}m` : printable(text);
}

/** Tells each problem once, for as long as it lasts. */
export function warnOfProblems(storage: Storage): void {
  let told: string[] = [];
  function tell(): void {
    const messages = storage.problems().map(({ message }) => message);
    for (const message of messages) if (!told.includes(message)) warn(message);
    told = messages;
  }
  storage.listenToProblems(tell);
  tell();
}
