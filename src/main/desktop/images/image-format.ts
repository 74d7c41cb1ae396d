/** What an image is, going by its bytes: the type that a server claims proves nothing. */

const SIGNATURES: [type: string, offset: number, latin1: string][] = [
  ['image/png', 0, '\x89PNG\r\n\x1a\n'],
  ['image/jpeg', 0, '\xff\xd8\xff'],
  ['image/gif', 0, 'GIF8'],
  ['image/webp', 8, 'WEBP'],
  ['image/avif', 4, 'ftypavi'],
];

/** Only formats made of pixels: an SVG is a document. */
export function imageType(bytes: Buffer): string | undefined {
  return SIGNATURES.find(([, at, text]) => bytes.toString('latin1', at, at + text.length) === text)?.[0];
}

/** Read from the header of a PNG or JPEG, as a small file can unpack to gigabytes. */
export function pixelCount(bytes: Buffer): number | undefined {
  const type = imageType(bytes);
  if (type === 'image/jpeg') return jpegPixelCount(bytes);
  const hasHeader = type === 'image/png' && bytes.length >= 24 && bytes.toString('latin1', 12, 16) === 'IHDR';
  return hasHeader ? bytes.readUInt32BE(16) * bytes.readUInt32BE(20) : undefined;
}

/** Baseline, extended and progressive. */
const JPEG_FRAME_MARKERS = [0xc0, 0xc1, 0xc2];
/** Tables, the restart interval, a comment, and application data. */
const isJpegPreamble = (marker: number) => [0xc4, 0xdb, 0xdd, 0xfe].includes(marker) || marker >> 4 === 0xe;

function jpegPixelCount(bytes: Buffer): number | undefined {
  for (let at = 2; at + 9 <= bytes.length && bytes[at] === 0xff; at += 2 + bytes.readUInt16BE(at + 2)) {
    const marker = bytes.readUInt8(at + 1);
    if (JPEG_FRAME_MARKERS.includes(marker)) return bytes.readUInt16BE(at + 5) * bytes.readUInt16BE(at + 7);
    if (!isJpegPreamble(marker)) break;
  }
  return undefined;
}
