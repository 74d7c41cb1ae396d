import { actionRules } from '../../shared/actions.ts';
import { t } from '../../shared/messages/index.ts';
import type { Decision } from '../inbox/decisions.ts';
import type { StreamEvent } from '../mastodon/client-api.ts';
import { Actions } from './send/decisions.ts';
import { Announcer } from './announce/announcer.ts';
import { StatusBanners } from './announce/status-banners.ts';
import { Ingest } from './fetch/ingest.ts';
import { BannerSender } from './announce/banner-sender.ts';
import { RelationshipLoader } from './fetch/relationship-loader.ts';
import { isAccountRefused, tellNotSent, tellRefused, untellRefused } from './announce/failure-banners.ts';
import { Connection } from './fetch/stream/connection.ts';
import { Outbox } from './send/outbox-sender.ts';
import { Composer } from './send/posting/composer.ts';
import { PopoverView } from './view/popover-view.ts';
import { PushOnDemand } from './fetch/push/push-on-demand.ts';
import { Reading } from './send/read-marker.ts';
import { CatchUp } from './fetch/reconcile/catch-up.ts';
import { ListLoader, REPLICA_LAG_MS } from './fetch/reconcile/list-loader.ts';
import { MarkerLoader } from './fetch/reconcile/marker-loader.ts';
import { PositionCheck } from './fetch/reconcile/position-check.ts';
import { Reconciler } from './fetch/reconcile/reconciler.ts';
import { AFTER_REPLICA_LAG_MS, ReconcileSteps } from './fetch/reconcile/reconcile-steps.ts';
import { AcceptedRequestFetcher } from './fetch/accepted-request-fetcher.ts';
import { Requests } from './fetch/request-loader.ts';
import { DetailsLoader } from './fetch/details-loader.ts';
import type { SyncContext } from './resources.ts';
import { Watches } from './fetch/watches/watches.ts';

export type SessionParts = ReturnType<typeof assembleParts>;

/** Builds the parts of a session, and wires what one of them reports to the others that it concerns. */
export function assembleParts(context: SyncContext, unreadSince: () => number) {
  const { host, inbox, state } = context;
  const pollSoon = () => reconciler.requestLater('poll', 0);
  const notSent = (message: string) => tellNotSent(context, statusBanners, message);

  const sender = new BannerSender(context);
  const relationships = new RelationshipLoader(context);
  const statusBanners = new StatusBanners(context, sender);
  const announcer = new Announcer(context, {
    sender,
    relationships,
    retryAfter: (delayMs) => reconciler.requestLater('full', delayMs),
  });
  const ingest = new Ingest(context, { announcer, relationships, onDropped: pollSoon });

  const connection = new Connection(context, {
    onOpen: () => reconciler.streamOpened(),
    onLost: () => announcer.giveBackWaiting(),
    onDoubt: pollSoon,
    onEvent: streamed,
  });
  const push = new PushOnDemand(context, () => reconciler.request('poll'));
  const watches = new Watches(context, { announcer, connection });
  const releases = new AcceptedRequestFetcher(context, { ingest, onReleased: pollSoon });
  const requests = new Requests(context, { statusBanners, releases });
  const details = new DetailsLoader(context);

  const marker = new MarkerLoader(context);
  const list = new ListLoader(context, marker);
  const positions = new PositionCheck(context, { marker, amendDecisions: (change) => outbox.amend(change) });
  const catchUp = new CatchUp(context, {
    connection,
    ingest,
    marker,
    positions,
    startOver() {
      reconciler.stop();
      lostSight();
      reconciler.request('deep');
    },
  });
  const routine = new ReconcileSteps(context, {
    marker,
    catchUp,
    positions,
    list,
    requests,
    requestLater: (depth, delayMs) => reconciler.requestLater(depth, delayMs),
    onReconciled({ depth, startedAt }, arrival, isWhole) {
      if (depth === 'deep' && isWhole) outbox.forgetSentBefore(startedAt - REPLICA_LAG_MS);
      void watches.catchUp(arrival);
      details.refresh(host.isPopoverOpen());
      popover.loadFollowStates();
      push.follow();
    },
  });
  const reconciler: Reconciler = new Reconciler(context, {
    needs: () => ({ hasStream: catchUp.canRelyOnStream, unreadSince: unreadSince() }),
    async perform(round) {
      await routine.perform(round);
      if (round.depth === 'poll') watches.notificationsPolled();
    },
    onSuccess(afterFailure) {
      reading.advance();
      releases.expectSummary();
      untellRefused(context, statusBanners);
      if (!afterFailure) return outbox.sendUnlessWaiting();
      connection.retryNow();
      sendWaiting();
    },
    onFailure() {
      lostSight();
      if (isAccountRefused(reconciler.failure)) tellRefused(context, statusBanners);
    },
  });

  const outbox = new Outbox(context, {
    // Only a catch-up can tell whether a group has grown, and whether an id still names the same notification.
    mayBeSent: ({ kind }) => (kind !== 'dismiss' && kind !== 'marker') || reconciler.isInStep,
    onSent: sent,
    onRefused: notSent,
  });
  const reading = new Reading(context, { outbox, confirmNewest: () => reconciler.requestLater('full', 0) });
  const actions = new Actions(context, {
    outbox,
    reading,
    requests,
    onCleared: () => reconciler.request('deep'),
  });
  const popover = new PopoverView(context, { details, list, reading, relationships, requests });
  const composer = new Composer(context, { findPost: (id) => inbox.findPost(id), onNotPosted: notSent });

  /** From now on we cannot tell what is read elsewhere, so nothing that waits may be shown unchecked. */
  function lostSight(): void {
    announcer.giveBackWaiting();
    ingest.dropHeldBack();
  }

  function sendWaiting(): void {
    outbox.sendNow();
    composer.retryNow();
  }

  function sent(decisions: Decision[]): void {
    for (const decision of decisions) {
      if (decision.kind === 'marker') return;
      if (decision.kind === 'announcement') details.markAnnouncementRead(decision.id);
      if (decision.kind === 'request' && decision.accept) requests.accepted(decision.requestId);
      if (decision.kind !== 'action') continue;
      const { target, done } = actionRules(decision.action);
      if (target === 'person') relationships.expire(decision.targetId);
      if (done && decision.acct) context.tell('info', t(done, { acct: decision.acct }));
    }
    popover.loadFollowStates();
    reconciler.requestLater('deep', AFTER_REPLICA_LAG_MS);
  }

  function streamed(event: StreamEvent): void {
    switch (event.kind) {
      case 'notification':
        return catchUp.streamed(event.notification) ? ingest.streamed(event.notification) : pollSoon();
      case 'post':
        return watches.streamed(event.timeline, event.post);
      case 'post-edited':
        inbox.editPost(event.post);
        return context.changed();
      case 'post-deleted':
        inbox.removePost(event.postId);
        watches.deleted(event.postId);
        return context.changed();
      case 'requests-merged':
        // The request may have come and gone unseen, and what it released can lie anywhere.
        state.cursor.owe('', false);
        releases.checkNow();
        return reconciler.request('deep');
      case 'filters-changed':
        return reconciler.request('deep');
      case 'announcements-changed':
        return details.readAnnouncements();
    }
  }

  return {
    actions,
    announcer,
    statusBanners,
    composer,
    connection,
    details,
    outbox,
    sender,
    popover,
    push,
    reading,
    reconciler,
    releases,
    requests,
    watches,
    lostSight,
    sendWaiting,
  };
}
