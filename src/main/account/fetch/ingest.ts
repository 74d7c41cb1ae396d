import type { Arrival } from '../../alerts/banner-scheduler.ts';
import { needsRelationship } from '../../alerts/decide.ts';
import { groupKeyOf } from '../../inbox/kinds.ts';
import { compareIds } from '../../mastodon/ids.ts';
import type { Notification } from '../../mastodon/types.ts';
import { logFailure } from '../support/log-failure.ts';
import type { SyncContext } from '../resources.ts';
import type { Announcer } from '../announce/announcer.ts';
import type { RelationshipLoader } from './relationship-loader.ts';

/** Beyond this they are left to a catch-up. */
const MAX_HELD_BACK = 2000;

interface IntakeParts {
  announcer: Announcer;
  relationships: RelationshipLoader;
  /** Streamed notifications were given up, and REST must bring them. */
  onDropped(): void;
}

/** The one way in for notifications, whatever brought them. Taking one in twice changes nothing. */
export class Ingest {
  /** Streamed ones that wait for the filters and the marker, or to learn how the user stands to their sender. */
  private heldBack: Notification[] = [];
  private isReady = false;
  private isLookingUp = false;

  constructor(
    private readonly context: SyncContext,
    private readonly parts: IntakeParts,
  ) {}

  isNews(item: Notification): boolean {
    return this.parts.announcer.isNews(item);
  }

  /** Fetches what the rules need to know before they can judge these. */
  prepare(items: Notification[]): Promise<void> {
    const { viewer } = this.context.inbox;
    return this.parts.relationships.loadSendersOf(
      items.filter(({ type }) => needsRelationship(type, viewer)),
    );
  }

  streamed(item: Notification): void {
    // A second copy may come after its row has been dismissed.
    if (!this.context.state.ledger.isNew(item)) return;
    if (item.type === 'follow') this.parts.relationships.expire(item.actor.id);
    if (this.isReady && this.canJudge(item)) return this.listAndAnnounce([item], 'live');
    if (this.heldBack.length < MAX_HELD_BACK) this.heldBack.push(item);
    else this.context.state.cursor.owe(item.id, false);
    if (!this.isReady) return;
    // Only its banner depends on the sender. Without a row, the read position could pass it unseen.
    this.list([item]);
    void this.lookUp();
  }

  /** `cappedAt` is given when there were more than could be fetched. */
  fetched(items: Notification[], arrival: Arrival, cappedAt?: number): void {
    if (!this.isReady) {
      // What was streamed meanwhile is news, and must not be taken for history.
      this.isReady = true;
      this.releaseJudgeable();
      void this.lookUp();
    }
    const unread = items.filter((item) => this.context.inbox.isUnread(groupKeyOf(item), item.id));
    this.listAndAnnounce(
      unread.sort((a, b) => compareIds(a.id, b.id)),
      arrival,
      cappedAt,
    );
  }

  /** What has waited through a failure or a sleep may have been read or undone since. */
  dropHeldBack(): void {
    for (const { id } of this.heldBack.splice(0)) this.context.state.cursor.owe(id, false);
  }

  private canJudge(item: Notification): boolean {
    return (
      !needsRelationship(item.type, this.context.inbox.viewer) || this.parts.relationships.knowsSenderOf(item)
    );
  }

  private releaseJudgeable(): void {
    const judgeable = this.heldBack.filter((item) => this.canJudge(item));
    this.heldBack = this.heldBack.filter((item) => !this.canJudge(item));
    this.listAndAnnounce(judgeable, 'live');
  }

  private async lookUp(): Promise<void> {
    if (this.isLookingUp) return;
    this.isLookingUp = true;
    try {
      while (this.heldBack.length > 0 && this.context.client()) {
        await this.prepare(this.heldBack);
        this.context.host.noticeSleep();
        this.releaseJudgeable();
      }
    } catch (error) {
      logFailure(this.context.log, 'looking up senders', error);
      this.dropHeldBack();
      this.parts.onDropped();
    } finally {
      this.isLookingUp = false;
    }
  }

  private listAndAnnounce(items: Notification[], arrival: Arrival, cappedAt?: number): void {
    const listed = this.list(items);
    if (listed.length > 0) this.parts.announcer.take(listed, arrival, cappedAt);
  }

  private list(items: Notification[]): Notification[] {
    const { inbox, clock } = this.context;
    const listed = items.filter(({ held }) => !held);
    for (const item of listed) inbox.list.add(item, clock.monotonic());
    if (listed.length === 0) return listed;
    inbox.readDuplicates();
    this.context.changed();
    return listed;
  }
}
