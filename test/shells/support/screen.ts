/** The one real screen, Xvfb. A Wayland compositor is a window that fills it, so the same pointer serves all. */
import fs from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';
import { projectRoot } from '../../../scripts/lib/project.mjs';
import { type Processes, waitFor } from '../../support/desktop/processes.ts';

export const SCREEN = { x: 0, y: 0, width: 1280, height: 800 };
export type Rect = typeof SCREEN;
export type Point = { x: number; y: number };

const STEPS = 8;
const STILL_MS = 200;

export const centreOf = ({ x, y, width, height }: Rect): Point => ({ x: x + width / 2, y: y + height / 2 });

/** Resolves when the thing is there, and in the same place twice running. */
export function waitUntilStill<T extends Rect>(
  what: string,
  find: () => T | undefined | Promise<T | undefined>,
) {
  return waitFor(what, async () => {
    const before = await find();
    await sleep(STILL_MS);
    return isDeepStrictEqual(before, await find()) ? before : undefined;
  });
}

export async function startScreen(processes: Processes, folder: string) {
  const size = `${SCREEN.width}x${SCREEN.height}x24`;
  // Far from the low numbers, which the compositors of another test take for XWayland.
  const display = `:${100 + Number(process.env.VITEST_POOL_ID)}`;
  const server = processes.start(
    'Xvfb',
    `${display} -displayfd 1 -screen 0 ${size} -nolisten tcp -noreset -fbdir ${folder}`.split(' '),
  );
  await waitFor('Xvfb', server.stdout);
  const frameBuffer = path.join(folder, 'Xvfb_screen0');
  const xdotool = (...args: unknown[]) =>
    processes.output('env', `DISPLAY=${display}`, 'xdotool', ...args.map(String));
  let pointer = centreOf(SCREEN);

  /** In steps, as a hand does: a jump would miss the windows on the way. */
  async function moveTo(target: Point): Promise<void> {
    const along = (axis: 'x' | 'y', step: number) =>
      Math.round(pointer[axis] + ((target[axis] - pointer[axis]) * step) / STEPS);
    const steps = Array.from({ length: STEPS }, (_, index) => [
      'mousemove',
      along('x', index + 1),
      along('y', index + 1),
      'sleep',
      0.02,
    ]);
    await xdotool(...steps.flat());
    pointer = target;
  }

  return {
    display,
    moveTo,
    async click(target: Point, button: 'left' | 'right' = 'left') {
      await moveTo(target);
      await xdotool('click', button === 'left' ? 1 : 3);
    },
    clickHere: () => xdotool('click', 1),
    /** Drags to the left, until the thing has moved. */
    async drag(from: Point, hasMoved: () => Promise<boolean>) {
      await moveTo(from);
      await xdotool('mousedown', 1);
      await waitFor('the drag to begin', async () => {
        await moveTo({ x: pointer.x - 2, y: pointer.y });
        return hasMoved();
      });
      await xdotool('mouseup', 1);
    },
    press: (keys: string) => xdotool('key', keys),
    type: (text: string) => xdotool('type', text),
    /** The box around the pixels of `area` that pass the test. */
    find(area: Rect, matches: (red: number, green: number, blue: number) => boolean): Rect | undefined {
      const pixels = fs.readFileSync(frameBuffer).subarray(-SCREEN.width * SCREEN.height * 4);
      let [left, top, right, bottom] = [Infinity, Infinity, -1, -1];
      for (let y = area.y; y < area.y + area.height; y++) {
        for (let x = area.x; x < area.x + area.width; x++) {
          const at = (y * SCREEN.width + x) * 4;
          if (!matches(pixels[at + 2], pixels[at + 1], pixels[at])) continue;
          [left, top, right, bottom] = [Math.min(left, x), Math.min(top, y), Math.max(right, x), y];
        }
      }
      return right < 0 ? undefined : { x: left, y: top, width: right - left + 1, height: bottom - top + 1 };
    },
    /** Saves the screen under test-results/shells/. */
    async photograph(name: string) {
      const file = path.join(
        projectRoot,
        'test-results/shells',
        `${name.replace(/\W+/g, '-').toLowerCase()}.png`,
      );
      fs.mkdirSync(path.dirname(file), { recursive: true });
      await processes.output('magick', `xwd:${frameBuffer}`, '-quality', '10', file);
    },
  };
}
