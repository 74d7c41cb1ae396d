import type { FilterRule, KeywordFilter, Post } from '../mastodon/types.ts';
import { matchedText } from './rich-text/matched-text.ts';

const WORD_CHARACTER = String.raw`[\p{L}\p{M}\p{Nd}\p{Pc}]`;
const STARTS_WITH_WORD = new RegExp(`^${WORD_CHARACTER}`, 'u');
const ENDS_WITH_WORD = new RegExp(`${WORD_CHARACTER}$`, 'u');
const STRICTEST_FIRST = ['hide', 'warn', 'blur'] as const;

export const escapePattern = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|/]/g, String.raw`\$&`);

/** Matches any of the phrases, each taken literally. `\b` would not do: it knows only ASCII. */
function keywordPattern(keywords: KeywordFilter['keywords']): RegExp | undefined {
  const alternatives = keywords.flatMap(({ phrase, wholeWord }) => {
    const text = phrase.normalize();
    if (text.trim() === '') return [];
    const before = wholeWord && STARTS_WITH_WORD.test(text) ? `(?<!${WORD_CHARACTER})` : '';
    const after = wholeWord && ENDS_WITH_WORD.test(text) ? `(?!${WORD_CHARACTER})` : '';
    return before + escapePattern(text) + after;
  });
  return alternatives.length > 0 ? new RegExp(alternatives.join('|'), 'iu') : undefined;
}

export function searchableText(post: Post): string {
  return [
    post.spoilerText,
    matchedText(post.html),
    ...(post.poll?.options.map((option) => option.title) ?? []),
    ...post.media.map((media) => media.description),
  ]
    .join('\n\n')
    .normalize();
}

/** The user's keyword filters. The server's own labels win wherever a post has them. */
export class Filters {
  private readonly compiled: { rule: FilterRule; pattern: RegExp }[];
  private readonly matched = new WeakMap<Post, FilterRule[]>();
  private readonly areLegacy: boolean;

  constructor(filters: KeywordFilter[] = []) {
    this.compiled = filters.flatMap((rule) => {
      const pattern = keywordPattern(rule.keywords);
      return pattern ? { rule, pattern } : [];
    });
    this.areLegacy = filters.some(({ isLegacy }) => isLegacy);
  }

  /** The strictest unexpired filter that matches the post in one of these contexts. */
  strictestMatch(post: Post, contexts: string[], now: number): FilterRule | undefined {
    const labels = this.areLegacy && post.filtered?.length === 0 ? undefined : post.filtered;
    const inForce = (labels ?? this.matchLocally(post)).filter(
      (rule) =>
        (rule.expiresAt ?? Infinity) > now && rule.contexts.some((context) => contexts.includes(context)),
    );
    return inForce.sort((a, b) => STRICTEST_FIRST.indexOf(a.action) - STRICTEST_FIRST.indexOf(b.action))[0];
  }

  private matchLocally(post: Post): FilterRule[] {
    if (this.compiled.length === 0) return [];
    let rules = this.matched.get(post);
    if (!rules) {
      const text = searchableText(post);
      rules = this.compiled.filter(({ pattern }) => pattern.test(text)).map(({ rule }) => rule);
      this.matched.set(post, rules);
    }
    return rules;
  }
}
