/** What can wait is held back until the user sees rows. */
import { createStore } from './store.ts';

/** Other threads and processes take a frame to the screen, and on few cores more work here would hold them up. */
const FRAME_TO_SCREEN_MS = 50;

/** False until the page's first frame has been drawn, in which only what is in view is worth its time. */
export const hasPainted = createStore(false);

/** False while the popover is hidden, and until the first frame of an opening. Nothing is fetched meanwhile. */
export const isOnScreen = createStore(false);

export const afterPaint = (callback: () => void): void =>
  void requestAnimationFrame(() => setTimeout(callback, FRAME_TO_SCREEN_MS));
