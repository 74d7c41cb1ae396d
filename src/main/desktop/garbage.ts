/** V8 collects garbage when a program allocates. This one hardly does, so it would keep its garbage for minutes. */
import { runInNewContext } from 'node:vm';
import { app, webContents } from 'electron';
import { SECOND_MS } from '../../shared/time.ts';
import type { Engine } from '../engine/engine-api.ts';
import { systemClock } from '../runtime/system.ts';
import { Timer } from '../runtime/timer.ts';

/** By then the work has ended, and the code cache has been written. */
const DELAY_MS = 15 * SECOND_MS;
/** Only a new context has `gc`. This kind of collection also shrinks the heap. */
const COLLECT = "gc({ type: 'major', flavor: 'last-resort' })";

/** Collects what the launch leaves behind, and later what each page does. */
export function collectGarbageAtRest(engine: Pick<Engine, 'listen'>): void {
  const timer = new Timer(systemClock);
  const collectLater = () =>
    timer.set(DELAY_MS, () => {
      // The pause could be felt in a page.
      if (webContents.getAllWebContents().length === 0) runInNewContext(COLLECT);
    });
  app.on('web-contents-created', (_event, contents) => contents.once('destroyed', collectLater));
  // It could also delay a banner, so it waits for a lull.
  engine.listen(() => timer.pending && collectLater());
  collectLater();
}
