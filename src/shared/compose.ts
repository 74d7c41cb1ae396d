/** The rules for a post that both the popover and the engine apply. */
import { linkSpans, type Span } from './compose-links.ts';
import { t } from './messages/index.ts';
import { MINUTE_MS } from './time.ts';
import type { PostLimits } from './vocabulary.ts';

/** A scheduled post must be further ahead than this. */
const SCHEDULE_LEAD_MS = 5 * MINUTE_MS;

const WORD = String.raw`\p{Alphabetic}\p{M}\p{Nd}\p{Pc}`;
const MENTION = new RegExp(
  String.raw`(?<![=/${WORD}])(@\w+(?:[.-]+\w+)*)(?:@([${WORD}]+(?:[.-]+[${WORD}]+)*))?`,
  'gu',
);
/** What shows that the characters before it were part of something else. */
const CANCELS_MENTION = /^(?:[@＠]|:\/\/)/;
const MAX_DOMAIN_LENGTH = 253;

interface Replacement extends Span {
  countsAs: string;
}

let graphemes: Intl.Segmenter | undefined;

/** The length that Mastodon holds against its limit. Links in a content warning count in full. */
export function countCharacters(text: string, spoilerText: string, limits: PostLimits): number {
  // The server trims both before it counts.
  const counted = spoilerText.trim() + countableText(text.trim(), limits);
  graphemes ??= new Intl.Segmenter(undefined, { granularity: 'grapheme' });
  let count = 0;
  for (const _ of graphemes.segment(counted)) count++;
  return count;
}

/** Why a post cannot be scheduled for that time, in words. */
export function scheduleProblem(scheduledAt: number, now: number): string | undefined {
  if (Number.isNaN(new Date(scheduledAt).getTime())) return t('posting.schedule.notATime');
  if (scheduledAt <= now) return t('posting.schedule.past');
  return scheduledAt - now <= SCHEDULE_LEAD_MS ? t('posting.schedule.tooSoon') : undefined;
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
