import fs from 'node:fs';
import path from 'node:path';
import { MINUTE_MS } from '../../shared/time.ts';
import type { Clock, Log, LogFields } from './ports.ts';
import { printableLine } from './printable.ts';

export const MAX_LOG_BYTES = 256 * 1024;
export const MAX_LINES_A_MINUTE = 200;
const MAX_LINE_LENGTH = 2000;
const MAX_KNOWN_SECRETS = 100;
/** Hiding every occurrence of something shorter would garble the log. */
const MIN_SECRET_LENGTH = 8;

const HIDDEN = '[hidden]';
const SECRET_FIELD = /token|secret|password|authorization|verifier/i;
const SECRET_PATTERNS = [
  /(?<=\bBearer )[^\s"']+/gi,
  /(?<=(?:token|secret|password|verifier|[?&]code)"?[=:] ?"?)[^\s"'&]+/gi,
  /(?<=:\/\/)[^\s/@]+(?=@)/g,
];

/** Writes to `file`, and keeps the one before it as `file.1`. A log that cannot be written is no one's problem. */
export class FileLog implements Log {
  private readonly secrets = new Set<string>();
  private minute = { startedAt: -Infinity, lines: 0 };

  constructor(
    private readonly file: string,
    private readonly clock: Clock,
  ) {}

  info = (message: string, fields?: LogFields): void => this.record('info', message, fields);
  warn = (message: string, fields?: LogFields): void => this.record('warn', message, fields);
  error = (message: string, fields?: LogFields): void => this.record('error', message, fields);

  /** Callers are to pass no secrets. This is for the one that arrives inside someone else's error message. */
  conceal(secret: string): void {
    if (secret.length >= MIN_SECRET_LENGTH && this.secrets.size < MAX_KNOWN_SECRETS) this.secrets.add(secret);
  }

  private record(level: string, message: string, fields: LogFields = {}): void {
    if (this.clock.monotonic() - this.minute.startedAt >= MINUTE_MS) {
      this.minute = { startedAt: this.clock.monotonic(), lines: 0 };
    }
    const lines = ++this.minute.lines;
    if (lines === MAX_LINES_A_MINUTE + 1)
      this.append('warn too many lines; the rest of this minute is left out');
    if (lines > MAX_LINES_A_MINUTE) return;

    const details = Object.entries(fields)
      .filter(([, value]) => value !== undefined)
      .map(([name, value]) => `${name}=${SECRET_FIELD.test(name) ? HIDDEN : value}`);
    this.append(this.redact(printableLine([level, message, ...details].join(' '))).slice(0, MAX_LINE_LENGTH));
  }

  private redact(line: string): string {
    return [...this.secrets, ...SECRET_PATTERNS].reduce<string>(
      (text, secret) => text.replaceAll(secret, HIDDEN),
      line,
    );
  }

  private append(line: string): void {
    try {
      const size = fs.statSync(this.file, { throwIfNoEntry: false })?.size;
      if (size === undefined) fs.mkdirSync(path.dirname(this.file), { recursive: true, mode: 0o700 });
      else if (size >= MAX_LOG_BYTES) fs.renameSync(this.file, `${this.file}.1`);
      fs.appendFileSync(this.file, `${new Date(this.clock.now()).toISOString()} ${line}\n`, { mode: 0o600 });
    } catch {
      // Storage reports a full or read-only disk.
    }
  }
}
