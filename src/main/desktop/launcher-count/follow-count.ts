import type { Engine } from '../../engine/engine-api.ts';
import type { Storage } from '../../storage/storage-api.ts';
import { unreadTotal } from '../tray/appearance.ts';

/** The app's icon on a dock or taskbar. */
export interface Launcher {
  /** Only where the app has no such icon unless it asks for one. */
  setVisible?(visible: boolean): void;
  setCount(count: number): void;
}

/** Tells `launcher` of each change, and of nothing else. */
export function followCount(
  launcher: Launcher,
  engine: Pick<Engine, 'status' | 'listen'>,
  settings: Pick<Storage['settings'], 'get' | 'listen'>,
): void {
  let shown = { visible: false, count: 0 };
  function update(): void {
    const wanted = { visible: settings.get().showInDock, count: unreadTotal(engine.status()) };
    if (wanted.visible !== shown.visible) launcher.setVisible?.(wanted.visible);
    // An icon that has just appeared has no count.
    if (wanted.count !== shown.count || (wanted.visible && !shown.visible)) launcher.setCount(wanted.count);
    shown = wanted;
  }
  engine.listen(update);
  settings.listen(update);
  update();
}
