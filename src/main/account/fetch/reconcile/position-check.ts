import { newestUnder, refutes, type Watermark } from '../../../inbox/watermarks.ts';
import { isAbove } from '../../../mastodon/ids.ts';
import type { Notification } from '../../../mastodon/types.ts';
import type { Uses } from '../../resources.ts';
import { REPLICA_LAG_MS } from './list-loader.ts';
import type { MarkerLoader } from './marker-loader.ts';
import type { Round } from './round.ts';
import { walkWhile } from './walk.ts';

type Context = Uses<
  'inbox' | 'clock' | 'log',
  'refetchFrom' | 'raiseWatermark' | 'estimateWatermarks' | 'forgetAbove' | 'retractMarker' | 'trustMarker'
>;

/** Takes back what the server's own notifications refute: a stray marker, or ids from before a restored backup. */
export class PositionCheck {
  /** Monotonic: when the stream last brought a refutation that REST has yet to show. */
  private doubtedAt: number | undefined;

  constructor(
    private readonly context: Context,
    private readonly marker: MarkerLoader,
  ) {}

  get isInDoubt(): boolean {
    return this.doubtedAt !== undefined;
  }

  /** Returns false for one that cannot be judged until a catch-up has corrected our ids. */
  admitStreamed(item: Notification, isGapless: boolean): boolean {
    const { inbox, write, clock } = this.context;
    const { watermarks } = inbox;
    if (watermarks.refutedByReissue([item]) || refutes(item, watermarks.marker)) {
      this.doubtedAt = clock.monotonic();
      write.refetchFrom(item.id, false);
      return false;
    }
    if (!this.isInDoubt) write.raiseWatermark(isGapless ? 'confirmed' : 'streamed', [item]);
    return true;
  }

  /** Returns false for a page that cannot be judged until the whole walk has shown whether our ids hold. */
  admitFirstPage(items: Notification[]): boolean {
    const { inbox, write } = this.context;
    const { watermarks } = inbox;
    const { streamed, confirmed } = watermarks;
    // An older page may yet refute what was streamed, which raising its watermark would hide.
    const isUnproven = streamed !== undefined && isAbove(streamed.id, confirmed?.id);
    if (isUnproven || this.isInDoubt || watermarks.areMissing) return false;
    if (watermarks.refutedByReissue(items) || watermarks.isMarkerRefutedBy(items)) return false;
    write.raiseWatermark('streamed', items);
    return true;
  }

  /** `items` begin with the newest notification. Returns whether anything was taken back. */
  async correct(round: Round, items: Notification[]): Promise<boolean> {
    const { inbox, write, log } = this.context;
    const { watermarks } = inbox;
    if (watermarks.areMissing) write.estimateWatermarks(items[0]?.id, this.marker.latest);
    const reissued = watermarks.refutedByReissue(items);
    const { marker } = watermarks;
    const walkDownTo = (mark: Watermark) => walkWhile(round, (page) => newestUnder(mark, page) === undefined);
    if (reissued) {
      const older = await walkDownTo(reissued);
      log.warn('the server is giving out notification ids again');
      write.forgetAbove(newestUnder(reissued, older) ?? '', older);
    } else if (marker && watermarks.isMarkerRefutedBy(items)) {
      log.warn('the read marker lies above the notifications');
      write.retractMarker(marker, await walkDownTo(marker));
    } else {
      if (round.startedAt - (this.doubtedAt ?? -Infinity) > REPLICA_LAG_MS) this.doubtedAt = undefined;
      write.raiseWatermark('confirmed', items);
      if (marker && !isAbove(marker.id, items[0]?.id)) write.trustMarker();
      return false;
    }
    this.doubtedAt = undefined;
    return true;
  }
}
