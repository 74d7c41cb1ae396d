/** Just enough drawing for the tray icon: the main process has no canvas, and a count needs one. */

/** The distance from a point to the shape's edge, negative inside. It may be too small, and never too large. */
export type Shape = (x: number, y: number) => number;
export type Point = readonly [x: number, y: number];
/** Red, green and blue up to 255, then opacity up to 1. */
export type Colour = readonly [number, number, number, number];
/** A layer replaces what lies under it, so a clear one cuts a hole. */
export type Layer = readonly [Shape, Colour];

/** Shapes are laid out on a square of this side, whatever the size in pixels. */
export const GRID = 16;

/** `Math.hypot` takes several times as long. */
const length = (x: number, y: number) => Math.sqrt(x * x + y * y);

export const disc =
  (centreX: number, centreY: number, radius: number): Shape =>
  (x, y) =>
    length(x - centreX, y - centreY) - radius;

export const box =
  (left: number, top: number, right: number, bottom: number, radius = 0): Shape =>
  (x, y) => {
    const dx = Math.max(left - x, x - right) + radius;
    const dy = Math.max(top - y, y - bottom) + radius;
    return length(Math.max(dx, 0), Math.max(dy, 0)) + Math.min(Math.max(dx, dy), 0) - radius;
  };

export const line = (from: Point, to: Point, width: number): Shape => path([from, to], width);

const NOTHING: Shape = () => Infinity;

export const union = (...shapes: Shape[]): Shape =>
  shapes.reduce((some, other) => (x, y) => Math.min(some(x, y), other(x, y)), NOTHING);

/** The corners go clockwise. */
export function triangle(a: Point, b: Point, c: Point): Shape {
  const outline = path([a, b, c, a], 0);
  const isRightOf = ([fromX, fromY]: Point, [toX, toY]: Point, x: number, y: number) =>
    (toX - fromX) * (y - fromY) > (toY - fromY) * (x - fromX);
  return (x, y) =>
    isRightOf(a, b, x, y) && isRightOf(b, c, x, y) && isRightOf(c, a, x, y) ? -outline(x, y) : outline(x, y);
}

export const grown =
  (shape: Shape, by: number): Shape =>
  (x, y) =>
    shape(x, y) - by;

/** Digits spend most of an icon's time here, with no optimising compiler. So the loop calls nothing. */
export function path(points: Point[], width: number): Shape {
  const steps = points.slice(1).map(([toX, toY], index) => {
    const [fromX, fromY] = points[index] ?? [toX, toY];
    const [dx, dy] = [toX - fromX, toY - fromY];
    return { fromX, fromY, dx, dy, squared: dx * dx + dy * dy || 1 };
  });
  return (x, y) => {
    let nearest = Infinity;
    for (let index = 0, step = steps[0]; step; step = steps[++index]) {
      const offX = x - step.fromX;
      const offY = y - step.fromY;
      const share = (offX * step.dx + offY * step.dy) / step.squared;
      const along = share < 0 ? 0 : share > 1 ? 1 : share;
      const awayX = offX - along * step.dx;
      const awayY = offY - along * step.dy;
      const squared = awayX * awayX + awayY * awayY;
      if (squared < nearest) nearest = squared;
    }
    return Math.sqrt(nearest) - width / 2;
  };
}

/** Spares working out a costly shape far from where it lies, which is at least half a unit within `bounds`. */
export const inside =
  (bounds: Shape, shape: Shape): Shape =>
  (x, y) => {
    const outside = bounds(x, y);
    return outside > 0 ? outside + 0.5 : shape(x, y);
  };

/** Premultiplied BGRA, as `nativeImage` takes it. */
export function rasterise(layers: Layer[], sidePx: number): Buffer {
  const pixels = new Uint8ClampedArray(sidePx * sidePx * 4);
  const wholePixels = new Uint32Array(pixels.buffer);
  const scale = sidePx / GRID;
  for (const [shape, [red, green, blue, opacity]] of layers) {
    const paint = Uint8ClampedArray.from([blue, green, red, 255], (channel) => channel * opacity);
    const [solid = 0] = new Uint32Array(paint.buffer);
    for (let y = 0; y < sidePx; y++) {
      for (let x = 0, run = 1; x < sidePx; x += run) {
        const distancePx = shape((x + 0.5) / scale, (y + 0.5) / scale) * scale;
        // No edge is nearer than this, so the next pixels are as this one.
        run = Math.min(Math.max(1, Math.floor(Math.abs(distancePx) + 0.5)), sidePx - x);
        const pixel = y * sidePx + x;
        if (distancePx <= -0.5) wholePixels.fill(solid, pixel, pixel + run);
        else if (distancePx < 0.5) blend(pixels, pixel * 4, paint, 0.5 - distancePx);
      }
    }
  }
  return Buffer.from(pixels.buffer);
}

function blend(pixels: Uint8ClampedArray, at: number, paint: Uint8ClampedArray, cover: number): void {
  for (let channel = 0; channel < 4; channel++) {
    pixels[at + channel] = (pixels[at + channel] ?? 0) * (1 - cover) + (paint[channel] ?? 0) * cover;
  }
}
