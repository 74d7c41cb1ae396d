/** All that is known of an account. What is stored is one file, so that its parts cannot disagree after a crash. */
import * as v from 'valibot';
import { BoundedMap } from '../../../shared/bounded-map.ts';
import { AnnouncedIds, announcedIdsSchema } from '../../alerts/announced-ids.ts';
import { Silences, silencesSchema } from '../../alerts/silences.ts';
import { type Decision, decisionSchema, Overlay } from '../../inbox/decisions.ts';
import { MAX_GROUPS } from '../../inbox/group-list.ts';
import { Inbox, inboxSchema } from '../../inbox/inbox.ts';
import { groupKeyOf } from '../../inbox/kinds.ts';
import type { Viewer } from '../../inbox/visibility.ts';
import type { StoredWatchPosition } from '../../inbox/watch-position.ts';
import type { FamiliarFollowers, Notification, Relationship } from '../../mastodon/types.ts';
import type { AccountRecord } from '../../storage/storage-api.ts';
import { Cursor, cursorSchema } from './cursor.ts';
import { floodSchema, type FloodState } from './flood.ts';
import { Requests } from './requests.ts';
import type { Details, Status } from './status.ts';

export const FORMAT_VERSION = 1;
const MAX_RELATIONSHIPS = 3000;
const MAX_FAMILIAR = 500;

const id = v.string();
const idPairs = v.array(v.tuple([id, id]));
const outboxEntry = v.object({
  id,
  decision: decisionSchema,
  madeAt: v.number(),
  /** An action that must not be sent twice is on its way, or was when the app ended. */
  mayHaveArrived: v.optional(v.boolean()),
  /** The `signedInAt` of a sign-in that lacks its scope. It waits for another. */
  refusedSignIn: v.optional(v.number()),
});

const streamHintSchema = v.object({
  streamingUrl: v.optional(v.string()),
  software: v.optional(v.string()),
  /** When the server last said so. */
  at: v.number(),
});

export const stateSchema = v.object({
  owner: v.string(),
  inbox: inboxSchema,
  /** The announced ids, under their name in format version 1. */
  ledger: announcedIdsSchema,
  silences: v.optional(silencesSchema),
  cursor: cursorSchema,
  outbox: v.array(outboxEntry),
  /** Each watch's key and its floor. */
  watchPositions: idPairs,
  /** Each watch's key and the posts above its floor that are read. */
  watchReadIds: v.optional(v.array(v.tuple([id, v.array(id)]))),
  knownRequests: v.optional(idPairs),
  knownFollowRequests: v.optional(v.array(id)),
  toldSignedOutOf: v.optional(v.number()),
  toldRefused: v.optional(v.boolean()),
  toldAnnouncements: v.optional(v.array(id)),
  flood: v.optional(floodSchema),
  streamHint: v.optional(streamHintSchema),
});

export type StoredState = v.InferOutput<typeof stateSchema>;
export type OutboxEntry = v.InferOutput<typeof outboxEntry>;

/** A handle can pass to another account or a rebuilt server, where our ids would mean something else. */
export const ownerOf = ({ origin, personId }: AccountRecord): string => `${origin} ${personId}`;

export class AccountState {
  readonly inbox: Inbox;
  readonly announced: AnnouncedIds;
  readonly silences: Silences;
  readonly cursor: Cursor;
  readonly requests: Requests;
  /** The decisions that the server has yet to take. */
  outbox: OutboxEntry[];
  /** The read position of each watch, by key. */
  readonly watchPositions: Map<string, StoredWatchPosition>;
  /** Which failures and announcements have had their banner. `toldSignedOutOf` is the `signedInAt` of the sign-in that ended. */
  told: Pick<StoredState, 'toldSignedOutOf' | 'toldRefused' | 'toldAnnouncements'>;
  readonly flood: FloodState;
  streamHint: StoredState['streamHint'];
  private readonly owner: string;

  // The rest is not stored.
  status: Status = { access: 'closed', needsPolling: false, hasSucceeded: false, isInStep: false };
  details: Details = { announcements: [] };
  /** Where the loaded pages of the list end. */
  listEnd: { isGrouped: boolean; next?: string } = { isGrouped: false };
  /** Decisions that have been sent, but may not show in the server's answers yet. `at` is monotonic. */
  sent: { decision: Decision; at: number }[] = [];
  /** The outbox entries that can still be undone, by id. `until` is wall time, and `endsAt` monotonic. */
  readonly undoable = new Map<string, { message: string; until: number; endsAt: number }>();
  /** By person id. `relationship` is absent where the server would not say. */
  readonly relationships = new BoundedMap<string, { relationship?: Relationship; at: number }>(
    MAX_RELATIONSHIPS,
  );
  /** By person id. */
  readonly familiar = new BoundedMap<string, { followers?: FamiliarFollowers; at: number }>(MAX_FAMILIAR);
  /** Groups that were read only by being shown. They keep their unread dots until the popover closes. */
  readonly dotted = new Set<string>();

  constructor(
    account: AccountRecord,
    loaded: StoredState | undefined,
    describeViewer: () => Omit<Viewer, 'filters'>,
  ) {
    this.owner = ownerOf(account);
    const stored = loaded?.owner === this.owner ? loaded : undefined;
    this.inbox = new Inbox(stored?.inbox, describeViewer);
    this.announced = new AnnouncedIds(stored?.ledger);
    this.silences = new Silences(stored?.silences);
    this.cursor = new Cursor(stored?.cursor);
    this.requests = new Requests(this.inbox, stored);
    this.outbox = stored?.outbox ?? [];
    this.inbox.overlay = new Overlay(this.outbox.map(({ decision }) => decision));
    const readIds = new Map(stored?.watchReadIds);
    this.watchPositions = new Map(
      stored?.watchPositions.map(([key, floorId]) => [key, { floorId, readIds: readIds.get(key) }]),
    );
    this.streamHint = stored?.streamHint;
    this.flood = { ...stored?.flood };
    this.told = {
      toldSignedOutOf: stored?.toldSignedOutOf,
      toldRefused: stored?.toldRefused,
      toldAnnouncements: stored?.toldAnnouncements,
    };
  }

  get hasOlderPages(): boolean {
    return this.listEnd.next !== undefined && this.inbox.list.size < MAX_GROUPS;
  }

  /** Whether it has yet to be announced. */
  isNews(item: Notification): boolean {
    return !item.held && this.announced.isNew(item) && this.inbox.isUnread(groupKeyOf(item), item.id);
  }

  toStored(): StoredState {
    for (const { key, position } of this.inbox.feeds.values()) {
      const stored = position.toStored();
      if (stored) this.watchPositions.set(key, stored);
    }
    const positions = [...this.watchPositions];
    return {
      owner: this.owner,
      inbox: this.inbox.toStored(),
      ledger: this.announced.toStored(),
      silences: this.silences.toStored(),
      cursor: this.cursor.toStored(this.announced.oldestReservedId),
      outbox: this.outbox,
      watchPositions: positions.map(([key, { floorId }]) => [key, floorId]),
      watchReadIds: positions.flatMap(([key, { readIds }]) => (readIds ? [[key, readIds]] : [])),
      knownRequests: this.requests.known && [...this.requests.known],
      knownFollowRequests: [...this.requests.knownFollowers],
      ...this.told,
      streamHint: this.streamHint,
      flood: { offeredAt: this.flood.offeredAt, heldUntil: this.flood.heldUntil },
    };
  }
}
