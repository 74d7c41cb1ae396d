import { approvedTypeOf } from '../mastodon/approved-type.ts';
import { compareIds, isAbove, newerId } from '../mastodon/ids.ts';
import type { Group, Notification, Person, Post, Subject } from '../mastodon/types.ts';
import { GroupEntry } from './group-entry.ts';
import { groupKeyOf } from './kinds.ts';

export const MAX_GROUPS = 1000;
/** Evicting in batches keeps a flood from sorting the list at each item. */
const EVICTION_SLACK = 100;

/** A run of pages: the server's groups, or single notifications where it has none. */
export interface ListPages {
  groups: Group[];
  items: Notification[];
  /** Nothing at or above this id is missing. Absent when the pages reach the end of history. */
  floorId: string | undefined;
}

const preferredTypeOf = ({ isRetyped, group }: GroupEntry): string | undefined =>
  isRetyped ? group.type : approvedTypeOf(group.type);

/** The groups that we hold: pages from REST, with streamed notifications merged in. */
export class GroupList {
  private entries = new Map<string, GroupEntry>();
  /** When each group's newest notification last came singly. REST's pages may not show it yet. */
  private readonly addedAt = new WeakMap<GroupEntry, number>();
  /** The few groups that can have a preferred duplicate, which is looked for at every notification. */
  private readonly lesserKeys = new Set<string>();
  private floorId: string | undefined;
  private hasPages = false;
  private evictedThroughId: string | undefined;

  constructor(private readonly shownTypeOf = ({ type }: Subject): string => type) {}

  get loaded(): boolean {
    return this.hasPages;
  }

  get size(): number {
    return this.entries.size;
  }

  /** Whether we hold everything from this id up; with no id, all of history. */
  covers(id: string | undefined): boolean {
    if (!this.hasPages) return false;
    return this.floorId === undefined || (id !== undefined && compareIds(id, this.floorId) >= 0);
  }

  /** An unread group leaves the list only when it has gone from the server, or to keep within the bound. */
  mayHaveEvicted(id: string): boolean {
    return !this.covers(id) && !isAbove(id, this.evictedThroughId);
  }

  get(key: string): Group | undefined {
    return this.entries.get(key)?.group;
  }

  /** With those of a `status` that has given way to it, which would otherwise take its place. */
  memberIds(key: string): string[] {
    const duplicates = this.duplicates().filter(
      ({ lesser, preferred }) => preferred.key === key && lesser.type === preferred.type,
    );
    return [...(this.entries.get(key)?.memberIds ?? []), ...duplicates.map(({ lesser }) => lesser.newestId)];
  }

  /** The group that tells of the same event, and is shown in place of this one. */
  preferredDuplicate(key: string): Group | undefined {
    const entry = this.entries.get(key);
    if (!entry) return undefined;
    const type = preferredTypeOf(entry);
    if (type === undefined) return undefined;
    const {
      post,
      actors: [sender],
    } = entry.group;
    if (!post || !sender) return undefined;
    for (const other of this.entries.values()) {
      const isSameEvent =
        other.group.type === type && other.group.post?.id === post.id && other.includes(sender.id);
      if (isSameEvent && !other.isRetyped) return other.group;
    }
    return undefined;
  }

  duplicates(): { lesser: Group; preferred: Group }[] {
    const duplicates = [];
    for (const key of this.lesserKeys) {
      const [lesser, preferred] = [this.get(key), this.preferredDuplicate(key)];
      if (!lesser) this.lesserKeys.delete(key);
      else if (preferred) duplicates.push({ lesser, preferred });
    }
    return duplicates;
  }

  people(key: string): Person[] {
    return this.entries.get(key)?.people ?? [];
  }

  all(): Group[] {
    return Array.from(this.entries.values(), (entry) => entry.group);
  }

  add(item: Notification, now: number): void {
    const entry = this.addItem(this.entries, item);
    // A poll brings the older members again, which says nothing for the newest.
    if (entry.group.newestId === item.id) this.addedAt.set(entry, now);
    this.evict();
  }

  /** These pages too are the truth for the ids that they span, where groups may be left from earlier ones. */
  appendOlder(pages: ListPages): void {
    const isSpanned = (id: string) => !this.covers(id) && !isAbove(pages.floorId ?? '', id);
    for (const [key, entry] of this.entries) {
      if (isSpanned(entry.group.newestId)) this.entries.delete(key);
      else entry.forgetMembers(isSpanned);
    }
    this.mergePages(this.entries, pages);
    this.floorId = pages.floorId;
    this.evict();
  }

  /**
   * Takes the newest pages as the truth for the ids that they span. A group that grew after
   * `trustSince` is spared, as a replica may lag; the result says whether any was.
   */
  replaceNewest(pages: ListPages, trustSince: number, keepsOlder: (group: Group) => boolean): boolean {
    const fresh = new Map<string, GroupEntry>();
    this.mergePages(fresh, pages);
    const { floorId } = pages;
    let sparedAny = false;
    for (const [key, entry] of this.entries) {
      const confirmed = fresh.get(key);
      const isAhead = isAbove(entry.group.newestId, confirmed?.group.newestId);
      if (!confirmed && floorId !== undefined && isAbove(floorId, entry.group.newestId)) {
        if (keepsOlder(entry.group)) fresh.set(key, entry);
      } else if (isAhead && (this.addedAt.get(entry) ?? -Infinity) >= trustSince) {
        fresh.set(key, entry);
        sparedAny = true;
      } else if (confirmed && floorId !== undefined) {
        confirmed.inheritBelow(floorId, entry);
      }
    }
    this.entries = fresh;
    this.floorId = floorId;
    this.hasPages = true;
    this.evict();
    return sparedAny;
  }

  remove(isGone: (group: Group) => boolean): void {
    for (const [key, { group }] of this.entries) if (isGone(group)) this.entries.delete(key);
  }

  changePost(postId: string, change: (post: Post) => Post): void {
    for (const entry of this.entries.values()) {
      if (entry.group.post?.id === postId) entry.group = { ...entry.group, post: change(entry.group.post) };
    }
  }

  private evict(): void {
    if (this.entries.size <= MAX_GROUPS + EVICTION_SLACK) return;
    const newestFirst = this.all().sort((a, b) => compareIds(b.newestId, a.newestId));
    for (const { key } of newestFirst.slice(MAX_GROUPS)) this.entries.delete(key);
    const oldestKept = newestFirst[MAX_GROUPS - 1];
    if (!oldestKept) return;
    this.floorId = newerId(oldestKept.newestId, this.floorId);
    this.evictedThroughId = newerId(oldestKept.newestId, this.evictedThroughId);
  }

  private begin(entry: GroupEntry, subject: Subject): GroupEntry {
    const shown = entry.showAs(this.shownTypeOf(subject));
    if (preferredTypeOf(shown) !== undefined) this.lesserKeys.add(shown.group.key);
    return shown;
  }

  private addItem(entries: Map<string, GroupEntry>, item: Notification): GroupEntry {
    const key = groupKeyOf(item);
    const entry = entries.get(key) ?? this.begin(GroupEntry.fromItem(item), item);
    entry.add(item);
    entries.set(key, entry);
    return entry;
  }

  private mergePages(entries: Map<string, GroupEntry>, { groups, items }: ListPages): void {
    for (const group of groups) {
      const entry = entries.get(group.key);
      if (entry) entry.mergePage(group);
      else entries.set(group.key, this.begin(GroupEntry.fromServer(group), group));
    }
    for (const item of items.toSorted((a, b) => compareIds(a.id, b.id))) this.addItem(entries, item);
  }
}
