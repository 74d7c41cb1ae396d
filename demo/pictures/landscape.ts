import { hsl, png, seedOf } from './png.ts';

export const LANDSCAPE_SIZE = { width: 240, height: 160 };
export const LANDSCAPE_BLURHASH = 'R~Lx}r}[+va7';

/** Ridges under a low sun, the same for the same name. */
export function landscape(name: string): Uint8Array {
  const { width, height } = LANDSCAPE_SIZE;
  const seed = seedOf(name);
  const sunX = 0.25 + (seed % 50) / 100;
  const sun = hsl(48, 1, 0.88);
  const ridges = [3, 2, 1, 0].map((depth) => ({
    depth,
    phase: (seed >>> (depth * 4)) % 16,
    colour: hsl(250 - (seed % 60) - depth * 8, 0.35, 0.56 - depth * 0.12),
  }));

  return png(width, height, (x, y) => {
    const ridge = ridges.find(
      ({ depth, phase }) =>
        y > 0.52 + depth * 0.11 + 0.06 * Math.sin(5 * x + phase) + 0.02 * Math.sin(14 * x + 2 * phase),
    );
    if (ridge) return ridge.colour;
    return Math.hypot((x - sunX) * (width / height), y - 0.38) < 0.12
      ? sun
      : hsl(335 + y * 110, 0.85, 0.7 + y * 0.12);
  });
}
