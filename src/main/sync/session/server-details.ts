import { MINUTE_MS } from '../../../shared/time.ts';
import type { Api } from '../../mastodon/client-api.ts';
import { type WebPages, webPages } from '../../mastodon/web-pages.ts';
import type { Announcement, Person, Preferences, ServerInfo } from '../../mastodon/types.ts';
import type { SessionContext } from './session-context.ts';

const FRESH_MS = 5 * MINUTE_MS;

/** What only links and the popover need. Whatever cannot be read stays as it was. */
export class ServerDetails {
  server: ServerInfo | undefined;
  preferences: Preferences | undefined;
  announcements: Announcement[] = [];
  private profile: Person | undefined;
  private readAt = -Infinity;

  constructor(private readonly context: SessionContext) {}

  get pages(): WebPages {
    return webPages(this.context.account.origin, this.server?.software ?? 'mastodon');
  }

  get self(): Person {
    const { personId: id, handle, displayName, avatarUrl } = this.context.account;
    return (
      this.profile ?? {
        id,
        acct: handle.split('@')[0] ?? handle,
        displayName,
        avatarUrl,
        url: undefined,
        emojis: [],
      }
    );
  }

  /** Once at the start, so that the first opening does not shift, and from then on only while someone looks. */
  refresh(isPopoverOpen: boolean): void {
    const { clock, readOnly } = this.context;
    this.read(async (api) => (this.server = await api.server()));
    const isWanted =
      this.readAt === -Infinity || (isPopoverOpen && clock.monotonic() - this.readAt > FRESH_MS);
    if (readOnly || !isWanted) return;
    this.readAt = clock.monotonic();
    this.read(async (api) => (this.profile = await api.self()));
    this.read(async (api) => (this.preferences = await api.preferences()));
    this.readAnnouncements();
  }

  readAnnouncements(): void {
    if (!this.context.readOnly)
      this.read(async (api) => (this.announcements = (await api.announcements()) ?? []));
  }

  markAnnouncementRead(id: string): void {
    this.announcements = this.announcements.filter((announcement) => announcement.id !== id);
  }

  private read(call: (api: Api) => Promise<unknown>): void {
    const api = this.context.client()?.background;
    if (!api) return;
    call(api).then(
      () => this.context.changed(),
      () => undefined,
    );
  }
}
