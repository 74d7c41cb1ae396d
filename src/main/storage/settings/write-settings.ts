/** Carries a change into the text of the settings file. All else stays as it was typed, wrong values included. */
import * as v from 'valibot';
import { quietPeriodSchema, rulesFor, type Settings, watchSchema } from '../../../shared/settings.ts';
import { isObject, isSame, type JsonObject } from '../json.ts';
import { editChildren, formatAt } from './json-edit.ts';
import type { JsonNode } from './json-tree.ts';
import type { SettingsReading } from './read-settings.ts';
import { checked, type Entry } from './shape.ts';

export interface SettingsChange {
  before: Settings;
  after: Settings;
}

const listItemSchema = v.union([watchSchema, quietPeriodSchema]);

export function writeChange(
  { text, root }: SettingsReading,
  change: SettingsChange,
  version: number,
): string {
  // An account without an entry has rules all the same, and only what differs from them is written.
  const handles = Object.keys(change.after.accounts);
  const rulesBefore = Object.fromEntries(handles.map((handle) => [handle, rulesFor(change.before, handle)]));
  const before = { ...storedKeys(change.before), accounts: { ...change.before.accounts, ...rulesBefore } };
  const after = { ...(!root.fields.has('version') && { version }), ...storedKeys(change.after) };
  return text.slice(0, root.node.start) + rewrite(text, root, before, after) + text.slice(root.node.end);
}

const storedKeys = (settings: Settings) => ({ ...settings, otherAccounts: undefined, isFallback: undefined });

function rewrite(text: string, entry: Entry, before: unknown, after: unknown): string {
  const { node } = entry;
  const typed = text.slice(node.start, node.end);
  if (isSame(before, after)) return typed;
  if (isObject(after) && node.kind === 'object')
    return rewriteObject(text, entry, isObject(before) ? before : {}, after);
  if (Array.isArray(after) && node.kind === 'array' && !entry.items.some(isSeveralValues))
    return rewriteList(text, entry, Array.isArray(before) ? before : [], after);
  // What stood in the place of an object or a list was not shown to the user, so it has not been given up.
  const wasUnseen =
    typeof after === 'object' && entry.items.length === 0 && !/^(null|\[\s*]|{\s*})$/.test(typed);
  return formatAt(text, node, after) + (wasUnseen ? ` /* ${typed.replaceAll('*/', '* /')} */` : '');
}

/** Such as `mon-fri`. */
const isSeveralValues = ({ value }: Entry) => Array.isArray(value) && value.length > 1;

function rewriteObject(text: string, { node, fields }: Entry, before: JsonObject, after: JsonObject): string {
  const changed = changedKeys(before, after);
  const replaced = new Map<JsonNode, string | undefined>();
  for (const key of changed) {
    for (const field of fields.get(key) ?? [])
      replaced.set(
        field.node,
        after[key] === undefined ? undefined : rewrite(text, field, before[key], after[key]),
      );
  }
  const added = changed
    .filter((key) => !fields.has(key) && after[key] !== undefined)
    .map((key) => ({ key, value: difference(before[key], after[key]) }));
  return applyEdits(text, node, replaced, added);
}

function rewriteList(text: string, { node, items }: Entry, before: unknown[], after: unknown[]): string {
  const removed = without(before, after);
  const added = without(after, before);
  const isEditInPlace = before.length === after.length;
  const replaced = new Map<JsonNode, string | undefined>();
  for (const old of removed) {
    const item = items.find((one) => !replaced.has(one.node) && isSame(meaningOf(one), old));
    if (item) replaced.set(item.node, isEditInPlace ? rewrite(text, item, old, added.shift()) : undefined);
  }
  return applyEdits(
    text,
    node,
    replaced,
    added.map((value) => ({ value })),
  );
}

/** With the defaults that the settings have for it. */
const meaningOf = ({ value }: Entry): unknown =>
  Array.isArray(value) ? value[0] : (checked(listItemSchema, value) ?? value);

function applyEdits(
  text: string,
  node: JsonNode,
  replaced: Map<JsonNode, string | undefined>,
  added: { key?: string; value: unknown }[],
): string {
  return editChildren(text, node, {
    replace: (child) =>
      replaced.has(child.node) ? replaced.get(child.node) : text.slice(child.node.start, child.node.end),
    added,
  });
}

const changedKeys = (before: JsonObject, after: JsonObject) =>
  Object.keys({ ...after, ...before }).filter((key) => !isSame(before[key], after[key]));

function difference(before: unknown, after: unknown): unknown {
  if (!isObject(before) || !isObject(after)) return after;
  return Object.fromEntries(
    changedKeys(before, after).map((key) => [key, difference(before[key], after[key])]),
  );
}

/** Each of `others` cancels one equal item. */
function without(items: unknown[], others: unknown[]): unknown[] {
  const left = [...items];
  for (const other of others) {
    const index = left.findIndex((item) => isSame(item, other));
    if (index >= 0) left.splice(index, 1);
  }
  return left;
}
