import type { Json, Notification, PushSubscription } from './model/types.ts';
import type { World } from './model/world.ts';
import { avatarUrl } from './wire/account.ts';

const LONGEST_BODY = 140;
const WORTH_RETRYING = [408, 429];

export interface PushSender {
  /** The VAPID public key. */
  publicKey: string;
  /** Resolves to the endpoint's status. */
  send(subscription: PushSubscription, payload: Json): Promise<number>;
}

function wants({ alerts, policy }: PushSubscription, { type, from, to }: Notification): boolean {
  const byPolicy =
    policy === 'all' ||
    (policy === 'followed' && to.following.has(from)) ||
    (policy === 'follower' && from.following.has(to));
  return alerts[type] === true && byPolicy;
}

/** The payload holds the bearer token, and keyword filters are not applied. A failed delivery is not retried. */
export function pushNotification(world: World, sender: PushSender, notification: Notification): void {
  const { id, type, from, to, post } = notification;
  for (const token of world.tokens.values()) {
    const subscription = token.push;
    if (token.user !== to || !subscription || !wants(subscription, notification)) continue;
    const payload = {
      access_token: token.value,
      preferred_locale: 'en',
      notification_id: world.profile.notificationIds === 'serial' ? Number(id) : id,
      notification_type: type,
      icon: avatarUrl(world, from),
      title: `${from.displayName}: ${type}`,
      body: (post?.spoiler || post?.text || from.note).slice(0, LONGEST_BODY),
    };
    void sender.send(subscription, payload).then((status) => {
      const isGone = status >= 400 && status < 500 && !WORTH_RETRYING.includes(status);
      if (isGone && token.push === subscription) token.push = undefined;
    });
  }
}
