import * as v from 'valibot';
import { Signal } from '../runtime/signal.ts';
import type { AccountRecord, SharedValue } from './storage-api.ts';

export const accountRecordSchema = v.object({
  origin: v.pipe(v.string(), v.regex(/^https?:\/\//), v.url()),
  personId: v.string(),
  displayName: v.optional(v.string(), ''),
  avatarUrl: v.optional(v.string()),
  signedInAt: v.optional(v.number(), 0),
});

/** By handle, so that changes to different accounts merge. */
export const accountsSchema = v.object({
  accounts: v.optional(v.record(v.string(), accountRecordSchema), {}),
  /** Accounts whose settings wait for the next sign-in, and so are no misspelling. */
  signedOut: v.optional(v.array(v.string())),
});
type AccountsFile = v.InferOutput<typeof accountsSchema>;

const MAX_SIGNED_OUT = 50;

export function accountList(
  file: SharedValue<AccountsFile>,
  hasSettings: (handle: string) => boolean,
): SharedValue<AccountRecord[]> {
  let cached: { source: AccountsFile; list: AccountRecord[] } | undefined;
  function get(): AccountRecord[] {
    const source = file.get();
    if (cached?.source !== source) {
      cached = {
        source,
        list: Object.entries(source.accounts).map(([handle, rest]) => ({ handle, ...rest })),
      };
    }
    return cached.list;
  }
  return {
    get,
    update: (change) =>
      file.update((before) => {
        const accounts = Object.fromEntries(change(get()).map(({ handle, ...rest }) => [handle, rest]));
        const signedOut = [...(before.signedOut ?? []), ...Object.keys(before.accounts)]
          .filter((handle) => !(handle in accounts) && hasSettings(handle))
          .slice(-MAX_SIGNED_OUT);
        return { accounts, signedOut: signedOut.length > 0 ? signedOut : undefined };
      }),
    listen: (onChange) => file.listen(onChange),
    flush: () => file.flush(),
  };
}

/** For a run whose account is given on the command line. */
export function memoryAccountList(): SharedValue<AccountRecord[]> {
  let list: AccountRecord[] = [];
  const changed = new Signal();
  return {
    get: () => list,
    update(change) {
      list = change(list);
      changed.emit();
    },
    listen: changed.listen,
    flush: async () => true,
  };
}
