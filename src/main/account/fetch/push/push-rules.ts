import type { AccountRules } from '../../../../shared/settings.ts';
import { NOTIFICATION_TYPES } from '../../../../shared/notification-types.ts';
import { hasSender } from '../../../inbox/kinds.ts';
import { levelOf } from '../../../inbox/visibility.ts';
import type { PushRules } from '../../../mastodon/types.ts';

const POLICIES = { everyone: 'all', following: 'followed', followers: 'follower' } as const;

/** Public relays have a daily quota, so only what raises a banner is pushed. The next poll lists the rest. */
export function pushRulesOf(rules: AccountRules): PushRules {
  const alerts = NOTIFICATION_TYPES.filter((type) => !['off', 'list'].includes(levelOf(type, rules)));
  // The server applies its policy to every type, and users do not follow themselves or their moderators.
  return { alerts, policy: alerts.every(hasSender) ? POLICIES[rules.bannersFrom] : 'all' };
}
