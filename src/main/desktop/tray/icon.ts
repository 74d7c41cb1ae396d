import { digits } from './digits.ts';
import {
  box,
  type Colour,
  disc,
  GRID,
  grown,
  intersection,
  type Layer,
  line,
  path,
  type Shape,
  union,
} from './shapes.ts';

export type IconState = 'ready' | 'offline' | 'paused' | 'signed-out';

const CLEAR: Colour = [0, 0, 0, 0];
const WHITE: Colour = [255, 255, 255, 1];
const GREY: Colour = [165, 165, 175, 1];
const CONTOUR: Colour = [28, 26, 40, 0.9];
const BADGE: Colour = [99, 80, 240, 1];
const WARNING: Colour = [214, 48, 49, 1];
const BLACK: Colour = [0, 0, 0, 1];
const FADED_BLACK: Colour = [0, 0, 0, 0.45];
const CONTOUR_WIDTH = 0.8;

const BELL = union(
  disc(8, 2.1, 1.1),
  disc(8, 6.4, 4),
  box(4, 6.4, 12, 12),
  path(
    [
      [4.9, 9.2],
      [2.9, 11.5],
      [13.1, 11.5],
      [11.1, 9.2],
    ],
    1.8,
  ),
  intersection(disc(8, 13.2, 1.9), box(0, 13.4, GRID, GRID)),
);
const SLASH = line([2.2, 1.8], [14, 14], 1.4);
const MARK_DISC = disc(11.5, 11.5, 4.5);
const PAUSE_BARS = union(box(9.6, 9.3, 11, 13.7, 0.3), box(12, 9.3, 13.4, 13.7, 0.3));
const EXCLAMATION = union(line([11.5, 9.1], [11.5, 11.7], 1.5), disc(11.5, 13.9, 0.85));
const MARKS = { paused: PAUSE_BARS, 'signed-out': EXCLAMATION };

/** For macOS, which keeps only the shape and writes the count beside it. */
export function templateIcon(state: IconState): Layer[] {
  if (state === 'ready') return [[BELL, BLACK]];
  if (state === 'offline')
    return [
      [BELL, FADED_BLACK],
      [grown(SLASH, 0.9), CLEAR],
      [SLASH, BLACK],
    ];
  return [
    [BELL, BLACK],
    [grown(MARK_DISC, 0.9), CLEAR],
    [MARK_DISC, BLACK],
    [MARKS[state], CLEAR],
  ];
}

/** Light with a dark contour, which suits any panel: neither Linux nor Windows tells the panel's colour. */
export function colourIcon(state: IconState, count: string): Layer[] {
  const layers = contoured(BELL, state === 'ready' ? WHITE : GREY);
  if (state === 'offline') layers.push(...contoured(SLASH, WHITE));
  if (count) layers.push(...badge(count));
  if (state === 'paused' || state === 'signed-out') {
    // The count keeps its corner, so the mark moves to the opposite one.
    const place = (shape: Shape): Shape => (count ? (x, y) => shape(x * 1.2 + 7, y * 1.2 + 7) / 1.2 : shape);
    layers.push([place(MARK_DISC), state === 'paused' ? CONTOUR : WARNING], [place(MARKS[state]), WHITE]);
  }
  return layers;
}

const contoured = (shape: Shape, colour: Colour): Layer[] => [
  [grown(shape, CONTOUR_WIDTH), CONTOUR],
  [shape, colour],
];

/** At 16 px every upright stroke falls on a whole pixel. */
function badge(count: string): Layer[] {
  const [glyphWidth, advance] = [3, 5];
  const textWidth = (count.length - 1) * advance + glyphWidth;
  const width = 7 + 3 * count.length;
  const left = GRID - (width + textWidth) / 2;
  return [
    [box(GRID - width, 6, GRID, GRID, count.length > 1 ? 3.6 : 5), BADGE],
    [digits(count, { left, top: 8.5, glyphWidth, height: 5, advance, penWidth: 1.15 }), WHITE],
  ];
}
