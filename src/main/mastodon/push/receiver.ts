/** Our end of a subscription: where pushes are sent, and the keys that open them. */
import { createECDH, type ECDH, randomBytes } from 'node:crypto';
import * as v from 'valibot';

const CURVE = 'prime256v1';
const AUTH_BYTES = 16;
/** ntfy treats a topic as UnifiedPush only if it is `up` and exactly 12 more characters. */
const TOPIC_BYTES = 9;

const base64url = v.pipe(v.string(), v.regex(/^[\w-]+$/));

export const receiverSchema = v.object({
  relay: v.string(),
  topic: base64url,
  privateKey: base64url,
  auth: base64url,
});
export type Receiver = v.InferOutput<typeof receiverSchema>;
export type ReceiverKeys = Pick<Receiver, 'privateKey' | 'auth'>;

export function createReceiver(relay: string): Receiver {
  const pair = createECDH(CURVE);
  pair.generateKeys();
  return {
    relay,
    topic: `up${randomBytes(TOPIC_BYTES).toString('base64url')}`,
    privateKey: pair.getPrivateKey('base64url'),
    auth: randomBytes(AUTH_BYTES).toString('base64url'),
  };
}

/** `up=1` makes ntfy pass a binary body on as base64, rather than store it as an attachment. */
export const endpointOf = ({ relay, topic }: Receiver): string => `${relay}/${topic}?up=1`;

export function keyPairOf({ privateKey }: ReceiverKeys): ECDH {
  const pair = createECDH(CURVE);
  pair.setPrivateKey(privateKey, 'base64url');
  return pair;
}

export const publicKeysOf = (keys: ReceiverKeys) => ({
  p256dh: keyPairOf(keys).getPublicKey('base64url'),
  auth: keys.auth,
});
