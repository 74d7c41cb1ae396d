import { SECOND_MS } from '../../shared/time.ts';
import { createStore } from './store.ts';

const TICK_MS = 20 * SECOND_MS;

/** For relative times. It runs in a hidden page too, whose last frame is the first of the next opening. */
export const clock = createStore(Date.now());

let timer: number | undefined;

export function restartClock(): void {
  clearInterval(timer);
  clock.set(Date.now());
  timer = setInterval(() => clock.set(Date.now()), TICK_MS);
}
