import type { FilterRule, KeywordFilter } from '../types.ts';
import { fields, isFields, list, oneOf, text, time } from './json.ts';

export function parseFilterRule(value: unknown): FilterRule | undefined {
  if (!isFields(value)) return undefined;
  return {
    title: text(value.title) || text(value.phrase),
    action: value.irreversible === true ? 'hide' : (oneOf(['hide', 'blur'], value.filter_action) ?? 'warn'),
    contexts: list(value.context, text),
    expiresAt: time(value.expires_at),
  };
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
