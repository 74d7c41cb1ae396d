import type { ApiError } from '../../mastodon/api-error.ts';
import type { StreamTransport } from '../../mastodon/client-api.ts';
import type { Announcement, Person, Preferences, ServerInfo } from '../../mastodon/types.ts';

/** How well the account is connected. */
export interface Status {
  access: 'closed' | 'reading' | 'keychain-locked' | 'keychain-missing' | 'open' | 'signed-out';
  /** The open stream. `openedAt` is monotonic, and tells one stream from another. */
  stream?: { transport: StreamTransport; openedAt: number | undefined };
  /** No stream could be opened. */
  needsPolling: boolean;
  /** Why the last round failed. A rate limit is a wait and not a failure. */
  failure?: ApiError;
  hasSucceeded: boolean;
  /** No sleep or failure since the last round that succeeded. */
  isInStep: boolean;
}

/** What only links and the popover need. */
export interface Details {
  server?: ServerInfo;
  profile?: Person;
  preferences?: Preferences;
  announcements: Announcement[];
  /** The posts that the user has replied to. */
  answeredIds?: ReadonlySet<string>;
}
