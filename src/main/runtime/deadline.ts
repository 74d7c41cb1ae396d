/** The result of `work`, or `late` if that takes too long. The work itself carries on. */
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
