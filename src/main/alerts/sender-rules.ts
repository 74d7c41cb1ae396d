/** The rules about who may interrupt: `people`, `bots`, `newAccounts` and `bannersFrom`, in that order. */
import { keysOf, ruleAmong } from '../../shared/people-keys.ts';
import type { AccountRules, PersonRule, SenderKind } from '../../shared/settings.ts';
import type { SilenceReason } from '../../shared/silence-reasons.ts';
import { isNewAccount } from '../inbox/account-age.ts';
import { hasSender } from '../inbox/kinds.ts';
import type { Viewer } from '../inbox/visibility.ts';
import type { Notification, Person, Relationship } from '../mastodon/types.ts';

type Sent = Pick<Notification, 'type' | 'actor'>;

export const hasPersonRule = ({ people }: AccountRules, rule: PersonRule): boolean =>
  Object.values(people).includes(rule);

/** Whether some senders of this type may be kept off the screen. */
export const restrictsSenders = (type: string, { rules }: Viewer): boolean =>
  hasSender(type) &&
  (hasAudience(type, rules) ||
    rules.bots === 'list' ||
    rules.newAccounts === 'list' ||
    hasPersonRule(rules, 'list'));

export const isAlways = (sent: Sent, viewer: Viewer): boolean =>
  personRuleOn(sent, viewer)?.rule === 'always';

/** Whether the verdict depends on who follows whom. */
export function needsRelationship(sent: Sent, viewer: Viewer): boolean {
  const { rules, now } = viewer;
  const isAsked =
    hasAudience(sent.type, rules) || (rules.newAccounts === 'list' && isNewAccount(sent.actor, now));
  return isAsked && hasSender(sent.type) && !personRuleOn(sent, viewer);
}

/** Why the sender may not interrupt. Without a `relationship`, the rules that need one are not applied. */
export function reasonAgainstSender(
  sent: Sent,
  viewer: Viewer,
  relationship: Pick<Relationship, 'following' | 'followedBy'> | undefined,
): SilenceReason | undefined {
  const { type, actor } = sent;
  const { rules, now } = viewer;
  if (!hasSender(type)) return undefined;
  const own = personRuleOn(sent, viewer);
  if (own) return own.rule === 'list' ? own.setFor : undefined;
  if (rules.bots === 'list' && actor.profile?.isBot) return 'bots';
  if (!relationship) return undefined;
  if (rules.newAccounts === 'list' && isNewAccount(actor, now) && !relationship.following)
    return 'newAccounts';
  if (!hasAudience(type, rules)) return undefined;
  if (rules.bannersFrom === 'following') return relationship.following ? undefined : 'following';
  return relationship.followedBy || type === 'follow' ? undefined : 'followers';
}

export const senderKindsOf = (person: Person, now: number): SenderKind[] => [
  ...(person.profile?.isBot ? (['bots'] as const) : []),
  ...(isNewAccount(person, now) ? (['newAccounts'] as const) : []),
];

/** A watch is asked for in order to hear from strangers. */
const hasAudience = (type: string, rules: AccountRules): boolean =>
  rules.bannersFrom !== 'everyone' && type !== 'watch';

function personRuleOn(
  { type, actor }: Sent,
  { rules: { people }, ownDomains }: Viewer,
): { rule: PersonRule; setFor: 'person' | 'domain' } | undefined {
  if (!hasSender(type) || Object.keys(people).length === 0) return undefined;
  const { handles, domains } = keysOf(actor.acct, ownDomains);
  const [own, shared] = [ruleAmong(people, handles), ruleAmong(people, domains)];
  return own ? { rule: own, setFor: 'person' } : shared && { rule: shared, setFor: 'domain' };
}
