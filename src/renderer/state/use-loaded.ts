import { useEffect, useRef, useState } from 'preact/hooks';
import type { Outcome } from '../../shared/bridge.ts';
import type { Paged } from '../../shared/commands.ts';

export interface Loaded<Value> {
  value: Value | undefined;
  problem: string | undefined;
  busy: boolean;
  load: () => void;
  set: (value: Value) => void;
}

/** Asks for something when the component appears, and again on `load`. */
export function useLoaded<Value>(ask: (held: Value | undefined) => Promise<Outcome<Value>>): Loaded<Value> {
  const [value, set] = useState<Value | undefined>(undefined);
  const [problem, setProblem] = useState<string | undefined>(undefined);
  const [busy, setBusy] = useState(true);
  const asking = useRef(false);

  function load() {
    if (asking.current) return;
    asking.current = true;
    setBusy(true);
    setProblem(undefined);
    void ask(value).then((outcome) => {
      asking.current = false;
      setBusy(false);
      if (outcome.ok) set(outcome.value);
      else setProblem(outcome.message);
    });
  }

  useEffect(load, []);
  return { value, problem, busy, load, set };
}

/** Each `load` adds the next page. */
export function usePaged<Item extends { id: string }>(
  ask: (next: string | undefined) => Promise<Outcome<Paged<Item>>>,
): Loaded<Paged<Item>> {
  return useLoaded<Paged<Item>>(async (held) => {
    const outcome = await ask(held?.next);
    if (!outcome.ok) return outcome;
    const byId = new Map([...(held?.items ?? []), ...outcome.value.items].map((item) => [item.id, item]));
    return { ok: true, value: { items: [...byId.values()], next: outcome.value.next } };
  });
}
