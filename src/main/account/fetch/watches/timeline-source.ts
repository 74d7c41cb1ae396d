import { problemOf, silencesWatch, type WatchProblem } from '../../../inbox/watch-problem.ts';
import type { Api } from '../../../mastodon/client-api.ts';
import { isAbove, newerId } from '../../../mastodon/ids.ts';
import type { Page, Post, Timeline } from '../../../mastodon/types.ts';
import { readPages } from '../../support/paging.ts';

const MAX_PAGES = 3;
/** After this many failures in a row it is left to the next catch-up. */
const MAX_POLL_FAILURES = 2;

export interface TimelinePages extends Page<Post> {
  /** Whether a post with this id would have been among the items. */
  covers(postId: string): boolean;
  /** No one stream has been open since the last read, so a deletion may have gone unheard. */
  followsGap: boolean;
  pageCount: number;
}

/** One watched timeline: reads it, and finds out whether the stream serves it. */
export class TimelineSource {
  problem: WatchProblem | undefined;
  /** The newest post that a read has shown. */
  newestId: string | undefined;
  private newestStreamedId = '';
  private isStreamed = true;
  /** A server can refuse or ignore a subscription without saying which. */
  private hasStreamMissedPosts = false;
  private streamAtLastRead: number | undefined;
  private failures = 0;

  constructor(readonly timeline: Timeline) {}

  get isSilent(): boolean {
    return this.problem !== undefined && silencesWatch(this.problem);
  }

  needsPolling(hasStream: boolean): boolean {
    if (this.isSilent || this.failures >= MAX_POLL_FAILURES) return false;
    return !(hasStream && this.isServedByStream);
  }

  streamed(postId: string): void {
    this.newestStreamedId = newerId(postId, this.newestStreamedId);
    this.hasStreamMissedPosts = false;
  }

  /** `streamOpenedAt` tells one open stream from another. */
  async read(
    api: Api,
    isEnough: (page: Post[]) => boolean,
    streamOpenedAt: number | undefined,
  ): Promise<TimelinePages> {
    let pageCount = 0;
    const readPage = async (cursor: string | undefined) => {
      const page = await api.timeline(this.timeline, cursor);
      if (pageCount++ === 0) {
        this.problem = problemOf(page);
        this.isStreamed = page?.isStreamed ?? true;
      }
      return page;
    };
    this.failures += 1;
    const { items, next, complete } = await readPages(readPage, MAX_PAGES, isEnough);
    this.failures = 0;

    const followsGap = streamOpenedAt === undefined || streamOpenedAt !== this.streamAtLastRead;
    const newestId = items[0]?.id ?? '';
    if (!followsGap && isAbove(newestId, newerId(this.newestStreamedId, this.newestId)))
      this.hasStreamMissedPosts = true;
    this.newestId = newerId(newestId, this.newestId);
    this.streamAtLastRead = streamOpenedAt;

    const oldestId = items.at(-1)?.id;
    const covers = (id: string) =>
      (complete && next === undefined) || (oldestId !== undefined && !isAbove(oldestId, id));
    return { items, next, covers, followsGap: followsGap || !this.isServedByStream, pageCount };
  }

  private get isServedByStream(): boolean {
    return this.isStreamed && !this.hasStreamMissedPosts;
  }
}
