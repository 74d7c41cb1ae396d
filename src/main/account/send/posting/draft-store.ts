import * as v from 'valibot';
import { t } from '../../../../shared/messages/index.ts';
import { UserError } from '../../../../shared/user-error.ts';
import { LOCAL_ONLY_MARKS, VISIBILITIES } from '../../../../shared/vocabulary.ts';
import type { NewPost } from '../../../mastodon/types.ts';
import type { StoredDocument } from '../../../storage/storage-api.ts';
import type { Uses } from '../../resources.ts';

const MAX_DRAFTS = 200;

const maybeText = v.optional(v.string());
const postSchema = v.pipe(
  v.object({
    text: v.string(),
    spoilerText: v.string(),
    visibility: v.picklist(VISIBILITIES),
    localOnly: v.optional(v.picklist(LOCAL_ONLY_MARKS)),
    language: maybeText,
    inReplyToId: maybeText,
    scheduledAt: v.optional(v.number()),
  }),
  v.transform((post): NewPost => ({
    language: undefined,
    inReplyToId: undefined,
    scheduledAt: undefined,
    ...post,
  })),
);

/** An edit makes a new draft, so a key never stands for two texts. */
const draftSchema = v.object({ post: postSchema, key: v.string(), queued: v.boolean(), problem: maybeText });

/** The user's newest post and newest scheduled post before the first request. Ours can only lie above. */
const baselineSchema = v.object({ postId: maybeText, scheduledId: maybeText });

/** Requests whose outcome is not known. Times are the server's. */
const unconfirmedPostSchema = v.object({
  post: postSchema,
  key: v.string(),
  /** Absent where the server does not list the user's posts. */
  baseline: v.optional(baselineSchema),
  requests: v.number(),
  firstSentAt: v.number(),
  /** Until then the server may still be working on a request, and not finding the post proves nothing. */
  settlesAt: v.number(),
  /** Sooner than that: when the same key may be sent again, to a server that honours it. */
  replayAt: v.number(),
  /** Worded. A replay was refused, which says nothing about the requests before it. */
  refusal: maybeText,
});

/** `attempt`, the unconfirmed post, outlives the edit or discarding of its draft, and holds back the next. */
const entrySchema = v.object({ draft: v.optional(draftSchema), attempt: v.optional(unconfirmedPostSchema) });

const defaultsSchema = v.object({ visibility: v.picklist(VISIBILITIES), language: maybeText });
const documentSchema = v.object({ entries: v.array(entrySchema), defaults: v.optional(defaultsSchema) });

export type Draft = v.InferOutput<typeof draftSchema>;
export type Baseline = v.InferOutput<typeof baselineSchema>;
export type UnconfirmedPost = v.InferOutput<typeof unconfirmedPostSchema>;
export type Entry = v.InferOutput<typeof entrySchema>;
export type PostingDefaults = v.InferOutput<typeof defaultsSchema>;

export const parentOf = (entry: Entry): string | undefined =>
  (entry.draft ?? entry.attempt)?.post.inReplyToId;

export function isSamePost(a: NewPost, b: NewPost): boolean {
  return (
    a.text === b.text &&
    a.spoilerText === b.spoilerText &&
    a.visibility === b.visibility &&
    a.scheduledAt === b.scheduledAt
  );
}

/** One account's drafts and unsent posts: the only text that is ever written to disk. */
export class DraftStore {
  /** Oldest first. Only replies from banners can put two under one parent. */
  entries: Entry[];
  /** As last read from the server, for replies written offline. */
  defaults: PostingDefaults | undefined;
  isClosed = false;
  private readonly document: StoredDocument<v.InferOutput<typeof documentSchema>>;

  constructor(private readonly context: Uses<'account' | 'storage' | 'report'>) {
    const spec = { kind: 'drafts', account: context.account.handle, version: 1, schema: documentSchema };
    this.document = context.storage.openDocument(spec);
    this.entries = this.document.loaded?.entries ?? [];
    this.defaults = this.document.loaded?.defaults;
  }

  /** The entry whose draft the user sees under that parent. */
  shown(inReplyToId: string | undefined): Entry | undefined {
    return this.entries.find((entry) => entry.draft && parentOf(entry) === inReplyToId);
  }

  requireRoom(): void {
    if (this.entries.length >= MAX_DRAFTS)
      throw new UserError(t('posting.tooManyDrafts', { limit: MAX_DRAFTS }));
  }

  add(draft: Draft): void {
    const discarded = this.entries.find((each) => !each.draft && parentOf(each) === draft.post.inReplyToId);
    if (discarded) return void (discarded.draft = draft);
    this.requireRoom();
    this.entries.push({ draft });
  }

  setDefaults(defaults: PostingDefaults): void {
    if (defaults.visibility === this.defaults?.visibility && defaults.language === this.defaults.language)
      return;
    this.defaults = defaults;
    this.changed();
  }

  /** Call after changing an entry. */
  changed(): void {
    if (this.isClosed) return;
    this.entries = this.entries.filter((entry) => entry.draft ?? entry.attempt);
    this.document.save(() => ({ entries: this.entries, defaults: this.defaults }));
    this.context.report({ kind: 'drafts-changed' });
  }

  /** Like `changed`, for what a crash must not undo. False when it did not reach the disk. */
  async commit(): Promise<boolean> {
    if (this.isClosed) return false;
    this.changed();
    return this.document.flush();
  }

  async close(): Promise<void> {
    this.isClosed = true;
    await this.document.flush();
  }

  async erase(): Promise<void> {
    this.isClosed = true;
    this.entries = [];
    await this.document.erase();
  }
}
