import * as v from 'valibot';
import { BoundedMap } from '../../shared/bounded-map.ts';
import { HOUR_MS } from '../../shared/time.ts';
import { isAbove, newerId, olderId } from '../mastodon/ids.ts';
import type { Group, Notification, Post } from '../mastodon/types.ts';
import { Overlay } from './decisions.ts';
import { Filters } from './filters.ts';
import { GroupList, MAX_GROUPS } from './group-list.ts';
import { type KeptRow, KeptRows, keptRowSchema } from './kept-rows.ts';
import { isGroupedType, isWatchKey } from './kinds.ts';
import { ReadState, readStateSchema } from './read-state.ts';
import { shownTypeOf } from './duplicates.ts';
import { isListed, type Viewer } from './visibility.ts';
import type { WatchFeed } from './watch-feed.ts';
import { Watermarks, watermarksSchema } from './watermarks.ts';

const MAX_DISMISSED_LOCALLY = 2000;
const MAX_RELEASED = 200;
/** How long a released notification stays at the top, where the user will look for it. */
const RELEASED_ON_TOP_MS = HOUR_MS;

export const inboxSchema = v.object({
  read: readStateSchema,
  confirmedId: v.optional(v.string()),
  /** Each group's key, and the id through which it is dismissed. */
  dismissed: v.array(v.tuple([v.string(), v.string()])),
  watermarks: v.optional(watermarksSchema),
  kept: v.optional(v.array(keptRowSchema)),
});
type StoredInbox = v.InferOutput<typeof inboxSchema>;

/** One account's groups as the user should see them: after filters, rules and their own decisions. */
export class Inbox {
  readonly list = new GroupList((subject) => shownTypeOf(subject, this.describeViewer().selfId));
  readonly read: ReadState;
  readonly watermarks: Watermarks;
  readonly kept: KeptRows;
  feeds: ReadonlyMap<string, WatchFeed> = new Map();
  overlay = new Overlay();
  /** Unread groups that the server counts below the pages that we hold. */
  unloadedUnread = 0;
  private filters = new Filters();
  /** When each group was set free by an accepted request. */
  private readonly released = new BoundedMap<string, number>(MAX_RELEASED);
  /** We have seen everything up to here, so the read position may go this far. */
  private confirmed: string | undefined;
  /** After a restart, a replica that lags can leave out of the list what we have seen before. */
  private confirmedSinceLaunch: string | undefined;
  /** For servers that cannot dismiss. */
  private readonly dismissed: BoundedMap<string, string>;

  constructor(
    stored: StoredInbox | undefined,
    private readonly describeViewer: () => Omit<Viewer, 'filters'>,
  ) {
    this.read = new ReadState(stored?.read);
    this.watermarks = new Watermarks(stored?.watermarks, stored !== undefined && !stored.watermarks);
    this.kept = new KeptRows(stored?.kept, this.list);
    this.confirmed = stored?.confirmedId;
    this.dismissed = new BoundedMap(MAX_DISMISSED_LOCALLY, stored?.dismissed);
  }

  get viewer(): Viewer {
    return { ...this.describeViewer(), filters: this.filters };
  }

  get confirmedId(): string | undefined {
    return this.confirmed;
  }

  /** Returns whether that is further than before. */
  confirmThrough(id: string): boolean {
    this.confirmedSinceLaunch = newerId(id, this.confirmedSinceLaunch);
    if (!isAbove(id, this.confirmed)) return false;
    this.confirmed = id;
    return true;
  }

  /** The server has lost the notifications above this id, and gives their ids to new ones. */
  forgetAbove(limitId: string, current: Notification[]): void {
    this.confirmed &&= olderId(this.confirmed, limitId) || undefined;
    this.confirmedSinceLaunch = undefined;
    this.watermarks.confirmed = this.watermarks.streamed = this.watermarks.marker = undefined;
    this.read.forgetAbove(limitId);
    this.kept.release(({ id }) => isAbove(id, limitId));
    // What has come since the restore keeps its row, and so its banner.
    const times = new Map(current.map(({ id, createdAt }) => [id, createdAt]));
    this.list.remove(
      ({ newestId, latestAt }) => isAbove(newestId, limitId) && times.get(newestId) !== latestAt,
    );
    for (const [key, id] of this.dismissed) if (isAbove(id, limitId)) this.dismissed.set(key, limitId);
  }

  setFilters(filters: Filters): void {
    this.filters = filters;
    const { viewer } = this;
    for (const feed of this.feeds.values()) feed.remove((post) => feed.isFiltered(post, viewer));
  }

  markReleased(key: string): void {
    if (!this.released.has(key)) this.released.set(key, this.viewer.now);
  }

  releasedAt(key: string): number | undefined {
    const at = this.released.get(key);
    return at !== undefined && this.viewer.now - at < RELEASED_ON_TOP_MS ? at : undefined;
  }

  group(key: string): Group | undefined {
    return this.feeds.get(key)?.group ?? this.list.get(key);
  }

  shownGroups(): Group[] {
    const { viewer } = this;
    const watched = [...this.feeds.values()].flatMap((feed) => feed.group ?? []);
    return [...this.list.all(), ...watched].filter((group) => this.isShown(group, viewer));
  }

  unreadGroups(): Group[] {
    return this.shownGroups().filter(({ key, newestId }) => this.isUnread(key, newestId));
  }

  unreadCount(): number {
    const unloaded = this.list.covers(this.read.positionId) ? 0 : this.unloadedUnread;
    return Math.min(MAX_GROUPS, this.unreadGroups().length + unloaded);
  }

  /** The kept rows that the user should see, among them those whose post has yet to be read. */
  shownKept(): KeptRow[] {
    return this.kept.all().filter(({ key }) => {
      const group = this.kept.group(key);
      return !group || this.isShown(group, this.viewer);
    });
  }

  /** They are counted although they are read. */
  keptCount(): number {
    return this.shownKept().filter(({ key, id }) => !this.isUnread(key, id)).length;
  }

  keptGroups(): Group[] {
    return this.shownKept().flatMap(({ key }) => this.kept.group(key) ?? []);
  }

  isUnread(key: string, id: string): boolean {
    if (isWatchKey(key)) return this.feeds.get(key)?.isUnread(id) ?? false;
    return this.read.isUnread(key, id);
  }

  isDismissed(key: string, id: string): boolean {
    return this.overlay.dismisses(key, id) || !isAbove(id, this.dismissed.get(key));
  }

  /** Whether a notification is, as far as we know, still there, unread and wanted in the list. */
  awaitsReading(key: string, id: string): boolean {
    if (!this.isUnread(key, id) || this.isDismissed(key, id)) return false;
    if (isWatchKey(key) && !this.feeds.get(key)?.has(id)) return false;
    const group = this.group(key);
    if (!group) return this.list.mayHaveEvicted(id);
    // A banner that already says what its duplicate would say goes on standing for both.
    const duplicate = this.list.preferredDuplicate(key);
    if (duplicate?.type === group.type) return this.awaitsReading(duplicate.key, duplicate.newestId);
    return this.isUnread(key, group.newestId) && this.isShown(group, this.viewer);
  }

  findPost(postId: string): Post | undefined {
    return [...this.shownGroups(), ...this.keptGroups()].find(({ post }) => post?.id === postId)?.post;
  }

  /** The posts of other people that a listed notification already brings. */
  notifiedPostIds(): Set<string> {
    const { viewer } = this;
    const groups = this.list.all().filter((group) => !isGroupedType(group.type) && isListed(group, viewer));
    return new Set(groups.flatMap(({ post }) => post?.id ?? []));
  }

  changePost(postId: string, change: (post: Post) => Post): void {
    this.list.changePost(postId, change);
    this.kept.changePost(postId, change);
    for (const feed of this.feeds.values()) feed.changePost(postId, change);
  }

  /** A streamed edit may be rendered for nobody in particular, so what the user did to the post is kept. */
  editPost(edited: Post): void {
    this.changePost(edited.id, (post) => {
      const { favourited, boosted, bookmarked, threadMuted } = post;
      const isStale = (edited.editedAt ?? 0) < (post.editedAt ?? 0);
      return isStale ? post : { ...edited, favourited, boosted, bookmarked, threadMuted };
    });
  }

  removePost(postId: string): void {
    this.list.remove(({ post }) => post?.id === postId);
    this.kept.release((row) => row.postId === postId);
    for (const feed of this.feeds.values()) feed.remove(({ id }) => id === postId);
  }

  dismissLocally(key: string, throughId: string): void {
    this.dismissed.set(key, newerId(throughId, this.dismissed.get(key)));
  }

  readGroup(key: string, throughId?: string): void {
    const group = this.group(key);
    if (!group) return;
    const id = olderId(group.newestId, throughId);
    const feed = this.feeds.get(key);
    if (feed) feed.read(id);
    else this.read.readGroup(key, id);
    // The banner of a `status` may stand for its mention.
    const duplicate = this.list.preferredDuplicate(key);
    if (duplicate?.type === group.type) this.read.readGroup(duplicate.key, duplicate.newestId);
  }

  /** To have read one of two duplicates is to have read both, whichever came first. */
  readDuplicates(): void {
    const isDone = ({ key, newestId }: Group) =>
      !this.isUnread(key, newestId) || this.isDismissed(key, newestId);
    for (const { lesser, preferred } of this.list.duplicates()) {
      // The preferred one may bring more: other people, or a mention that an edit has added.
      const isEdited = lesser.type === preferred.type && preferred.post?.editedAt !== undefined;
      if (isDone(lesser) && preferred.count === 1 && !isEdited && isListed(lesser, this.viewer))
        this.read.readGroup(preferred.key, preferred.newestId);
      if (!this.isUnread(preferred.key, preferred.newestId)) this.read.readGroup(lesser.key, lesser.newestId);
    }
  }

  /** Above `confirmedId` there may be a gap, and what lies in it has not been seen, so is not read. */
  readAll(): void {
    if (this.confirmed !== undefined) this.read.moveTo(this.confirmed);
    for (const { key } of this.unreadGroups()) this.readGroup(key);
  }

  /** Moves the position over the groups that were read one by one, as far as nothing unread is passed. */
  advancePosition(): void {
    this.readDuplicates();
    if (this.confirmedSinceLaunch === undefined || !this.list.covers(this.read.positionId)) return;
    const unread = this.unreadGroups().filter(({ key }) => !isWatchKey(key));
    const id = this.read.furthestSafeId(unread, this.confirmedSinceLaunch);
    if (id !== undefined) this.read.moveTo(id);
  }

  toStored(): StoredInbox {
    return {
      read: this.read.toStored(),
      confirmedId: this.confirmed,
      dismissed: [...this.dismissed],
      watermarks: this.watermarks.toStored(),
      kept: this.kept.all(),
    };
  }

  private isShown(group: Group, viewer: Viewer): boolean {
    return (
      isListed(group, viewer) &&
      !this.overlay.hides(group) &&
      !this.isDismissed(group.key, group.newestId) &&
      !this.list.preferredDuplicate(group.key)
    );
  }
}
