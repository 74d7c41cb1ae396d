/** How a watch's keywords match: as the readers of each script expect. Filters keep the server's rules. */
import { escapePattern } from './filters.ts';

const scripts = (...names: string[]) => `[${names.map((name) => String.raw`\p{scx=${name}}`).join('')}]`;

/** Written without spaces, so a keyword can start and end anywhere. */
const UNSPACED = scripts('Han', 'Hiragana', 'Katakana', 'Thai', 'Lao', 'Khmer', 'Myanmar');
const HANGUL = scripts('Hangul');
/** These join particles or case endings to the word. */
const SUFFIXING = scripts(
  'Hangul',
  'Bengali',
  'Gujarati',
  'Kannada',
  'Malayalam',
  'Sinhala',
  'Tamil',
  'Telugu',
);
const ARABIC = String.raw`\p{sc=Arabic}`;
const HEBREW = String.raw`\p{sc=Hebrew}`;

/** A change of script ends a word too, as in `iPhoneを`. */
const WORD_CHARACTER = String.raw`[[\p{L}\p{M}\p{Nd}\p{Pc}]--[[${UNSPACED}${HANGUL}]&&\P{sc=Inherited}&&\P{sc=Latin}]]`;
const WORD_START = `(?<!${WORD_CHARACTER})`;
const WORD_END = `(?!${WORD_CHARACTER})`;

/** Conjunction, then preposition and article. The letters are those that `fold` leaves. */
const ARABIC_PREFIXES = '[وف]?(?:[بكل]|[بك]?ال|لل)?';
/** Attached pronouns, the plural and the accusative. */
const ARABIC_SUFFIXES = '(?:ات)?(?:ه|ها|هما|هم|هن|ك|كم|نا|ي|ا)?';
const HEBREW_PREFIXES = 'ו?(?:[כמ]?ש)?[בכלמ]?ה?';
const HEBREW_SUFFIXES = '(?:ים|ות)?';

/** They are kept as text, as building such patterns would slow every launch. */
type Rules = [fits: string, pattern: string][];

/** The first rule that fits a keyword says what may stand before it, or after it. */
const STARTS: Rules = [
  [`^${UNSPACED}`, ''],
  // One syllable is part of too many other words.
  [`^${HANGUL}$`, `(?<!${HANGUL})`],
  [`^${HANGUL}`, ''],
  // After the preposition ل the article loses its first letter.
  ['^ال', `${WORD_START}[وف]?[بكل]?`],
  [`^${ARABIC}`, WORD_START + ARABIC_PREFIXES],
  [`^${HEBREW}`, WORD_START + HEBREW_PREFIXES],
  [`^${WORD_CHARACTER}`, WORD_START],
];
const ENDS: Rules = [
  // A mark would make another syllable of its last letter.
  [`${UNSPACED}$`, String.raw`(?!\p{M})`],
  [`${SUFFIXING}$`, ''],
  [`${ARABIC}$`, ARABIC_SUFFIXES + WORD_END],
  [`${HEBREW}$`, HEBREW_SUFFIXES + WORD_END],
  [`${WORD_CHARACTER}$`, WORD_END],
];

/** Invisible characters, the Arabic stretch, and Arabic and Hebrew vowel marks. */
const OPTIONAL_CHARACTERS =
  /[\u00ad\u200b\u200e\u200f\u2060\u0640]|\u200d|[\ufe00-\ufe0f]|[\u064b-\u0652\u0670]|(?=\p{sc=Hebrew})\p{Mn}/gu;
/** Each letter that writers use for another, with that other. */
const SAME_LETTERS = new Map(
  Object.entries({ ς: 'σ', ё: 'е', '’': "'", أ: 'ا', إ: 'ا', آ: 'ا', ی: 'ي', ک: 'ك' }),
);
const VARIANT_LETTER = new RegExp(`[${[...SAME_LETTERS.keys()].join('')}]`, 'g');

/** Going through capitals makes `ß` of `SS`, and one letter of the Turkish `ı` and `i`. */
function fold(text: string): string {
  return (
    text
      .normalize('NFKC')
      .toUpperCase()
      .toLowerCase()
      .normalize('NFD')
      // Greek drops its accents in capitals, and `İ` leaves its dot behind.
      .replace(/(?<=\p{sc=Greek})\p{M}+|(?<=i)\u0307/gu, '')
      .normalize()
      .replace(OPTIONAL_CHARACTERS, '')
      .replace(VARIANT_LETTER, (letter) => SAME_LETTERS.get(letter) ?? letter)
      .replace(/\s+/g, ' ')
  );
}

function patternOf(keyword: string): string {
  const edge = (rules: Rules) => rules.find(([fits]) => new RegExp(fits, 'v').test(keyword))?.[1] ?? '';
  return edge(STARTS) + escapePattern(keyword).replace(/^ال/, '(?:ا|(?<=ل))ل') + edge(ENDS);
}

/** Tells whether a text holds any of the keywords. */
export function keywordMatcher(keywords: string[]): (text: string) => boolean {
  const patterns = keywords
    .map((keyword) => fold(keyword).trim())
    .filter(Boolean)
    .map((keyword) => ({ core: keyword.replace(/^ا/, ''), pattern: new RegExp(patternOf(keyword), 'v') }));
  return (text) => {
    const folded = fold(text);
    // A pattern is compiled when it is first used, which most never are.
    return patterns.some(({ core, pattern }) => folded.includes(core) && pattern.test(folded));
  };
}
