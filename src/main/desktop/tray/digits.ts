import { box, inside, path, type Point, type Shape, union } from './shapes.ts';

const ARC_STEPS = 12;

/** Part of an ellipse that is as wide as a glyph. Angles are in degrees, clockwise from three o'clock. */
function arc(centreY: number, radiusY: number, from: number, to: number): Point[] {
  return Array.from({ length: ARC_STEPS + 1 }, (_, step) => {
    const angle = ((from + ((to - from) * step) / ARC_STEPS) * Math.PI) / 180;
    return [0.5 + Math.cos(angle) / 2, centreY + Math.sin(angle) * radiusY];
  });
}

/** The pen's strokes, on a square of side 1. */
// prettier-ignore
const GLYPHS: Record<string, Point[][]> = {
  0: [[...arc(0.32, 0.32, 180, 360), ...arc(0.68, 0.32, 0, 180), [0, 0.32]]],
  1: [[[0.15, 0.2], [0.65, 0], [0.65, 1]]],
  2: [[...arc(0.27, 0.27, 190, 395), [0, 1], [1, 1]]],
  3: [arc(0.24, 0.24, 205, 450), arc(0.74, 0.26, 270, 515)],
  4: [[[0.8, 1], [0.8, 0], [0, 0.72], [1.05, 0.72]]],
  5: [[[0.9, 0], [0.15, 0], ...arc(0.69, 0.31, 220, 510)]],
  6: [arc(0.7, 0.3, 0, 360), [[0, 0.7], ...arc(0.36, 0.36, 180, 310)]],
  7: [[[0, 0], [1, 0], [0.3, 1]]],
  8: [arc(0.23, 0.23, 0, 360), arc(0.73, 0.27, 0, 360)],
  9: [arc(0.3, 0.3, 0, 360), [[1, 0.3], ...arc(0.64, 0.36, 0, 130)]],
  '+': [[[0, 0.5], [1, 0.5]], [[0.5, 0.24], [0.5, 0.76]]],
};

interface Lettering {
  left: number;
  top: number;
  glyphWidth: number;
  height: number;
  /** From the left of one glyph to that of the next. */
  advance: number;
  penWidth: number;
}

export function digits(text: string, { left, top, glyphWidth, height, advance, penWidth }: Lettering): Shape {
  const glyphs = text.split('').map((character, index) => {
    const start = left + index * advance;
    const place = ([x, y]: Point): Point => [start + x * glyphWidth, top + y * height];
    const strokes = (GLYPHS[character] ?? []).map((points) => path(points.map(place), penWidth));
    const bounds = box(
      start - penWidth,
      top - penWidth,
      start + glyphWidth + penWidth,
      top + height + penWidth,
    );
    return inside(bounds, union(...strokes));
  });
  return union(...glyphs);
}
