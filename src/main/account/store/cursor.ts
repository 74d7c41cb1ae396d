import * as v from 'valibot';
import { isAbove, olderId } from '../../mastodon/ids.ts';

/** Notifications that were left unannounced, and must be fetched again. */
export interface PendingRefetch {
  /** The oldest of them. Absent when only watches are owed. */
  fromId?: string;
  asSummary: boolean;
}

export const cursorSchema = v.object({
  hasStarted: v.boolean(),
  settledId: v.optional(v.string()),
  debt: v.optional(v.object({ fromId: v.optional(v.string()), asSummary: v.boolean() })),
});
type StoredCursor = v.InferOutput<typeof cursorSchema>;

/** How far back a catch-up has to walk. Only REST moves it: the stream can skip ids. */
export class Cursor {
  private stored: StoredCursor;

  constructor(
    stored: StoredCursor | undefined,
    private readonly onChange: () => void,
  ) {
    this.stored = stored ?? { hasStarted: false };
  }

  /** False until the account's history has been walked once. */
  get hasStarted(): boolean {
    return this.stored.hasStarted;
  }

  get debt(): PendingRefetch | undefined {
    return this.stored.debt;
  }

  /** The id down to which to walk, itself included. Absent when all of history is open. */
  floorId(paying: PendingRefetch | undefined): string | undefined {
    const { settledId } = this.stored;
    return settledId === undefined ? undefined : olderId(settledId, paying?.fromId);
  }

  owe(id: string | undefined, asSummary: boolean): void {
    const { debt } = this.stored;
    const fromId = id === undefined ? debt?.fromId : olderId(id, debt?.fromId);
    if (debt && fromId === debt.fromId && (debt.asSummary || !asSummary)) return;
    this.change({ debt: { fromId, asSummary: asSummary || (debt?.asSummary ?? false) } });
  }

  /** A debt that grew during the walk stays. */
  walked(settledId: string | undefined, paid: PendingRefetch | undefined): void {
    if (!this.stored.hasStarted) this.change({ hasStarted: true });
    if (settledId !== undefined && isAbove(settledId, this.stored.settledId)) this.change({ settledId });
    if (paid && paid === this.stored.debt) this.change({ debt: undefined });
  }

  forgetAbove(limitId: string): void {
    if (this.stored.settledId !== undefined)
      this.change({ settledId: olderId(this.stored.settledId, limitId) });
  }

  /** Held back to the oldest notification whose banner is still on its way, so that a crash cannot lose it. */
  toStored(oldestReservedId: string | undefined): StoredCursor {
    return { ...this.stored, settledId: this.floorId({ fromId: oldestReservedId, asSummary: false }) };
  }

  private change(change: Partial<StoredCursor>): void {
    this.stored = { ...this.stored, ...change };
    this.onChange();
  }
}
