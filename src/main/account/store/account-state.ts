/** What is remembered of an account between runs. It is one file, so that its parts cannot disagree after a crash. */
import * as v from 'valibot';
import { AnnouncedIds, announcedIdsSchema } from '../../alerts/announced-ids.ts';
import { decisionSchema } from '../../inbox/decisions.ts';
import { Inbox, inboxSchema } from '../../inbox/inbox.ts';
import type { Viewer } from '../../inbox/visibility.ts';
import type { StoredWatchPosition } from '../../inbox/watch-position.ts';
import type { AccountRecord, Storage, StoredDocument } from '../../storage/storage-api.ts';
import { Cursor, cursorSchema } from './cursor.ts';

const FORMAT_VERSION = 1;

const id = v.string();
const idPairs = v.array(v.tuple([id, id]));
const outboxEntry = v.object({ id, decision: decisionSchema, madeAt: v.number() });

const stateSchema = v.object({
  owner: v.string(),
  inbox: inboxSchema,
  ledger: announcedIdsSchema,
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
});

type Stored = v.InferOutput<typeof stateSchema>;
export type OutboxEntry = v.InferOutput<typeof outboxEntry>;

/** A handle can pass to another account or a rebuilt server, where our ids would mean something else. */
export const ownerOf = ({ origin, personId }: AccountRecord): string => `${origin} ${personId}`;

export class AccountState {
  readonly inbox: Inbox;
  readonly ledger: AnnouncedIds;
  readonly cursor: Cursor;
  outbox: OutboxEntry[];
  /** The read position of each watch, by key. */
  readonly watchPositions: Map<string, StoredWatchPosition>;
  /** The sender of each notification request that is no longer news, by request id. Absent until first read. */
  knownRequests: Map<string, string> | undefined;
  /** The people whose follow request came without a notification and has been announced. */
  knownFollowRequests: Set<string>;
  /** The `signedInAt` of the sign-in whose end has been announced. */
  toldSignedOutOf: number | undefined;
  /** Whether the user has been told that the server refuses the account. */
  toldRefused: boolean;
  private readonly owner: string;
  private readonly document: StoredDocument<Stored>;

  constructor(storage: Storage, account: AccountRecord, describeViewer: () => Omit<Viewer, 'filters'>) {
    this.owner = ownerOf(account);
    this.document = storage.openDocument({
      kind: 'sync',
      account: account.handle,
      version: FORMAT_VERSION,
      schema: stateSchema,
    });
    const stored = this.document.loaded?.owner === this.owner ? this.document.loaded : undefined;
    this.inbox = new Inbox(stored?.inbox, describeViewer);
    this.ledger = new AnnouncedIds(stored?.ledger);
    this.cursor = new Cursor(stored?.cursor, () => this.save());
    this.outbox = stored?.outbox ?? [];
    const readIds = new Map(stored?.watchReadIds);
    this.watchPositions = new Map(
      stored?.watchPositions.map(([key, floorId]) => [key, { floorId, readIds: readIds.get(key) }]),
    );
    this.knownRequests = stored?.knownRequests && new Map(stored.knownRequests);
    this.knownFollowRequests = new Set(stored?.knownFollowRequests);
    this.toldSignedOutOf = stored?.toldSignedOutOf;
    this.toldRefused = stored?.toldRefused ?? false;
  }

  save(): void {
    this.document.save(this.toStored);
  }

  flush(): Promise<boolean> {
    return this.document.flush();
  }

  erase(): Promise<void> {
    return this.document.erase();
  }

  private readonly toStored = (): Stored => {
    for (const { key, position } of this.inbox.feeds.values()) {
      const stored = position.toStored();
      if (stored) this.watchPositions.set(key, stored);
    }
    const positions = [...this.watchPositions];
    return {
      owner: this.owner,
      inbox: this.inbox.toStored(),
      ledger: this.ledger.toStored(),
      cursor: this.cursor.toStored(this.ledger.oldestReservedId),
      outbox: this.outbox,
      watchPositions: positions.map(([key, { floorId }]) => [key, floorId]),
      watchReadIds: positions.flatMap(([key, { readIds }]) => (readIds ? [[key, readIds]] : [])),
      knownRequests: this.knownRequests && [...this.knownRequests],
      knownFollowRequests: [...this.knownFollowRequests],
      toldSignedOutOf: this.toldSignedOutOf,
      toldRefused: this.toldRefused,
    };
  };
}
