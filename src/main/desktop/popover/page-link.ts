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

export interface PageLinkOptions {
  snapshot(): Snapshot;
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

  constructor(
    private readonly contents: WebContents,
    private readonly options: PageLinkOptions,
  ) {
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
    const snapshot = this.options.snapshot();
    this.named.noteSnapshot(snapshot);
    const patch = toPatch(this.sentRows, snapshot);
    const language = currentLanguage();
    const json = JSON.stringify(language === this.sentLanguage ? patch : { ...patch, language });
    this.contents.send(CHANNELS.patch, json);
    this.sentLanguage = language;
    this.sentRows = snapshot.rows;
  }

  async image(url: string): Promise<Image | undefined> {
    return this.named.accountsNaming(url) ? this.images.get(url) : undefined;
  }

  close(): void {
    this.sentRows = undefined;
    this.images.close();
  }
}

function isFromOurPage({ senderFrame }: IpcMainEvent | IpcMainInvokeEvent): boolean {
  return senderFrame?.parent === null && senderFrame.url.split('#')[0] === PAGE_URL;
}
