import { MINUTE_MS } from '../../shared/time.ts';
import type { Quiet } from '../../shared/view.ts';
import { pauseAt, quietHoursAt } from '../alerts/quiet-time.ts';
import type { DesktopState, EngineOptions } from './engine-api.ts';

/** Whether it is quiet time. The answer is kept for the minute, as working it out is slow beside a banner. */
export class QuietKeeper {
  private known: { minute: number; quiet: Quiet | undefined } | undefined;

  constructor(
    private readonly options: EngineOptions,
    private readonly desktop: DesktopState,
  ) {}

  get current(): Quiet | undefined {
    const now = this.options.clock.now();
    const minute = Math.floor(now / MINUTE_MS);
    if (this.known?.minute !== minute || now >= (this.known.quiet?.until ?? Infinity)) {
      this.known = { minute, quiet: this.workOut(now) };
    }
    return this.known.quiet;
  }

  forget(): void {
    this.known = undefined;
  }

  private workOut(now: number): Quiet | undefined {
    if (!this.desktop.bannerService) return { reason: 'no-banner-service', until: undefined };
    const { pausedUntil, quietHours, honourDoNotDisturb } = this.options.storage.settings.get();
    const chosen =
      pauseAt(pausedUntil, now) ??
      (quietHours.length > 0 ? quietHoursAt(quietHours, now, this.options.timeZone()) : undefined);
    if (chosen) return chosen;
    return honourDoNotDisturb && this.desktop.doNotDisturb
      ? { reason: 'do-not-disturb', until: undefined }
      : undefined;
  }
}
