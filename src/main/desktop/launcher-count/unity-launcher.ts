/** Unity's launcher API, which Plasma, Ubuntu's dock and Plank follow. Electron 33 speaks it only on Unity itself. */
import { type SessionBus, Variant } from '../../system/session-bus.ts';
import type { Launcher } from './follow-count.ts';

const ENTRY = { path: '/app/tootbell/launcher', interface: 'com.canonical.Unity.LauncherEntry' };
const DOCK = 'com.canonical.Unity';

/** Docks forget the count when our connection closes. */
export function unityLauncher(bus: SessionBus): Launcher {
  let current = 0;
  function setCount(count: number): void {
    current = count;
    const properties = { count: new Variant('x', count), 'count-visible': new Variant('b', count > 0) };
    void bus.emit(ENTRY, 'Update', 'sa{sv}', ['application://tootbell.desktop', properties]);
  }
  // A dock that starts after us has missed the last signal.
  bus.watchName(DOCK, (owner) => owner && current > 0 && setCount(current));
  return { setCount };
}
