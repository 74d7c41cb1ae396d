import * as v from 'valibot';
import { BoundedMap } from '../../shared/bounded-map.ts';
import { compareIds, isAbove, newerId, olderId } from '../mastodon/ids.ts';
import type { Group } from '../mastodon/types.ts';

const MAX_READ_GROUPS = 2000;

export const readStateSchema = v.object({
  positionId: v.optional(v.string()),
  /** Each group's key, and the id through which it is read. */
  groups: v.array(v.tuple([v.string(), v.string()])),
});
type StoredReadState = v.InferOutput<typeof readStateSchema>;

/**
 * The server knows one position, below which all is read. Groups read above an older unread one
 * are remembered here until the position can pass them.
 */
export class ReadState {
  private position: string | undefined;
  /** The furthest that the server's marker has been seen to stand. */
  private seenOnServer: string | undefined;
  private readonly groups: BoundedMap<string, string>;

  constructor(stored: StoredReadState | undefined) {
    this.position = stored?.positionId;
    this.groups = new BoundedMap(MAX_READ_GROUPS, stored?.groups);
  }

  get positionId(): string | undefined {
    return this.position;
  }

  isUnread(key: string, id: string): boolean {
    return isAbove(id, this.position) && isAbove(id, this.groups.get(key));
  }

  /** Only ever forwards. Returns whether it moved. */
  moveTo(id: string): boolean {
    // A restore can leave a group read through the empty id, which is no position.
    if (!isAbove(id, this.position ?? '')) return false;
    this.position = id;
    return true;
  }

  /** For a position that cannot be taken back. Until then, what was read one by one must outlast it. */
  forgetGroupsThrough(id: string): void {
    for (const [key, throughId] of this.groups) if (!isAbove(throughId, id)) this.groups.delete(key);
  }

  /** For a position that the server's notifications have refuted. An empty id lies below all. */
  rewindPosition(limitId: string): void {
    this.position &&= olderId(this.position, limitId) || undefined;
    this.seenOnServer = undefined;
  }

  forgetAbove(limitId: string): void {
    this.rewindPosition(limitId);
    for (const [key, id] of this.groups) if (isAbove(id, limitId)) this.groups.set(key, limitId);
  }

  /** Returns whether the position moved. */
  followServer(id: string): boolean {
    this.seenOnServer = newerId(id, this.seenOnServer);
    return this.moveTo(id);
  }

  /** A replica that lags may say otherwise. */
  hasReachedServer(id: string): boolean {
    return !isAbove(id, this.seenOnServer);
  }

  readGroup(key: string, throughId: string): void {
    if (this.isUnread(key, throughId)) this.groups.set(key, throughId);
  }

  hasReadAbove(id: string | undefined): boolean {
    return [...this.groups.values()].some((throughId) => isAbove(throughId, id));
  }

  /** The furthest that the position can go without passing an unread notification or `limitId`. */
  furthestSafeId(unreadGroups: Group[], limitId: string): string | undefined {
    // What was read above the limit may be gone by now, and never be confirmed.
    const readIds = [...this.groups.values()].map((id) => olderId(id, limitId));
    return readIds
      .sort((a, b) => compareIds(b, a))
      .find((id) => unreadGroups.every((group) => this.staysUnreadAbove(group, id)));
  }

  toStored(): StoredReadState {
    return { positionId: this.position, groups: [...this.groups] };
  }

  private staysUnreadAbove({ key, oldestId }: Group, id: string): boolean {
    if (this.isUnread(key, oldestId)) return isAbove(oldestId, id);
    // Partly read, and we cannot tell where its first unread member lies.
    const ownId = this.groups.get(key);
    return !isAbove(id, ownId === undefined ? this.position : newerId(ownId, this.position));
  }
}
