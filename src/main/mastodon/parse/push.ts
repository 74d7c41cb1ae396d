import type { PushSubscription } from '../types.ts';
import { fields, oneOf, text } from './json.ts';

export function parsePushSubscription(value: unknown): PushSubscription | undefined {
  const subscription = fields(value);
  const endpoint = text(subscription.endpoint);
  if (!endpoint) return undefined;
  const alerts = fields(subscription.alerts);
  return {
    endpoint,
    standard: subscription.standard === true,
    alerts: Object.keys(alerts).filter((type) => alerts[type] === true),
    policy: oneOf(['followed', 'follower', 'none'], subscription.policy) ?? 'all',
  };
}
