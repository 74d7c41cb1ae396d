import type { Person } from '../mastodon/types.ts';
import { spaceAfterAddress, trailingAddressStart } from './rich-text/addresses.ts';
import { cleanText } from './rich-text/clean-text.ts';

let graphemes: Intl.Segmenter | undefined;

/** Cuts between graphemes, so that no emoji or accent is split, and never in an address, which would lead elsewhere. */
export function shorten(text: string, maxLength: number): string {
  if (text.length <= maxLength) return text;
  graphemes ??= new Intl.Segmenter();
  const cut = graphemes.segment(text.slice(0, maxLength * 2)).containing(maxLength - 1);
  const kept = text.slice(0, cut?.index);
  const isInWord = /\S/.test(cut?.segment ?? '');
  const whole = kept.slice(0, isInWord ? trailingAddressStart(kept) : undefined);
  return `${spaceAfterAddress(whole.trimEnd())}…`;
}

export function oneLine(text: string, maxLength: number): string {
  return shorten(cleanText(text).replace(/\s+/g, ' ').trim(), maxLength);
}

const MAX_NAME_LENGTH = 60;
/** Blank-looking letters, such as the Hangul fillers, do not make a name. */
const VISIBLE = /[^\s\p{Default_Ignorable_Code_Point}\u2800]/u;

function userName({ acct }: Person): string {
  return oneLine(acct.split('@')[0] || acct, MAX_NAME_LENGTH);
}

/** With custom emoji still as `:shortcodes:`, which is why it may be longer than a plain name. */
export function displayName(person: Person): string {
  const name = oneLine(person.displayName, MAX_NAME_LENGTH * 4);
  return VISIBLE.test(name) ? name : userName(person);
}

/** For banners and terminals, which cannot draw custom emoji. */
export function plainName(person: Person): string {
  const bare = person.emojis.reduce(
    (text, { shortcode }) => text.replaceAll(`:${shortcode}:`, ' '),
    person.displayName,
  );
  const name = oneLine(bare, MAX_NAME_LENGTH);
  return VISIBLE.test(name) ? name : userName(person);
}
