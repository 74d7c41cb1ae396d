import { MINUTE_MS } from '../../../shared/time.ts';
import type { Api } from '../../mastodon/client-api.ts';
import { type WebPages, webPages } from '../../mastodon/web-pages.ts';
import type { Announcement, Person, Preferences, ServerInfo } from '../../mastodon/types.ts';
import type { SessionContext } from '../session-context.ts';

const FRESH_MS = 5 * MINUTE_MS;

/** What only links and the popover need. Whatever cannot be read stays as it was. */
export class DetailsLoader {
  preferences: Preferences | undefined;
  announcements: Announcement[] = [];
  private lastServer: ServerInfo | undefined;
  private profile: Person | undefined;
  private readAt = -Infinity;

  constructor(private readonly context: SessionContext) {}

  /** It outlasts the client, so that links stay right while the account is signed out. */
  get server(): ServerInfo | undefined {
    return (this.lastServer = this.context.client()?.knownServer() ?? this.lastServer);
  }

  get pages(): WebPages {
    return webPages(this.context.account.origin, this.server);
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
    this.read((api) => api.server());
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
