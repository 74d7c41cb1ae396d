import { crc32, deflateSync } from 'node:zlib';

export type Colour = readonly [red: number, green: number, blue: number];

/** The colour at a point, both coordinates from 0 to 1. `undefined` is transparent. */
export type Painter = (x: number, y: number) => Colour | undefined;

const SIGNATURE = Buffer.from('89504e470d0a1a0a', 'hex');
const RGBA_8_BIT = [8, 6, 0, 0, 0];
const SUBPIXELS = [
  [0.375, 0.125],
  [0.875, 0.375],
  [0.625, 0.875],
  [0.125, 0.625],
] as const;

export function hsl(hue: number, saturation: number, lightness: number): Colour {
  const channel = (offset: number) => {
    const k = (offset + hue / 30) % 12;
    const swing = saturation * Math.min(lightness, 1 - lightness);
    return 255 * (lightness - swing * Math.max(-1, Math.min(k - 3, 9 - k, 1)));
  };
  return [channel(0), channel(8), channel(4)];
}

export const seedOf = (name: string) => crc32(name);

function uint32(value: number): Buffer {
  const bytes = Buffer.alloc(4);
  bytes.writeUInt32BE(value);
  return bytes;
}

function chunk(type: string, data: Buffer): Buffer {
  const typed = Buffer.concat([Buffer.from(type), data]);
  return Buffer.concat([uint32(data.length), typed, uint32(crc32(typed))]);
}

export function png(width: number, height: number, paint: Painter): Uint8Array {
  const rowBytes = 1 + width * 4;
  const rows = Buffer.alloc(rowBytes * height);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      let [red, green, blue, covered] = [0, 0, 0, 0];
      for (const [dx, dy] of SUBPIXELS) {
        const colour = paint((x + dx) / width, (y + dy) / height);
        if (!colour) continue;
        red += colour[0];
        green += colour[1];
        blue += colour[2];
        covered++;
      }
      const alpha = (255 * covered) / SUBPIXELS.length;
      if (covered > 0)
        rows.set([red / covered, green / covered, blue / covered, alpha], y * rowBytes + 1 + x * 4);
    }
  }
  const header = Buffer.concat([uint32(width), uint32(height), Buffer.from(RGBA_8_BIT)]);
  return Buffer.concat([
    SIGNATURE,
    chunk('IHDR', header),
    chunk('IDAT', deflateSync(rows)),
    chunk('IEND', Buffer.alloc(0)),
  ]);
}
