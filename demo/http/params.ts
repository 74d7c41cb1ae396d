import { Refusal } from '../model/refusal.ts';
import type { Request } from './messages.ts';

type Pair = [key: string, value: string];

function flatten(value: unknown, key: string): Pair[] {
  if (Array.isArray(value)) return value.flatMap((item) => flatten(item, `${key}[]`));
  if (typeof value === 'string') return [[key, value]];
  if (value === null) return [];
  if (typeof value !== 'object') return [[key, JSON.stringify(value)]];
  return Object.entries(value).flatMap(([name, item]) => flatten(item, key ? `${key}[${name}]` : name));
}

function jsonPairs(body: string): Pair[] {
  try {
    return flatten(JSON.parse(body), '');
  } catch {
    throw new Refusal(400, 'Error occurred while parsing request parameters');
  }
}

/** Query and body together. JSON takes the keys that a form would use, such as `a[b][]`. */
export class Params {
  readonly isJson: boolean;
  private readonly pairs: Pair[];

  constructor(query: URLSearchParams, { headers, body = '' }: Request) {
    const type = headers['content-type'] ?? '';
    this.isJson = type.includes('json');
    const form = type === '' || type.includes('urlencoded') ? new URLSearchParams(body) : [];
    this.pairs = [...query, ...(this.isJson && body ? jsonPairs(body) : form)];
  }

  /** A blank value counts as none. */
  get(key: string): string | undefined {
    return this.pairs.findLast(([name]) => name === key)?.[1] || undefined;
  }

  all(key: string): string[] {
    return this.pairs.filter(([name]) => name === `${key}[]` || name === key).map(([, value]) => value);
  }

  flag(key: string): boolean | undefined {
    const value = this.get(key);
    return value === undefined ? undefined : !['false', '0', 'f', 'off'].includes(value.toLowerCase());
  }

  oneOf<T extends string>(key: string, values: readonly T[]): T | undefined {
    return values.find((value) => value === this.get(key));
  }

  /** The names `x` of all `key[x]`. */
  namesUnder(key: string): string[] {
    return this.pairs.flatMap(([name]) =>
      name.startsWith(`${key}[`) ? [name.slice(key.length + 1, -1)] : [],
    );
  }

  /** The objects in `key[][field]`. As in Rails, a repeated field starts the next one. */
  records(key: string): Map<string, string>[] {
    const records: Map<string, string>[] = [];
    for (const [name, value] of this.pairs) {
      if (!name.startsWith(`${key}[][`)) continue;
      const field = name.slice(key.length + 3, -1);
      const last = records.at(-1);
      if (last && !last.has(field)) last.set(field, value);
      else records.push(new Map([[field, value]]));
    }
    return records;
  }
}
