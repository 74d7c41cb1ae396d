import { actionRules } from '../../shared/actions.ts';
import { t } from '../../shared/messages/index.ts';
import { ownDomainsOf } from '../../shared/people-keys.ts';
import { rulesFor } from '../../shared/settings.ts';
import type { AccountStatus, AccountView, Notice } from '../../shared/view.ts';
import { hasPersonRule } from '../alerts/sender-rules.ts';
import type { Decision } from '../inbox/decisions.ts';
import { waitAtMost } from '../runtime/deadline.ts';
import type { Log, LogFields } from '../runtime/ports.ts';
import type { AccountRecord } from '../storage/storage-api.ts';
import type { AccountEvent } from './events.ts';
import { AFTER_REPLICA_LAG_MS } from './fetch/reconcile/list-loader.ts';
import { createParts, type Parts } from './parts.ts';
import type { AllResources, SharedResources } from './resources.ts';
import { Store } from './store.ts';
import { logFailure } from './support/log-failure.ts';
import { connectionStatus } from './view/connection-status.ts';

/** How long stopping waits to learn whether the last banners were shown. */
const LAST_BANNERS_MS = 1000;

export interface SessionHost extends SharedResources {
  publish(): void;
  showNotice(account: string, tone: Notice['tone'], message: string): void;
}

/** One account's life, from reading its token to signing out. */
export class Session {
  readonly resources: AllResources;
  readonly parts: Parts;
  private readonly store: Store;
  /** Absent when the state has changed since it was last published. */
  private unreadCount: number | undefined;

  constructor(
    host: SessionHost,
    public record: AccountRecord,
  ) {
    const { handle, personId: selfId } = record;
    const currentRecord = () => this.record;
    const rules = () => rulesFor(host.storage.settings.get(), handle);
    const client = () => this.parts.access.client;
    // The server's details outlast the client, so that links stay right while the account is signed out.
    const server = () => client()?.knownServer() ?? this.store.state.details.server;
    const ownDomains = ownDomainsOf(handle, record.origin);
    const viewer = () => ({ selfId, ownDomains, rules: rules(), now: host.clock.now(), server: server() });
    this.store = new Store(host.storage, record, viewer, () => {
      this.unreadCount = undefined;
      host.publish();
    });
    const { state, write, flush } = this.store;
    this.resources = {
      ...host,
      state,
      inbox: state.inbox,
      write,
      flush,
      client,
      rules,
      get account() {
        return currentRecord();
      },
      log: logFor(host.log, handle),
      report: (event) => this.handle(event),
      showNotice: (tone, message) => host.showNotice(handle, tone, message),
    };
    this.parts = createParts(this.resources);
  }

  /** The one place that says what happens when. */
  handle(event: AccountEvent): void {
    const { state, write, publish } = this.store;
    const { access, connection, reconciler, catchUp, ingest, acceptedRequests, details, watches, push } =
      this.parts;
    const { announcer, statusBanners, requestsBanner, failureBanners } = this.parts;
    const { announcements, announcementBanner } = this.parts;
    const { answers, keptPosts, reminders } = this.parts;
    const { outbox, readMarker, decisions, floodRemedy, popover } = this.parts;
    switch (event.kind) {
      // The system
      case 'started':
        this.followWatchSettings();
        return void access.open();
      case 'signed-in-again':
        statusBanners.withdraw('signed-out');
        access.close();
        this.disconnect();
        return void access.open();
      case 'woke':
        // Their age is counted on a clock that may have stood still.
        write.expireRelationship();
        if (access.awaitsKeychain) void access.open();
        if (!access.client) return;
        reconciler.stop();
        access.client.abortAll();
        this.postponeUnshown();
        connection.wake();
        reconciler.wake();
        return push.wake();
      case 'settings-changed':
        this.followWatchSettings();
        if (state.status.hasSucceeded) push.sync();
        return publish();
      case 'quiet-ended':
        statusBanners.showWaiting();
        return state.cursor.pendingRefetch && reconciler.request('full');
      case 'only-quiet-hours':
        // A pause may have held back people who get past quiet hours.
        statusBanners.showWaiting();
        if (!state.cursor.pendingRefetch || !hasPersonRule(this.resources.rules(), 'always')) return;
        catchUp.refetchOnceInQuietTime();
        return reconciler.request('full');
      case 'popover-opened':
        reconciler.request('deep');
        return publish();
      case 'popover-closed':
        popover.reset();
        return write.clearDots();
      case 'banner-closed':
        announcer.closed(event.key);
        return statusBanners.closed(event.key);
      case 'desktop-changed':
      case 'rate-limited':
      case 'push-changed':
      case 'drafts-changed':
        return publish();
      case 'about-to-publish':
        if (this.unreadCount !== undefined) return;
        this.unreadCount = state.inbox.unreadCount();
        reconciler.followUnread(this.unreadCount);
        announcer.review();
        reminders.review();
        announcementBanner.review();
        return requestsBanner.review();

      // The connection
      case 'token-read':
        statusBanners.withdraw('signed-out');
        connection.start();
        if (access.streamHint) reconciler.requestAfterStream();
        else reconciler.request('deep');
        return this.sendWaiting();
      case 'signed-out':
        this.disconnect();
        return failureBanners.signedOut();
      case 'stream-opened':
        return reconciler.streamOpened();
      case 'stream-lost':
        return announcer.postponeWaiting();
      case 'stream-failed':
      case 'sender-lookup-failed':
      case 'accepted-fetched':
        return reconciler.requestLater('poll', 0);
      case 'push-received':
        return reconciler.request('poll');

      // The stream
      case 'notification':
        if (catchUp.admitStreamed(event.notification)) return ingest.streamed(event.notification);
        return reconciler.requestLater('poll', 0);
      case 'post':
        return watches.streamed(event.timeline, event.post);
      case 'post-edited':
        return write.editPost(event.post);
      case 'post-deleted':
        watches.deleted(event.postId);
        return write.removePost(event.postId);
      case 'requests-merged':
        // The request may have come and gone unseen, and what it released can lie anywhere.
        write.refetchFrom('', false);
        acceptedRequests.checkNow();
        return reconciler.request('deep');
      case 'filters-changed':
      case 'server-list-changed':
        return reconciler.request('deep');
      case 'announcements-changed':
        return announcements.read();

      // Timers
      case 'reconcile-due':
        return void reconciler.run();
      case 'banners-due':
        return announcer.showDue();
      case 'reminder-due':
        return reminders.review();
      case 'outbox-due':
        return void outbox.send();
      case 'watch-poll-due':
        return state.status.stream && void watches.poll();

      // Results
      case 'ingested':
        if (event.arrival === 'live') this.loadPeople();
        return announcer.announce(event.items, event.arrival, event);
      case 'first-page-ingested':
        return announcer.announceFirst(event.items, event.olderImportant);
      case 'caught-up':
        if (event.showsAllSentBefore !== undefined) write.forgetSentBefore(event.showsAllSentBefore);
        void watches.catchUp(event.arrival);
        details.refresh();
        answers.refresh();
        void keptPosts.refresh();
        floodRemedy.review();
        announcements.refresh();
        this.loadPeople();
        return push.sync();
      case 'round-succeeded':
        // Without a stream, watches are polled after the notifications, so that a post in both is a notification.
        if (event.wasPoll && !state.status.stream) void watches.poll();
        readMarker.advance();
        // Asks again for what could not be had.
        if (event.wasPoll) this.loadPeople();
        announcer.askAboutUnknownSenders();
        acceptedRequests.keepToOneSummary();
        failureBanners.accountAccepted();
        if (!event.afterFailure) return outbox.sendUnlessWaiting();
        connection.retryNow();
        return this.sendWaiting();
      case 'round-failed':
        reminders.postsTried();
        this.postponeUnshown();
        return failureBanners.roundFailed();
      case 'ids-corrected':
        reconciler.stop();
        this.postponeUnshown();
        return reconciler.request('deep');
      case 'requests-read':
        acceptedRequests.expectUnlisted();
        this.loadPeople();
        return requestsBanner.announceNew();
      case 'announcements-read':
        return announcementBanner.announceNew();
      case 'banner-failed':
        return reconciler.requestLater('full', event.retryInMs);
      case 'read-past-gap':
        return reconciler.requestLater('full', 0);
      case 'rows-added':
        this.loadPeople();
        return publish();
      case 'decisions-sent':
        if (event.decisions[0]?.kind === 'marker') return;
        for (const decision of event.decisions) this.followSent(decision);
        write.releaseDecided(event.decisions);
        this.loadPeople();
        return reconciler.requestLater('deep', AFTER_REPLICA_LAG_MS);
      case 'replied':
        return answers.answered(event.postId);
      case 'kept-read':
        return reminders.postsTried();
      case 'scope-lacking':
        return failureBanners.scopeLacking();
      case 'senders-wanted':
        return void this.parts.relationships
          .ask(event.personIds)
          .catch((error: unknown) => logFailure(this.resources.log, 'looking up senders', error))
          .then(() => this.handle({ kind: 'senders-read' }));
      case 'senders-read':
        return announcer.sendersRead();
      case 'flooded':
        return floodRemedy.offer(event.postId);
      case 'not-sent':
        return failureBanners.notSent(event.message);

      // The user
      case 'mark-read':
        return readMarker.readGroup(event.key);
      case 'mark-all-read':
        return readMarker.readAll();
      case 'rows-shown':
        return readMarker.readShown(event.rows);
      case 'keep':
        write.keep(event.key, event.remindAt);
        reminders.withdraw(event.key);
        readMarker.readGroup(event.key);
        return void this.store.flush();
      case 'stop-keeping':
        return write.releaseKept(event.key);
      case 'dismiss':
        return decisions.dismiss(event.keys);
      case 'act':
        return decisions.act(event.chosen);
      case 'discard-unpermitted':
        return outbox.discardUnpermitted();
      case 'answer-requests':
        return decisions.answerRequests(event.personId, event.accept);
      case 'dismiss-announcement':
        return outbox.add([{ kind: 'announcement', id: event.id }]);
      case 'banner-button':
        if (event.button === 'hold-strangers') return void floodRemedy.holdStrangers();
        return decisions.pressBannerButton(announcer.groupKeysOf(event.key), event.button);
      case 'undo':
        write.undo(event.id);
        return void this.store.flush();
      case 'retry':
        if (!access.client) return void access.open();
        connection.retryNow();
        reconciler.request('deep');
        return this.sendWaiting();
    }
  }

  status(): AccountStatus {
    const { status, inbox, requests } = this.store.state;
    return {
      account: this.record.handle,
      ...connectionStatus(status, this.parts.push.status?.state === 'active'),
      rateLimitedUntil: this.parts.access.client?.limitedUntil(),
      unread: (this.unreadCount ?? inbox.unreadCount()) + inbox.keptCount(),
      requests: requests.pendingCount,
    };
  }

  view(): AccountView {
    const { popover, push, watches, floodRemedy } = this.parts;
    return {
      ...this.status(),
      ...popover.account(),
      flood: floodRemedy.view,
      push: push.status,
      watchProblems: watches.problems,
    };
  }

  withdrawBanners(): void {
    this.parts.announcer.withdrawAll();
    this.parts.statusBanners.withdrawAll();
  }

  async stop(): Promise<void> {
    this.stopParts();
    await waitAtMost(this.resources.clock, LAST_BANNERS_MS, this.parts.bannerSender.settled());
    await Promise.all([this.store.close(), this.parts.composer.stop()]);
  }

  /** Ends the session for good, and leaves nothing of it here or at a push relay. */
  async erase(): Promise<void> {
    const { access, announcer, statusBanners, push, composer, floodRemedy } = this.parts;
    for (const part of [announcer, statusBanners]) part.stop();
    this.withdrawBanners();
    if (!access.client) await access.open({ quietly: true });
    await floodRemedy
      .endHold()
      .catch((error: unknown) => logFailure(this.resources.log, 'putting the policy back', error));
    await push.remove().catch((error: unknown) => logFailure(this.resources.log, 'removing Web Push', error));
    this.stopParts();
    await Promise.all([this.store.erase(), composer.erase()]);
  }

  private followWatchSettings(): void {
    const { watches, connection } = this.parts;
    const hasNewWatch = watches.followRules();
    connection.setTimelines(watches.timelines);
    if (hasNewWatch && this.store.state.status.hasSucceeded) void watches.catchUp('backlog');
  }

  private followSent(decision: Decision): void {
    if (decision.kind === 'announcement') this.parts.announcements.remove(decision.id);
    if (decision.kind === 'request' && decision.accept)
      this.parts.acceptedRequests.accepted(decision.requestId);
    if (decision.kind !== 'action') return;
    if (decision.action === 'mute-thread') this.parts.floodRemedy.threadMuted();
    const { target, done } = actionRules(decision.action);
    if (target === 'person') this.store.write.expireRelationship(decision.targetId);
    if (target === 'domain') this.store.write.expireRelationship();
    if (done) this.resources.showNotice('info', t(done, { acct: decision.acct ?? '' }));
  }

  private loadPeople(): void {
    this.parts.people.load(() => this.parts.popover.peopleInView());
  }

  /** For when we cannot tell what is being read elsewhere: what has no banner yet is fetched and judged again. */
  private postponeUnshown(): void {
    this.parts.announcer.postponeWaiting();
    this.parts.ingest.postponeWaiting();
  }

  private sendWaiting(): void {
    this.parts.outbox.sendNow();
    this.parts.composer.retryNow();
  }

  private disconnect(): void {
    const { connection, reconciler, acceptedRequests, watches } = this.parts;
    for (const part of [connection, reconciler, acceptedRequests, watches]) part.stop();
    this.postponeUnshown();
  }

  private stopParts(): void {
    this.parts.reminders.stop();
    const { access, announcer, statusBanners, outbox, push } = this.parts;
    access.close();
    for (const part of [announcer, statusBanners, outbox, push]) part.stop();
    this.disconnect();
  }
}

function logFor(log: Log, account: string): Log {
  const at = (level: keyof Log) => (message: string, fields?: LogFields) =>
    log[level](message, { account, ...fields });
  return { info: at('info'), warn: at('warn'), error: at('error') };
}
