import type { Marker } from '../../mastodon/types.ts';
import type { SyncContext } from '../session/sync-context.ts';
import type { Round } from './round.ts';
import { Tolerance } from './tolerance.ts';

const POST_ID = /^\d{16,}$/;
const SHORTEST_LONG_ID = 13;

/**
 * The server stores any id, and some clients write a post's id by mistake. As our position never
 * goes back, believing one would silence the account for good.
 */
export function believableId(
  marker: Marker | undefined,
  notificationId: string | undefined,
): string | undefined {
  const isMistake = mayBePostId(marker) && (notificationId?.length ?? 0) < SHORTEST_LONG_ID;
  return isMistake ? undefined : marker?.lastReadId;
}

const mayBePostId = (marker: Marker | undefined): boolean => POST_ID.test(marker?.lastReadId ?? '');

/** Follows the server's read marker, forwards only. */
export class MarkerReader {
  /** Monotonic: when the last answer was asked for. */
  readAt = -Infinity;
  /** Whether the server has a marker at all. */
  exists = true;
  private serverId: string | undefined;
  private readonly tolerance: Tolerance;

  constructor(private readonly context: SyncContext) {
    this.tolerance = new Tolerance(context.log, 'the read marker');
  }

  /** Whether the server's unread count starts where ours does. */
  get agrees(): boolean {
    return this.serverId === this.context.inbox.read.positionId;
  }

  async read(round: Round): Promise<void> {
    const { inbox, clock } = this.context;
    const askedAt = clock.monotonic();
    let marker: Marker | undefined;
    try {
      marker = await round.askIfAllowed((api) => api.marker());
      this.tolerance.loaded();
    } catch (error) {
      await this.tolerance.failed(round, error);
    }
    const sampleId = mayBePostId(marker)
      ? (inbox.confirmedId ?? (await round.notifications()).items[0]?.id)
      : undefined;
    this.readAt = askedAt;
    this.exists = marker !== undefined;
    this.serverId = marker?.lastReadId;
    const id = believableId(marker, sampleId);
    if (id !== undefined && inbox.read.followServer(id)) positionMoved(this.context);
  }
}

export function positionMoved(context: SyncContext): void {
  const { state, inbox } = context;
  const { positionId } = inbox.read;
  if (positionId !== undefined) state.ledger.forgetThrough(positionId);
  state.save();
  context.changed();
}
