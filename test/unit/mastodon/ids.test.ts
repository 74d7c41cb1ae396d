import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compareIds, isAbove, newerId, olderId } from '../../../src/main/mastodon/ids.ts';

const seeded = { seed: 20260101, numRuns: 1000 };

function inAlphabet(digits, width) {
  const base = BigInt(digits.length);
  return (number) => {
    let written = '';
    for (let rest = number; rest > 0n; rest /= base) written = digits[Number(rest % base)] + written;
    return written.padStart(width, '0');
  };
}

const TYPES = ['follow', 'mention', 'favourite', 'emoji_reaction'];
const UPPER = 'ABCDEFGHIJKLMNOPQRSTUVWXYZ';
const FORMS = {
  decimal: [String, 2n ** 70n],
  ULID: [inAlphabet('0123456789ABCDEFGHJKMNPQRSTVWXYZ', 26), 2n ** 128n],
  Flake: [inAlphabet(`0123456789${UPPER}${UPPER.toLowerCase()}`, 1), 2n ** 110n],
  Hollo: [(ms) => `${new Date(Number(ms)).toISOString()}/${TYPES[Number(ms % 4n)]}/01a29222-9058`, 2n ** 42n],
};

test.each(Object.entries(FORMS))('%s ids sort as they were made', (_, [write, max]) => {
  const number = fc.bigInt({ min: 1n, max });
  const property = fc.property(number, fc.oneof(number, fc.constant(1n)), (earlier, step) => {
    const [older, newer] = [write(earlier), write(earlier + step)];
    expect([isAbove(newer, older), isAbove(older, newer), isAbove(older, older)]).toEqual([
      true,
      false,
      false,
    ]);
    expect([newerId(older, newer), olderId(newer, older)]).toEqual([newer, older]);
  });
  fc.assert(property, seeded);
});

test('the order is total over ids of any form', () => {
  const written = Object.values(FORMS).map(([write, max]) => fc.bigInt({ min: 1n, max }).map(write));
  const property = fc.property(fc.uniqueArray(fc.oneof(fc.string(), ...written)), (ids) => {
    const sorted = ids.toSorted(compareIds);
    sorted.forEach((id, index) => {
      expect(sorted.map((other) => Math.sign(compareIds(id, other)))).toEqual(
        sorted.map((_, at) => Math.sign(index - at)),
      );
    });
  });
  fc.assert(property, seeded);
});

test('a missing bound lies below every id', () => {
  expect([isAbove('0', undefined), newerId('1', undefined), olderId('1', undefined)]).toEqual([
    true,
    '1',
    '1',
  ]);
});
