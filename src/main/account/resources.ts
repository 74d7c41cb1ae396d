import type { Notice, Quiet } from '../../shared/view.ts';
import type { Inbox } from '../inbox/inbox.ts';
import type { AccountState } from './store/account-state.ts';
import type { EngineOptions } from '../engine/engine-api.ts';
import type { SessionContext } from './session-context.ts';

/** What the engine gives every session: its ports, and what holds for all accounts. */
export interface SessionHost extends EngineOptions {
  quiet(): Quiet | undefined;
  isScreenLocked(): boolean;
  isPopoverOpen(): boolean;
  hasSeveralAccounts(): boolean;
  /** Wakes every session now if the machine has slept. Call it before trusting a frame, an answer or a timer. */
  noticeSleep(): void;
  changed(): void;
  tell(account: string, tone: Notice['tone'], message: string): void;
}

/** For the parts that keep an account's notifications in step. */
export interface SyncContext extends SessionContext {
  readonly host: SessionHost;
  readonly state: AccountState;
  readonly inbox: Inbox;
}
