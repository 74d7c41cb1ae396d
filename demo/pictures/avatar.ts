import { hsl, png, seedOf } from './png.ts';

const SIZE = 96;

const inOval = (x: number, y: number, across: number, down = across) =>
  (x * x) / (across * across) + (y * y) / (down * down) < 1;

/** A small animal's face, the same for the same name. */
export function avatar(name: string): Uint8Array {
  const seed = seedOf(name);
  const hue = seed % 360;
  const ears = (seed >>> 10) % 4;
  const eyeGap = 0.1 + ((seed >>> 14) % 3) * 0.015;
  const [backdrop, fur, ink] = [hsl(hue, 0.5, 0.54), hsl(hue + 25, 0.75, 0.91), hsl(hue, 0.45, 0.18)];
  const blush = hsl(350, 0.9, 0.8);

  return png(SIZE, SIZE, (x, y) => {
    const side = Math.abs(x - 0.5);
    const smile = y > 0.66 && inOval(side, y - 0.63, 0.085) && !inOval(side, y - 0.62, 0.068);
    if (smile || inOval(side - eyeGap, y - 0.54, 0.03, 0.04)) return ink;
    if (inOval(side - 0.2, y - 0.64, 0.05, 0.035)) return blush;
    const onEar =
      (ears === 0 && inOval(side - 0.23, y - 0.32, 0.11)) ||
      (ears === 1 && inOval(side - 0.13, y - 0.26, 0.075, 0.17)) ||
      (ears === 2 && y < 0.5 && Math.abs(side - 0.21) < (y - 0.18) * 0.5 && side < 0.31) ||
      (ears === 3 && inOval(side - 0.32, y - 0.48, 0.12, 0.16));
    return onEar || inOval(side, y - 0.58, 0.33, 0.29) ? fur : backdrop;
  });
}
