import * as v from 'valibot';
import { isObject, type JsonObject } from './json.ts';

interface Salvaged<Value> {
  value: Value;
  /** Paths such as `quietHours[0].from`. */
  wrong: string[];
  unknown: string[];
}

type Issue = v.BaseIssue<unknown>;

/** Each pass can cost one more level, and no schema is this deep. */
const MAX_PASSES = 20;

/**
 * Keeps all that is valid. A wrong value gives way to its default, and where it has none, the entry
 * that cannot do without it goes. The schema must accept an empty object.
 */
export function salvage<Value>(
  schema: v.GenericSchema<unknown, Value>,
  content: JsonObject,
): Salvaged<Value> {
  const remaining = structuredClone(content);
  const wrong = new Set<string>();
  for (let pass = 0; pass < MAX_PASSES; pass++) {
    const result = v.safeParse(schema, remaining);
    if (result.success) {
      return { value: result.output, wrong: [...wrong], unknown: unknownKeys(remaining, result.output, []) };
    }
    // Later passes mostly find the holes that earlier ones made.
    for (const issue of result.issues) if (pass === 0 || isTooLongList(issue)) wrong.add(describe(issue));
    removeWrongValues(result.issues);
  }
  return { value: v.parse(schema, {}), wrong: [...wrong], unknown: [] };
}

const isTooLongList = (issue: Issue) => issue.type === 'max_length' && Array.isArray(issue.input);

function removeWrongValues(issues: Issue[]): void {
  const lists = new Set<unknown[]>();
  for (const issue of issues) {
    const step = issue.path?.findLast(({ value }) => value !== undefined);
    if (!step) continue;
    if (isTooLongList(issue) && Array.isArray(step.value)) step.value.length = Number(issue.requirement);
    else if (step.type === 'object') delete step.input[step.key];
    else if (step.type === 'array' && Array.isArray(step.input))
      lists.add(step.input.fill(undefined, step.key, step.key + 1));
  }
  // Closed up last, so that every issue's index stays true until it has been used.
  for (const list of lists) list.splice(0, list.length, ...list.filter((item) => item !== undefined));
}

/** The value itself is left out: it could be a proxy's password. */
function describe(issue: Issue): string {
  const path = pathText(issue.path?.map(({ key }) => key) ?? []);
  if (issue.type === 'boolean') return `${path} (true | false)`;
  const isChoice = issue.type === 'picklist' || issue.type === 'variant';
  return isChoice && issue.expected?.startsWith('(') ? `${path} ${issue.expected}` : path;
}

function unknownKeys(given: unknown, understood: unknown, path: unknown[]): string[] {
  if (Array.isArray(given) && Array.isArray(understood)) {
    return given.flatMap((item, index) => unknownKeys(item, understood[index], [...path, index]));
  }
  if (!isObject(given) || !isObject(understood)) return [];
  return Object.keys(given).flatMap((key) =>
    Object.hasOwn(understood, key)
      ? unknownKeys(given[key], understood[key], [...path, key])
      : pathText([...path, key]),
  );
}

export function pathText(keys: unknown[]): string {
  const steps = keys.map((key) =>
    typeof key === 'string' && /^\w+$/.test(key) ? `.${key}` : `[${JSON.stringify(key)}]`,
  );
  return steps.join('').replace(/^\./, '');
}
