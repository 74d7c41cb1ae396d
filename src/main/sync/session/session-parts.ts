import { actionRules } from '../../../shared/actions.ts';
import { t } from '../../../shared/messages/index.ts';
import type { Decision } from '../../inbox/decisions.ts';
import type { StreamEvent } from '../../mastodon/client-api.ts';
import { Actions } from '../actions.ts';
import { Announcer } from '../announce/announcer.ts';
import { Bulletins } from '../announce/bulletins.ts';
import { Intake } from '../announce/intake.ts';
import { Outlet } from '../announce/outlet.ts';
import { Relationships } from '../announce/relationships.ts';
import { isAccountRefused, tellNotSent, tellRefused, untellRefused } from '../announce/troubles.ts';
import { Connection } from '../connection/connection.ts';
import { Outbox } from '../outbox/outbox.ts';
import { Composer } from '../posting/composer.ts';
import { Presenter } from '../presenter.ts';
import { PushOnDemand } from '../push/push-on-demand.ts';
import { Reading } from '../reading.ts';
import { CatchUp } from '../reconcile/catch-up.ts';
import { ListLoader, REPLICA_LAG_MS } from '../reconcile/list-loader.ts';
import { MarkerReader } from '../reconcile/marker.ts';
import { PositionCheck } from '../reconcile/position-check.ts';
import { Reconciler } from '../reconcile/reconciler.ts';
import { AFTER_REPLICA_LAG_MS, Routine } from '../reconcile/routine.ts';
import { Releases } from '../releases.ts';
import { Requests } from '../requests.ts';
import { ServerDetails } from './server-details.ts';
import type { SyncContext } from './sync-context.ts';
import { Watches } from '../watches/watches.ts';

export type SessionParts = ReturnType<typeof assembleParts>;

/** Builds the parts of a session, and wires what one of them reports to the others that it concerns. */
export function assembleParts(context: SyncContext, unreadSince: () => number) {
  const { host, inbox, state } = context;
  const pollSoon = () => reconciler.requestLater('poll', 0);
  const notSent = (message: string) => tellNotSent(context, bulletins, message);

  const outlet = new Outlet(context);
  const relationships = new Relationships(context);
  const bulletins = new Bulletins(context, outlet);
  const announcer = new Announcer(context, {
    outlet,
    relationships,
    retryAfter: (delayMs) => reconciler.requestLater('full', delayMs),
  });
  const intake = new Intake(context, { announcer, relationships, onDropped: pollSoon });

  const connection = new Connection(context, {
    onOpen: () => reconciler.streamOpened(),
    onLost: () => announcer.giveBackWaiting(),
    onDoubt: pollSoon,
    onEvent: streamed,
  });
  const push = new PushOnDemand(context, () => reconciler.request('poll'));
  const watches = new Watches(context, { announcer, connection });
  const releases = new Releases(context, { intake, onReleased: pollSoon });
  const requests = new Requests(context, { bulletins, releases });
  const details = new ServerDetails(context);

  const marker = new MarkerReader(context);
  const list = new ListLoader(context, marker);
  const positions = new PositionCheck(context, { marker, amendDecisions: (change) => outbox.amend(change) });
  const catchUp = new CatchUp(context, {
    connection,
    intake,
    marker,
    positions,
    startOver() {
      reconciler.stop();
      lostSight();
      reconciler.request('deep');
    },
  });
  const routine = new Routine(context, {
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
      presenter.loadFollowStates();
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
      untellRefused(context, bulletins);
      if (!afterFailure) return outbox.sendUnlessWaiting();
      connection.retryNow();
      sendWaiting();
    },
    onFailure() {
      lostSight();
      if (isAccountRefused(reconciler.failure)) tellRefused(context, bulletins);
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
  const presenter = new Presenter(context, { details, list, reading, relationships, requests });
  const composer = new Composer(context, { findPost: (id) => inbox.findPost(id), onNotPosted: notSent });

  /** From now on we cannot tell what is read elsewhere, so nothing that waits may be shown unchecked. */
  function lostSight(): void {
    announcer.giveBackWaiting();
    intake.dropHeldBack();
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
    presenter.loadFollowStates();
    reconciler.requestLater('deep', AFTER_REPLICA_LAG_MS);
  }

  function streamed(event: StreamEvent): void {
    switch (event.kind) {
      case 'notification':
        return catchUp.streamed(event.notification) ? intake.streamed(event.notification) : pollSoon();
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
    bulletins,
    composer,
    connection,
    details,
    outbox,
    outlet,
    presenter,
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
