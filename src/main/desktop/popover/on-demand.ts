import type { Engine } from '../../engine/engine-api.ts';
import { systemClock } from '../../runtime/system.ts';
import type { PopoverParts } from './assemble.ts';
import type { Opening, Popover } from './popover.ts';
import { Readiness } from './readiness.ts';

/** The popover as the rest of the app sees it. Its code is loaded when a window is first needed. */
export function popoverOnDemand(engine: Engine, parts: () => Omit<PopoverParts, 'readiness'>) {
  let popover: Promise<Popover> | undefined;
  const ifLoaded = (use: (popover: Popover) => void) => void popover?.then(use);
  function withPopover(use: (popover: Popover) => void): void {
    popover ??= import('./assemble.ts').then(({ assemblePopover }) =>
      assemblePopover({ ...parts(), readiness }),
    );
    ifLoaded(use);
  }

  const readiness: Readiness = new Readiness({
    clock: systemClock,
    hasUnread: () => engine.status().accounts.some(({ unread }) => unread > 0),
    prepare: () => withPopover((loaded) => loaded.prepare()),
    update: () => ifLoaded((loaded) => loaded.sendSnapshot()),
    release: () => ifLoaded((loaded) => loaded.destroyIfHidden()),
  });
  engine.listen(() => readiness.contentChanged());

  return {
    readiness,
    open: (opening?: Opening) => withPopover((loaded) => loaded.open(opening)),
    toggle: (opening?: Opening) => withPopover((loaded) => loaded.toggle(opening)),
    stop() {
      readiness.stop();
      ifLoaded((loaded) => loaded.destroy());
    },
  };
}
