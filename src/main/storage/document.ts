import * as v from 'valibot';
import { isObject } from './json.ts';
import { Saver, type SaverContext } from './saver.ts';
import type { DocumentSpec, StoredDocument } from './storage-api.ts';
import { VersionedFile } from './versioned-file.ts';

const SAVE_DELAY_MS = 400;

/** An account's documents lie in a folder of their own, under a name that every file system takes. */
export function accountFolder(stateFolder: string, account: string): string {
  const escape = (character: string) => `%${character.charCodeAt(0).toString(16).padStart(2, '0')}`;
  return `${stateFolder}/${account.replace(/^\.|\.$|[^\p{L}\p{N}@._-]/gu, escape)}`;
}

export class Document<Value> implements StoredDocument<Value> {
  readonly loaded: Value | undefined;
  private readonly file: VersionedFile;
  private readonly saver: Saver;
  private current: (() => Value) | undefined;
  private writtenText: string | undefined;
  /** What the file holds that a write would destroy. */
  private obstacle: 'damaged' | 'not-ours' | undefined;

  constructor(
    private readonly context: SaverContext,
    name: string,
    spec: DocumentSpec<Value>,
  ) {
    this.file = new VersionedFile(context, name, {
      version: spec.version,
      migrations: Object.fromEntries(
        Object.entries(spec.migrations ?? {}).map(([from, migrate]) => [
          from,
          (content: unknown) => ({ data: migrate(isObject(content) ? content.data : undefined) }),
        ]),
      ),
    });
    this.saver = new Saver(context, SAVE_DELAY_MS, () => this.write());
    this.loaded = this.load(spec);
  }

  save(current: () => Value): void {
    this.current = current;
    this.saver.request();
  }

  flush(): Promise<boolean> {
    return this.saver.flush();
  }

  async erase(): Promise<void> {
    await this.saver.stop();
    const { disk, refusals } = this.context;
    try {
      await disk.remove(this.file.name);
      await disk.remove(`${this.file.name}.damaged`);
      await disk.remove(this.file.backupName);
      refusals.delete(this.saver);
    } catch (error) {
      refusals.add(this.saver, error);
    }
    for (const trouble of ['newer', 'unreadable', 'notMigrated', 'damaged', 'setAside'] as const)
      this.file.report(trouble, undefined);
  }

  async close(): Promise<void> {
    await this.saver.flush();
    await this.saver.stop();
  }

  private load({ schema }: DocumentSpec<Value>): Value | undefined {
    const reading = this.file.read();
    if (reading.kind === 'absent') return undefined;
    if (reading.kind === 'newer' || reading.kind === 'unreadable') {
      this.obstacle = 'not-ours';
      return undefined;
    }
    const result = reading.kind === 'current' ? v.safeParse(schema, reading.content.data) : undefined;
    if (result?.success) return result.output;
    if (reading.kind === 'current' && reading.isMigrated) {
      // The fault may be the migration's, and then a corrected one needs the file as it is.
      this.obstacle = 'not-ours';
      this.file.report('notMigrated', {});
      return undefined;
    }
    try {
      this.file.setAside();
    } catch {
      this.obstacle = 'damaged';
      this.file.report('damaged', { line: 0 });
    }
    return undefined;
  }

  private async write(): Promise<boolean> {
    if (this.obstacle === 'not-ours') return false;
    if (this.obstacle === 'damaged' && this.file.read().kind !== 'absent') this.file.setAside();
    this.obstacle = undefined;
    const data = this.current?.();
    const text = JSON.stringify(data);
    // An account at rest asks for a save after every round, and should not wake the disk for it.
    if (text !== this.writtenText) await this.file.write({ data });
    this.writtenText = text;
    return true;
  }
}
