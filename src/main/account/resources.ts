import type { AccountRules } from '../../shared/settings.ts';
import type { Notice, Quiet } from '../../shared/view.ts';
import type { BannerSink } from '../alerts/alert.ts';
import type { Client } from '../mastodon/client-api.ts';
import type { Clock, Keychain, Log, Random, Transport } from '../runtime/ports.ts';
import type { AccountRecord, Storage } from '../storage/storage-api.ts';
import type { AccountEvent } from './events.ts';
import type { Writes } from './store.ts';
import type { ReadonlyInbox, ReadonlyState } from './store/readonly-state.ts';

/** What the engine is given by the program that runs it. */
export interface Ports {
  clock: Clock;
  random: Random;
  transport: Transport;
  storage: Storage;
  keychain: Keychain;
  log: Log;
  banners: BannerSink;
  /** Never write to a server. */
  readOnly: boolean;
}

/** What holds for all accounts. */
export interface SharedResources extends Ports {
  quiet(): Quiet | undefined;
  /** Quiet hours hold, and no pause or do-not-disturb does. */
  isOnlyQuietHours(): boolean;
  isScreenLocked(): boolean;
  isPopoverOpen(): boolean;
}

export interface Resources extends SharedResources {
  readonly account: AccountRecord;
  readonly state: ReadonlyState;
  readonly inbox: ReadonlyInbox;
  /** Saves the state now, for what a crash must not undo. */
  flush(): Promise<boolean>;
  /** Absent while the keychain is locked or the account is signed out. */
  client(): Client | undefined;
  rules(): AccountRules;
  /** Hands an event to the session, which handles it before this returns. */
  report(event: AccountEvent): void;
  /** Shows a message at the top of the popover. */
  showNotice(tone: Notice['tone'], message: string): void;
}

/** A part names the resources and the store's writes that it uses, and can reach no others. */
export type Uses<Name extends keyof Resources, Write extends keyof Writes = never> = Pick<Resources, Name> &
  ([Write] extends [never] ? unknown : { write: Pick<Writes, Write> });

export type AllResources = Uses<keyof Resources, keyof Writes>;
