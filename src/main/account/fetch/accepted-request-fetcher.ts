import type { Api } from '../../mastodon/client-api.ts';
import type { Notification } from '../../mastodon/types.ts';
import { backoffMs } from '../../runtime/backoff.ts';
import { Timer } from '../../runtime/timer.ts';
import { logFailure } from '../support/log-failure.ts';
import { readPages } from '../support/paging.ts';
import type { Uses } from '../resources.ts';

const MAX_TRIES = 6;
/** A request that has gone by itself was as likely dismissed, and then nothing is ever released. */
const TRIES_IF_UNLISTED = 2;
/** For more senders than this, one walk through the list costs less than a request for each, and one summary announces them. */
const MAX_SENDERS_ONE_BY_ONE = 3;
const MAX_PAGES = 12;

type Context = Uses<
  'state' | 'inbox' | 'client' | 'clock' | 'random' | 'log' | 'report',
  'addReleased' | 'refetchFrom' | 'rememberRequests' | 'forgetRequests'
>;

/**
 * Fetches the notifications that an accepted request releases. They keep their old ids and are not
 * streamed, so neither the stream nor a catch-up would bring them.
 */
export class AcceptedRequestFetcher {
  /** By request id. */
  private readonly awaited = new Map<string, { senderId: string; triesLeft: number }>();
  private readonly timer: Timer;
  /** The senders by request id, also of requests whose banner still waits. */
  private lastListed = new Map<string, string>();
  private isFetching = false;
  private rounds = 0;

  constructor(private readonly context: Context) {
    this.timer = new Timer(context.clock);
  }

  /** For a request that was accepted here. */
  accepted(requestId: string): void {
    const request = this.context.state.requests.lists.listed.find(({ id }) => id === requestId);
    if (!request) return;
    this.context.write.rememberRequests([request]);
    this.expect(requestId, request.sender.id, MAX_TRIES);
  }

  /** A request that has left the server's list may have been accepted elsewhere. */
  expectUnlisted(): void {
    const { state, inbox, write } = this.context;
    // A reading that our own stopping cut short is still reported.
    if (!this.context.client()) return;
    const earlier = new Map([...(state.requests.known ?? []), ...this.lastListed]);
    this.lastListed = new Map(state.requests.lists.listed.map(({ id, sender }) => [id, sender.id]));
    for (const [id, senderId] of earlier) {
      if (this.lastListed.has(id)) continue;
      if (inbox.overlay.answerTo(id) === false) write.forgetRequests([id]);
      else this.expect(id, senderId, inbox.overlay.answerTo(id) ? MAX_TRIES : TRIES_IF_UNLISTED);
    }
  }

  checkNow(): void {
    this.rounds = 0;
    if (this.awaited.size > 0) this.timer.set(0, () => void this.fetch());
  }

  /** The server releases them over some seconds, and any catch-up meanwhile may find a part. */
  keepToOneSummary(): void {
    if (this.awaited.size > MAX_SENDERS_ONE_BY_ONE) this.context.write.refetchFrom('', true);
  }

  stop(): void {
    this.timer.clear();
    this.awaited.clear();
  }

  private expect(requestId: string, senderId: string, triesLeft: number): void {
    if (this.awaited.has(requestId)) return;
    this.awaited.set(requestId, { senderId, triesLeft });
    this.keepToOneSummary();
    this.checkNow();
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
    const request = this.awaited.get(requestId);
    if (!request) return;
    const { items } = await readPages((next) => api.notificationsFrom(request.senderId, next), MAX_PAGES);
    if (!this.awaited.has(requestId)) return;
    const released = items.filter(({ held }) => !held);
    if (released.length === items.length || --request.triesLeft <= 0) this.finish([requestId]);
    this.take(released, false);
  }

  private async fetchTogether(api: Api): Promise<void> {
    const awaited = [...this.awaited];
    const senderIds = new Set(awaited.map(([, { senderId }]) => senderId));
    const isReleased = ({ actor }: Notification) => senderIds.has(actor.id);
    const { items } = await readPages(
      (next) => api.notifications({ next, importantOnly: true }),
      MAX_PAGES,
      (_, all) => new Set(all.filter(isReleased).map(({ actor }) => actor.id)).size === senderIds.size,
    );
    if (this.awaited.size === 0) return;
    this.finish(awaited.map(([requestId]) => requestId));
    this.take(items.filter(isReleased), true);
  }

  private finish(requestIds: string[]): void {
    for (const id of requestIds) this.awaited.delete(id);
    for (const id of requestIds) this.lastListed.delete(id);
    this.context.write.forgetRequests(requestIds);
  }

  private take(released: Notification[], asSummary: boolean): void {
    if (released.length === 0) return;
    this.context.write.addReleased(released, this.context.clock.monotonic(), asSummary);
    this.context.report({ kind: 'accepted-fetched' });
  }
}
