/** Changes the children of one object or array in a JSON text, and leaves comments and layout as they are. */
import stripJsonComments from 'strip-json-comments';
import type { JsonChild, JsonNode } from './json-tree.ts';

const INDENT = '  ';

interface ChildEdits {
  /** The new text of the child's value, or `undefined` to remove the child. */
  replace(child: JsonChild): string | undefined;
  /** An array's have no key. */
  added: { key?: string; value: unknown }[];
}

const lineBreakOf = (text: string) => (text.includes('\r\n') ? '\r\n' : '\n');
const indentAt = (text: string, at: number) =>
  /^[ \t]*/.exec(text.slice(text.lastIndexOf('\n', at) + 1))?.[0] ?? '';

const format = (value: unknown, newLine: string) =>
  JSON.stringify(value, undefined, INDENT).replaceAll('\n', newLine);

/** The value's text, laid out to stand where the node does. */
export const formatAt = (text: string, node: JsonNode, value: unknown): string =>
  format(value, lineBreakOf(text) + indentAt(text, node.start));

/** Returns the node's new text. */
export function editChildren(text: string, node: JsonNode, edits: ChildEdits): string {
  const kept: string[] = [];
  /** The spaces and comments since the last child that was kept. */
  let gap = '';
  let at = node.start + 1;
  function takeGap(until: number): void {
    const next = withoutComma(text.slice(at, until));
    gap = (/^\s*\n/.test(next) ? gap.trimEnd() : gap) + next;
  }

  for (const child of node.children) {
    takeGap(child.start);
    at = child.node.end;
    const value = edits.replace(child);
    if (value === undefined) continue;
    kept.push(gap + text.slice(child.start, child.node.start) + value);
    gap = '';
  }
  takeGap(node.end - 1);

  const ownLine = lineBreakOf(text) + indentAt(text, node.start);
  const lastStart = node.children.at(-1)?.start ?? node.start;
  const hasOwnLines = text.slice(node.start, lastStart).includes('\n');
  const childLine = hasOwnLines ? lineBreakOf(text) + indentAt(text, lastStart) : ownLine + INDENT;
  for (const { key, value } of edits.added) {
    const label = key === undefined ? '' : `${JSON.stringify(key)}: `;
    kept.push(gap.trimEnd() + childLine + label + format(value, childLine));
    gap = ownLine;
  }
  const inside = kept.join(',') + gap;
  return text.charAt(node.start) + (inside.trim() && inside) + text.charAt(node.end - 1);
}

function withoutComma(gap: string): string {
  const at = stripJsonComments(gap).indexOf(',');
  return at < 0 ? gap : gap.slice(0, at) + gap.slice(at + 1);
}
