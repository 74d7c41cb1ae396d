import { groupKeyOf } from '../../inbox/kinds.ts';
import type { Api } from '../../mastodon/client-api.ts';
import type { Notification } from '../../mastodon/types.ts';
import { backoffMs } from '../../runtime/backoff.ts';
import { Timer } from '../../runtime/timer.ts';
import type { Ingest } from './ingest.ts';
import { logFailure } from '../support/log-failure.ts';
import { readPages } from '../support/paging.ts';
import type { SyncContext } from '../resources.ts';

const MAX_TRIES = 6;
/** For more senders than this, one walk through the list costs less than a request for each, and one summary announces them. */
const MAX_SENDERS_ONE_BY_ONE = 3;
const MAX_PAGES = 12;

/**
 * Fetches the notifications that an accepted request sets free. They keep their old ids and are not
 * streamed, so neither the stream nor a catch-up would bring them.
 */
export class AcceptedRequestFetcher {
  /** By request id. */
  private readonly awaited = new Map<string, { senderId: string; tries: number }>();
  private readonly timer: Timer;
  private isFetching = false;
  private rounds = 0;

  constructor(
    private readonly context: SyncContext,
    private readonly parts: { ingest: Ingest; onReleased(): void },
  ) {
    this.timer = new Timer(context.clock);
  }

  /** The request has been accepted here, or has left the server's list. */
  expect(requestId: string, senderId: string): void {
    if (this.awaited.has(requestId)) return;
    this.awaited.set(requestId, { senderId, tries: 0 });
    this.expectSummary();
    this.checkNow();
  }

  checkNow(): void {
    this.rounds = 0;
    if (this.awaited.size > 0) this.timer.set(0, () => void this.fetch());
  }

  /** The server releases them over some seconds, and any catch-up meanwhile may find a part. */
  expectSummary(): void {
    if (this.awaited.size > MAX_SENDERS_ONE_BY_ONE) this.context.state.cursor.owe('', true);
  }

  stop(): void {
    this.timer.clear();
    this.awaited.clear();
  }

  private async fetch(): Promise<void> {
    const api = this.context.client()?.background;
    if (!api || this.isFetching) return;
    this.isFetching = true;
    try {
      if (this.rounds >= MAX_TRIES || (await api.requestsMerged())) {
        const requestIds = [...this.awaited.keys()];
        if (requestIds.length > MAX_SENDERS_ONE_BY_ONE) await this.fetchTogether(api);
        else for (const requestId of requestIds) await this.fetchOne(api, requestId);
      }
    } catch (error) {
      // The requests stay known, so the next reconcile expects them afresh.
      if (this.rounds >= MAX_TRIES) this.awaited.clear();
      if (this.rounds === 0) logFailure(this.context.log, 'fetching released notifications', error);
    }
    this.isFetching = false;
    if (this.awaited.size > 0)
      this.timer.set(backoffMs(this.rounds++, this.context.random), () => void this.fetch());
  }

  private async fetchOne(api: Api, requestId: string): Promise<void> {
    const release = this.awaited.get(requestId);
    if (!release) return;
    const items = await api.notificationsFrom(release.senderId);
    if (!this.awaited.has(requestId)) return;
    const freed = items.filter(({ held }) => !held);
    if (freed.length === items.length || ++release.tries >= MAX_TRIES) this.finish(requestId);
    this.take(freed, false);
  }

  private async fetchTogether(api: Api): Promise<void> {
    const awaited = [...this.awaited];
    const senderIds = new Set(awaited.map(([, { senderId }]) => senderId));
    const isFreed = ({ actor }: Notification) => senderIds.has(actor.id);
    const { items } = await readPages(
      (next) => api.notifications({ next, importantOnly: true }),
      MAX_PAGES,
      (_, all) => new Set(all.filter(isFreed).map(({ actor }) => actor.id)).size === senderIds.size,
    );
    if (this.awaited.size === 0) return;
    for (const [requestId] of awaited) this.finish(requestId);
    this.take(items.filter(isFreed), true);
  }

  private finish(requestId: string): void {
    const { state } = this.context;
    this.awaited.delete(requestId);
    state.knownRequests?.delete(requestId);
    state.save();
  }

  private take(freed: Notification[], asSummary: boolean): void {
    const { inbox, state, clock } = this.context;
    for (const item of freed) {
      inbox.list.add(item, clock.monotonic());
      if (item.type === 'mention' || item.type === 'quote') inbox.markReleased(groupKeyOf(item));
      // Their banners are left to a catch-up, which knows the marker and the filters.
      if (this.parts.ingest.isNews(item)) state.cursor.owe(item.id, asSummary);
    }
    if (freed.length > 0) this.parts.onReleased();
    this.context.changed();
  }
}
