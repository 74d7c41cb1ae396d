export type IdStyle = 'snowflake' | 'ulid' | 'uuid' | 'flake' | 'base36' | 'hex';

const DIGITS = '0123456789';
const HEX = `${DIGITS}abcdef`;
const BASE36 = `${HEX}ghijklmnopqrstuvwxyz`;
const CROCKFORD = `${DIGITS}ABCDEFGHJKMNPQRSTVWXYZ`;
export const BASE62 = `${DIGITS}ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz`;

function encode(value: bigint, alphabet: string, width: number): string {
  const base = BigInt(alphabet.length);
  let text = '';
  for (let rest = value; text.length < width; rest /= base)
    text = alphabet.charAt(Number(rest % base)) + text;
  return text;
}

/** An id that sorts by time, with 16 bits of `noise`. */
export function formatId(style: IdStyle, timeMs: number, noise: number): string {
  const stamp = (lowBits: bigint) => (BigInt(timeMs) << lowBits) + BigInt(noise);
  switch (style) {
    case 'snowflake':
      return String(stamp(16n));
    case 'ulid':
      return encode(stamp(80n), CROCKFORD, 26);
    case 'flake':
      return encode(stamp(64n), BASE62, 18);
    case 'base36':
      return encode(stamp(16n), BASE36, 16);
    case 'hex':
      return encode(stamp(80n), HEX, 32);
    case 'uuid':
      return encode(stamp(80n), HEX, 32).replace(/(.{8})(.{4}).(.{3}).(.{3})/, '$1-$2-7$3-8$4-');
  }
}

/** Of Hollo's `time/type/uuid`, only the time counts. */
export function compareIds(left: string, right: string): number {
  const [a = ''] = left.split('/', 1);
  const [b = ''] = right.split('/', 1);
  return a.length - b.length || Number(a > b) - Number(a < b);
}
