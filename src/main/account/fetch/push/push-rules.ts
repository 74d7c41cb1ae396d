import type { AccountRules } from '../../../../shared/settings.ts';
import { NOTIFICATION_TYPES } from '../../../../shared/notification-types.ts';
import { hasPersonRule } from '../../../alerts/sender-rules.ts';
import { hasSender } from '../../../inbox/kinds.ts';
import { raisesBanner } from '../../../inbox/visibility.ts';
import type { PushRules } from '../../../mastodon/types.ts';

const POLICIES = { everyone: 'all', following: 'followed', followers: 'follower' } as const;

/** Public relays have a daily quota, so only what raises a banner is pushed. The next poll lists the rest. */
export function pushRulesOf(rules: AccountRules): PushRules {
  const alerts = NOTIFICATION_TYPES.filter(
    (type) => raisesBanner(type, rules) || (type === 'mention' && raisesBanner('private_mention', rules)),
  );
  // The server applies its policy to every type, and users do not follow themselves or their moderators.
  // Nor can it make an exception for one person.
  const holdsForAll = alerts.every(hasSender) && !hasPersonRule(rules, 'always');
  return { alerts, policy: holdsForAll ? POLICIES[rules.bannersFrom] : 'all' };
}
