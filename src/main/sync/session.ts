import { t } from '../../shared/messages/index.ts';
import { type AccountRules, rulesFor } from '../../shared/settings.ts';
import type { AccountStatus, AccountView, Notice } from '../../shared/view.ts';
import { plainWords } from '../alerts/wording.ts';
import type { Decision } from '../inbox/decisions.ts';
import { isCrowdType } from '../inbox/kinds.ts';
import { pageOf } from '../inbox/row-view.ts';
import type { StreamEvent } from '../mastodon/client-api.ts';
import type { Log, LogFields } from '../runtime/ports.ts';
import { Timer } from '../runtime/timer.ts';
import type { AccountRecord } from '../storage/storage-api.ts';
import { Access } from './access.ts';
import { AccountState } from './account-state.ts';
import { linkStatus } from './account-status.ts';
import { Actions } from './actions.ts';
import { Announcer } from './announce/announcer.ts';
import { Bulletins } from './announce/bulletins.ts';
import { Intake } from './announce/intake.ts';
import { Outlet } from './announce/outlet.ts';
import { Relationships } from './announce/relationships.ts';
import { Connection } from './connection.ts';
import type { Destination } from './engine-api.ts';
import { logFailure } from './log-failure.ts';
import { Outbox } from './outbox/outbox.ts';
import { Composer } from './posting/composer.ts';
import { Presenter } from './presenter.ts';
import { PushOnDemand } from './push-on-demand.ts';
import { Reading } from './reading.ts';
import { CatchUp } from './reconcile/catch-up.ts';
import { ListLoader, REPLICA_LAG_MS } from './reconcile/list-loader.ts';
import { MarkerReader } from './reconcile/marker.ts';
import { Reconciler } from './reconcile/reconciler.ts';
import { AFTER_REPLICA_LAG_MS, Routine } from './reconcile/routine.ts';
import { Releases } from './releases.ts';
import { Requests } from './requests.ts';
import { ServerDetails } from './server-details.ts';
import type { SessionHost, SyncContext } from './sync-context.ts';
import { Watches } from './watches.ts';

/** How long stopping waits to learn whether the last banners were shown. */
const LAST_BANNERS_MS = 1000;

/** One account's life: it builds the parts, and passes each event to those that it concerns. */
export class Session {
  readonly context: SyncContext;
  readonly actions: Actions;
  readonly composer: Composer;
  readonly outbox: Outbox;
  readonly presenter: Presenter;
  readonly reading: Reading;
  readonly requests: Requests;
  private readonly access: Access;
  private readonly announcer: Announcer;
  private readonly bulletins: Bulletins;
  private readonly catchUp: CatchUp;
  private readonly connection: Connection;
  private readonly details: ServerDetails;
  private readonly intake: Intake;
  private readonly marker: MarkerReader;
  private readonly outlet: Outlet;
  private readonly push: PushOnDemand;
  private readonly reconciler: Reconciler;
  private readonly relationships: Relationships;
  private readonly releases: Releases;
  private readonly watches: Watches;
  private rules: AccountRules;
  private needsReview = false;
  private unread = 0;
  private unreadSince = Infinity;

  constructor(
    private readonly host: SessionHost,
    public record: AccountRecord,
  ) {
    this.rules = rulesFor(host.storage.settings.get(), record.handle);
    const context = this.createContext();
    this.context = context;
    this.access = new Access(context, { onOpen: () => this.connect(), onSignedOut: () => this.signedOut() });
    this.details = new ServerDetails(context);
    this.push = new PushOnDemand(context, () => this.reconciler.request('poll'));

    const outlet = (this.outlet = new Outlet(context));
    const relationships = (this.relationships = new Relationships(context));
    const bulletins = (this.bulletins = new Bulletins(context, outlet));
    const retryAfter = (delayMs: number) => this.reconciler.requestLater('full', delayMs);
    const announcer = (this.announcer = new Announcer(context, { outlet, relationships, retryAfter }));
    const pollSoon = () => this.reconciler.requestLater('poll', 0);
    const intake = (this.intake = new Intake(context, { announcer, relationships, onDropped: pollSoon }));

    const connection = (this.connection = new Connection(context, {
      onOpen: () => this.reconciler.streamOpened(),
      onLost: () => announcer.giveBackWaiting(),
      onDoubt: pollSoon,
      onEvent: (event) => this.streamed(event),
    }));
    this.watches = new Watches(context, {
      announcer,
      setTimelines: (timelines) => connection.setTimelines(timelines),
    });
    const releases = (this.releases = new Releases(context, { intake, onReleased: pollSoon }));
    const requests = (this.requests = new Requests(context, { bulletins, releases }));
    const marker = (this.marker = new MarkerReader(context));
    const list = new ListLoader(context, marker);
    this.catchUp = new CatchUp(context, { connection, intake, marker });
    this.reconciler = this.createReconciler(list);

    const outbox = (this.outbox = new Outbox(context, {
      // Whether a group has grown since it was dismissed can be told only after a catch-up.
      mayBeSent: (decision) =>
        decision.kind !== 'dismiss' || !isCrowdType(decision.type) || this.reconciler.isInStep,
      onSent: (decision) => this.sent(decision),
      onRefused: (message) => this.notSent(message),
    }));
    const reading = (this.reading = new Reading(context, {
      outbox,
      confirmNewest: () => this.reconciler.requestLater('full', 0),
    }));
    this.actions = new Actions(context, {
      outbox,
      reading,
      requests,
      onCleared: () => this.reconciler.request('deep'),
    });
    this.presenter = new Presenter(context, {
      details: this.details,
      list,
      reading,
      relationships,
      requests,
    });
    this.composer = new Composer(context, {
      findPost: (id) => context.inbox.findPost(id),
      onNotPosted: (message) => this.notSent(message),
    });
    this.watches.followRules();
  }

  start(): void {
    void this.access.open();
  }

  status(): AccountStatus {
    return {
      account: this.record.handle,
      ...linkStatus(this.access, this.connection, this.reconciler, this.push.status?.state === 'active'),
      rateLimitedUntil: this.access.client?.limitedUntil(),
      unread: this.needsReview ? this.context.inbox.unreadCount() : this.unread,
      requests: this.requests.pendingCount,
    };
  }

  view(): AccountView {
    return { ...this.presenter.account(this.status()), unsent: this.outbox.unsent, push: this.push.status };
  }

  /** Draws the consequences of what has changed. It looks at every group, so the engine calls it once for a burst. */
  review(): void {
    if (!this.needsReview) return;
    this.needsReview = false;
    this.unread = this.context.inbox.unreadCount();
    this.unreadSince =
      this.unread > 0 ? Math.min(this.unreadSince, this.context.clock.monotonic()) : Infinity;
    this.announcer.review();
    this.requests.review();
    this.reconciler.plan();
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
    this.rules = rulesFor(this.context.storage.settings.get(), this.record.handle);
    const hasNewWatch = this.watches.followRules();
    if (this.reconciler.hasSucceeded) {
      if (hasNewWatch) void this.watches.catchUp('backlog');
      this.push.follow();
    }
    this.context.changed();
  }

  quietEnded(): void {
    this.bulletins.showWaiting();
    if (this.context.state.cursor.debt) this.reconciler.request('full');
  }

  popoverToggled(isOpen: boolean): void {
    if (isOpen) this.reconciler.request('deep');
    else {
      this.reading.popoverClosed();
      this.presenter.popoverClosed();
    }
    this.context.changed();
  }

  wake(): void {
    const { client } = this.access;
    if (this.access.awaitsKeychain) this.start();
    if (!client) return;
    this.reconciler.stop();
    client.abortAll();
    this.lostSight();
    this.connection.wake();
    this.reconciler.wake();
    this.push.wake();
  }

  retry(): void {
    if (!this.access.client) return this.start();
    this.connection.retryNow();
    this.reconciler.request('deep');
    this.sendWaiting();
  }

  bannerClicked(key: string): Destination {
    if (key === 'signed-out') return { page: 'sign-in' };
    if (key === 'requests') return { page: 'requests' };
    const group = this.context.inbox.group(key);
    if (!group) return { page: 'inbox' };
    this.reading.readGroup(key);
    return group.type === 'follow_request'
      ? { page: 'requests' }
      : { url: pageOf(group, this.details.pages) };
  }

  bannerGone(key: string): void {
    this.announcer.gone(key);
    this.bulletins.gone(key);
  }

  withdrawBanners(): void {
    this.announcer.withdrawAll();
    this.bulletins.withdrawAll();
  }

  async stop(): Promise<void> {
    this.halt();
    const patience = new Timer(this.context.clock);
    await Promise.race([
      this.outlet.drained(),
      new Promise<void>((resolve) => patience.set(LAST_BANNERS_MS, resolve)),
    ]);
    patience.clear();
    await Promise.all([this.context.state.flush(), this.composer.stop()]);
  }

  /** Ends the session for good, and leaves nothing of it here or at a push relay. */
  async erase(): Promise<void> {
    this.announcer.stop();
    this.bulletins.stop();
    this.withdrawBanners();
    if (!this.access.client) await this.access.open({ quietly: true });
    await this.push
      .remove()
      .catch((error: unknown) => logFailure(this.context.log, 'removing Web Push', error));
    this.halt();
    await Promise.all([this.context.state.erase(), this.composer.erase()]);
  }

  private createContext(): SyncContext {
    const { host } = this;
    const { clock, random, storage, readOnly } = host;
    const record = () => this.record;
    const state = new AccountState(storage, this.record, () => ({
      selfId: this.record.personId,
      rules: this.rules,
      now: clock.now(),
    }));
    return {
      get account() {
        return record();
      },
      host,
      clock,
      random,
      storage,
      readOnly,
      state,
      inbox: state.inbox,
      log: logFor(host.log, this.record.handle),
      client: () => this.access.client,
      rules: () => this.rules,
      changed: () => {
        this.needsReview = true;
        host.changed();
      },
      tell: (tone: Notice['tone'], message) => host.tell(tone, message),
    };
  }

  private createReconciler(list: ListLoader): Reconciler {
    const { context, marker, catchUp, requests, connection } = this;
    const routine = new Routine(context, {
      marker,
      catchUp,
      list,
      requests,
      requestLater: (depth, delayMs) => this.reconciler.requestLater(depth, delayMs),
      onReconciled: ({ depth, startedAt }, arrival, isWhole) => {
        if (depth === 'deep' && isWhole) this.outbox.forgetSentBefore(startedAt - REPLICA_LAG_MS);
        void this.watches.catchUp(arrival);
        this.details.refresh(this.host.isPopoverOpen());
        if (this.host.isPopoverOpen()) this.presenter.loadFollowStates();
        this.push.follow();
      },
    });
    return new Reconciler(context, {
      needs: () => ({
        hasStream: connection.openStream !== undefined,
        markerWantedSince: marker.exists ? Math.max(this.unreadSince, marker.readAt) : Infinity,
      }),
      perform: (round) => routine.perform(round),
      onSuccess: (afterFailure) => {
        this.reading.advance();
        if (!afterFailure) return this.outbox.sendUnlessWaiting();
        connection.retryNow();
        this.sendWaiting();
      },
      onFailure: () => this.lostSight(),
    });
  }

  private connect(): void {
    this.bulletins.withdraw('signed-out');
    this.connection.start();
    this.reconciler.request('deep');
    this.sendWaiting();
  }

  private disconnect(): void {
    this.connection.stop();
    this.reconciler.stop();
    this.releases.stop();
    this.watches.stop();
    this.lostSight();
  }

  private halt(): void {
    this.access.close();
    for (const part of [this.announcer, this.bulletins, this.outbox, this.push]) part.stop();
    this.disconnect();
  }

  /** From now on we cannot tell what is read elsewhere, so nothing that waits may be shown unchecked. */
  private lostSight(): void {
    this.announcer.giveBackWaiting();
    this.intake.dropHeldBack();
  }

  private sendWaiting(): void {
    this.outbox.sendNow();
    this.composer.retryNow();
  }

  private streamed(event: StreamEvent): void {
    const { inbox, state } = this.context;
    switch (event.kind) {
      case 'notification':
        if (this.catchUp.isGapless) inbox.confirmThrough(event.notification.id);
        return this.intake.streamed(event.notification);
      case 'post':
        return this.watches.streamed(event.timeline, event.post);
      case 'post-edited':
        inbox.editPost(event.post);
        return this.context.changed();
      case 'post-deleted':
        inbox.removePost(event.postId);
        this.watches.deleted(event.postId);
        return this.context.changed();
      case 'requests-merged':
        // The request may have come and gone unseen, and what it released can lie anywhere.
        state.cursor.owe('', false);
        this.releases.checkNow();
        return this.reconciler.request('deep');
      case 'filters-changed':
        return this.reconciler.request('deep');
      case 'announcements-changed':
        return this.details.readAnnouncements();
    }
  }

  private sent(decision: Decision): void {
    if (decision.kind === 'marker') return;
    if (decision.kind === 'person') this.relationships.expire(decision.personId);
    if (decision.kind === 'announcement') this.details.markAnnouncementRead(decision.id);
    if (decision.kind === 'request' && decision.accept) this.requests.accepted(decision.requestId);
    if (this.host.isPopoverOpen()) this.presenter.loadFollowStates();
    this.reconciler.requestLater('deep', AFTER_REPLICA_LAG_MS);
  }

  private notSent(message: string): void {
    this.context.tell('error', message);
    if (this.host.isPopoverOpen()) return;
    this.bulletins.post('not-sent', {
      words: plainWords('not-sent', t('alert.notSent'), message),
      sound: false,
    });
  }

  private signedOut(): void {
    const { state } = this.context;
    const { handle: account, signedInAt } = this.record;
    this.disconnect();
    if (state.toldSignedOutOf === signedInAt) return;
    this.bulletins.post('signed-out', {
      words: plainWords('signed-out', t('alert.signedOut', { account }), t('alert.signedOutBody')),
      sound: true,
      onShown: () => {
        state.toldSignedOutOf = signedInAt;
        state.save();
      },
    });
  }
}

function logFor(log: Log, account: string): Log {
  const at = (level: keyof Log) => (message: string, fields?: LogFields) =>
    log[level](message, { account, ...fields });
  return { info: at('info'), warn: at('warn'), error: at('error') };
}
