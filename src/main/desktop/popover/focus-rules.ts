import type { Clock } from '../../runtime/ports.ts';

const FALSE_BLUR_MS = 150;
const SAME_CLICK_MS = 300;

/** Tells what a blur or a toggle means, by what came just before it. */
export class FocusRules {
  private shownAt = -Infinity;
  private blurredAt = -Infinity;

  constructor(private readonly clock: Clock) {}

  shown(): void {
    this.shownAt = this.clock.monotonic();
  }

  /** The taskbar, or a menu that is closing, can take the focus back from a window that has just appeared. */
  blurCloses(): boolean {
    if (this.clock.monotonic() - this.shownAt < FALSE_BLUR_MS) return false;
    this.blurredAt = this.clock.monotonic();
    return true;
  }

  /** A click on the icon first closes the open popover by taking the focus, and must not then reopen it. */
  toggleOpens(): boolean {
    return this.clock.monotonic() - this.blurredAt >= SAME_CLICK_MS;
  }
}
