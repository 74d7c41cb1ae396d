import { errorCode, errorMessage } from '../runtime/errors.ts';
import type { Clock, Disk } from '../runtime/ports.ts';
import { decodeText } from './decode-text.ts';
import { isObject, type JsonObject } from './json.ts';
import { parseLeniently } from './lenient-json.ts';
import type { Problems, Trouble } from './problems.ts';
import type { Migration } from './storage-api.ts';
import type { MessageValues } from '../../shared/messages/index.ts';

export interface FileContext {
  disk: Disk;
  clock: Clock;
  problems: Problems;
}

export type FileContent =
  | { kind: 'absent' | 'unreadable' }
  /** `line` is 0 when it is not known. */
  | { kind: 'damaged'; line: number }
  /** `text` is the file as it was typed, unless it has been migrated. */
  | { kind: 'current' | 'newer'; content: JsonObject; text: string; isMigrated: boolean };

interface Format {
  version: number;
  migrations?: Record<number, Migration> | undefined;
}

/**
 * A JSON object with a format version. It reports its own troubles. An older file is migrated in memory
 * when it is read, and on the disk by the next write.
 */
export class VersionedFile {
  readonly backupName: string;
  /** The text of a file that has been migrated in memory only. */
  private unmigrated: string | undefined;
  /** True at first, as a process that died in a migration leaves its backup. */
  private mayHaveBackup = true;

  constructor(
    private readonly context: FileContext,
    readonly name: string,
    private readonly format: Format,
  ) {
    this.backupName = `${name}.before-migration`;
  }

  read(): FileContent {
    this.unmigrated = undefined;
    const reading = this.readAndParse();
    this.report('newer', reading.kind === 'newer' ? {} : undefined);
    // Whether damage is told depends on whether the caller sets the file aside.
    if (reading.kind !== 'damaged') this.report('damaged', undefined);
    return reading;
  }

  /** Moves the file out of the way, replacing the last one that was. Throws if the disk refuses. */
  setAside(line = 0): void {
    const copy = `${this.name}.damaged`;
    this.context.disk.rename(this.name, copy);
    this.report('damaged', undefined);
    this.report('setAside', { line, copy: this.context.disk.locate(copy) });
  }

  write(content: JsonObject, indent?: number): Promise<void> {
    const text = JSON.stringify({ version: this.format.version, ...content }, undefined, indent);
    return this.writeText(`${text}\n`);
  }

  async writeText(text: string): Promise<void> {
    const { disk } = this.context;
    if (this.unmigrated !== undefined) {
      await disk.write(this.backupName, this.unmigrated);
      this.mayHaveBackup = true;
    }
    await disk.write(this.name, text);
    this.unmigrated = undefined;
    if (this.mayHaveBackup && this.format.version > 1) await disk.remove(this.backupName);
    this.mayHaveBackup = false;
  }

  report(trouble: Trouble, values: MessageValues | undefined): void {
    const { problems, disk } = this.context;
    problems.set(trouble, this.name, values && { file: disk.locate(this.name), ...values });
  }

  private readAndParse(): FileContent {
    let bytes: Uint8Array | undefined;
    try {
      bytes = this.context.disk.read(this.name);
    } catch (error) {
      this.report('unreadable', { code: errorCode(error) ?? errorMessage(error) });
      return { kind: 'unreadable' };
    }
    this.report('unreadable', undefined);
    const decoded = bytes && decodeText(bytes);
    const reading: FileContent = decoded ? this.parse(decoded.text) : { kind: 'absent' };
    this.report('encoding', decoded?.guessed && 'content' in reading ? {} : undefined);
    return reading;
  }

  private parse(text: string): FileContent {
    let parsed: unknown;
    try {
      parsed = parseLeniently(text);
    } catch (error) {
      // The error's own words quote the file, which may hold a draft.
      const position = /at position (\d+)/.exec(errorMessage(error))?.[1];
      return { kind: 'damaged', line: position ? text.slice(0, Number(position)).split('\n').length : 0 };
    }
    if (!isObject(parsed)) return { kind: 'damaged', line: 0 };
    const { version, ...content } = parsed;
    const found = Math.max(1, Math.floor(Number(version)) || 1);
    if (found < this.format.version) return this.migrate(found, content, text);
    return { kind: found > this.format.version ? 'newer' : 'current', content, text, isMigrated: false };
  }

  private migrate(found: number, older: JsonObject, olderText: string): FileContent {
    const { version, migrations = {} } = this.format;
    let content: unknown = older;
    try {
      for (let from = found; from < version; from++) {
        const migration = migrations[from];
        if (migration) content = migration(content);
      }
    } catch {
      content = undefined;
    }
    this.report('notMigrated', isObject(content) ? undefined : {});
    if (!isObject(content)) return { kind: 'unreadable' };
    this.unmigrated = olderText;
    return { kind: 'current', content, text: JSON.stringify({ version, ...content }), isMigrated: true };
  }
}
