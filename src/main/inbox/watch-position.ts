import { compareIds, isAbove } from '../mastodon/ids.ts';

/** More than one catch-up can bring, so that nothing it fetches has been forgotten. */
const MAX_READ_IDS = 300;

export interface StoredWatchPosition {
  floorId: string;
  /** Absent in a file from before they were stored. */
  readIds?: string[];
}

/**
 * Which of a watch's posts are read. One id would not do: a post that federates late is given an id from when
 * it was written, below those that have been read meanwhile.
 */
export class WatchPosition {
  private readIds: Set<string>;
  /** Everything up to here is read. Absent until the timeline has been seen once. */
  private floor: string | undefined;

  constructor(stored: StoredWatchPosition | undefined) {
    this.floor = stored?.floorId;
    this.readIds = new Set(stored?.readIds);
  }

  get floorId(): string | undefined {
    return this.floor;
  }

  isUnread(id: string): boolean {
    return isAbove(id, this.floor) && !this.readIds.has(id);
  }

  read(ids: string[]): void {
    for (const id of ids) if (this.isUnread(id)) this.readIds.add(id);
    if (this.readIds.size <= MAX_READ_IDS) return;
    this.raiseFloor([...this.readIds].sort(compareIds).at(-MAX_READ_IDS - 1) ?? '');
  }

  raiseFloor(id: string): void {
    if (!isAbove(id, this.floor)) return;
    this.floor = id;
    this.readIds = new Set([...this.readIds].filter((readId) => isAbove(readId, id)));
  }

  toStored(): Required<StoredWatchPosition> | undefined {
    return this.floor === undefined ? undefined : { floorId: this.floor, readIds: [...this.readIds] };
  }
}
