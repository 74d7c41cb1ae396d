import { BoundedMap } from '../../../shared/bounded-map.ts';

const MAX_REPLY_IMAGES = 5000;

/** The images that the page has been told of. Were it given any other, a page gone wrong could send data out in a URL. */
export class NamedImages {
  private readonly inReplies = new BoundedMap<string, true>(MAX_REPLY_IMAGES);
  private inSnapshot = new Set<string>();
  private unsearched: object | undefined;

  noteSnapshot(snapshot: object): void {
    this.unsearched = snapshot;
  }

  noteReply(reply: unknown): void {
    for (const url of imageUrlsIn(reply)) this.inReplies.set(url, true);
  }

  /** Snapshots come far more often than new images, so one is searched only when an image is not known. */
  has(url: string): boolean {
    if (this.inSnapshot.has(url) || this.inReplies.has(url)) return true;
    if (this.unsearched) this.inSnapshot = imageUrlsIn(this.unsearched);
    this.unsearched = undefined;
    return this.inSnapshot.has(url);
  }
}

function imageUrlsIn(value: unknown, found = new Set<string>()): Set<string> {
  if (typeof value !== 'object' || value === null) return found;
  const isEmoji = 'kind' in value && value.kind === 'emoji';
  for (const [key, child] of Object.entries(value)) {
    if (typeof child !== 'string') imageUrlsIn(child, found);
    else if (key === 'avatarUrl' || key === 'previewUrl' || (isEmoji && key === 'url')) found.add(child);
  }
  return found;
}
