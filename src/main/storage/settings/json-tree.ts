/** JSON with the place of each part, and with repeated keys, of which `JSON.parse` keeps only the last. */
import stripJsonComments from 'strip-json-comments';

export interface JsonNode {
  kind: 'object' | 'array' | 'scalar';
  start: number;
  end: number;
  /** Its text, with spaces for comments and trailing commas. */
  source: string;
  children: JsonChild[];
}

export interface JsonChild {
  /** The index, in an array. */
  key: string;
  /** Where its key starts. */
  start: number;
  node: JsonNode;
}

/** What lies deeper is left unparsed. No setting does. */
const MAX_DEPTH = 16;
const TOKEN = /"[^"\\]*(?:\\.[^"\\]*)*"|[{}[\]]|[^\s{}[\],:"]+/g;

export const valueOf = ({ source }: JsonNode): unknown => JSON.parse(source);

/** The text must be valid, comments and trailing commas aside. */
export function parseTree(text: string): JsonNode {
  const plain = stripJsonComments(text, { trailingCommas: true });
  const root: JsonNode = { kind: 'array', start: 0, end: 0, source: '', children: [] };
  const open = [root];
  let key: Omit<JsonChild, 'node'> | undefined;

  for (const { 0: token, index: start } of plain.matchAll(TOKEN)) {
    const parent = open.at(-1) ?? root;
    const end = start + token.length;
    if (token === '}' || token === ']') {
      Object.assign(parent, { end, source: plain.slice(parent.start, end) });
      open.pop();
    } else if (parent.kind === 'object' && !key) {
      key = { key: String(JSON.parse(token)), start };
    } else {
      const kind = token === '{' ? 'object' : token === '[' ? 'array' : 'scalar';
      const node: JsonNode = { kind, start, end, source: token, children: [] };
      if (open.length <= MAX_DEPTH)
        parent.children.push({ key: String(parent.children.length), start, ...key, node });
      key = undefined;
      if (kind !== 'scalar') open.push(node);
    }
  }
  return root.children[0]?.node ?? root;
}
