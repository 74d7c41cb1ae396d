import fc from 'fast-check';
import { expect, test } from 'vitest';
import { isOnPanel, placePopover } from '../../../src/main/desktop/popover/placement.ts';

const rectangle = (x, y, width, height) => ({ x, y, width, height });
const bounds = rectangle(0, 0, 1920, 1080);
const panel = {
  top: { bounds, workArea: rectangle(0, 24, 1920, 1056) },
  bottom: { bounds, workArea: rectangle(0, 0, 1920, 1040) },
  left: { bounds, workArea: rectangle(60, 0, 1860, 1080) },
  right: { bounds, workArea: rectangle(0, 0, 1860, 1080) },
  none: { bounds, workArea: bounds },
};

test.each([
  ['under a menu-bar icon', 'mac', panel.top, rectangle(1500, 0, 24, 24), [1322, 30]],
  ['above a taskbar icon', 'windows', panel.bottom, rectangle(1600, 1040, 24, 40), [1422, 474]],
  ['above the overflow flyout', 'windows', panel.bottom, rectangle(1600, 960, 40, 40), [1430, 394]],
  ['beside a taskbar on the left', 'windows', panel.left, rectangle(10, 500, 40, 40), [66, 240]],
  ['beside a taskbar on the right', 'windows', panel.right, rectangle(1870, 1000, 40, 40), [1474, 514]],
  ['clear of the corner', 'linux', panel.top, rectangle(1910, 12, 0, 0), [1534, 30]],
  ['top right under a top panel', 'linux', panel.top, undefined, [1534, 30]],
  ['bottom right over a bottom panel', 'linux', panel.bottom, undefined, [1534, 474]],
  ['bottom left beside a left panel', 'linux', panel.left, undefined, [66, 514]],
  ['top right without a panel', 'linux', panel.none, undefined, [1534, 6]],
  ['bottom right when the taskbar hides itself', 'windows', panel.none, undefined, [1534, 514]],
  ['top right whatever the Dock takes', 'mac', panel.bottom, undefined, [1534, 6]],
] as const)('%s', (_name, platform, screen, icon, [x, y]) => {
  expect(placePopover(icon, screen, platform)).toEqual(rectangle(x, y, 380, 560));
});

test('it lies within any work area, wherever the icon is said to be', () => {
  const place = fc.integer({ min: -5000, max: 5000 });
  const side = (min, max) => fc.integer({ min, max });
  const workAreas = fc.record({ x: place, y: place, width: side(200, 4000), height: side(200, 3000) });
  const icons = fc.option(fc.record({ x: place, y: place, width: side(0, 65), height: side(0, 65) }), {
    nil: undefined,
  });
  fc.assert(
    fc.property(workAreas, icons, (workArea, icon) => {
      const { x, y, width, height } = placePopover(icon, { bounds: workArea, workArea }, 'linux');
      expect([x, y, width, height].every(Number.isInteger)).toBe(true);
      expect(x).toBeGreaterThan(workArea.x);
      expect(y).toBeGreaterThan(workArea.y);
      expect(x + width).toBeLessThan(workArea.x + workArea.width);
      expect(y + height).toBeLessThan(workArea.y + workArea.height);
    }),
    { seed: 1 },
  );
});

test('a pointer in the middle of the screen is not on the tray', () => {
  expect(isOnPanel({ x: 1900, y: 10 }, panel.top)).toBe(true);
  expect(isOnPanel({ x: 900, y: 1070 }, panel.none)).toBe(true);
  expect(isOnPanel({ x: 900, y: 500 }, panel.top)).toBe(false);
});
