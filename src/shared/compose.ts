/** The rules for a post that both the popover and the engine apply. */
import { linkSpans, type Span } from './compose-links.ts';
import { t } from './messages/index.ts';
import { MINUTE_MS } from './time.ts';
import type { PostLimits } from './vocabulary.ts';

/** A scheduled post must be further ahead than this. */
export const SCHEDULE_LEAD_MS = 5 * MINUTE_MS;

const WORD = String.raw`\p{Alphabetic}\p{M}\p{Nd}\p{Pc}`;
const MENTION = new RegExp(
  String.raw`(?<![=/${WORD}])(@\w+(?:[.-]+\w+)*)(?:@([${WORD}]+(?:[.-]+[${WORD}]+)*))?`,
  'gu',
);
/** What shows that the characters before it were part of something else. */
const CANCELS_MENTION = /^(?:[@＠]|:\/\/)/;
const MAX_DOMAIN_LENGTH = 253;
/** Within a grapheme, a letter that a virama has joined on. The Thai and Lao vowel AM always joined. */
const JOINED_LETTER = /(?<=[\p{M}\u200d])(?![\u0e33\u0eb3])\p{Lo}/gu;

interface Replacement extends Span {
  countsAs: string;
}

let graphemes: Intl.Segmenter | undefined;

/** The length that the server holds against its limit. Links in a content warning count in full. */
export function countCharacters(text: string, spoilerText: string, limits: PostLimits): number {
  return countedCharacters(text, spoilerText, limits).length;
}

/** The same on a server whose Unicode is older than 15.1, where a conjunct such as स्ते is several graphemes. */
export function countSplittingConjuncts(text: string, spoilerText: string, limits: PostLimits): number {
  return countedCharacters(text, spoilerText, limits).reduce(
    (count, character) => count + 1 + (character.match(JOINED_LETTER)?.length ?? 0),
    0,
  );
}

/** Lower case. A mention without a domain has none. */
export function mentionedDomains(text: string): string[] {
  return [...text.matchAll(MENTION)].flatMap(({ 2: domain }) => domain?.toLowerCase() ?? []);
}

/** Why a post cannot be scheduled for that time, in words. */
export function scheduleProblem(scheduledAt: number, now: number): string | undefined {
  if (Number.isNaN(new Date(scheduledAt).getTime())) return t('posting.schedule.notATime');
  if (scheduledAt <= now) return t('posting.schedule.past');
  return scheduledAt - now <= SCHEDULE_LEAD_MS ? t('posting.schedule.tooSoon') : undefined;
}

function countedCharacters(text: string, spoilerText: string, limits: PostLimits): string[] {
  if (limits.countsCodePoints) return Array.from(spoilerText + text);
  // Mastodon trims both before it counts.
  const counted = spoilerText.trim() + countableText(text.trim(), limits);
  graphemes ??= new Intl.Segmenter(undefined, { granularity: 'grapheme' });
  return Array.from(graphemes.segment(counted), ({ segment }) => segment);
}

function countableText(text: string, limits: PostLimits): string {
  const placeholder = 'x'.repeat(limits.charactersPerUrl);
  const links = linkSpans(text).map((span) => ({ ...span, countsAs: placeholder }));
  let result = '';
  let position = 0;
  for (const { start, end, countsAs } of [...links, ...mentions(text)].sort((a, b) => a.start - b.start)) {
    if (start < position) continue;
    result += text.slice(position, start) + countsAs;
    position = end;
  }
  return result + text.slice(position);
}

function mentions(text: string): Replacement[] {
  return [...text.matchAll(MENTION)].flatMap(({ 0: whole, 1: name = '', 2: domain = '', index }) => {
    const end = index + whole.length;
    const isMention = domain.length <= MAX_DOMAIN_LENGTH && !CANCELS_MENTION.test(text.slice(end, end + 3));
    return isMention ? [{ start: index, end, countsAs: name }] : [];
  });
}
