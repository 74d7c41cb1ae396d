import type { AccountRules, PersonRule } from '../../shared/settings.ts';

/** `keys` are the spellings of one person or server. The first takes the rule, and the others go. */
export function withPersonRule(
  people: AccountRules['people'],
  keys: string[],
  rule: PersonRule | undefined,
): AccountRules['people'] {
  const others = Object.fromEntries(Object.entries(people).filter(([key]) => !keys.includes(key)));
  const [key] = keys;
  return rule && key ? { ...others, [key]: rule } : others;
}
