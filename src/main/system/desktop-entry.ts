/** The text format of the freedesktop Desktop Entry Specification. */

const GROUP = '[Desktop Entry]';
const ESCAPES: Record<string, string> = { '\\': '\\\\', '\n': '\\n', '\r': '\\r', '\t': '\\t' };
const UNESCAPES: Record<string, string> = { '\\': '\\', n: '\n', r: '\r', t: '\t', s: ' ' };

export type EntryFields = Record<string, string | undefined>;

/** One argument of an `Exec` value. */
export function quoteArgument(argument: string): string {
  if (/^[\w@+=:,./-]+$/.test(argument)) return argument;
  return `"${argument.replace(/["`$\\]/g, '\\$&').replaceAll('%', '%%')}"`;
}

export function readFields(text: string): EntryFields {
  const fields = splitEntry(text).own.map((line) => {
    const value = line.slice(line.indexOf('=') + 1).trim();
    return [keyOf(line), value.replace(/\\(.)/g, (escape, letter: string) => UNESCAPES[letter] ?? escape)];
  });
  return Object.fromEntries(fields);
}

/** Sets fields, or removes those that are `undefined`, and keeps every other line. */
export function writeFields(fields: EntryFields, text = `${GROUP}\n`): string {
  const { before, own, after } = splitEntry(text);
  const kept = own.filter((line) => !Object.hasOwn(fields, keyOf(line)));
  const added = Object.entries(fields).flatMap(([key, value]) =>
    value === undefined ? [] : `${key}=${value.replace(/[\\\n\r\t]/g, (char) => ESCAPES[char] ?? char)}`,
  );
  return `${[...before, ...kept, ...added, ...after].join('\n')}\n`;
}

const keyOf = (line: string): string => line.replace(/=.*/s, '').trim();

/** The lines of the main group, and those around it. */
function splitEntry(text: string) {
  const lines = text.trimEnd().split('\n');
  const start = lines.findIndex((line) => line.trim() === GROUP) + 1;
  const next = lines.findIndex((line, index) => index >= start && line.startsWith('['));
  const end = next === -1 ? lines.length : next;
  return { before: lines.slice(0, start), own: lines.slice(start, end), after: lines.slice(end) };
}
