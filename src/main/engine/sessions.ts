import { t } from '../../shared/messages/index.ts';
import { UserError } from '../../shared/user-error.ts';
import type { AccountEvent } from '../account/events.ts';
import type { AccountRecord } from '../storage/storage-api.ts';
import { ownerOf } from '../account/store/account-state.ts';
import { Session, type SessionHost } from '../account/session.ts';

/** Keeps one running session for each stored account. */
export class Sessions {
  private readonly running = new Map<string, Session>();
  /** A session must have let go of its files before the next one for that handle opens them. */
  private readonly ending = new Map<string, Promise<void>>();
  /** The sign-ins that are being signed out, and are still on the list. */
  private readonly forgotten = new Map<string, number>();
  private isStarted = false;

  constructor(private readonly host: SessionHost) {}

  all(): Session[] {
    return this.host.storage.accounts.get().flatMap(({ handle }) => this.running.get(handle) ?? []);
  }

  find(account: string): Session | undefined {
    return this.running.get(account);
  }

  get(account: string): Session {
    const session = this.find(account);
    if (!session) throw new UserError(t('failure.unknownAccount', { account }));
    return session;
  }

  /** Without an account, all. */
  some(account?: string): Session[] {
    return account === undefined ? this.all() : [this.get(account)];
  }

  handle(event: AccountEvent, account?: string): void {
    for (const session of this.some(account)) session.handle(event);
  }

  start(): void {
    this.isStarted = true;
    this.followAccounts();
  }

  followAccounts(): void {
    if (!this.isStarted) return;
    const records = this.host.storage.accounts.get();
    for (const [handle, session] of this.running) {
      const record = records.find((candidate) => candidate.handle === handle);
      if (record && ownerOf(record) === ownerOf(session.record)) {
        const isNewSignIn = record.signedInAt !== session.record.signedInAt;
        session.record = record;
        if (isNewSignIn) session.handle({ kind: 'signed-in-again' });
      } else {
        session.withdrawBanners();
        void this.end(handle, session.stop());
      }
    }
    for (const record of records) if (this.awaitsSession(record)) this.begin(record);
    this.host.publish();
  }

  async forget(account: string): Promise<void> {
    await this.ending.get(account);
    const record = this.host.storage.accounts.get().find(({ handle }) => handle === account);
    const session = this.running.get(account) ?? (record && new Session(this.host, record));
    if (!session) return;
    this.forgotten.set(account, session.record.signedInAt);
    await this.end(account, session.erase());
  }

  async stop(): Promise<void> {
    this.isStarted = false;
    for (const [handle, session] of this.running) void this.end(handle, session.stop());
    await Promise.all(this.ending.values());
  }

  private awaitsSession({ handle, signedInAt }: AccountRecord): boolean {
    return !this.running.has(handle) && !this.ending.has(handle) && this.forgotten.get(handle) !== signedInAt;
  }

  private begin(record: AccountRecord): void {
    const session = new Session(this.host, record);
    this.running.set(record.handle, session);
    this.forgotten.delete(record.handle);
    session.handle({ kind: 'started' });
  }

  private end(handle: string, work: Promise<void>): Promise<void> {
    this.running.delete(handle);
    const ending = work.finally(() => {
      this.ending.delete(handle);
      this.followAccounts();
    });
    this.ending.set(handle, ending);
    return ending;
  }
}
