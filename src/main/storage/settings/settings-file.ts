import { currentLanguage } from '../../../shared/messages/index.ts';
import { type Settings, UNUSABLE_PROXY } from '../../../shared/settings.ts';
import type { Cancel } from '../../runtime/ports.ts';
import { Signal } from '../../runtime/signal.ts';
import { Timer } from '../../runtime/timer.ts';
import { decodeText } from '../decode-text.ts';
import { isSame } from '../json.ts';
import { Saver, type SaverContext } from '../saver.ts';
import { RELOAD_DELAY_MS, SAVE_DELAY_MS } from '../shared-file.ts';
import type { SharedValue } from '../storage-api.ts';
import { type FileContent, VersionedFile } from '../versioned-file.ts';
import type { KnownAccounts } from './account-keys.ts';
import type { ProxyFault } from './fail-closed.ts';
import { FALLBACK_SETTINGS, readSettings, type SettingsReading } from './read-settings.ts';
import { type SettingsChange, writeChange } from './write-settings.ts';

const NAME = 'settings.json';
const VERSION = 1;
const NEW_FILE = `{\n  "version": ${VERSION}\n}\n`;
/** A file can become readable without an event, as when its disk is mounted. */
const REREAD_MS = 10_000;

/**
 * The file that people edit. One that cannot be used is never moved or replaced: the next start would
 * then find no file, and connect without the proxy that it named.
 */
export class SettingsFile implements SharedValue<Settings> {
  private readonly file: VersionedFile;
  private readonly saver: Saver;
  private readonly reloadTimer: Timer;
  private readonly changed = new Signal();
  private readonly stopWatching: Cancel;
  private onDisk: { text: string; isNewer: boolean } | { fault: ProxyFault } = {
    text: NEW_FILE,
    isNewer: false,
  };
  private unsaved: SettingsChange | undefined;
  private value = FALLBACK_SETTINGS;
  private toldFault: ProxyFault | undefined;
  private writing = false;

  constructor(
    private readonly context: SaverContext,
    private readonly knownAccounts: () => KnownAccounts,
  ) {
    this.file = new VersionedFile(context, NAME, { version: VERSION });
    this.saver = new Saver(context, SAVE_DELAY_MS, () => this.save());
    this.reloadTimer = new Timer(context.clock);
    this.stopWatching = context.disk.watch(NAME, () => this.reloadIn(RELOAD_DELAY_MS));
    this.reload();
  }

  get = (): Settings => this.value;
  listen = this.changed.listen;
  flush = (): Promise<boolean> => this.saver.flush();

  update = (change: (current: Settings) => Settings): void => {
    const after = change(this.value);
    if (isSame(after, this.value)) return;
    const before = this.unsaved ? (this.read()?.settings ?? this.unsaved.before) : this.value;
    this.unsaved = { before, after };
    this.saver.request();
    this.apply(after);
  };

  /** Which account a key means depends on the accounts that there are. */
  followAccounts(): void {
    this.apply(this.value);
  }

  async close(): Promise<void> {
    this.stopWatching();
    await this.saver.flush();
    await this.saver.stop();
    this.reloadTimer.clear();
  }

  private reloadIn(delayMs: number): void {
    this.reloadTimer.set(delayMs, () => (this.writing ? this.reloadIn(RELOAD_DELAY_MS) : this.reload()));
  }

  private reload(): void {
    const reading = this.file.read();
    const wasUsable = 'text' in this.onDisk;
    const cause = this.obstacleIn(reading);
    if (cause) {
      const line = reading.kind === 'damaged' ? reading.line : 0;
      this.onDisk = { fault: { trouble: 'proxyUnknown', values: { cause, line } } };
      this.reloadIn(REREAD_MS);
      // The last good values hold, but the edit that broke the file may have been a new proxy.
      return this.apply(wasUsable ? { ...this.value, proxy: UNUSABLE_PROXY } : this.value);
    }
    this.onDisk = { text: 'text' in reading ? reading.text : NEW_FILE, isNewer: reading.kind === 'newer' };
    if (!wasUsable && this.unsaved) {
      // What was chosen without sight of the file does not override it, a pause aside.
      const { before, after } = this.unsaved;
      this.unsaved = { before, after: { ...before, pausedUntil: after.pausedUntil } };
      if (before.pausedUntil === after.pausedUntil) this.unsaved = undefined;
      else this.saver.request();
    }
    this.apply(this.value);
  }

  private obstacleIn({ kind }: FileContent): 'damaged' | 'unreadable' | 'setAside' | undefined {
    if (kind === 'damaged' || kind === 'unreadable') return kind;
    if (kind !== 'absent') return undefined;
    // Earlier versions moved a damaged file.
    try {
      const bytes = this.context.disk.read(`${NAME}.damaged`);
      return bytes && /prox|socks/i.test(decodeText(bytes).text) ? 'setAside' : undefined;
    } catch {
      return undefined;
    }
  }

  /** The file with the change in it, or `undefined` while it cannot be used. */
  private read(change?: SettingsChange): SettingsReading | undefined {
    if ('fault' in this.onDisk) return undefined;
    const { text, isNewer } = this.onDisk;
    const stored = readSettings(text, this.knownAccounts(), isNewer);
    return change
      ? readSettings(writeChange(stored, change, VERSION), this.knownAccounts(), isNewer)
      : stored;
  }

  private apply(withoutFile: Settings): void {
    const draft = this.read(this.unsaved);
    const value = draft?.settings ?? withoutFile;
    const hasChanged = !isSame(value, this.value);
    if (hasChanged) this.value = value;

    const fault = 'fault' in this.onDisk ? this.onDisk.fault : draft?.proxyFault;
    const blocking = value.proxy === UNUSABLE_PROXY ? fault : undefined;
    if (this.toldFault && this.toldFault.trouble !== blocking?.trouble)
      this.file.report(this.toldFault.trouble, undefined);
    if (blocking) this.file.report(blocking.trouble, blocking.values);
    this.toldFault = blocking;
    // The proxy's message tells of the damage for as long as there is one.
    if (!blocking && fault?.values.cause === 'damaged') this.file.report('damaged', fault.values);
    for (const [trouble, values] of draft?.troubles ?? []) this.file.report(trouble, values);
    const language = currentLanguage();
    if (hasChanged) this.changed.emit();
    // The hints about the file's faults were worded before a listener changed the language.
    if (currentLanguage() !== language) this.apply(this.value);
  }

  private async save(): Promise<boolean> {
    let saved = false;
    const work = async () => {
      this.reload();
      const { unsaved } = this;
      const draft = this.read(this.unsaved);
      if (!draft || ('isNewer' in this.onDisk && this.onDisk.isNewer)) return;
      if (unsaved) await this.file.writeText(draft.text);
      this.onDisk = { text: draft.text, isNewer: false };
      // A change made during the write is what is left to save.
      this.unsaved =
        this.unsaved && this.unsaved !== unsaved
          ? { before: draft.settings, after: this.unsaved.after }
          : undefined;
      saved = true;
    };
    this.writing = true;
    try {
      await (this.context.disk.exclusively?.(NAME, work) ?? work());
    } finally {
      this.writing = false;
    }
    return saved;
  }
}
