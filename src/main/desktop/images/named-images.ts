import { BoundedMap } from '../../../shared/bounded-map.ts';

const MAX_REPLY_IMAGES = 5000;

/** For each image address, the accounts whose servers gave it. */
type AccountsByImage = Map<string, string[]>;

/** The images that the page has been told of. Were it given any other, a page gone wrong could send data out in a URL. */
export class NamedImages {
  private readonly inReplies: AccountsByImage = new BoundedMap(MAX_REPLY_IMAGES);
  private readonly inSnapshot: AccountsByImage = new Map();
  private unsearched: object | undefined;

  noteSnapshot(snapshot: object): void {
    this.unsearched = snapshot;
  }

  noteReply(reply: unknown, commandInput: unknown): void {
    collect(reply, accountOf(commandInput), this.inReplies);
  }

  /** `undefined` for an image that was not named. */
  accountsNaming(url: string): string[] | undefined {
    // Snapshots come far more often than new images, so one is searched only when an image is not known.
    if (this.unsearched && !this.inSnapshot.has(url) && !this.inReplies.has(url)) {
      this.inSnapshot.clear();
      collect(this.unsearched, undefined, this.inSnapshot);
      this.unsearched = undefined;
    }
    return this.inSnapshot.get(url) ?? this.inReplies.get(url);
  }
}

const accountOf = (value: unknown): string | undefined =>
  typeof value === 'object' && value !== null && 'account' in value && typeof value.account === 'string'
    ? value.account
    : undefined;

function collect(value: unknown, outerAccount: string | undefined, found: AccountsByImage): void {
  if (typeof value !== 'object' || value === null) return;
  const account = accountOf(value) ?? outerAccount;
  const isEmoji = 'kind' in value && value.kind === 'emoji';
  for (const [key, child] of Object.entries(value)) {
    if (typeof child !== 'string') collect(child, account, found);
    else if (key === 'avatarUrl' || key === 'previewUrl' || (isEmoji && key === 'url')) {
      const known = found.get(child) ?? [];
      found.set(child, account === undefined || known.includes(account) ? known : [...known, account]);
    }
  }
}
