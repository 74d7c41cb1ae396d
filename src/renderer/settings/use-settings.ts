import { useState } from 'preact/hooks';
import type { Outcome } from '../../shared/bridge.ts';
import { type AccountRules, type AppSettings, rulesFor } from '../../shared/settings.ts';
import { send } from '../state/commands.ts';
import { snapshotCaughtUp, useSnapshot } from '../state/snapshot.ts';
import { showToast } from '../state/toast.ts';

/** Resolves to whether the change was saved. */
type Change<Value> = (changes: Partial<Value>) => Promise<boolean>;

/** A change shows at once, the next one builds on it, and one that is refused is taken back with the reason. */
function useSaved<Value>(
  saved: Value,
  save: (value: Value) => Promise<Outcome<void>>,
): [Value, Change<Value>] {
  const [pending, setPending] = useState<Value | undefined>(undefined);
  const shown = pending ?? saved;

  async function change(changes: Partial<Value>) {
    const next = { ...shown, ...changes };
    const settle = () => setPending((latest) => (latest === next ? undefined : latest));
    setPending(next);
    const outcome = await save(next);
    if (outcome.ok) {
      void snapshotCaughtUp().then(settle);
    } else {
      settle();
      showToast(outcome.message, 'error');
    }
    return outcome.ok;
  }

  return [shown, change];
}

export const useSettings = () =>
  useSaved<AppSettings>(
    useSnapshot(({ settings }) => settings),
    (settings) => send('setSettings', { settings }),
  );

export const useRules = (account: string) =>
  useSaved<AccountRules>(
    useSnapshot(({ settings }) => rulesFor(settings, account)),
    (rules) => send('setRules', { account, rules }),
  );
