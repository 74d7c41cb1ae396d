import { type MessageValues, t } from '../../shared/messages/index.ts';
import type { Log } from '../runtime/ports.ts';
import { Signal } from '../runtime/signal.ts';
import { isSame } from './json.ts';
import type { StorageProblem } from './storage-api.ts';

const BLOCKING = [
  'proxyValue',
  'proxyKey',
  'proxyRepeated',
  'proxyUnknown',
  'proxyVariable',
  'proxyLookup',
] as const;

export type BlockingTrouble = (typeof BLOCKING)[number];
export type Trouble =
  | BlockingTrouble
  | 'setAside'
  | 'damaged'
  | 'newer'
  | 'unreadable'
  | 'notMigrated'
  | 'encoding'
  | 'notSaved'
  | 'wrongValues'
  | 'unknownKeys'
  | 'unknownAccounts'
  | 'repeatedKeys'
  | 'strictRules'
  | 'caFile';

/** What is wrong with the stored files and the settings just now: at most one entry for each file and trouble. */
export class Problems {
  private readonly byId = new Map<string, { trouble: Trouble; values: MessageValues }>();
  readonly changed = new Signal();

  constructor(private readonly log: Log) {}

  /** Worded each time, as the language may have changed. */
  list(): StorageProblem[] {
    return [...this.byId].map(([id, { trouble, values }]) => ({
      id,
      message: t(`storage.${trouble}`, values),
      blocksNetwork: BLOCKING.some((one) => one === trouble),
    }));
  }

  /** Without `values` the trouble is over. */
  set(trouble: Trouble, name: string, values: MessageValues | undefined): void {
    const id = `${trouble}:${name}`;
    if (isSame(values, this.byId.get(id)?.values)) return;
    if (values) this.byId.set(id, { trouble, values });
    else this.byId.delete(id);
    this.log.warn(values ? 'storage problem' : 'storage problem over', { trouble, file: name });
    this.changed.emit();
  }
}

const MAX_KEYS_NAMED = 10;

/** The values for a message that lists keys, or none if there is no key to list. */
export function naming(found: string[]): MessageValues | undefined {
  const keys = [...new Set(found)];
  if (keys.length === 0) return undefined;
  const named = keys.length > MAX_KEYS_NAMED ? [...keys.slice(0, MAX_KEYS_NAMED), '…'] : keys;
  return { count: keys.length, keys: named.join(t('list.separator')) };
}
