import type { Image } from './download.ts';

const MAX_CACHED_BYTES = 16 * 1024 * 1024;
const MAX_CACHED_IMAGES = 1000;
const MAX_DOWNLOADS = 8;
const MAX_PENDING = 1000;

/** The images of one window, in memory only. They go when it does. */
export class ImageCache {
  /** Least recently used first. */
  private readonly images = new Map<string, Image>();
  private readonly pending = new Map<string, Promise<Image | undefined>>();
  private readonly waiting: (() => void)[] = [];
  private readonly closing = new AbortController();
  private cachedBytes = 0;

  constructor(private readonly download: (url: string, signal: AbortSignal) => Promise<Image | undefined>) {}

  async get(url: string): Promise<Image | undefined> {
    const cached = this.images.get(url);
    if (cached) {
      this.images.delete(url);
      this.images.set(url, cached);
      return cached;
    }
    if (!this.pending.has(url) && this.pending.size < MAX_PENDING) this.pending.set(url, this.fetch(url));
    return this.pending.get(url);
  }

  close(): void {
    this.closing.abort();
  }

  private async fetch(url: string): Promise<Image | undefined> {
    if (this.pending.size >= MAX_DOWNLOADS) await new Promise<void>((start) => this.waiting.push(start));
    const { signal } = this.closing;
    const image = await (signal.aborted ? undefined : this.download(url, signal));
    this.pending.delete(url);
    // The newest first: after a quick scroll those are the ones in view.
    this.waiting.pop()?.();
    if (image) this.keep(url, image);
    return image;
  }

  private keep(url: string, image: Image): void {
    this.images.set(url, image);
    this.cachedBytes += image.bytes.length;
    for (const [oldUrl, { bytes }] of this.images) {
      if (this.cachedBytes <= MAX_CACHED_BYTES && this.images.size <= MAX_CACHED_IMAGES) break;
      this.images.delete(oldUrl);
      this.cachedBytes -= bytes.length;
    }
  }
}
