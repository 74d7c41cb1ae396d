import type { AccountRules } from '../../../shared/settings.ts';
import { NOTIFICATION_TYPES } from '../../../shared/vocabulary.ts';
import type { PushRules } from '../types.ts';

const POLICIES = { everyone: 'all', following: 'followed', followers: 'follower' } as const;

/** What is left out still reaches the list, with the next poll. */
export const pushRulesOf = ({ types, bannersFrom }: AccountRules): PushRules => ({
  alerts: NOTIFICATION_TYPES.filter((type) => types[type] !== 'off'),
  policy: POLICIES[bannersFrom],
});
