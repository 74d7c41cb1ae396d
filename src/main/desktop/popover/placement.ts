import type { Point, Rectangle, Size } from 'electron';
import type { Platform } from '../platform.ts';

export const USUAL_SIZE = { width: 380, height: 560 };
export const LEAST_SIZE = { width: 380, height: 320 };
const GAP = 6;
/** How far into the work area an icon can be: a panel that hides itself reserves no room. */
const PANEL_REACH = 64;

export interface Screen {
  bounds: Rectangle;
  workArea: Rectangle;
}

type Edge = 'top' | 'bottom' | 'left' | 'right';
const EDGES: Edge[] = ['top', 'bottom', 'left', 'right'];

export const centreOf = ({ x, y, width, height }: Rectangle): Point => ({
  x: Math.round(x + width / 2),
  y: Math.round(y + height / 2),
});

/** How far `inner` lies inside each edge of `outer`. */
function insets(outer: Rectangle, inner: Rectangle): Record<Edge, number> {
  return {
    top: inner.y - outer.y,
    bottom: outer.y + outer.height - inner.y - inner.height,
    left: inner.x - outer.x,
    right: outer.x + outer.width - inner.x - inner.width,
  };
}

/** Whether the pointer can be on a tray icon, which is all that Linux lets us know of the icon's place. */
export function isOnPanel(point: Point, { workArea }: Screen): boolean {
  return Math.min(...Object.values(insets(workArea, { ...point, width: 0, height: 0 }))) < PANEL_REACH;
}

/** Beside the icon, or else in the corner where the tray usually is, and always within the work area. */
export function placePopover(
  icon: Rectangle | undefined,
  screen: Screen,
  platform: Platform,
  size: Size = USUAL_SIZE,
  panelFloatPx = 0,
): Rectangle {
  const { workArea } = screen;
  const gap = GAP + panelFloatPx;
  const width = Math.min(size.width, workArea.width - 2 * gap);
  const height = Math.min(size.height, workArea.height - 2 * gap);
  const wanted = icon ? besideIcon(icon, workArea, width, height) : usualCorner(screen, platform);
  const fit = (value: number, start: number, room: number) =>
    Math.round(Math.max(start + gap, Math.min(value, start + room - gap)));
  return {
    x: fit(wanted.x, workArea.x, workArea.width - width),
    y: fit(wanted.y, workArea.y, workArea.height - height),
    width,
    height,
  };
}

function besideIcon(icon: Rectangle, workArea: Rectangle, width: number, height: number): Point {
  const room = insets(workArea, icon);
  const edge = EDGES.reduce((nearest, other) => (room[other] < room[nearest] ? other : nearest));
  const centre = centreOf(icon);
  switch (edge) {
    case 'top':
      return { x: centre.x - width / 2, y: icon.y + icon.height + GAP };
    case 'bottom':
      return { x: centre.x - width / 2, y: icon.y - height - GAP };
    case 'left':
      return { x: icon.x + icon.width + GAP, y: centre.y - height / 2 };
    case 'right':
      return { x: icon.x - width - GAP, y: centre.y - height / 2 };
  }
}

function usualCorner({ bounds, workArea }: Screen, platform: Platform): Point {
  const panels = insets(bounds, workArea);
  if (platform === 'mac' || panels.top > 0) return { x: Infinity, y: -Infinity };
  const hasPanel = EDGES.some((edge) => panels[edge] > 0);
  return {
    x: panels.left > 0 && panels.bottom === 0 ? -Infinity : Infinity,
    y: hasPanel || platform === 'windows' ? Infinity : -Infinity,
  };
}
