/** Mastodon spells a tag in two ways, one in Rails and one in the streaming server. */

const withoutAccents = (tag: string) =>
  tag.replace(/\p{Script=Latin}/gu, (letter) => letter.normalize('NFD').charAt(0));

/** Ruby lower-cases letter by letter, so a final Σ becomes σ. Vowel signs are kept. */
export function storedTag(name: string): string {
  const lowered = name.normalize('NFKC').replace(/./gu, (letter) => letter.toLowerCase());
  return withoutAccents(lowered).replace(/[^\p{Alphabetic}\p{Nd}\u0E47-\u0E4E_·・\u200c]/gu, '');
}

/** The stored tag that a subscription really listens to. A final Σ becomes ς, and every mark is lost. */
export function streamedTag(name: string): string {
  return withoutAccents(name.normalize('NFKC').toLowerCase()).replace(/[^\p{L}\p{N}_·\u200c]/gu, '');
}
