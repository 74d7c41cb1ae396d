import * as v from 'valibot';
import { compareIds, isAbove, olderId } from '../mastodon/ids.ts';

/** More than one catch-up can bring, so that nothing it fetches has been forgotten. */
const MAX_IDS = 4000;
const IDS_KEPT_WHEN_FULL = 3000;

export const seenIdsSchema = v.object({ ids: v.array(v.string()), floorId: v.optional(v.string()) });
type StoredSeenIds = v.InferOutput<typeof seenIdsSchema>;

/** A bounded set of ids. When it is full the oldest give way to a floor, below which all count as seen. */
export class SeenIds {
  private ids: Set<string>;
  private floorId: string | undefined;

  constructor(stored: StoredSeenIds | undefined) {
    this.ids = new Set(stored?.ids);
    this.floorId = stored?.floorId;
  }

  has(id: string): boolean {
    return this.ids.has(id) || !isAbove(id, this.floorId);
  }

  add(id: string): void {
    if (!isAbove(id, this.floorId)) return;
    this.ids.add(id);
    if (this.ids.size <= MAX_IDS) return;
    const sorted = [...this.ids].sort(compareIds);
    this.floorId = sorted.at(-IDS_KEPT_WHEN_FULL - 1);
    this.ids = new Set(sorted.slice(-IDS_KEPT_WHEN_FULL));
  }

  forgetThrough(throughId: string): void {
    for (const id of this.ids) if (!isAbove(id, throughId)) this.ids.delete(id);
  }

  forgetAbove(limitId: string): void {
    for (const id of this.ids) if (isAbove(id, limitId)) this.ids.delete(id);
    this.floorId &&= olderId(this.floorId, limitId);
  }

  toStored(): StoredSeenIds {
    return { ids: [...this.ids], floorId: this.floorId };
  }
}
