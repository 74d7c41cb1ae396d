import * as v from 'valibot';
import type { Keychain } from '../runtime/ports.ts';

const VERSION = 1;

/** Several secrets in one keychain entry. One that is damaged reads as absent: all can be made again. */
export function secretRecord<Value extends object>(
  keychain: Keychain,
  name: string,
  schema: v.GenericSchema<unknown, Value>,
) {
  const stored = v.pipe(v.string(), v.parseJson(), v.object({ version: v.literal(VERSION), value: schema }));
  return {
    async read(): Promise<Value | undefined> {
      const result = v.safeParse(stored, await keychain.get(name));
      return result.success ? result.output.value : undefined;
    },
    write: (value: Value) => keychain.set(name, JSON.stringify({ version: VERSION, value })),
    remove: () => keychain.remove(name),
  };
}
