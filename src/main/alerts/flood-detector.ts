import { MINUTE_MS } from '../../shared/time.ts';
import type { BannerState } from './banner-state.ts';

const LEAST_MENTIONS = 10;
const LEAST_DURATION_MS = MINUTE_MS;
const OVER_AFTER_MS = 3 * MINUTE_MS;

interface Flood {
  startedAt: number;
  lastAt: number;
  count: number;
  wasReported: boolean;
}

/** Notices when mentions keep coming that get no banner of their own. Times are monotonic. */
export class FloodDetector {
  private readonly inConversation = new WeakMap<BannerState, Flood>();
  private fromStrangers: Flood | undefined;

  /** For a mention that was put in this banner. True, once for each flood, when it has gone on for long enough. */
  note(banner: BannerState, now: number): boolean {
    const isConversation = banner.sharing === 'conversation';
    const last = isConversation ? this.inConversation.get(banner) : this.fromStrangers;
    const goesOn = last !== undefined && now - last.lastAt < OVER_AFTER_MS;
    const flood = goesOn ? last : { startedAt: now, lastAt: now, count: 0, wasReported: false };
    if (isConversation) this.inConversation.set(banner, flood);
    else this.fromStrangers = flood;
    flood.lastAt = now;
    flood.count += 1;
    if (flood.wasReported || flood.count < LEAST_MENTIONS || now - flood.startedAt < LEAST_DURATION_MS)
      return false;
    return (flood.wasReported = true);
  }
}
