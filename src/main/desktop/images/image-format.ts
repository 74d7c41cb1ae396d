/** What an image is, going by its bytes: the type that a server claims proves nothing. */

const SIGNATURES: [type: string, start: RegExp][] = [
  ['image/png', /^89504e470d0a1a0a/],
  ['image/jpeg', /^ffd8ff/],
  // GIF8
  ['image/gif', /^47494638/],
  // RIFF, a length, WEBP
  ['image/webp', /^52494646.{8}57454250/],
  // A length, ftyp, and avif or avis among the brands
  ['image/avif', /^.{8}66747970(?:.{8})*617669(?:66|73)/],
  // BM, a length, and four reserved bytes
  ['image/bmp', /^424d.{8}00000000/],
  ['image/x-icon', /^00000100/],
];
const SIGNATURE_BYTES = 48;

/** Only formats made of pixels: an SVG is a document. */
export function imageType(bytes: Buffer): string | undefined {
  const start = bytes.toString('hex', 0, SIGNATURE_BYTES);
  return SIGNATURES.find(([, signature]) => signature.test(start))?.[0];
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
