const ISOLATE = '\u2068';
const END_ISOLATE = '\u2069';
const RIGHT_TO_LEFT_MARK = '\u200f';

/**
 * For a message in a right-to-left language. A handle, path or name inside it keeps its own order and its `@`
 * or `#`, and one at its start does not turn the sentence around.
 */
export function isolateValues(source: string, values: object = {}): string {
  const isolated = source.replace(/[@#]?\{(\w+)\}/g, (placeholder, name: string) =>
    name in values ? ISOLATE + placeholder + END_ISOLATE : placeholder,
  );
  return RIGHT_TO_LEFT_MARK + isolated;
}
