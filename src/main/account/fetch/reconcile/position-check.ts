import type { Decision } from '../../../inbox/decisions.ts';
import { newestUnder, refutes, type Watermark } from '../../../inbox/watermarks.ts';
import { isAbove, newerId, olderId } from '../../../mastodon/ids.ts';
import type { Notification } from '../../../mastodon/types.ts';
import type { SyncContext } from '../../resources.ts';
import { REPLICA_LAG_MS } from './list-loader.ts';
import type { MarkerLoader } from './marker-loader.ts';
import type { Round } from './round.ts';
import { walkWhile } from './walk.ts';

interface PositionCheckParts {
  marker: MarkerLoader;
  /** A decision for which `change` gives nothing is dropped. */
  amendDecisions(change: (decision: Decision) => Decision | undefined): void;
}

/** Takes back what the server's own notifications refute: a stray marker, or ids from before a restored backup. */
export class PositionCheck {
  /** Monotonic: when the stream last brought a refutation that REST has yet to show. */
  private doubtedAt: number | undefined;

  constructor(
    private readonly context: SyncContext,
    private readonly parts: PositionCheckParts,
  ) {}

  get isInDoubt(): boolean {
    return this.doubtedAt !== undefined;
  }

  /** Returns false for one that cannot be judged until a catch-up has corrected our ids. */
  admitStreamed(item: Notification, isGapless: boolean): boolean {
    const { inbox, state, clock } = this.context;
    const { watermarks } = inbox;
    if (watermarks.refutedByReissue([item]) || refutes(item, watermarks.marker)) {
      this.doubtedAt = clock.monotonic();
      state.cursor.owe(item.id, false);
      return false;
    }
    if (!this.isInDoubt) watermarks.raise(isGapless ? 'confirmed' : 'streamed', [item]);
    return true;
  }

  /** `items` are a walk from the newest notification. Returns whether anything was taken back. */
  async correct(round: Round, items: Notification[]): Promise<boolean> {
    const { watermarks } = this.context.inbox;
    if (watermarks.areMissing) this.estimateWatermarks(items);
    const reissued = watermarks.refutedByReissue(items);
    if (reissued) await this.forgetReissued(round, reissued);
    else if (!this.retractMarker(items)) {
      this.accept(round, items);
      return false;
    }
    this.doubtedAt = undefined;
    this.context.state.save();
    this.context.changed();
    return true;
  }

  private accept(round: Round, items: Notification[]): void {
    const { watermarks } = this.context.inbox;
    if (round.startedAt - (this.doubtedAt ?? -Infinity) > REPLICA_LAG_MS) this.doubtedAt = undefined;
    watermarks.raise('confirmed', items);
    if (watermarks.marker && !isAbove(watermarks.marker.id, items[0]?.id)) watermarks.marker = undefined;
  }

  /** Nothing is announced while an account is stuck, so what came after its last banner is what was missed. */
  private estimateWatermarks([newest]: Notification[]): void {
    const { inbox, state } = this.context;
    const { watermarks, confirmedId, read } = inbox;
    const at = state.ledger.lastEventAt;
    if (confirmedId !== undefined && isAbove(confirmedId, newest?.id))
      watermarks.confirmed = { id: confirmedId, at };
    if (read.positionId !== undefined && isAbove(read.positionId, newest?.id) && !watermarks.marker) {
      const { lastReadId, updatedAt = 0 } = this.parts.marker.latest ?? {};
      watermarks.marker = {
        id: read.positionId,
        at: Math.max(at, lastReadId === read.positionId ? updatedAt : 0),
      };
    }
    watermarks.areMissing = false;
    state.save();
  }

  /** It goes on counting for what there was when it was written. */
  private retractMarker(items: Notification[]): boolean {
    const { watermarks, read } = this.context.inbox;
    const { marker } = watermarks;
    if (!marker || !watermarks.isMarkerRefutedBy(items)) return false;
    this.context.log.warn('the read marker lies above the notifications');
    read.rewindPosition(newerId(newestUnder(marker, items) ?? '', marker.positionBefore));
    watermarks.refutedMarkerId = marker.id;
    watermarks.marker = undefined;
    return true;
  }

  /** Every id that we hold above the newest notification that survived may now name another one. */
  private async forgetReissued(round: Round, watermark: Watermark): Promise<void> {
    const { inbox, state, log } = this.context;
    const items = await walkWhile(round, (page) => newestUnder(watermark, page) === undefined);
    const survivorId = newestUnder(watermark, items) ?? '';
    log.warn('the server is giving out notification ids again');
    inbox.forgetAbove(survivorId);
    state.ledger.forgetAbove(survivorId);
    state.cursor.forgetAbove(survivorId);
    this.parts.amendDecisions((decision) => limitedTo(survivorId, decision));
  }
}

function limitedTo(limitId: string, decision: Decision): Decision | undefined {
  if (decision.kind === 'marker')
    return limitId ? { ...decision, id: olderId(decision.id, limitId) } : undefined;
  if (!('throughId' in decision)) return decision;
  const throughId = olderId(decision.throughId, limitId);
  if (decision.kind !== 'dismiss') return { ...decision, throughId };
  const ids = decision.ids.filter((id) => !isAbove(id, limitId));
  return ids.length > 0 ? { ...decision, ids, throughId } : undefined;
}
