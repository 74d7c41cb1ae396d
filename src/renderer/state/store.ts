import { useLayoutEffect, useReducer, useRef } from 'preact/hooks';

interface Store<Value> {
  get(): Value;
  set(value: Value): void;
  subscribe(listener: () => void): () => void;
}

export function createStore<Value>(value: Value): Store<Value> {
  const listeners = new Set<() => void>();
  return {
    get: () => value,
    set(next) {
      value = next;
      for (const listener of listeners) listener();
    },
    subscribe(listener) {
      listeners.add(listener);
      return () => listeners.delete(listener);
    },
  };
}

/** Redraws the component only when the part that it selects has changed. */
export function useSelection<Value, Part>(store: Store<Value>, select: (value: Value) => Part): Part {
  const [, redraw] = useReducer<number, void>((count) => count + 1, 0);
  const part = select(store.get());
  const drawn = useRef({ part, select });
  drawn.current = { part, select };
  useLayoutEffect(() => {
    const check = () => {
      if (!Object.is(drawn.current.select(store.get()), drawn.current.part)) redraw();
    };
    check();
    return store.subscribe(check);
  }, [store]);
  return part;
}

export const useStore = <Value>(store: Store<Value>): Value => useSelection(store, (value) => value);
