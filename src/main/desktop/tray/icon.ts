/** A speech bubble. It holds the count or, without one, the sign of the state, which is a bell when all is well. */
import { digits } from './digits.ts';
import {
  box,
  type Colour,
  disc,
  GRID,
  grown,
  type Layer,
  line,
  type Shape,
  triangle,
  union,
} from './shapes.ts';

export type IconState = 'ready' | 'offline' | 'paused' | 'signed-out';

const CLEAR: Colour = [0, 0, 0, 0];
const BLACK: Colour = [0, 0, 0, 1];
const FADED_BLACK: Colour = [0, 0, 0, 0.45];
const WHITE: Colour = [255, 255, 255, 1];
const GREY: Colour = [178, 178, 188, 1];
const INK: Colour = [28, 26, 40, 1];
const ACCENT: Colour = [99, 80, 240, 1];
const AMBER: Colour = [255, 196, 61, 1];
const RED: Colour = [214, 48, 49, 1];
const CONTOUR_WIDTH = 0.7;

// Upright and level edges fall on whole pixels at 16 px.
const BUBBLE = union(box(1, 1, 15, 12, 3.4), grown(triangle([3.6, 11], [7.4, 11], [3.6, 14.6]), 0.5));
const BELL = union(
  disc(8, 5.3, 2.6),
  box(5.4, 5.3, 10.6, 8.5),
  line([4.7, 8.3], [11.3, 8.3], 1.4),
  line([7.4, 10.1], [8.6, 10.1], 1.1),
);
const SLASH = line([2.4, 1.2], [13.8, 13.6], 1.5);
const SIGNS = {
  ready: BELL,
  paused: union(box(5, 3, 7, 10, 0.4), box(9, 3, 11, 10, 0.4)),
  'signed-out': union(box(7, 3, 9, 7.4, 0.6), disc(8, 9.4, 1.15)),
};

/** Beside a count, the sign moves to a plate below it. */
const PLATE = box(8, 9, GRID, GRID, 1.8);
const PLATES: Record<Exclude<IconState, 'ready'>, Layer[]> = {
  offline: [
    [PLATE, GREY],
    [union(line([10.2, 10.7], [13.8, 14.3], 1.4), line([13.8, 10.7], [10.2, 14.3], 1.4)), INK],
  ],
  paused: [
    [PLATE, AMBER],
    [union(box(9.7, 10, 11, 15), box(13, 10, 14.3, 15)), INK],
  ],
  'signed-out': [
    [PLATE, RED],
    [union(box(11, 10, 13, 13), box(11, 14, 13, 15)), WHITE],
  ],
};
const FILLS: Record<IconState, Colour> = { ready: WHITE, offline: GREY, paused: AMBER, 'signed-out': RED };

/** For macOS, which keeps only the shape and writes the count beside it. */
export function templateIcon(state: IconState): Layer[] {
  if (state !== 'offline')
    return [
      [BUBBLE, BLACK],
      [SIGNS[state], CLEAR],
    ];
  return [
    [BUBBLE, FADED_BLACK],
    [grown(SLASH, 1), CLEAR],
    [SLASH, BLACK],
  ];
}

/** Each fill has a contour of the opposite tone: neither Linux nor Windows tells the panel's colour. */
export function colourIcon(state: IconState, count: string): Layer[] {
  if (count && state === 'ready') return [...bubble(ACCENT, WHITE), [number(count, 3, 10), WHITE]];
  if (count && state !== 'ready')
    return [...bubble(WHITE, INK), [number(count, 2, 8), INK], ...PLATES[state]];
  if (state === 'offline') return [...bubble(GREY, INK), [grown(SLASH, 0.8), WHITE], [SLASH, INK]];
  return [...bubble(FILLS[state], INK), [SIGNS[state], state === 'signed-out' ? WHITE : INK]];
}

/** The count alone, to lie over the app's icon. */
export const countIcon = (count: string): Layer[] => [
  [box(0, 1, GRID, 15, 5), RED],
  [number(count, 4, 12), WHITE],
];

const bubble = (fill: Colour, contour: Colour): Layer[] => [
  [grown(BUBBLE, CONTOUR_WIDTH), contour],
  [BUBBLE, fill],
];

/** By the number of characters. */
const LETTERING = [
  { left: 6, glyphWidth: 4, advance: 0, penWidth: 1.5 },
  { left: 3.6, glyphWidth: 3.4, advance: 5.4, penWidth: 1.3 },
  { left: 2.5, glyphWidth: 2.8, advance: 4.1, penWidth: 1 },
] as const;

function number(count: string, top: number, bottom: number): Shape {
  const lettering = LETTERING[count.length - 1] ?? LETTERING[2];
  return digits(count, { ...lettering, top: top + 0.5, height: bottom - top - 1 });
}
