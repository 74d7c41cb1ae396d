/** Reads a JSON tree by a description of its keys, and keeps where each value was typed. */
import * as v from 'valibot';
import { t } from '../../../shared/messages/index.ts';
import { isSame } from '../json.ts';
import { type JsonNode, valueOf } from './json-tree.ts';

export type Path = (string | number)[];

export interface ValueShape {
  kind: 'value';
  /** `undefined` for a wrong value. */
  read(typed: unknown, node: JsonNode): unknown;
  /** The nearest valid form, in words. */
  hint(typed: unknown): string;
}

export interface ObjectShape {
  kind: 'object';
  /** The key's own spelling and its shape, or `undefined` for one that is not known. */
  field(typed: string, object: JsonNode): { key: string; shape: Shape } | undefined;
  nearest(typed: string): string | undefined;
  /** Keys without which the object is dropped. */
  required?(fields: Record<string, unknown>): string[];
}

export interface ListShape {
  kind: 'list';
  item: Shape;
  max: number;
}

export type Shape = ValueShape | ObjectShape | ListShape;

export interface Entry {
  node: JsonNode;
  /** `undefined` when it is wrong. */
  value: unknown;
  /** Of an object, by the key's own spelling. Several are a key that was repeated; the last counts. */
  fields: Map<string, Entry[]>;
  /** Of a list: those that count. */
  items: Entry[];
}

export interface Findings {
  wrong: { path: Path; hint: string }[];
  unknown: { path: Path; node: JsonNode; nearest: string | undefined }[];
  repeated: Path[];
}

export function checked(schema: v.GenericSchema, value: unknown): unknown {
  const result = value === undefined ? undefined : v.safeParse(schema, value);
  return result?.success ? result.output : undefined;
}

export function readEntry(node: JsonNode, shape: Shape, path: Path, findings: Findings): Entry {
  const entry: Entry = { node, value: undefined, fields: new Map(), items: [] };
  if (shape.kind === 'list') return { ...entry, ...readList(node, shape, path, findings) };
  if (shape.kind === 'object') return { ...entry, ...readObject(node, shape, path, findings) };
  const typed = valueOf(node);
  const value = shape.read(typed, node);
  if (value === undefined) findings.wrong.push({ path, hint: shape.hint(typed) });
  return { ...entry, value };
}

function readList(node: JsonNode, { item, max }: ListShape, path: Path, findings: Findings): Partial<Entry> {
  if (node.source === 'null') return { value: [] };
  // One item may stand for a list of one, and one item may mean several values.
  const entries =
    node.kind === 'array'
      ? node.children.map((child, index) => readEntry(child.node, item, [...path, index], findings))
      : [readEntry(node, item, path, findings)];
  const items = entries.filter(({ value }) => value !== undefined);
  const values = items.flatMap(({ value }) => value);
  if (values.length > max) findings.wrong.push({ path, hint: t('storage.atMost', { count: max }) });
  return { items: items.slice(0, max), value: values.slice(0, max) };
}

function readObject(node: JsonNode, shape: ObjectShape, path: Path, findings: Findings): Partial<Entry> {
  if (node.kind !== 'object') {
    findings.wrong.push({ path, hint: t('storage.such', { example: '{ … }' }) });
    return {};
  }
  const fields = new Map<string, Entry[]>();
  for (const child of node.children) {
    const field = shape.field(child.key, node);
    if (field) {
      const entry = readEntry(child.node, field.shape, [...path, field.key], findings);
      fields.set(field.key, [...(fields.get(field.key) ?? []), entry]);
    } else
      findings.unknown.push({
        path: [...path, child.key],
        node: child.node,
        nearest: shape.nearest(child.key),
      });
  }
  const value = joinFields(fields, path, findings);
  const lacking =
    shape.required?.(value).filter((key) => value[key] === undefined || isSame(value[key], [])) ?? [];
  for (const key of lacking.filter((one) => !fields.has(one) || fields.get(one)?.[0]?.node.source === '[]'))
    findings.wrong.push({ path: [...path, key], hint: t('storage.missing') });
  return { fields, value: lacking.length === 0 ? value : undefined };
}

/** Objects under a repeated key add up. Of other values the last counts. */
function joinFields(fields: Map<string, Entry[]>, path: Path, findings: Findings): Record<string, unknown> {
  const pairs = [...fields].flatMap(([key, all]): [string, unknown][] => {
    const entries = all.filter(({ value }) => value !== undefined);
    const last = entries.at(-1);
    if (!last) return [];
    if (entries.length > 1 && last.fields.size + (entries[0]?.fields.size ?? 0) > 0)
      return [[key, joinFields(fieldsOf(entries), [...path, key], findings)]];
    if (entries.some(({ value }) => !isSame(value, last.value))) findings.repeated.push([...path, key]);
    return [[key, last.value]];
  });
  return Object.fromEntries(pairs);
}

/** The fields of several objects, as if they were one. */
export function fieldsOf(objects: Entry[]): Map<string, Entry[]> {
  const joined = new Map<string, Entry[]>();
  for (const [key, entries] of objects.flatMap(({ fields }) => [...fields]))
    joined.set(key, [...(joined.get(key) ?? []), ...entries]);
  return joined;
}
