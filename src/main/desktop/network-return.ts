import os from 'node:os';
import { SECOND_MS } from '../../shared/time.ts';
import type { Clock } from '../runtime/ports.ts';
import { Timer } from '../runtime/timer.ts';
import type { Engine } from '../engine/engine-api.ts';

const LOOK_INTERVAL_MS = 2 * SECOND_MS;

function machineAddresses(): string[] {
  try {
    return Object.values(os.networkInterfaces()).flatMap((all = []) => all.map(({ address }) => address));
  } catch {
    // Some sandboxes forbid the question. The engine's own retries remain.
    return [];
  }
}

/**
 * Wakes the engine when the machine gains an address: a network, or a VPN, is back. The main process has no
 * event for that, so this looks, but only while an account is offline.
 */
export function watchNetworkReturn(
  engine: Pick<Engine, 'status' | 'listen' | 'wake'>,
  clock: Clock,
  addresses = machineAddresses,
): void {
  const timer = new Timer(clock);
  const someAccountIs = (...states: string[]) =>
    engine.status().accounts.some(({ state }) => states.includes(state));

  function lookLater(known: string[]): void {
    timer.set(LOOK_INTERVAL_MS, () => {
      // An account is `connecting` during each retry.
      if (!someAccountIs('offline', 'connecting')) return;
      const current = addresses();
      lookLater(current);
      if (current.some((address) => !known.includes(address))) engine.wake();
    });
  }

  engine.listen(() => {
    if (!timer.pending && someAccountIs('offline')) lookLater(addresses());
  });
}
