export type JsonObject = Record<string, unknown>;

export const isObject = (value: unknown): value is JsonObject =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** Equality as JSON sees it: the order of keys and keys without a value make no difference. */
export function isSame(a: unknown, b: unknown): boolean {
  if (Array.isArray(a) && Array.isArray(b)) {
    return a.length === b.length && a.every((item, index) => isSame(item, b[index]));
  }
  if (isObject(a) && isObject(b)) return keysOf(a, b).every((key) => isSame(a[key], b[key]));
  return a === b;
}

interface Versions {
  /** The value before our change. */
  base: unknown;
  ours: unknown;
  /** What `written` means now. */
  theirs: unknown;
}

/**
 * Carries our change over to what is in the file, and touches nothing else: not another process's
 * change, not an unknown key, not even a wrong value. What they removed stays removed.
 */
export function mergeChange(written: unknown, { base, ours, theirs }: Versions): unknown {
  if (isSame(base, ours)) return written;
  if (!isObject(ours)) return ours;
  if (isObject(base) && theirs === undefined) return written;

  const merged = new Map(Object.entries(isObject(written) ? written : {}));
  const at = (value: unknown, key: string) => (isObject(value) ? value[key] : undefined);
  for (const key of keysOf(isObject(base) ? base : {}, ours)) {
    const value = mergeChange(merged.get(key), {
      base: at(base, key),
      ours: ours[key],
      theirs: at(theirs, key),
    });
    if (value === undefined) merged.delete(key);
    else merged.set(key, value);
  }
  return Object.fromEntries(merged);
}

const keysOf = (a: JsonObject, b: JsonObject): string[] => Object.keys({ ...a, ...b });
