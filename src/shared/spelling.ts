/** Longer words are no misspelling of ours, and comparing them would be slow. */
const MAX_LENGTH = 100;

/** What is left of a word without its case, spaces and punctuation. */
export const fold = (word: string): string =>
  word
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, '');

/** The first of the closest options, if it is no more than a slip or two away. */
export function nearest(typed: string, options: readonly string[]): string | undefined {
  const word = fold(typed);
  if (word.length > MAX_LENGTH) return undefined;
  const distances = options.map((option) => editDistance(word, fold(option)));
  const least = Math.min(...distances);
  return least <= (word.length < 5 ? 1 : 2) ? options[distances.indexOf(least)] : undefined;
}

/** Levenshtein's, with two swapped letters as one edit. */
function editDistance(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, index) => index)];
  const at = (i: number, j: number) => rows[i]?.[j] ?? Infinity;
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    rows.push(row);
    for (let j = 1; j <= b.length; j++) {
      const isSwap = a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      const replaced = at(i - 1, j - 1) + (a[i - 1] === b[j - 1] ? 0 : 1);
      row.push(
        Math.min(replaced, at(i - 1, j) + 1, at(i, j - 1) + 1, isSwap ? at(i - 2, j - 2) + 1 : Infinity),
      );
    }
  }
  return at(a.length, b.length);
}
