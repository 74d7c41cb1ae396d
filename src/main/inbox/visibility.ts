/** Whether a notification belongs in the list at all. */
import { isKnownType, typeRules } from '../../shared/notification-types.ts';
import type { AccountRules, AlertLevel } from '../../shared/settings.ts';
import type { FilterRule, Post, ServerInfo, Subject } from '../mastodon/types.ts';
import type { Filters } from './filters.ts';
import { hasLostItsPost, isGroupedType } from './kinds.ts';

export interface Viewer {
  selfId: string;
  /** Those of the people on the user's own server. */
  ownDomains: string[];
  rules: AccountRules;
  filters: Filters;
  now: number;
  /** Absent until the server has described itself. */
  server?: ServerInfo;
}

export const isPrivateMention = ({ type, post }: Pick<Subject, 'type' | 'post'>): boolean =>
  type === 'mention' && post?.visibility === 'direct';

/** The key under `types` that holds for it. */
export const ruledTypeOf = (subject: Pick<Subject, 'type' | 'post'>): string =>
  isPrivateMention(subject) ? 'private_mention' : subject.type;

export const raisesBanner = (type: string, rules: AccountRules): boolean =>
  ['sound', 'silent'].includes(levelOf(type, rules));

export function levelOf(type: string, rules: AccountRules): AlertLevel {
  if (type === 'private_mention') return rules.types.private_mention ?? levelOf('mention', rules);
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
    levelOf(ruledTypeOf(subject), viewer.rules) !== 'off' &&
    filterOn(subject, viewer)?.action !== 'hide'
  );
}
