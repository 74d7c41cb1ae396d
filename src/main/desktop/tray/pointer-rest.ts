import type { Clock } from '../../runtime/ports.ts';
import { Timer } from '../../runtime/timer.ts';

/** A pointer that only crosses the icon has left by then. */
const REST_MS = 120;

interface Emitter<Event> {
  on(event: Event, listener: () => void): unknown;
}

/**
 * Notices the pointer resting on the tray icon, which only macOS and Windows report. A Linux panel says nothing of
 * the pointer. It does announce that the menu is opening, but Electron passes that on only for submenus.
 */
export class PointerRest {
  private readonly resting: Timer;

  constructor(
    clock: Clock,
    private readonly onRest: () => void,
  ) {
    this.resting = new Timer(clock);
  }

  follow(tray: Emitter<'mouse-enter'> & Emitter<'mouse-leave'>): void {
    tray.on('mouse-enter', () => this.resting.set(REST_MS, this.onRest));
    tray.on('mouse-leave', () => this.cancel());
  }

  cancel(): void {
    this.resting.clear();
  }
}
