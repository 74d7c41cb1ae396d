import { t } from '../../shared/messages/index.ts';
import { MAX_KEYWORDS, MAX_WORD_LENGTH, type TIMELINES, type Watch } from '../../shared/settings.ts';

export const WATCH_KINDS = ['hashtag', 'keywords', 'list', 'direct'] as const;

/** What the form for a new watch holds. */
export interface WatchEntry {
  kind: Watch['kind'];
  words: string;
  localOnly: boolean;
  timeline: (typeof TIMELINES)[number];
  list: { id: string; title: string } | undefined;
}

const HASHTAG = /^[\p{L}\p{M}\p{N}_·・\u200c]+$/u;
const MAX_TITLE_LENGTH = 200;

function read({ kind, words, localOnly, timeline, list }: WatchEntry): Watch | string {
  switch (kind) {
    case 'direct':
      return { kind };
    case 'list':
      return list
        ? { kind, listId: list.id, title: list.title.slice(0, MAX_TITLE_LENGTH) }
        : t('watches.noLists');
    case 'hashtag': {
      const tag = words.trim().replace(/^[#＃]/, '');
      return HASHTAG.test(tag) && tag.length <= MAX_WORD_LENGTH
        ? { kind, tag, localOnly }
        : t('watches.badHashtag');
    }
    case 'keywords': {
      const keywords = [...new Set(words.split(/[,，、،]/).map((word) => word.trim()))].filter(Boolean);
      if (keywords.length === 0) return t('watches.noKeywords');
      const fits =
        keywords.length <= MAX_KEYWORDS && keywords.every(({ length }) => length <= MAX_WORD_LENGTH);
      return fits
        ? { kind, timeline, keywords }
        : t('watches.tooMany', { count: MAX_KEYWORDS, length: MAX_WORD_LENGTH });
    }
  }
}

const identity = (watch: Watch): string => JSON.stringify({ ...watch, title: undefined }).toLowerCase();

/** The watch, or in words why there is none. */
export function toWatch(entry: WatchEntry, existing: Watch[]): Watch | string {
  const watch = read(entry);
  const isKnown = typeof watch !== 'string' && existing.some((other) => identity(other) === identity(watch));
  return isKnown ? t('watches.duplicate') : watch;
}
