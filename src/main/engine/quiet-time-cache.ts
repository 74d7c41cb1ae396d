import { MINUTE_MS } from '../../shared/time.ts';
import type { Quiet } from '../../shared/view.ts';
import { pauseAt, quietHoursAt } from '../alerts/quiet-time.ts';
import type { DesktopState, EngineOptions } from './engine-api.ts';

/** Whether it is quiet time. The answer is kept for the minute, as working it out is slow beside a banner. */
export class QuietTimeCache {
  private known: { from: number; until: number; quiet: Quiet | undefined } | undefined;

  constructor(
    private readonly options: EngineOptions,
    private readonly desktop: DesktopState,
  ) {}

  get current(): Quiet | undefined {
    const now = this.options.clock.now();
    // The clock can be set back, into a pause that had just ended.
    if (!this.known || now < this.known.from || now >= this.known.until) {
      const quiet = this.workOut(now);
      const nextMinute = (Math.floor(now / MINUTE_MS) + 1) * MINUTE_MS;
      this.known = { from: now, until: Math.min(nextMinute, quiet?.until ?? Infinity), quiet };
    }
    return this.known.quiet;
  }

  /** Absent when time alone cannot change the answer. */
  get mayChangeInMs(): number | undefined {
    const { clock, storage } = this.options;
    if (this.current?.until === undefined && storage.settings.get().quietHours.length === 0) return undefined;
    return this.known && this.known.until - clock.now();
  }

  get isOnlyQuietHours(): boolean {
    return this.current?.reason === 'quiet-hours' && !this.isDoNotDisturb;
  }

  private get isDoNotDisturb(): boolean {
    return this.desktop.doNotDisturb && this.options.storage.settings.get().honourDoNotDisturb;
  }

  forget(): void {
    this.known = undefined;
  }

  private workOut(now: number): Quiet | undefined {
    if (!this.desktop.bannerService) return { reason: 'no-banner-service', until: undefined };
    const { pausedUntil, quietHours } = this.options.storage.settings.get();
    const chosen =
      pauseAt(pausedUntil, now) ??
      (quietHours.length > 0 ? quietHoursAt(quietHours, now, this.options.timeZone()) : undefined);
    if (chosen) return chosen;
    return this.isDoNotDisturb ? { reason: 'do-not-disturb', until: undefined } : undefined;
  }
}
