import { setImmediate as nextTurn } from 'node:timers/promises';
import type { IpcMainEvent, IpcMainInvokeEvent, WebContents } from 'electron';
import type { Outcome } from '../../../shared/bridge.ts';
import { CHANNELS } from '../../../shared/channels.ts';
import { currentLanguage, type Language } from '../../../shared/messages/index.ts';
import { toPatch } from '../../../shared/patch.ts';
import type { RowView, Snapshot } from '../../../shared/view.ts';
import type { Download, Image } from '../images/download.ts';
import { ImageCache } from '../images/image-cache.ts';
import { NamedImages } from '../images/named-images.ts';
import { PAGE_URL } from './page-session.ts';

/** Describing so many holds up a banner for some milliseconds at most. */
const ROWS_PER_TURN = 15;

export interface PageLinkOptions {
  snapshot(maxRows: number): Snapshot;
  /** As many as can be in view. The page is given only these until `sendAllRows`. */
  firstRowCount: number;
  runCommand(name: unknown, input: unknown): Promise<Outcome<unknown>>;
  download: Download;
}

/** All that passes between the main process and one page. */
export class PageLink {
  private readonly named = new NamedImages();
  private readonly images: ImageCache;
  /** Unset until the page has subscribed. */
  private sentRows: RowView[] | undefined;
  private sentLanguage: Language | undefined;
  private maxRows: number;
  private isClosed = false;

  constructor(
    private readonly contents: WebContents,
    private readonly options: PageLinkOptions,
  ) {
    this.maxRows = options.firstRowCount;
    this.images = new ImageCache((url, signal) =>
      options.download(url, this.named.accountsNaming(url) ?? [], signal),
    );
    // These hear this window alone. Nothing listens on `ipcMain`.
    contents.ipc.on(CHANNELS.subscribe, (event) => {
      if (!isFromOurPage(event)) return;
      this.sentRows = [];
      this.sentLanguage = undefined;
      this.sendSnapshot();
    });
    contents.ipc.handle(CHANNELS.command, async (event, name: unknown, input: unknown) => {
      if (!isFromOurPage(event)) throw new Error('Only the popover may send commands.');
      const outcome = await options.runCommand(name, input);
      this.named.noteReply(outcome, input);
      return outcome;
    });
  }

  sendSnapshot(): void {
    if (!this.sentRows || this.contents.isDestroyed()) return;
    const snapshot = this.options.snapshot(this.maxRows);
    this.named.noteSnapshot(snapshot);
    const patch = toPatch(this.sentRows, snapshot);
    const language = currentLanguage();
    const json = JSON.stringify(language === this.sentLanguage ? patch : { ...patch, language });
    this.contents.send(CHANNELS.patch, json);
    this.sentLanguage = language;
    this.sentRows = snapshot.rows;
  }

  /** The engine keeps the rows that it has described, so the first snapshot will then be quick. */
  describeFirstRows(): void {
    this.options.snapshot(this.maxRows);
  }

  async sendAllRows(): Promise<void> {
    if (this.maxRows === Infinity) return;
    for (let count = this.maxRows + ROWS_PER_TURN; ; count += ROWS_PER_TURN) {
      await nextTurn();
      if (this.isClosed) return;
      if (this.options.snapshot(count).rows.length < count) break;
    }
    this.maxRows = Infinity;
    this.sendSnapshot();
  }

  async image(url: string): Promise<Image | undefined> {
    return this.named.accountsNaming(url) ? this.images.get(url) : undefined;
  }

  close(): void {
    this.isClosed = true;
    this.sentRows = undefined;
    this.images.close();
  }
}

function isFromOurPage({ senderFrame }: IpcMainEvent | IpcMainInvokeEvent): boolean {
  return senderFrame?.parent === null && senderFrame.url.split('#')[0] === PAGE_URL;
}
