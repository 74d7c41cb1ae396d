import { newestUnder, type Watermark } from '../../../inbox/watermarks.ts';
import { isAbove, isDated, newerId } from '../../../mastodon/ids.ts';
import type { Marker, Notification, Page } from '../../../mastodon/types.ts';
import type { SyncContext } from '../../resources.ts';
import type { Round } from './round.ts';
import { FailureBudget } from './failure-budget.ts';

/** A marker this much longer than the newest id is another kind of id, such as a post's. */
const STRAY_EXTRA_LENGTH = 3;

/** Follows the server's read marker, forwards only. */
export class MarkerLoader {
  /** Monotonic: when the last answer was asked for. */
  readAt = -Infinity;
  /** Absent where the server has none. */
  latest: Marker | undefined;
  private readonly budget: FailureBudget;

  constructor(private readonly context: SyncContext) {
    this.budget = new FailureBudget(context.log, 'the read marker');
  }

  /** Whether the server's unread count starts where ours does. */
  get agrees(): boolean {
    return this.latest?.lastReadId === this.context.inbox.read.positionId;
  }

  async read(round: Round): Promise<void> {
    const askedAt = this.context.clock.monotonic();
    let marker: Marker | undefined;
    try {
      marker = await round.askIfAllowed((api) => api.marker());
      this.budget.loaded();
    } catch (error) {
      await this.budget.failed(round, error);
    }
    if (marker) await followMarker(this.context, marker, () => round.notifications());
    this.readAt = askedAt;
    this.latest = marker;
  }
}

/** The server stores any id, so one above all that we have seen is believed only until a notification refutes it. */
export async function followMarker(
  context: SyncContext,
  { lastReadId, updatedAt }: Marker,
  newestPage: () => Promise<Page<Notification>>,
): Promise<void> {
  const { watermarks, read } = context.inbox;
  if (lastReadId === undefined || lastReadId === watermarks.refutedMarkerId) return;
  watermarks.refutedMarkerId = undefined;
  let id: string | undefined = lastReadId;
  if (isAbove(id, read.positionId) && isAbove(id, watermarks.highestSeenId)) {
    const marker = { id, at: updatedAt ?? context.client()?.serverNow() ?? context.clock.now() };
    const isSuspect = isOtherKindOfId(id, watermarks.highestSeenId) || watermarks.hasSeenAnyAfter(marker.at);
    id = believedId(context, marker, isSuspect ? (await newestPage()).items : []);
  }
  if (id !== undefined && read.followServer(id)) positionMoved(context);
}

const isOtherKindOfId = (id: string, notificationId: string | undefined): boolean =>
  notificationId !== undefined &&
  !isDated(notificationId) &&
  id.length >= notificationId.length + STRAY_EXTRA_LENGTH;

function believedId(context: SyncContext, marker: Watermark, newest: Notification[]): string | undefined {
  const { watermarks, read } = context.inbox;
  const { id } = marker;
  const seenId = watermarks.highestSeenId;
  const isStray = isOtherKindOfId(id, seenId && newerId(seenId, newest[0]?.id));
  if (isStray || watermarks.isMarkerRefutedBy(newest, marker)) {
    watermarks.refutedMarkerId = id;
    context.state.save();
    return isStray ? undefined : newestUnder(marker, newest);
  }
  // Its notification may have been dismissed, or be yet to reach us.
  if (isAbove(id, read.positionId))
    watermarks.marker = { ...marker, positionBefore: provenPositionId(context) };
  return id;
}

const provenPositionId = ({ inbox: { watermarks, read } }: SyncContext): string | undefined =>
  watermarks.marker ? watermarks.marker.positionBefore : read.positionId;

export function positionMoved(context: SyncContext): void {
  const { state } = context;
  const positionId = provenPositionId(context);
  if (positionId !== undefined) state.ledger.forgetThrough(positionId);
  state.save();
  context.changed();
}
