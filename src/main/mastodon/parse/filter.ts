import type { FilterRule, KeywordFilter } from '../types.ts';
import { fields, isFields, list, oneOf, text, time } from './json.ts';

function parseFilterRule(value: unknown): FilterRule | undefined {
  if (!isFields(value)) return undefined;
  return {
    title: text(value.title) || text(value.phrase),
    action: value.irreversible === true ? 'hide' : (oneOf(['hide', 'blur'], value.filter_action) ?? 'warn'),
    contexts: list(value.context, text),
    expiresAt: time(value.expires_at),
  };
}

/** The filter that a post is labelled with. Mastodon's streaming server has no name for `blur`, and leaves it out. */
export function parseFilterLabel(value: unknown): FilterRule | undefined {
  return isFields(value) ? parseFilterRule({ filter_action: 'blur', ...value }) : undefined;
}

/** A v2 filter lists its keywords, and a v1 filter is one. */
export function parseKeywordFilter(value: unknown): KeywordFilter | undefined {
  const rule = parseFilterRule(value);
  const { keywords, phrase } = fields(value);
  return rule && { ...rule, keywords: list(keywords ?? [value], parseKeyword), isLegacy: Boolean(phrase) };
}

function parseKeyword(value: unknown): KeywordFilter['keywords'][number] | undefined {
  const keyword = fields(value);
  const phrase = text(keyword.keyword) || text(keyword.phrase);
  return phrase ? { phrase, wholeWord: keyword.whole_word === true } : undefined;
}
