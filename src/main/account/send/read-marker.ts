import { isAbove } from '../../mastodon/ids.ts';
import type { Outbox } from './outbox-sender.ts';
import { positionMoved } from '../fetch/reconcile/marker-loader.ts';
import type { SyncContext } from '../resources.ts';

interface ReadingParts {
  outbox: Outbox;
  /** Has REST confirm the newest notifications, as the marker may not pass a gap. */
  confirmNewest(): void;
}

/** Reading here, and how it reaches the server's marker. */
export class Reading {
  /** Groups that were read only by being shown. They keep their dots until the popover closes. */
  private readonly dotted = new Set<string>();

  constructor(
    private readonly context: SyncContext,
    private readonly parts: ReadingParts,
  ) {}

  keepsDot(key: string): boolean {
    return this.dotted.has(key);
  }

  readGroup(key: string): void {
    this.dotted.delete(key);
    this.read(() => this.context.inbox.readGroup(key));
  }

  readAll(): void {
    this.dotted.clear();
    this.read(() => this.context.inbox.readAll());
  }

  shown(rows: { key: string; newestId: string }[]): void {
    const { inbox } = this.context;
    const unread = rows.filter(({ key, newestId }) => inbox.isUnread(key, newestId));
    if (unread.length === 0) return;
    for (const { key } of unread) this.dotted.add(key);
    this.read(() => unread.forEach(({ key, newestId }) => inbox.readGroup(key, newestId)));
  }

  popoverClosed(): void {
    this.dotted.clear();
  }

  /** What held the position back may have been confirmed, dismissed or undone since. */
  advance(from = this.context.inbox.read.positionId): void {
    const { inbox } = this.context;
    inbox.advancePosition();
    const { positionId } = inbox.read;
    if (positionId === undefined || !isAbove(positionId, from)) return;
    positionMoved(this.context);
    this.parts.outbox.add([{ kind: 'marker', id: positionId }]);
  }

  private read(change: () => void): void {
    const { inbox, state } = this.context;
    const before = inbox.read.positionId;
    change();
    this.advance(before ?? '');
    state.save();
    this.context.changed();
    if (inbox.read.hasReadAbove(inbox.confirmedId)) this.parts.confirmNewest();
  }
}
