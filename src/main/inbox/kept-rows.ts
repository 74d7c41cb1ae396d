/** The rows that the user keeps for later. Each is about one post, from which it can be made again. */
import * as v from 'valibot';
import { typeRules } from '../../shared/notification-types.ts';
import type { Group, Post } from '../mastodon/types.ts';
import type { GroupList } from './group-list.ts';
import { isGroupedType, isWatchKey } from './kinds.ts';

export const MAX_KEPT = 50;

export const keptRowSchema = v.object({
  key: v.string(),
  id: v.string(),
  type: v.string(),
  postId: v.string(),
  at: v.number(),
  /** When it is to return as a banner. */
  remindAt: v.optional(v.number()),
});
export type KeptRow = v.InferOutput<typeof keptRowSchema>;

/** The key of the banner that brings a row back. */
export const reminderKeyOf = (key: string) => `kept:${key}` as const;

export const canBeKept = ({ key, type, post, actors: [sender] }: Group): boolean =>
  post !== undefined &&
  post.author.id === sender?.id &&
  !isWatchKey(key) &&
  !isGroupedType(type) &&
  !typeRules(type).answers;

export class KeptRows {
  private readonly rows: Map<string, KeptRow>;
  /** Each row as it was last seen, for when the list's pages no longer reach it. Never stored. */
  private readonly copies = new Map<string, Group>();

  constructor(
    stored: KeptRow[] | undefined,
    private readonly list: Pick<GroupList, 'get'>,
  ) {
    this.rows = new Map(stored?.slice(0, MAX_KEPT).map((row) => [row.key, row]));
  }

  all(): KeptRow[] {
    return [...this.rows.values()];
  }

  get(key: string): KeptRow | undefined {
    return this.rows.get(key);
  }

  /** Absent after a restart, until the list or its post has been read. */
  group(key: string): Group | undefined {
    return this.rows.has(key) ? (this.list.get(key) ?? this.copies.get(key)) : undefined;
  }

  keep(group: Group, remindAt: number | undefined): void {
    const { key, newestId: id, type, post, latestAt: at } = group;
    if (!post) return;
    this.rows.set(key, { key, id, type, postId: post.id, at, remindAt });
    this.copies.set(key, group);
  }

  endReminder(key: string): void {
    const row = this.rows.get(key);
    if (row) this.rows.set(key, { ...row, remindAt: undefined });
  }

  setPost(key: string, post: Post): void {
    const row = this.rows.get(key);
    if (!row) return;
    const { id, type, at } = row;
    const alone = { count: 1, newestId: id, oldestId: id, detail: undefined };
    this.copies.set(key, { ...alone, key, type, post, latestAt: at, actors: [post.author] });
  }

  changePost(postId: string, change: (post: Post) => Post): void {
    for (const [key, { post }] of this.copies) if (post?.id === postId) this.setPost(key, change(post));
  }

  release(isReleased: (row: KeptRow) => boolean): void {
    for (const { key } of this.all().filter(isReleased)) {
      this.rows.delete(key);
      this.copies.delete(key);
    }
  }
}
