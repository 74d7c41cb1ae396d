import { t } from '../../../../shared/messages/index.ts';
import { MINUTE_MS, SECOND_MS } from '../../../../shared/time.ts';
import { UserError } from '../../../../shared/user-error.ts';
import { ApiError, failedWith, ignoring } from '../../../mastodon/api-error.ts';
import type { Api, Client } from '../../../mastodon/client-api.ts';
import type { NewPost, ServerInfo } from '../../../mastodon/types.ts';
import type { Uses } from '../../resources.ts';
import { type Draft, type DraftStore, type Entry, isSamePost, type UnconfirmedPost } from './draft-store.ts';
import { localOnlyProblem } from './local-only.ts';
import { findLostPost, POST_TIME_SLACK_MS, readBaseline } from './lost-post.ts';
import { describeRefusal } from './refusals.ts';
import { timeProblem } from './scheduled.ts';

/** Longer than the usual proxies let a request run. */
const SETTLE_MS = 2 * MINUTE_MS;
/** Even a known key needs a pause: before 4.6, Mastodon notes it only when the first request has finished. */
const REPLAY_PAUSE_MS = 20 * SECOND_MS;
/** Mastodon keeps a key for an hour. */
const KEY_TRUSTED_MS = 50 * MINUTE_MS;
const MAX_REQUESTS = 10;

export type PostingContext = Uses<
  'account' | 'inbox' | 'client' | 'clock' | 'random' | 'report' | 'showNotice'
>;

/** Moves one entry towards being posted once. No request is repeated before looking for the post. */
export class PostSender {
  /** The draft whose request is on its way. */
  inFlight: Draft | undefined;

  constructor(
    private readonly context: PostingContext,
    private readonly store: DraftStore,
  ) {}

  /** Does what can be done now. Rejects when that should be tried again later. */
  async advance(entry: Entry, client: Client): Promise<void> {
    const server = await client.foreground.server();
    if (entry.attempt && !(await this.investigate(entry, entry.attempt, client, server))) return;
    if (entry.draft?.queued) await this.send(entry, entry.draft, client, server);
  }

  /** Stops trying, and gives the draft back to the user with the reason. */
  returnToUser(draft: Draft | undefined, problem: string): void {
    if (!draft || this.store.isClosed) return;
    const wasQueued = draft.queued;
    draft.queued = false;
    draft.problem = problem;
    if (wasQueued) this.context.report({ kind: 'not-sent', message: problem });
  }

  /** True when another request cannot make a second post. */
  private async investigate(
    entry: Entry,
    unconfirmed: UnconfirmedPost,
    client: Client,
    server: ServerInfo,
  ): Promise<boolean> {
    const startedAt = client.serverNow();
    const finding = await findLostPost(client.foreground, this.context.account.personId, unconfirmed);
    if (finding === 'posted' || finding === 'scheduled') {
      this.succeed(entry, unconfirmed.post, finding === 'scheduled');
      return false;
    }
    // The answers may have corrected our idea of the server's time.
    const lookedAt = Math.min(startedAt, client.serverNow());
    unconfirmed.settlesAt = Math.min(unconfirmed.settlesAt, client.serverNow() + SETTLE_MS);
    unconfirmed.replayAt = Math.min(unconfirmed.replayAt, client.serverNow() + REPLAY_PAUSE_MS);
    const wanted = entry.draft?.queued === true && entry.draft.key === unconfirmed.key;
    const lastWord =
      unconfirmed.refusal ?? (unconfirmed.requests >= MAX_REQUESTS ? t('posting.keptFailing') : undefined);
    const shouldReplay = wanted && !lastWord;
    if (shouldReplay && keyProtects(unconfirmed, server, client.serverNow()))
      return lookedAt >= unconfirmed.replayAt;
    if (!hasSettled(unconfirmed, lookedAt)) return false;
    if (shouldReplay && finding === 'absent') return true;

    entry.attempt = undefined;
    if (finding === 'unclear') this.returnToUser(entry.draft, t('posting.unsure'));
    else if (entry.draft && wanted && lastWord) {
      // The old key may stand for a post that was deleted, and would only be refused again.
      if (unconfirmed.refusal) entry.draft.key = this.context.random.token();
      this.returnToUser(entry.draft, lastWord);
    }
    return true;
  }

  private async send(entry: Entry, draft: Draft, client: Client, server: ServerInfo): Promise<void> {
    const { post, key } = draft;
    if (post.scheduledAt !== undefined && !server.can.schedule)
      return this.returnToUser(draft, t('posting.schedule.unsupported'));

    const earlier = entry.attempt;
    // After an earlier request, the answer to the next one tells what a missing parent means.
    const hasParent = await this.inheritLocalOnly(post, client.foreground);
    const problem = hasParent || earlier ? localOnlyProblem(post, server) : t('posting.parentGone');
    if (problem) return entry.draft === draft ? this.returnToUser(draft, problem) : undefined;

    // This read also shows that the server can be reached, and what time it is there.
    const baseline = earlier
      ? earlier.baseline
      : await readBaseline(client.foreground, this.context.account.personId, post);
    const now = client.serverNow();
    const unconfirmed: UnconfirmedPost = {
      post,
      key,
      baseline,
      requests: (earlier?.requests ?? 0) + 1,
      firstSentAt: earlier?.firstSentAt ?? now,
      settlesAt: now + SETTLE_MS,
      replayAt: now + REPLAY_PAUSE_MS,
    };
    entry.attempt = unconfirmed;
    this.inFlight = draft;
    try {
      const stored = await this.store.commit();
      if (entry.draft !== draft || this.store.isClosed) {
        entry.attempt = earlier;
      } else if (timeProblem(this.context, post.scheduledAt)) {
        entry.attempt = undefined;
        this.returnToUser(draft, t('posting.schedule.missed'));
      } else if (!stored) {
        entry.attempt = earlier;
        throw new UserError(t('posting.notSaved'));
      } else {
        await this.publish(entry, unconfirmed, earlier, client);
      }
    } finally {
      this.inFlight = undefined;
    }
  }

  /** A draft can have been begun while its parent could not be read. False when the parent is gone. */
  private async inheritLocalOnly(post: NewPost, api: Api): Promise<boolean> {
    if (post.inReplyToId === undefined || post.localOnly) return true;
    const parent =
      this.context.inbox.findPost(post.inReplyToId) ??
      (await api.post(post.inReplyToId).catch(ignoring('gone', 'refused')));
    if (parent) post.localOnly = parent.localOnly;
    return parent !== undefined;
  }

  private async publish(
    entry: Entry,
    unconfirmed: UnconfirmedPost,
    earlier: UnconfirmedPost | undefined,
    client: Client,
  ): Promise<void> {
    const { post, key } = unconfirmed;
    try {
      const { scheduled } = await client.foreground.publish(post, key);
      const early = post.scheduledAt !== undefined && !scheduled;
      this.succeed(entry, post, scheduled, early ? t('posting.sentAtOnce') : undefined);
    } catch (error) {
      if (failedWith(error, 'refused', 'gone')) {
        const refusal =
          earlier && error.failure === 'gone' && (await hasItsParent(client.foreground, post))
            ? t('posting.deletedSince')
            : await describeRefusal(client.foreground, error, post);
        entry.attempt = earlier && { ...earlier, refusal };
        if (!earlier && entry.draft?.key === key) this.returnToUser(entry.draft, refusal);
        return;
      }
      if (failedWith(error, 'rate-limited', 'unauthorized')) entry.attempt = earlier;
      // Our clock may have been set back since the request was sent.
      const now = Math.max(client.serverNow(), unconfirmed.settlesAt - SETTLE_MS);
      unconfirmed.settlesAt = now + SETTLE_MS;
      unconfirmed.replayAt = now + (serverGaveUp(error) ? 0 : REPLAY_PAUSE_MS);
      throw error;
    }
  }

  private succeed(entry: Entry, post: NewPost, scheduled: boolean, surprise?: string): void {
    if (this.store.isClosed) return;
    const { draft } = entry;
    entry.attempt = undefined;
    if (post.inReplyToId && !scheduled) this.context.report({ kind: 'replied', postId: post.inReplyToId });
    if (!draft) return this.context.showNotice('error', t('posting.sentBeforeDiscard', { scheduled }));
    if (!isSamePost(draft.post, post))
      return this.returnToUser(draft, t('posting.sentBeforeEdit', { scheduled }));

    entry.draft = undefined;
    if (surprise) this.context.showNotice('error', surprise);
    else if (scheduled && post.scheduledAt !== undefined)
      this.context.showNotice('info', t('posting.scheduled', { at: post.scheduledAt }));
    else this.context.showNotice('info', t('posting.sent', { isReply: post.inReplyToId !== undefined }));
  }
}

/** Other software may ignore the key, and so did Mastodon for scheduled posts. */
function keyProtects({ post, firstSentAt }: UnconfirmedPost, server: ServerInfo, now: number): boolean {
  return (
    server.software === 'mastodon' && post.scheduledAt === undefined && now - firstSentAt < KEY_TRUSTED_MS
  );
}

function hasSettled({ post, settlesAt }: UnconfirmedPost, now: number): boolean {
  // While a scheduled post is being published it is in neither list.
  const beingPublished =
    post.scheduledAt !== undefined && Math.abs(now - post.scheduledAt) < POST_TIME_SLACK_MS;
  return now >= settlesAt && !beingPublished;
}

/** Unlike a proxy's 502 or 504, these come when the request has ended or the key is locked. */
function serverGaveUp(error: unknown): boolean {
  return error instanceof ApiError && (error.facts.status === 500 || error.facts.status === 503);
}

/** A 404 for a replay is about the parent, or else about the post that the key stands for. */
async function hasItsParent(api: Api, { inReplyToId }: NewPost): Promise<boolean> {
  return inReplyToId === undefined || api.post(inReplyToId).then(Boolean, () => false);
}
