import type { Cancel } from './ports.ts';

/** One typed event. Listening returns the way to stop. */
export class Signal<Value = void> {
  private readonly listeners = new Set<(value: Value) => void>();

  readonly listen = (listener: (value: Value) => void): Cancel => {
    this.listeners.add(listener);
    return () => void this.listeners.delete(listener);
  };

  emit(value: Value): void {
    for (const listener of this.listeners) listener(value);
  }
}
