import type { BannerButton, ChosenAction } from '../../shared/actions.ts';
import type { Arrival } from '../alerts/banner-scheduler.ts';
import type { Decision } from '../inbox/decisions.ts';
import type { StreamEvent } from '../mastodon/client-api.ts';
import type { Notification } from '../mastodon/types.ts';

/** Everything that can happen to an account. `Session.handle` says what follows from each. */
export type AccountEvent = SystemEvent | ConnectionEvent | StreamEvent | TimerEvent | ResultEvent | Command;

type SystemEvent =
  | {
      kind:
        | 'started'
        | 'signed-in-again'
        | 'woke'
        | 'settings-changed'
        | 'desktop-changed'
        | 'quiet-ended'
        | 'only-quiet-hours';
    }
  | { kind: 'popover-opened' | 'popover-closed' | 'about-to-publish' }
  | { kind: 'banner-closed'; key: string };

type ConnectionEvent = {
  kind: 'token-read' | 'signed-out' | 'stream-opened' | 'stream-lost' | 'stream-failed' | 'push-received';
};

type TimerEvent = {
  kind: 'reconcile-due' | 'banners-due' | 'outbox-due' | 'watch-poll-due' | 'reminder-due';
};

export interface CatchUpFacts {
  /** Given when there were more than could be fetched. */
  cappedAt?: number;
  followsFirstPage?: boolean;
}

type ResultEvent =
  /** They are in the list now. */
  | ({ kind: 'ingested'; items: Notification[]; arrival: Arrival } & CatchUpFacts)
  /** A catch-up's newest page, which comes again with the older ones. Those hold at most so many mentions and the like. */
  | { kind: 'first-page-ingested'; items: Notification[]; olderImportant: number }
  /** A full or deep round has caught up. `showsAllSentBefore` is set if it has also read every list again. */
  | { kind: 'caught-up'; arrival: Arrival; showsAllSentBefore: number | undefined }
  | { kind: 'round-succeeded'; wasPoll: boolean; afterFailure: boolean }
  | { kind: 'round-failed' | 'ids-corrected' | 'sender-lookup-failed' | 'requests-read' | 'accepted-fetched' }
  | { kind: 'banner-failed'; retryInMs: number }
  | { kind: 'decisions-sent'; decisions: Decision[] }
  | { kind: 'replied'; postId: string }
  | { kind: 'kept-read' }
  | { kind: 'not-sent'; message: string }
  | { kind: 'read-past-gap' | 'server-list-changed' | 'rows-added' | 'announcements-read' | 'scope-lacking' }
  | { kind: 'senders-wanted'; personIds: string[] }
  | { kind: 'senders-read' }
  /** `postId` is given when the flood is in one conversation. */
  | { kind: 'flooded'; postId: string | undefined }
  /** These three have state of their own, which the popover shows. */
  | { kind: 'rate-limited' | 'push-changed' | 'drafts-changed' };

/** What the user does that needs no reply. */
type Command =
  | { kind: 'mark-read' | 'stop-keeping'; key: string }
  | { kind: 'keep'; key: string; remindAt: number | undefined }
  | { kind: 'dismiss'; keys: string[] }
  | { kind: 'mark-all-read' | 'retry' | 'discard-unpermitted' }
  | { kind: 'rows-shown'; rows: { key: string; newestId: string }[] }
  | { kind: 'act'; chosen: ChosenAction }
  | { kind: 'answer-requests'; personId: string | undefined; accept: boolean }
  | { kind: 'undo' | 'dismiss-announcement'; id: string }
  | { kind: 'banner-button'; key: string; button: BannerButton };
