import { SECOND_MS } from '../../shared/time.ts';
import { createStore } from './store.ts';

const TICK_MS = 20 * SECOND_MS;

/** For relative times. It stands still while the popover is hidden. */
export const clock = createStore(Date.now());

let timer: number | undefined;

export function setClockRunning(running: boolean): void {
  clearInterval(timer);
  if (!running) return;
  clock.set(Date.now());
  timer = setInterval(() => clock.set(Date.now()), TICK_MS);
}
