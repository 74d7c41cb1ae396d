import * as v from 'valibot';
import { newerId, olderId } from '../../mastodon/ids.ts';

/** `fromId` is the oldest of them, and is absent when only watches must be read again. */
const refetchSchema = v.object({ fromId: v.optional(v.string()), asSummary: v.boolean() });
/** Notifications that were left unannounced, and must be fetched again. */
export type PendingRefetch = v.InferOutput<typeof refetchSchema>;

export const cursorSchema = v.object({
  hasStarted: v.boolean(),
  settledId: v.optional(v.string()),
  /** The pending refetch, under its name in format version 1. */
  debt: v.optional(refetchSchema),
});
type StoredCursor = v.InferOutput<typeof cursorSchema>;

/** How far back a catch-up has to read. Only REST moves it: the stream can skip ids. */
export class Cursor {
  /** False until the account's history has been read once. */
  hasStarted: boolean;
  pendingRefetch: PendingRefetch | undefined;
  private settledId: string | undefined;

  constructor(stored: StoredCursor | undefined) {
    this.hasStarted = stored?.hasStarted ?? false;
    this.pendingRefetch = stored?.debt;
    this.settledId = stored?.settledId;
  }

  /** The id down to which to read, itself included. Absent when all of history is to be read. */
  floorId(refetchFromId: string | undefined): string | undefined {
    return this.settledId === undefined ? undefined : olderId(this.settledId, refetchFromId);
  }

  /** An empty id lies below all. */
  refetchFrom(id: string | undefined, asSummary: boolean): void {
    const pending = this.pendingRefetch;
    const fromId = id === undefined ? pending?.fromId : olderId(id, pending?.fromId);
    if (pending && fromId === pending.fromId && (pending.asSummary || !asSummary)) return;
    this.pendingRefetch = { fromId, asSummary: asSummary || (pending?.asSummary ?? false) };
  }

  /** A refetch that grew during the catch-up stays pending. */
  finishCatchUp(settledId: string | undefined, refetched: PendingRefetch | undefined): void {
    this.hasStarted = true;
    if (settledId !== undefined) this.settledId = newerId(settledId, this.settledId);
    if (refetched === this.pendingRefetch) this.pendingRefetch = undefined;
  }

  forgetAbove(limitId: string): void {
    this.settledId = this.floorId(limitId);
  }

  /** Goes no further than the oldest notification whose banner is still on its way, so that a crash cannot lose it. */
  toStored(oldestReservedId: string | undefined): StoredCursor {
    return {
      hasStarted: this.hasStarted,
      settledId: this.floorId(oldestReservedId),
      /** The pending refetch, under its name in format version 1. */
      debt: this.pendingRefetch,
    };
  }
}
