/** Whether a notification belongs in the list at all. */
import { isKnownType, typeRules } from '../../shared/notification-types.ts';
import type { AccountRules, AlertLevel } from '../../shared/settings.ts';
import type { FilterRule, Post, ServerInfo, Subject } from '../mastodon/types.ts';
import type { Filters } from './filters.ts';
import { hasLostItsPost, isGroupedType } from './kinds.ts';

export interface Viewer {
  selfId: string;
  rules: AccountRules;
  filters: Filters;
  now: number;
  /** Absent until the server has described itself. */
  server?: ServerInfo;
}

export function levelOf(type: string, rules: AccountRules): AlertLevel {
  return rules.types[isKnownType(type) || type === 'watch' ? type : 'other'] ?? typeRules(type).level;
}

/** The user's own posts are never filtered. */
export function filterOnPost(post: Post, { selfId, filters, now }: Viewer): FilterRule | undefined {
  return post.author.id === selfId ? undefined : filters.strictestMatch(post, ['notifications'], now);
}

export function filterOn({ type, post }: Subject, viewer: Viewer): FilterRule | undefined {
  return post && !isGroupedType(type) ? filterOnPost(post, viewer) : undefined;
}

export function isListed(subject: Subject, viewer: Viewer): boolean {
  return (
    !hasLostItsPost(subject) &&
    levelOf(subject.type, viewer.rules) !== 'off' &&
    filterOn(subject, viewer)?.action !== 'hide'
  );
}
