import { BoundedMap } from '../../../shared/bounded-map.ts';
import { MINUTE_MS, SECOND_MS } from '../../../shared/time.ts';
import type { Api } from '../../mastodon/client-api.ts';
import { quirksOf } from '../../mastodon/quirks.ts';
import type { Notification } from '../../mastodon/types.ts';
import type { Uses } from '../resources.ts';

const FRESH_MS = 10 * MINUTE_MS;
/** Spares a request for each of the notifications that one person causes in a burst. */
const JUST_ASKED_MS = 5 * SECOND_MS;
const BATCH_SIZE = 40;
const MAX_NOTIFICATIONS = 5000;

type Context = Uses<'state' | 'client' | 'clock', 'setRelationship'>;

/** Asks whether the user follows a person, and is followed by them. */
export class RelationshipLoader {
  /** Of notifications. Their own times are by the server's clock, which we cannot always compare with ours. */
  private readonly firstSeenAt = new BoundedMap<string, number>(MAX_NOTIFICATIONS);

  constructor(private readonly context: Context) {}

  /** No server tells of a follow made on another device, so an answer from before a notification cannot judge it. */
  knowsSenderOf({ id, actor }: Notification): boolean {
    const now = this.context.clock.monotonic();
    const key = `${id} ${actor.id}`;
    if (!this.firstSeenAt.has(key)) this.firstSeenAt.set(key, now);
    const itemAgeMs = now - (this.firstSeenAt.get(key) ?? now);
    return this.ageMs(actor.id) < Math.min(FRESH_MS, itemAgeMs + JUST_ASKED_MS);
  }

  load(personIds: string[]): Promise<void> {
    return this.ask(personIds.filter((id) => this.ageMs(id) >= FRESH_MS));
  }

  loadSendersOf(items: Notification[]): Promise<void> {
    return this.ask(items.filter((item) => !this.knowsSenderOf(item)).map(({ actor }) => actor.id));
  }

  private ageMs(personId: string): number {
    return this.context.clock.monotonic() - (this.context.state.relationships.get(personId)?.at ?? -Infinity);
  }

  /** However lately they were asked about. */
  async ask(personIds: string[]): Promise<void> {
    const api = this.context.client()?.background;
    const missing = [...new Set(personIds)];
    if (!api || missing.length === 0) return;
    // Where each takes a request, one that fails must not lose the answers before it.
    const size = quirksOf((await api.server()).software).firstRelationshipOnly ? 1 : BATCH_SIZE;
    for (let start = 0; start < missing.length; start += size)
      await this.loadBatch(api, missing.slice(start, start + size));
  }

  private async loadBatch(api: Api, personIds: string[]): Promise<void> {
    const answers = await api.relationships(personIds);
    const at = this.context.clock.monotonic();
    for (const personId of personIds) {
      const stranger = { personId, following: false, followedBy: false, notifying: false, requested: false };
      const relationship = answers && (answers.find((answer) => answer.personId === personId) ?? stranger);
      this.context.write.setRelationship(personId, relationship, at);
    }
  }
}
