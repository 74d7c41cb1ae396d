import type { Keychain } from '../runtime/ports.ts';

/** For a token that comes from the environment, and is to be stored nowhere. */
export function createMemoryKeychain(): Keychain {
  const secrets = new Map<string, string>();
  return {
    get: async (name) => secrets.get(name),
    set: async (name, secret) => void secrets.set(name, secret),
    remove: async (name) => void secrets.delete(name),
  };
}
