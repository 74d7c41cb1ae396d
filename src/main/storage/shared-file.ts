import type { GenericSchema } from 'valibot';
import type { Cancel } from '../runtime/ports.ts';
import { Signal } from '../runtime/signal.ts';
import { Timer } from '../runtime/timer.ts';
import { isObject, isSame, type JsonObject, mergeChange } from './json.ts';
import { naming } from './problems.ts';
import { salvage } from './salvage.ts';
import { Saver, type SaverContext } from './saver.ts';
import type { Migration, SharedValue } from './storage-api.ts';
import { type FileContent, VersionedFile } from './versioned-file.ts';

export const SAVE_DELAY_MS = 50;
/** Editors save in several steps. */
export const RELOAD_DELAY_MS = 100;
const INDENT = 2;

interface SharedFileSpec<Value> {
  name: string;
  version: number;
  migrations?: Record<number, Migration>;
  /** It must accept an empty object. */
  schema: GenericSchema<unknown, Value>;
  /** False never moves or replaces a damaged file, as the app may be running on its last good content. */
  repair: boolean;
}

/** A file that several processes, and people, change. Each write merges our change into what is there by then. */
export class SharedFile<Value> implements SharedValue<Value> {
  private readonly file: VersionedFile;
  private readonly saver: Saver;
  private readonly reloadTimer: Timer;
  private readonly changed = new Signal();
  private readonly stopWatching: Cancel;
  /** The last usable content of the file. */
  private written: JsonObject = {};
  /** What `written` means. `value` differs from it by what we have yet to save. */
  private base: Value;
  private value: Value;
  private writing = false;

  constructor(
    private readonly context: SaverContext,
    private readonly spec: SharedFileSpec<Value>,
  ) {
    this.file = new VersionedFile(context, spec.name, spec);
    this.saver = new Saver(context, SAVE_DELAY_MS, () => this.save());
    this.reloadTimer = new Timer(context.clock);
    this.value = this.base = salvage(spec.schema, {}).value;
    this.stopWatching = context.disk.watch(spec.name, () => this.reloadSoon());

    const reading = this.reload();
    try {
      if (reading.kind === 'damaged' && spec.repair) this.file.setAside(reading.line);
    } catch {
      // It has been reported as damaged, and the first write tries again.
    }
  }

  get = (): Value => this.value;
  listen = this.changed.listen;
  flush = (): Promise<boolean> => this.saver.flush();

  update = (change: (current: Value) => Value): void => {
    const next = change(this.value);
    if (isSame(next, this.value)) return;
    this.value = next;
    this.saver.request();
    this.changed.emit();
  };

  async close(): Promise<void> {
    this.stopWatching();
    this.reloadTimer.clear();
    await this.saver.flush();
    await this.saver.stop();
  }

  private reloadSoon(): void {
    this.reloadTimer.set(RELOAD_DELAY_MS, () => (this.writing ? this.reloadSoon() : this.reload()));
  }

  /** While the file cannot be used, as in the middle of an edit, the last good values stay in force. */
  private reload(): FileContent {
    const reading = this.file.read();
    if (reading.kind === 'damaged') this.file.report('damaged', { line: reading.line });
    if (reading.kind === 'damaged' || reading.kind === 'unreadable') return reading;
    const content = 'content' in reading ? reading.content : {};
    if (isSame(content, this.written)) return reading;

    const theirs = this.understand(content);
    const value = salvage(this.spec.schema, this.withOurChange(content, theirs)).value;
    this.written = content;
    this.base = theirs;
    if (!isSame(value, this.value)) {
      this.value = value;
      this.changed.emit();
    }
    return reading;
  }

  private async save(): Promise<boolean> {
    let saved = false;
    const work = async () => {
      const reading = this.reload();
      if (reading.kind === 'newer' || reading.kind === 'unreadable') return;
      if (reading.kind === 'damaged' && !this.spec.repair) return;
      if (reading.kind === 'damaged') this.file.setAside(reading.line);
      const content = this.withOurChange(this.written, this.base);
      const value = this.value;
      await this.file.write(content, INDENT);
      this.understand(content);
      this.written = content;
      this.base = value;
      saved = true;
    };
    this.writing = true;
    try {
      await (this.context.disk.exclusively?.(this.spec.name, work) ?? work());
    } finally {
      this.writing = false;
    }
    return saved;
  }

  private withOurChange(content: JsonObject, theirs: Value): JsonObject {
    const merged = mergeChange(content, { base: this.base, ours: this.value, theirs });
    return isObject(merged) ? merged : content;
  }

  /** Parses the content, and names what could not be used. */
  private understand(content: JsonObject): Value {
    const { value, wrong, unknown } = salvage(this.spec.schema, content);
    this.file.report('wrongValues', naming(wrong));
    this.file.report('unknownKeys', naming(unknown));
    return value;
  }
}
