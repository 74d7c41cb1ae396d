import type { AccountRules } from '../../shared/settings.ts';
import type { Notice } from '../../shared/view.ts';
import type { Client } from '../mastodon/client-api.ts';
import type { Clock, Log, Random } from '../runtime/ports.ts';
import type { AccountRecord, Storage } from '../storage/storage-api.ts';

/** What every part of one account's session is given. */
export interface SessionContext {
  readonly account: AccountRecord;
  readonly clock: Clock;
  readonly random: Random;
  readonly log: Log;
  readonly storage: Storage;
  readonly readOnly: boolean;
  /** Absent while the keychain is locked or the account is signed out. */
  client(): Client | undefined;
  rules(): AccountRules;
  /** Something that the user can see has changed. */
  changed(): void;
  /** Shows a worded message in the popover. */
  tell(tone: Notice['tone'], message: string): void;
}
