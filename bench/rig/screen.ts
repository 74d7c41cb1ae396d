import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import x11 from 'x11';
import { SCREEN } from '../../test/support/desktop/index.ts';
import { now } from '../clock.ts';

const Z_PIXMAP = 2;
const ALL_PLANES = 0xffffffff;
const LOOK_INTERVAL_MS = 3;
const LIMIT_MS = 30_000;
/** In the lower half of the popover's list. */
const PATCH = { x: SCREEN.width - 300, y: 380, width: 60, height: 100 };

/** Looks at the X server's own pixels, so that "painted" means on the screen. */
export async function watchScreen(displayName: string) {
  const { client, screen } = await promisify(x11.createClient)({ display: displayName });
  const getImage = promisify(client.GetImage.bind(client));

  async function colours(): Promise<Set<number>> {
    const { x, y, width, height } = PATCH;
    const { data } = await getImage(Z_PIXMAP, screen[0].root, x, y, width, height, ALL_PLANES);
    return new Set(new Uint32Array(Uint8Array.from(data).buffer).map((pixel) => pixel & 0xffffff));
  }

  /** Resolves with the time at which the patch's colours first satisfied the condition. */
  async function until(condition: (colours: Set<number>) => boolean): Promise<number> {
    const deadline = now() + LIMIT_MS;
    while (!condition(await colours())) {
      if (now() > deadline) throw new Error('The screen did not change as expected.');
      await sleep(LOOK_INTERVAL_MS);
    }
    return now();
  }

  const [desktopColour] = await colours();
  return {
    /** Smoothed letters have many shades. */
    untilText: () => until((seen) => seen.size > 16),
    untilWhite: () => until((seen) => seen.has(0xffffff)),
    untilEmpty: () => until((seen) => seen.size === 1 && seen.has(desktopColour)),
    close: () => client.terminate(),
  };
}
