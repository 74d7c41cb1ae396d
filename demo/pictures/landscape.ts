import { hsl, png, seedOf } from './png.ts';

export const LANDSCAPE_SIZE = { width: 240, height: 160 };
export const LANDSCAPE_BLURHASH = 'R~Lx}r}[+va7';

/** Ridges under a low sun, the same for the same name. */
export function landscape(name: string): Uint8Array {
  const { width, height } = LANDSCAPE_SIZE;
  const seed = seedOf(name);
  const sunX = 0.25 + (seed % 50) / 100;
  const sun = hsl(48, 1, 0.88);
  const sky = Array.from({ length: height }, (_, row) =>
    hsl(335 + (110 * row) / height, 0.85, 0.7 + (0.12 * row) / height),
  );
  const ridges = [3, 2, 1, 0].map((depth) => {
    const phase = (seed >>> (depth * 4)) % 16;
    const top = (x: number) =>
      0.52 + depth * 0.11 + 0.06 * Math.sin(5 * x + phase) + 0.02 * Math.sin(14 * x + 2 * phase);
    return {
      tops: Array.from({ length: width }, (_, column) => top(column / width)),
      colour: hsl(250 - (seed % 60) - depth * 8, 0.35, 0.56 - depth * 0.12),
    };
  });

  return png(width, height, (x, y) => {
    for (const { tops, colour } of ridges) if (y > (tops[Math.floor(x * width)] ?? 1)) return colour;
    const inSun = ((x - sunX) * (width / height)) ** 2 + (y - 0.38) ** 2 < 0.12 ** 2;
    return inSun ? sun : sky[Math.floor(y * height)];
  });
}
