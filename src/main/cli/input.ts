import { createInterface } from 'node:readline';
import { decodeText } from '../storage/decode-text.ts';
import { standardInput } from './standard-input.ts';

const MAX_SECRET_BYTES = 16 * 1024;

/** The first line of standard input that is not blank, or `''`. A terminal does not show it. */
export async function readSecret(): Promise<string> {
  if (standardInput().isTTY) {
    const terminal = createInterface({ input: standardInput(), terminal: true });
    const line = await new Promise<string>((resolve) =>
      terminal.once('line', resolve).once('close', () => resolve('')),
    );
    terminal.close();
    return line.trim();
  }
  let bytes = Buffer.alloc(0);
  for await (const chunk of standardInput()) {
    bytes = Buffer.concat([bytes, chunk]);
    if (bytes.length > MAX_SECRET_BYTES) return '';
  }
  // PowerShell saves UTF-16, and password managers print notes below the secret.
  const [line = ''] = decodeText(bytes).text.trim().split('\n');
  return line.trim();
}

/** Gives each line that is not blank to `onLine`, one at a time. Resolves when the input ends or `signal` fires. */
export async function readLines(onLine: (line: string) => Promise<void>, signal: AbortSignal): Promise<void> {
  for await (const line of createInterface({ input: standardInput(), signal })) {
    if (line.trim() && !signal.aborted) await onLine(line.trim());
  }
}
