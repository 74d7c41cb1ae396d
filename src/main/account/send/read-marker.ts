import type { Uses } from '../resources.ts';
import type { OutboxSender } from './outbox-sender.ts';

type Context = Uses<'inbox' | 'report', 'readGroup' | 'readAll' | 'readShown' | 'advancePosition'>;

/** Marks groups as read here, and moves the server's marker as far as that allows. */
export class ReadMarker {
  constructor(
    private readonly context: Context,
    private readonly outbox: OutboxSender,
  ) {}

  readGroup(key: string): void {
    this.read(() => this.context.write.readGroup(key));
  }

  readAll(): void {
    this.read(this.context.write.readAll);
  }

  readShown(rows: { key: string; newestId: string }[]): void {
    const { inbox, write } = this.context;
    const unread = rows.filter(({ key, newestId }) => inbox.isUnread(key, newestId));
    if (unread.length > 0)
      this.read(() => unread.forEach(({ key, newestId }) => write.readShown(key, newestId)));
  }

  /** What held the position back may have been confirmed, dismissed or undone since. */
  advance(fromId = this.context.inbox.read.positionId): void {
    const id = this.context.write.advancePosition(fromId);
    if (id !== undefined) this.outbox.add([{ kind: 'marker', id }]);
  }

  private read(change: () => void): void {
    const { inbox, report } = this.context;
    const before = inbox.read.positionId;
    change();
    this.advance(before ?? '');
    // The marker may not pass notifications that REST has yet to confirm.
    if (inbox.read.hasReadAbove(inbox.confirmedId)) report({ kind: 'read-past-gap' });
  }
}
