/** One group, and how single notifications and the server's pages merge into it. */
import { compareIds, isAbove, newerId, olderId } from '../mastodon/ids.ts';
import type { Group, Notification, Person } from '../mastodon/types.ts';
import { groupKeyOf } from './kinds.ts';

const MAX_ACTORS = 8;
const MAX_EARLIER_ACTORS = 200;
const MAX_MEMBERS = 2000;

export class GroupEntry {
  /** Replaced, never changed, so that views can compare it by identity. */
  group: Group;
  /** Whether it is a `status` that is shown as the mention or quote that its post is. */
  isRetyped = false;
  /** Each known person's newest notification: one person counts once. */
  private readonly members = new Map<string, string>();
  /** The first of the people that have dropped out of `actors`, for servers that cannot list a group. */
  private readonly earlierActors = new Map<string, Person>();
  /** Members up to here are in the count even when we cannot name them. */
  private countedThrough: string | undefined;

  private constructor(group: Group) {
    this.group = group;
  }

  static fromServer(group: Group): GroupEntry {
    const entry = new GroupEntry(group);
    entry.countedThrough = group.newestId;
    return entry;
  }

  static fromItem(item: Notification): GroupEntry {
    const { id, type, post, detail, actor, createdAt } = item;
    const key = groupKeyOf(item);
    const entry = new GroupEntry({
      key,
      type,
      post,
      detail,
      count: 1,
      newestId: id,
      oldestId: id,
      latestAt: createdAt,
      actors: [actor],
    });
    entry.members.set(actor.id, id);
    return entry;
  }

  /** Newest first. */
  get memberIds(): string[] {
    return [...new Set([this.group.newestId, ...this.members.values()])].sort((a, b) => compareIds(b, a));
  }

  get people(): Person[] {
    const earlier = [...this.earlierActors.values()].reverse();
    return [...new Map([...this.group.actors, ...earlier].map((person) => [person.id, person])).values()];
  }

  includes(personId: string): boolean {
    return this.members.has(personId) || this.group.actors.some(({ id }) => id === personId);
  }

  showAs(type: string): this {
    if (type === this.group.type) return this;
    this.group = { ...this.group, type };
    this.isRetyped = true;
    return this;
  }

  /** Adding the same notification again changes nothing. */
  add(item: Notification): void {
    const { group } = this;
    const earlierId = this.members.get(item.actor.id);
    if (earlierId === item.id) return;
    const others = group.actors.filter((actor) => actor.id !== item.actor.id);
    const isCounted =
      earlierId !== undefined ||
      others.length < group.actors.length ||
      !isAbove(item.id, this.countedThrough);
    const displaced = isAbove(item.id, group.newestId) ? others[MAX_ACTORS - 1] : item.actor;
    if (displaced && item.groupKey === undefined && this.earlierActors.size < MAX_EARLIER_ACTORS) {
      this.earlierActors.set(displaced.id, displaced);
    }
    this.remember(item.actor.id, newerId(item.id, earlierId));

    const merged = {
      ...group,
      count: group.count + (isCounted ? 0 : 1),
      oldestId: olderId(item.id, group.oldestId),
    };
    if (isAbove(item.id, group.newestId)) {
      const actors = [item.actor, ...others].slice(0, MAX_ACTORS);
      const { post = group.post, detail, id: newestId, createdAt: latestAt } = item;
      this.group = { ...merged, actors, post, detail, newestId, latestAt };
    } else {
      this.group = isCounted ? merged : { ...merged, actors: [...others, item.actor].slice(0, MAX_ACTORS) };
    }
  }

  /** A key can return on an older page, where its count leaves out the newer members. */
  mergePage(page: Group): void {
    const newer = isAbove(page.newestId, this.group.newestId) ? page : this.group;
    this.group = { ...newer, oldestId: olderId(page.oldestId, this.group.oldestId) };
    this.countedThrough = newerId(page.newestId, this.countedThrough);
  }

  /** Carries over the members that lie below the pages from which this entry was rebuilt. */
  inheritBelow(floorId: string, earlier: GroupEntry): void {
    let { count, oldestId } = this.group;
    for (const [personId, id] of earlier.members) {
      if (compareIds(id, floorId) >= 0 || this.members.has(personId)) continue;
      if (isAbove(id, this.countedThrough)) count += 1;
      oldestId = olderId(id, oldestId);
      this.remember(personId, id);
    }
    this.group = { ...this.group, count, oldestId };
  }

  /** Takes out members that were carried over, now that a page is about to say who they are. */
  forgetMembers(isForgotten: (id: string) => boolean): void {
    for (const [personId, id] of this.members) {
      if (!isForgotten(id)) continue;
      this.members.delete(personId);
      if (!isAbove(id, this.countedThrough)) continue;
      const actors = this.group.actors.filter((actor) => actor.id !== personId);
      this.group = { ...this.group, actors, count: this.group.count - 1 };
    }
  }

  private remember(personId: string, id: string): void {
    this.members.set(personId, id);
    if (this.members.size <= MAX_MEMBERS) return;
    for (const [forgottenPerson, forgottenId] of this.members) {
      this.members.delete(forgottenPerson);
      this.countedThrough = newerId(forgottenId, this.countedThrough);
      if (this.members.size <= MAX_MEMBERS / 2) break;
    }
  }
}
