import { MINUTE_MS } from '../../../shared/time.ts';
import type { KeptRow } from '../../inbox/kept-rows.ts';
import { ignoring } from '../../mastodon/api-error.ts';
import type { Api } from '../../mastodon/client-api.ts';
import type { Uses } from '../resources.ts';
import type { RelationshipLoader } from './relationship-loader.ts';

const FRESH_MS = 10 * MINUTE_MS;

type Context = Uses<
  'state' | 'inbox' | 'client' | 'clock' | 'isPopoverOpen' | 'report',
  'setKeptPost' | 'releaseKept'
>;

/** Reads the posts of the kept rows that the list does not hold, and lets go of those that are gone. */
export class KeptLoader {
  private readAt = new Map<string, number>();
  private isReading = false;

  constructor(
    private readonly context: Context,
    private readonly relationships: RelationshipLoader,
  ) {}

  /** A row is read once when it leaves the list, and from then on only while the popover is open. */
  async refresh(): Promise<void> {
    const { inbox, client, clock, isPopoverOpen, report } = this.context;
    const api = client()?.background;
    if (!api || this.isReading) return;
    const unlisted = inbox.kept.all().filter(({ key }) => !inbox.list.get(key));
    this.readAt = new Map([...this.readAt].filter(([key]) => unlisted.some((row) => row.key === key)));
    const due = unlisted.filter(({ key }) => {
      const at = this.readAt.get(key);
      return at === undefined || (isPopoverOpen() && clock.monotonic() - at > FRESH_MS);
    });
    if (due.length === 0) return;

    this.isReading = true;
    // What cannot be read now stays as it was, and is tried after the next round.
    for (const row of due) await this.read(api, row).catch(() => {});
    this.isReading = false;
    report({ kind: 'kept-read' });
  }

  private async read(api: Api, { key, postId }: KeptRow): Promise<void> {
    const { state, write, clock } = this.context;
    const post = await api.post(postId).catch(ignoring('gone', 'refused'));
    if (!post) return write.releaseKept(key);
    // A mute on another device removes the notification, but not its post.
    await this.relationships.load([post.author.id]);
    if (state.relationships.get(post.author.id)?.relationship?.mutedOrBlocked) return write.releaseKept(key);
    write.setKeptPost(key, post);
    this.readAt.set(key, clock.monotonic());
  }
}
