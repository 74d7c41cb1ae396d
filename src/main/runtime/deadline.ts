import type { Clock } from './ports.ts';

/** The result of `work`, or `late` if that takes too long in real time. The work itself carries on. */
export function within<Value, Late>(
  timeoutMs: number,
  work: Promise<Value>,
  late: Late,
): Promise<Value | Late> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(resolve, timeoutMs, late);
    work.finally(() => clearTimeout(timer)).then(resolve, reject);
  });
}

/** For the engine, on its clock: resolves when `work` has ended, however it did, or when that takes too long. */
export function waitAtMost(clock: Clock, waitMs: number, work: Promise<unknown>): Promise<void> {
  return new Promise((resolve) => {
    const cancel = clock.after(waitMs, resolve);
    void Promise.allSettled([work]).then(() => {
      cancel();
      resolve();
    });
  });
}
