import type { Arguments } from '../../../../shared/commands.ts';
import { t } from '../../../../shared/messages/index.ts';
import { SECOND_MS } from '../../../../shared/time.ts';
import { UserError } from '../../../../shared/user-error.ts';
import type { DraftView } from '../../../../shared/view.ts';
import type { NewPost, Post } from '../../../mastodon/types.ts';
import { waitAtMost } from '../../../runtime/deadline.ts';
import { askServer } from '../../support/server-calls.ts';
import type { Uses } from '../../resources.ts';
import { type Draft, DraftStore, type Entry, isSamePost } from './draft-store.ts';
import type { PostingContext } from './post-sender.ts';
import { prefillWithoutParent, prefill } from './prefill.ts';
import { timeProblem } from './scheduled.ts';
import { SendQueue } from './send-queue.ts';

const MAX_PREFILLS = 20;
/** How long a slow server may keep the reply box from opening. */
const DEFAULTS_WAIT_MS = 1.5 * SECOND_MS;

/** One account's drafts and replies. Commands fail with a `UserError`. */
export class Composer {
  private readonly store: DraftStore;
  private readonly queue: SendQueue;
  /** What was last offered under each parent. It becomes a draft only when the user changes it. */
  private readonly prefills = new Map<string | undefined, NewPost>();

  constructor(private readonly context: PostingContext & Uses<'storage' | 'log' | 'readOnly'>) {
    this.store = new DraftStore(context);
    this.queue = new SendQueue(context, this.store);
  }

  drafts(): DraftView[] {
    return this.store.entries.flatMap((entry) =>
      entry.draft && entry === this.store.shown(entry.draft.post.inReplyToId)
        ? [this.view(entry.draft.post, entry)]
        : [],
    );
  }

  async open(inReplyToId: string | undefined): Promise<DraftView> {
    const stored = this.store.shown(inReplyToId);
    if (stored?.draft) {
      const { post } = stored.draft;
      if (inReplyToId !== undefined) post.localOnly ??= this.context.inbox.findPost(inReplyToId)?.localOnly;
      return this.view(post, stored);
    }
    this.store.requireRoom();
    const post = await this.prefillFor(inReplyToId);
    this.prefills.delete(inReplyToId);
    this.prefills.set(inReplyToId, post);
    for (const oldest of [...this.prefills.keys()].slice(0, -MAX_PREFILLS)) this.prefills.delete(oldest);
    return this.view(post, {});
  }

  /** A change takes a queued draft out of the queue. */
  edit(input: Omit<Arguments<'editDraft'>, 'account'>): void {
    const { inReplyToId, text, spoilerText, visibility, scheduledAt } = input;
    const entry = this.store.shown(inReplyToId);
    const before = entry?.draft;
    const offered = this.prefills.get(inReplyToId);
    const base = before?.post ?? offered ?? prefillWithoutParent(inReplyToId);
    const post = { ...base, text, spoilerText, visibility, scheduledAt };
    if (isSamePost(post, base)) return;

    const draft = this.newDraft(post);
    if (entry) entry.draft = offered && isSamePost(post, offered) ? undefined : draft;
    else this.store.add(draft);
    if (before?.queued) void this.store.commit();
    else this.store.changed();
  }

  async send(inReplyToId: string | undefined): Promise<void> {
    const draft = this.store.shown(inReplyToId)?.draft;
    if (!draft?.post.text.trim()) throw new UserError(t('posting.empty'));
    if (draft.queued) return this.queue.wake();
    const problem = timeProblem(this.context, draft.post.scheduledAt);
    if (problem) throw new UserError(problem);
    await this.enqueue(draft);
  }

  async discard(inReplyToId: string | undefined): Promise<void> {
    const entry = this.store.shown(inReplyToId);
    if (!entry) return;
    entry.draft = undefined;
    await this.store.commit();
  }

  /** Leaves alone a draft that the user has begun under the same post. */
  async quickReply(inReplyToId: string, text: string): Promise<void> {
    if (!text.trim()) throw new UserError(t('posting.empty'));
    const offered = await this.prefillFor(inReplyToId).catch(() => undefined);
    const base = offered ?? prefillWithoutParent(inReplyToId);
    const draft = this.newDraft({ ...base, text: base.text + text });
    this.store.add(draft);
    if (offered) return this.enqueue(draft);

    // The banner is gone, so the draft is the only copy of the text.
    draft.problem = t('posting.parentUnknown');
    await this.store.commit();
    this.context.report({ kind: 'not-sent', message: draft.problem });
  }

  retryNow(): void {
    this.queue.wake();
  }

  /** Does not wait for a request on its way: the next start finds out what became of it. */
  stop(): Promise<void> {
    this.queue.stop();
    return this.store.close();
  }

  erase(): Promise<void> {
    this.queue.stop();
    return this.store.erase();
  }

  private newDraft(post: NewPost): Draft {
    return { post, key: this.context.random.token(), queued: false };
  }

  private async enqueue(draft: Draft): Promise<void> {
    draft.queued = true;
    draft.problem = undefined;
    await this.store.commit();
    this.queue.wake();
  }

  private async prefillFor(inReplyToId: string | undefined): Promise<NewPost> {
    const [parent] = await Promise.all([this.loadParent(inReplyToId), this.refreshDefaults()]);
    return prefill(parent, this.context.account.personId, this.store.defaults);
  }

  private async loadParent(id: string | undefined): Promise<Post | undefined> {
    if (id === undefined) return undefined;
    return this.context.inbox.findPost(id) ?? askServer(this.context, (api) => api.post(id));
  }

  /** When the server fails or is slow, the defaults that were last read stay. */
  private async refreshDefaults(): Promise<void> {
    const reading = askServer(this.context, async (api) => {
      const preferences = await api.preferences();
      if (!preferences) return;
      const { defaultVisibility: visibility, defaultLanguage: language } = preferences;
      this.store.setDefaults({ visibility, language });
    });
    await waitAtMost(this.context.clock, DEFAULTS_WAIT_MS, reading);
  }

  private view(post: NewPost, entry: Entry): DraftView {
    const { inReplyToId, text, spoilerText, visibility, localOnly, scheduledAt } = post;
    const shown = { inReplyToId, text, spoilerText, visibility, localOnly, scheduledAt };
    const account = this.context.account.handle;
    return { ...shown, account, state: this.queue.stateOf(entry), problem: entry.draft?.problem };
  }
}
