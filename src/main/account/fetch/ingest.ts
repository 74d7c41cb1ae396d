import type { Arrival } from '../../alerts/banner-scheduler.ts';
import { needsRelationship } from '../../alerts/sender-rules.ts';
import { groupKeyOf } from '../../inbox/kinds.ts';
import { compareIds } from '../../mastodon/ids.ts';
import type { Notification } from '../../mastodon/types.ts';
import type { CatchUpFacts } from '../events.ts';
import { logFailure } from '../support/log-failure.ts';
import type { Uses } from '../resources.ts';
import type { RelationshipLoader } from './relationship-loader.ts';

/** Beyond this they are left to a catch-up. */
const MAX_WAITING = 2000;

type Context = Uses<
  'state' | 'inbox' | 'client' | 'clock' | 'log' | 'report',
  'addNotifications' | 'refetchFrom' | 'expireRelationship'
>;

/** The one way in for notifications, whatever brought them. Taking one in twice changes nothing. */
export class Ingest {
  /** Streamed ones that wait for the filters and the marker, or for the user's relationship with their sender. */
  private waiting: Notification[] = [];
  private isReady = false;
  private isLookingUp = false;

  constructor(
    private readonly context: Context,
    private readonly relationships: RelationshipLoader,
  ) {}

  /** Fetches what the rules need to know before they can judge these. */
  prepare(items: Notification[]): Promise<void> {
    const { viewer } = this.context.inbox;
    return this.relationships.loadSendersOf(items.filter((item) => needsRelationship(item, viewer)));
  }

  streamed(item: Notification): void {
    // A second copy may come after its row has been dismissed.
    if (!this.context.state.announced.isNew(item)) return;
    if (item.type === 'follow') this.context.write.expireRelationship(item.actor.id);
    if (this.isReady && this.canJudge(item)) return this.listAndReport([item], 'live');
    if (this.waiting.length < MAX_WAITING) this.waiting.push(item);
    else this.context.write.refetchFrom(item.id, false);
    if (!this.isReady) return;
    // Only its banner depends on the sender. Without a row, the read position could pass it unseen.
    this.list([item]);
    void this.lookUp();
  }

  fetched(items: Notification[], arrival: Arrival, facts?: CatchUpFacts): void {
    this.becomeReady();
    this.listAndReport(this.unreadOldestFirst(items), arrival, facts);
  }

  firstPage(items: Notification[], olderImportant: number): void {
    this.becomeReady();
    this.context.report({
      kind: 'first-page-ingested',
      items: this.list(this.unreadOldestFirst(items)),
      olderImportant,
    });
  }

  /** What has waited through a failure or a sleep may have been read or undone since. */
  postponeWaiting(): void {
    for (const { id } of this.waiting.splice(0)) this.context.write.refetchFrom(id, false);
  }

  /** What was streamed meanwhile is news, and must not be taken for history. */
  private becomeReady(): void {
    if (this.isReady) return;
    this.isReady = true;
    this.releaseJudgeable();
    void this.lookUp();
  }

  private unreadOldestFirst(items: Notification[]): Notification[] {
    const unread = items.filter((item) => this.context.inbox.isUnread(groupKeyOf(item), item.id));
    return unread.sort((a, b) => compareIds(a.id, b.id));
  }

  private canJudge(item: Notification): boolean {
    return !needsRelationship(item, this.context.inbox.viewer) || this.relationships.knowsSenderOf(item);
  }

  private releaseJudgeable(): void {
    const judgeable = this.waiting.filter((item) => this.canJudge(item));
    this.waiting = this.waiting.filter((item) => !this.canJudge(item));
    this.listAndReport(judgeable, 'live');
  }

  private async lookUp(): Promise<void> {
    if (this.isLookingUp) return;
    this.isLookingUp = true;
    try {
      while (this.waiting.length > 0 && this.context.client()) {
        await this.prepare(this.waiting);
        this.releaseJudgeable();
      }
    } catch (error) {
      logFailure(this.context.log, 'looking up senders', error);
      this.postponeWaiting();
      this.context.report({ kind: 'sender-lookup-failed' });
    } finally {
      this.isLookingUp = false;
    }
  }

  private listAndReport(items: Notification[], arrival: Arrival, facts?: CatchUpFacts): void {
    const listed = this.list(items);
    if (listed.length > 0) this.context.report({ kind: 'ingested', items: listed, arrival, ...facts });
  }

  private list(items: Notification[]): Notification[] {
    const listed = items.filter(({ held }) => !held);
    if (listed.length > 0) this.context.write.addNotifications(listed, this.context.clock.monotonic());
    return listed;
  }
}
