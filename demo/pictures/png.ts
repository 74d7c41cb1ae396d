import { crc32, deflateSync } from 'node:zlib';

export type Colour = readonly [red: number, green: number, blue: number];

/** The colour at a point, both coordinates from 0 to 1. `undefined` is transparent. */
export type Painter = (x: number, y: number) => Colour | undefined;

const SIGNATURE = Buffer.from('89504e470d0a1a0a', 'hex');
const RGBA_8_BIT = [8, 6, 0, 0, 0];
const SUBPIXELS = [
  { x: 0.375, y: 0.125 },
  { x: 0.875, y: 0.375 },
  { x: 0.625, y: 0.875 },
  { x: 0.125, y: 0.625 },
];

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
      let red = 0;
      let green = 0;
      let blue = 0;
      let covered = 0;
      for (const offset of SUBPIXELS) {
        const colour = paint((x + offset.x) / width, (y + offset.y) / height);
        if (!colour) continue;
        red += colour[0];
        green += colour[1];
        blue += colour[2];
        covered++;
      }
      if (covered === 0) continue;
      const at = y * rowBytes + 1 + x * 4;
      rows[at] = red / covered;
      rows[at + 1] = green / covered;
      rows[at + 2] = blue / covered;
      rows[at + 3] = (255 * covered) / SUBPIXELS.length;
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
