/** Internationalised domain names. The rules follow the idea of Unicode TS 39: one script to a label, and no look-alikes. */
import { parseHostName } from '../../mastodon/parse/host-name.ts';
import { cleanText } from './clean-text.ts';

interface Script {
  /** The letters that one label may mix, as the inside of a character class. */
  letters: string;
  /** A label of these alone can pass for a Latin one. */
  latinLookalikes?: string;
  /** Country domains under which nobody would take it for Latin. */
  countries?: string[];
}

const HAN = String.raw`a-z\p{sc=Han}`;
const PLAIN_SCRIPTS = 'Arabic Devanagari Bengali Gujarati Gurmukhi Kannada Tamil Sinhala Khmer'.split(' ');

const SCRIPTS: Script[] = [
  // Only letters whose accent or stroke is plain to see.
  { letters: 'a-zß-öø-ÿāăąćčďđēėęěğģīįķĺļľłńņňōőœŕřśşšţťūůűųźżžșț' },
  { letters: 'a-zà-ýăđĩũơưạ-ỹ', latinLookalikes: 'a-zà-ýạ-ỹ', countries: ['vn'] },
  {
    letters: 'а-џґғқңүұһәө',
    latinLookalikes: 'агеёзкопрстухъыьѕіїјһү',
    countries: ['bg', 'by', 'kz', 'mk', 'rs', 'ru', 'su', 'ua'],
  },
  { letters: 'ά-ώ', latinLookalikes: 'αάβγεηιίκμνοόρτυύχω', countries: ['gr', 'cy'] },
  { letters: 'ա-ֆ', latinLookalikes: 'ագզէլհյոռսցւքօ', countries: ['am'] },
  { letters: 'ა-ჰ', latinLookalikes: 'იოძყჩ', countries: ['ge'] },
  { letters: 'א-ת', latinLookalikes: 'דוחיןסם', countries: ['il'] },
  { letters: 'ก-๎', latinLookalikes: 'ทนบพรหเแ', countries: ['th'] },
  { letters: String.raw`${HAN}\p{sc=Hiragana}\p{sc=Katakana}ー` },
  { letters: `${HAN}가-힣` },
  ...PLAIN_SCRIPTS.map((name) => ({ letters: String.raw`\p{sc=${name}}` })),
];

/** Other digits, punctuation, and marks that pile up. */
const UNCLEAR = /[^\p{L}\p{M}\d-]|\p{M}{3}|\p{Default_Ignorable_Code_Point}/u;
/** Strokes that pass for a slash, a hyphen or a letter, unless they are among their own kind. */
const STROKE = '[ノソゾンくへ丶丿乀乁ー一二丨十卜工口ロエニト]';
const STROKE_BY_LATIN = new RegExp(`[a-z\\d-]${STROKE}|${STROKE}[a-z]|^${STROKE}$`, 'u');
const RIGHT_TO_LEFT = /[\p{sc=Arabic}\p{sc=Hebrew}]/u;

/** As its users write it, or in its `xn--` form where that could pass for another name. Takes either form. */
export function readableHost(host: string): string {
  if (!/xn--|[^ -~]/i.test(host)) return host;
  const name = parseHostName(host);
  if (!name) return encodeURI(host.replace(/\p{Cs}/gu, ''));
  const labels = name.unicode.split('.');
  const rightToLeft = labels.filter((label) => RIGHT_TO_LEFT.test(label)).length;
  // Beside left-to-right labels, several right-to-left ones would swap places.
  const keepsOrder = rightToLeft <= 1 || rightToLeft === labels.length;
  return keepsOrder && labels.every((label) => isClear(label, labels.at(-1) ?? ''))
    ? name.unicode
    : name.ascii;
}

/** `user` or `user@host`, for showing only. Some servers send the host decoded, whatever it looks like. */
export const readableHandle = (acct: string): string =>
  cleanText(acct).replace(/(?<=@)[^@:]+(?=(?::\d+)?$)/, readableHost);

function isClear(label: string, topLevel: string): boolean {
  if (/^[\w-]+$/.test(label)) return true;
  if (UNCLEAR.test(label) || STROKE_BY_LATIN.test(label)) return false;
  return SCRIPTS.some(({ letters, latinLookalikes, countries }) => {
    if (!consistsOf(label, letters)) return false;
    const isAtHome =
      countries?.includes(topLevel) || (/[^ -~]/.test(topLevel) && consistsOf(topLevel, letters));
    return isAtHome || !latinLookalikes || !consistsOf(label, latinLookalikes);
  });
}

const consistsOf = (label: string, letters: string): boolean =>
  new RegExp(`^[${letters}\\d-]+$`, 'u').test(label);
