import fs from 'node:fs';
import net from 'node:net';
import { Readable } from 'node:stream';
import tty from 'node:tty';

type Input = Readable & { isTTY?: boolean };

const WINDOWS_CONSOLE = '\\\\.\\CONIN$';

let input: Input | undefined;

/** On Windows, Electron swaps `process.stdin` for a stream that has already ended. */
export const standardInput = (): Input =>
  (input ??= process.platform === 'win32' && process.versions.electron ? reopenInput() : process.stdin);

function reopenInput(): Input {
  const ways = [
    () => tty.isatty(0) && new tty.ReadStream(0),
    () => fs.fstatSync(0).isFile() && fs.createReadStream('', { fd: 0 }),
    // Throws unless it is a pipe, which `fstat` does not tell on Windows.
    () => new net.Socket({ fd: 0, readable: true, writable: false }),
    // A program with windows starts without a console, and Electron attaches only its output to the caller's.
    () => new tty.ReadStream(fs.openSync(WINDOWS_CONSOLE, 'r+')),
  ];
  for (const way of ways) {
    try {
      const stream = way();
      if (stream) return stream;
    } catch {
      // Not that kind of input.
    }
  }
  return Readable.from([]);
}
