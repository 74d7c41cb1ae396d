import { typeRules } from '../../shared/notification-types.ts';
import { rulesFor } from '../../shared/settings.ts';
import type { AccountStatus, AccountView } from '../../shared/view.ts';
import { pageOf, rowIdOf } from '../inbox/row-view.ts';
import type { Log, LogFields } from '../runtime/ports.ts';
import { waitAtMost } from '../runtime/deadline.ts';
import type { AccountRecord } from '../storage/storage-api.ts';
import { Access } from './access.ts';
import { AccountState } from './store/account-state.ts';
import { linkStatus } from './view/connection-status.ts';
import { tellSignedOut } from './announce/failure-banners.ts';
import type { Destination } from '../engine/engine-api.ts';
import { logFailure } from './support/log-failure.ts';
import { assembleParts, type SessionParts } from './parts.ts';
import type { SessionHost, SyncContext } from './resources.ts';

/** How long stopping waits to learn whether the last banners were shown. */
const LAST_BANNERS_MS = 1000;

/** One account's life, from reading its token to signing out, and what the world outside does to it. */
export class Session {
  readonly context: SyncContext;
  readonly parts: SessionParts;
  private readonly access: Access;
  private needsReview = false;
  private unread = 0;
  private unreadSince = Infinity;

  constructor(
    host: SessionHost,
    public record: AccountRecord,
  ) {
    this.context = this.createContext(host);
    this.parts = assembleParts(this.context, () => this.unreadSince);
    this.access = new Access(this.context, {
      onOpen: () => this.connect(),
      onSignedOut: () => {
        this.disconnect();
        tellSignedOut(this.context, this.parts.statusBanners);
      },
    });
    this.parts.watches.followRules();
  }

  start(): void {
    void this.access.open();
  }

  status(): AccountStatus {
    const { connection, reconciler, push, requests } = this.parts;
    return {
      account: this.record.handle,
      ...linkStatus(this.access, connection, reconciler, push.status?.state === 'active'),
      rateLimitedUntil: this.access.client?.limitedUntil(),
      unread: this.needsReview ? this.context.inbox.unreadCount() : this.unread,
      requests: requests.pendingCount,
    };
  }

  view(): AccountView {
    const { popover, outbox, push, watches } = this.parts;
    return {
      ...popover.account(this.status()),
      unsent: outbox.unsent,
      push: push.status,
      watchProblems: watches.problems,
    };
  }

  /** Draws the consequences of what has changed. It looks at every group, so the engine calls it once for a burst. */
  review(): void {
    if (!this.needsReview) return;
    this.needsReview = false;
    this.unread = this.context.inbox.unreadCount();
    this.unreadSince =
      this.unread > 0 ? Math.min(this.unreadSince, this.context.clock.monotonic()) : Infinity;
    this.parts.announcer.review();
    this.parts.requests.review();
    this.parts.reconciler.plan();
  }

  followRecord(record: AccountRecord): void {
    const isNewSignIn = record.signedInAt !== this.record.signedInAt;
    this.record = record;
    if (!isNewSignIn) return;
    this.access.close();
    this.disconnect();
    this.start();
  }

  followSettings(): void {
    const { watches, reconciler, push } = this.parts;
    const hasNewWatch = watches.followRules();
    if (reconciler.hasSucceeded) {
      if (hasNewWatch) void watches.catchUp('backlog');
      push.follow();
    }
    this.context.changed();
  }

  quietEnded(): void {
    this.parts.statusBanners.showWaiting();
    if (this.context.state.cursor.debt) this.parts.reconciler.request('full');
  }

  popoverToggled(isOpen: boolean): void {
    if (isOpen) this.parts.reconciler.request('deep');
    else {
      this.parts.reading.popoverClosed();
      this.parts.popover.popoverClosed();
    }
    this.context.changed();
  }

  wake(): void {
    const { client } = this.access;
    const { reconciler, connection, push } = this.parts;
    if (this.access.awaitsKeychain) this.start();
    if (!client) return;
    reconciler.stop();
    client.abortAll();
    this.parts.lostSight();
    connection.wake();
    reconciler.wake();
    push.wake();
  }

  retry(): void {
    if (!this.access.client) return this.start();
    this.parts.connection.retryNow();
    this.parts.reconciler.request('deep');
    this.parts.sendWaiting();
  }

  bannerClicked(key: string): Destination {
    if (key === 'signed-out') return { page: 'sign-in' };
    if (key === 'requests') return { page: 'requests' };
    const group = this.context.inbox.group(key);
    if (!group) return { page: 'inbox' };
    this.parts.reading.readGroup(key);
    if (group.type === 'follow_request') return { page: 'requests' };
    const url = typeRules(group.type).answers ? undefined : pageOf(group, this.parts.details.pages);
    return url ? { url } : { page: 'inbox', rowId: rowIdOf(this.record.handle, key) };
  }

  bannerGone(key: string): void {
    this.parts.announcer.gone(key);
    this.parts.statusBanners.gone(key);
  }

  withdrawBanners(): void {
    this.parts.announcer.withdrawAll();
    this.parts.statusBanners.withdrawAll();
  }

  async stop(): Promise<void> {
    this.halt();
    await waitAtMost(this.context.clock, LAST_BANNERS_MS, this.parts.sender.drained());
    await Promise.all([this.context.state.flush(), this.parts.composer.stop()]);
  }

  /** Ends the session for good, and leaves nothing of it here or at a push relay. */
  async erase(): Promise<void> {
    const { announcer, statusBanners, push, composer } = this.parts;
    announcer.stop();
    statusBanners.stop();
    this.withdrawBanners();
    if (!this.access.client) await this.access.open({ quietly: true });
    await push.remove().catch((error: unknown) => logFailure(this.context.log, 'removing Web Push', error));
    this.halt();
    await Promise.all([this.context.state.erase(), composer.erase()]);
  }

  private createContext(host: SessionHost): SyncContext {
    const { clock, random, storage, readOnly } = host;
    const { handle, personId } = this.record;
    const record = () => this.record;
    const rules = () => rulesFor(storage.settings.get(), handle);
    const state = new AccountState(storage, this.record, () => ({
      selfId: personId,
      rules: rules(),
      now: clock.now(),
      server: this.parts.details.server,
    }));
    return {
      host,
      clock,
      random,
      storage,
      readOnly,
      state,
      rules,
      get account() {
        return record();
      },
      inbox: state.inbox,
      log: logFor(host.log, handle),
      client: () => this.access.client,
      changed: () => {
        this.needsReview = true;
        host.changed();
      },
      tell: (tone, message) => host.tell(handle, tone, message),
    };
  }

  private connect(): void {
    this.parts.statusBanners.withdraw('signed-out');
    this.parts.connection.start();
    this.parts.reconciler.request('deep');
    this.parts.sendWaiting();
  }

  private disconnect(): void {
    const { connection, reconciler, releases, watches } = this.parts;
    for (const part of [connection, reconciler, releases, watches]) part.stop();
    this.parts.lostSight();
  }

  private halt(): void {
    const { announcer, statusBanners, outbox, push } = this.parts;
    this.access.close();
    for (const part of [announcer, statusBanners, outbox, push]) part.stop();
    this.disconnect();
  }
}

function logFor(log: Log, account: string): Log {
  const at = (level: keyof Log) => (message: string, fields?: LogFields) =>
    log[level](message, { account, ...fields });
  return { info: at('info'), warn: at('warn'), error: at('error') };
}
