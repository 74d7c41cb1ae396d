import { generateRequestDetails, generateVAPIDKeys } from 'web-push';
import type { PushSender } from './push.ts';

const TTL_SECONDS = 48 * 60 * 60;
const LOOPBACK_HOSTS = ['127.0.0.1', '[::1]', 'localhost'];
const NOT_DELIVERED = 503;

/** Encrypts and signs with the `web-push` package. Unlike Mastodon, it delivers to loopback, and nowhere else. */
export function webPushSender(): PushSender {
  const vapidDetails = { subject: 'mailto:admin@social.example', ...generateVAPIDKeys() };
  return {
    publicKey: vapidDetails.publicKey,
    async send({ endpoint, keys, standard }, payload) {
      if (!LOOPBACK_HOSTS.includes(new URL(endpoint).hostname)) return NOT_DELIVERED;
      try {
        const { headers, body } = generateRequestDetails({ endpoint, keys }, JSON.stringify(payload), {
          TTL: TTL_SECONDS,
          contentEncoding: standard ? 'aes128gcm' : 'aesgcm',
          vapidDetails,
        });
        // fetch sets the length itself.
        const asText = Object.entries(headers)
          .filter(([name]) => name !== 'Content-Length')
          .map(([name, value]) => [name, String(value)]);
        const response = await fetch(endpoint, { method: 'POST', headers: asText, body, redirect: 'manual' });
        await response.body?.cancel();
        return response.status;
      } catch {
        return NOT_DELIVERED;
      }
    },
  };
}
