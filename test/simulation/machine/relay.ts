import { createECDH } from 'node:crypto';
import ece from 'http_ece';
import { SECOND_MS } from '../../../src/shared/time.ts';

export const RELAY_ORIGIN = 'https://relay.example';
const KEEPALIVE_MS = 45 * SECOND_MS;

const topicOf = (url: string) => new URL(url).pathname.split('/')[1];

/** An ntfy server. It keeps nothing for a listener that is away. */
export class Relay {
  /** Its answer to everyone while it is in trouble. A 4xx makes a server drop the subscription. */
  errorStatus: number | undefined;
  hasRefusedPush = false;
  private readonly listeners = new Set<{ topic: string; peer }>();
  private senderKeys;

  constructor(private readonly sim) {}

  readonly sender = {
    publicKey: `B${'A'.repeat(86)}=`,
    send: async ({ endpoint, keys }, payload) => {
      this.hasRefusedPush ||= this.errorStatus !== undefined;
      if (this.errorStatus) return this.errorStatus;
      if (!this.senderKeys) (this.senderKeys = createECDH('prime256v1')).generateKeys();
      for (const { topic, peer } of this.listeners) {
        if (topic !== topicOf(endpoint)) continue;
        const coding = { version: 'aes128gcm', dh: keys.p256dh, authSecret: keys.auth };
        const plain = Buffer.from(JSON.stringify(payload));
        this.publish(peer, ece.encrypt(plain, { ...coding, privateKey: this.senderKeys }));
      }
      return 200;
    },
  };

  /** The app asks whether pushes are taken by posting one with a bad priority. */
  answer() {
    const status = this.errorStatus ?? 400;
    return {
      status,
      headers: { 'content-type': 'application/json' },
      body: Buffer.from('{}'),
      fate: 'deliver',
    };
  }

  admit(request) {
    if (this.errorStatus) return { refusal: { status: this.errorStatus } };
    return {
      attach: (peer) => {
        const listener = { topic: topicOf(request.url), peer };
        const keepAlive = () => {
          if (!this.listeners.has(listener)) return;
          peer.send('event: keepalive\ndata: {"event":"keepalive"}\n\n');
          this.sim.timeline.after(KEEPALIVE_MS, keepAlive);
        };
        this.listeners.add(listener);
        keepAlive();
        return { closed: () => this.listeners.delete(listener) };
      },
    };
  }

  cut() {
    for (const { peer } of this.listeners) peer.cut();
    this.listeners.clear();
  }

  /** Anyone who knows a topic can post to it. */
  publishJunk() {
    for (const { peer } of this.listeners) this.publish(peer, Buffer.from('junk'));
  }

  private publish(peer, body: Buffer) {
    const message = { event: 'message', encoding: 'base64', message: body.toString('base64') };
    peer.send(`data: ${JSON.stringify(message)}\n\n`);
  }
}
