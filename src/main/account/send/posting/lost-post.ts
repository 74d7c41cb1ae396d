/** Finds out what became of a post whose answer never came. */
import { Parser } from 'htmlparser2';
import { MINUTE_MS } from '../../../../shared/time.ts';
import { ignoring } from '../../../mastodon/api-error.ts';
import type { Api } from '../../../mastodon/client-api.ts';
import { isAbove, newestOfIds } from '../../../mastodon/ids.ts';
import { quirksOf } from '../../../mastodon/quirks.ts';
import type { NewPost, Page, Post } from '../../../mastodon/types.ts';
import { readPages } from '../../support/paging.ts';
import type { UnconfirmedPost, Baseline } from './draft-store.ts';
import { readAllScheduled } from './scheduled.ts';

/** `unclear`: the posts cannot be read, or one of them might be ours in other words. */
export type SearchResult = 'posted' | 'scheduled' | 'absent' | 'unclear';

/** How far the time on a post may be from the time when we expect it. */
export const POST_TIME_SLACK_MS = 2 * MINUTE_MS;
const MAX_POST_PAGES = 16;

/** Absent where the post could not be found afterwards. */
export async function readBaseline(api: Api, selfId: string, post: NewPost): Promise<Baseline | undefined> {
  const isPrivate = post.visibility === 'direct' || post.visibility === 'private';
  if (isPrivate && quirksOf((await api.server()).software).listsNoPrivatePosts) return undefined;
  return unlessRefused(async () => ({
    postId: newestId(await api.postsBy(selfId)),
    scheduledId: post.scheduledAt === undefined ? undefined : newestId(await api.scheduledPosts()),
  }));
}

export async function findLostPost(
  api: Api,
  selfId: string,
  unconfirmed: UnconfirmedPost,
): Promise<SearchResult> {
  const { baseline } = unconfirmed;
  if (!baseline) return 'unclear';
  const finding = await unlessRefused(async () => {
    // In this order, because a post moves from the first list to the second.
    const scheduled = await searchScheduled(api, unconfirmed.post, baseline);
    if (scheduled === 'scheduled') return scheduled;
    const posted = await searchPosts(api, selfId, unconfirmed, baseline);
    return posted === 'absent' ? scheduled : posted;
  });
  return finding ?? 'unclear';
}

async function searchScheduled(api: Api, post: NewPost, baseline: Baseline): Promise<SearchResult> {
  if (post.scheduledAt === undefined) return 'absent';
  const { items, complete } = await readAllScheduled(api);
  const found = items.some(
    (item) =>
      isAbove(item.id, baseline.scheduledId) &&
      item.inReplyToId === post.inReplyToId &&
      comparableText(item.text) === comparableText(post.text),
  );
  if (found) return 'scheduled';
  return complete ? 'absent' : 'unclear';
}

async function searchPosts(
  api: Api,
  selfId: string,
  unconfirmed: UnconfirmedPost,
  baseline: Baseline,
): Promise<SearchResult> {
  const isNew = (post: Post): boolean => isAbove(post.id, baseline.postId);
  const { items, complete } = await readPages(
    (next) => api.postsBy(selfId, next),
    MAX_POST_PAGES,
    (page) => page.slice(-1).some((oldest) => !isNew(oldest)),
  );
  const recent = items.filter(isNew);
  if (recent.some((post) => saysTheSame(post, unconfirmed.post))) return 'posted';
  return complete && !recent.some((post) => couldBeReworded(post, unconfirmed)) ? 'absent' : 'unclear';
}

function saysTheSame(post: Post, sent: NewPost): boolean {
  // A reply loses its parent's id when the parent is deleted.
  const sameThread = post.inReplyToId === sent.inReplyToId || post.inReplyToId === undefined;
  return sameThread && comparableText(allText(post.html)) === comparableText(sent.text);
}

/** The right place at the right time: the server may have reformatted it, or the user edited it since. */
function couldBeReworded(post: Post, { post: sent, settlesAt }: UnconfirmedPost): boolean {
  const atItsTime =
    sent.scheduledAt !== undefined && Math.abs(post.createdAt - sent.scheduledAt) <= POST_TIME_SLACK_MS;
  return (
    post.inReplyToId === sent.inReplyToId && (atItsTime || post.createdAt <= settlesAt + POST_TIME_SLACK_MS)
  );
}

/** What is left of a text after any server has rendered it: no spacing, Markdown marks or mention domains. */
function comparableText(text: string): string {
  return text
    .normalize()
    .toLowerCase()
    .replace(/(?<=\w)@[\p{L}\p{N}.-]*[\p{L}\p{N}]/gu, '')
    .replace(/[\s*_~`#>]/g, '');
}

/** With the hidden parts of links, which the text that is shown to the user leaves out. */
function allText(html: string): string {
  let text = '';
  new Parser({
    ontext: (part) => (text += part),
    onopentagname: (name) => (text += name === 'p' || name === 'br' ? ' ' : ''),
  }).end(html);
  return text;
}

const newestId = (page: Page<{ id: string }> | undefined) =>
  newestOfIds(page?.items.map(({ id }) => id) ?? []);

const unlessRefused = <Value>(read: () => Promise<Value>) => read().catch(ignoring('refused', 'gone'));
