import type { Clock } from './ports.ts';

/** Resolves when `work` has ended, however it did, or when that takes too long. The work itself carries on. */
export function waitAtMost(clock: Clock, waitMs: number, work: Promise<unknown>): Promise<void> {
  return new Promise((resolve) => {
    const cancel = clock.after(waitMs, resolve);
    void Promise.allSettled([work]).then(() => {
      cancel();
      resolve();
    });
  });
}
