import { hsl, png, type Colour, type Painter } from './png.ts';

const SIZE = 48;

const shape =
  (colour: Colour, inside: (x: number, y: number) => boolean): Painter =>
  (x, y) =>
    inside(2 * x - 1, 1 - 2 * y) ? colour : undefined;

const EMOJI = new Map([
  ['sparkle', shape(hsl(42, 0.85, 0.56), (x, y) => Math.abs(x) ** 0.6 + Math.abs(y) ** 0.6 < 1)],
  [
    'heart',
    shape(
      hsl(345, 0.85, 0.56),
      (x, y) => x ** 2 + (1.2 * y + 0.25 - 0.7 * Math.sqrt(Math.abs(x))) ** 2 < 0.75,
    ),
  ],
  [
    'leaf',
    shape(
      hsl(135, 0.55, 0.42),
      (x, y) => Math.hypot(x - 0.5, y + 0.5) < 1.2 && Math.hypot(x + 0.5, y - 0.5) < 1.2,
    ),
  ],
]);

export const EMOJI_NAMES = [...EMOJI.keys()];

export function emoji(name: string): Uint8Array | undefined {
  const painter = EMOJI.get(name);
  return painter && png(SIZE, SIZE, painter);
}
