import { MINUTE_MS } from '../../../shared/time.ts';
import type { Clock } from '../../runtime/ports.ts';
import { Timer } from '../../runtime/timer.ts';

const AFTER_BANNER_MS = 10 * MINUTE_MS;
/** Long enough to fetch something from another window and come back. */
const AFTER_USE_MS = MINUTE_MS;
/** Making a window holds up the main thread, so it waits until notifications have stopped coming. */
const LULL_MS = 400;

interface ReadinessOptions {
  clock: Clock;
  hasUnread(): boolean;
  /** Makes the hidden window, or brings it up to date. */
  prepare(): void;
  /** Brings the hidden window up to date, if there is one. */
  update(): void;
  release(): void;
}

/** Decides when the closed popover has a window: only while a click is likely, as a window costs a process. */
export class Readiness {
  private isOpen = false;
  private hasClosedSinceBanner = false;
  private isWindowDue = false;
  private readonly afterBanner: Timer;
  private readonly afterUse: Timer;
  private readonly lull: Timer;

  constructor(private readonly options: ReadinessOptions) {
    this.afterBanner = new Timer(options.clock);
    this.afterUse = new Timer(options.clock);
    this.lull = new Timer(options.clock);
  }

  bannerShown(): void {
    this.hasClosedSinceBanner = false;
    this.isWindowDue = true;
    this.afterBanner.set(AFTER_BANNER_MS, () => this.releaseUnlessWanted());
    this.contentChanged();
  }

  pointerRested(): void {
    if (this.isOpen) return;
    this.afterUse.set(AFTER_USE_MS, () => this.releaseUnlessWanted());
    this.options.prepare();
  }

  contentChanged(): void {
    if (this.isOpen || !(this.afterBanner.pending || this.afterUse.pending)) return;
    this.lull.set(LULL_MS, () => {
      if (!this.isWanted()) return this.releaseUnlessWanted();
      if (this.isWindowDue) this.options.prepare();
      else this.options.update();
      this.isWindowDue = false;
    });
  }

  opened(): void {
    this.isOpen = true;
    this.lull.clear();
  }

  closed(): void {
    this.isOpen = false;
    this.hasClosedSinceBanner = true;
    // A window that broke is not made again until there is a new reason.
    this.isWindowDue = false;
    this.afterUse.set(AFTER_USE_MS, () => this.releaseUnlessWanted());
  }

  stop(): void {
    for (const timer of [this.afterBanner, this.afterUse, this.lull]) timer.clear();
  }

  private isWanted(): boolean {
    if (this.isOpen || this.afterUse.pending) return true;
    // Whoever has looked since the banner comes back only for what they left unread.
    return this.afterBanner.pending && (!this.hasClosedSinceBanner || this.options.hasUnread());
  }

  private releaseUnlessWanted(): void {
    if (this.isWanted()) return;
    this.stop();
    this.options.release();
  }
}
