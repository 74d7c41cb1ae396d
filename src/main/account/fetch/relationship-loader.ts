import { MINUTE_MS, SECOND_MS } from '../../../shared/time.ts';
import { failedWith } from '../../mastodon/api-error.ts';
import type { Api } from '../../mastodon/client-api.ts';
import type { Notification } from '../../mastodon/types.ts';
import type { Uses } from '../resources.ts';

const FRESH_MS = 10 * MINUTE_MS;
/** Spares a request for each of the notifications that one person causes in a burst. */
const JUST_ASKED_MS = 5 * SECOND_MS;
const BATCH_SIZE = 40;

type Context = Uses<'state' | 'client' | 'clock', 'setRelationship'>;

/** Asks whether the user follows a person, and is followed by them. */
export class RelationshipLoader {
  constructor(private readonly context: Context) {}

  /** No server tells of a follow made on another device, so an answer from before a notification cannot judge it. */
  knowsSenderOf({ actor, createdAt }: Notification): boolean {
    const itemAgeMs = (this.context.client()?.serverNow() ?? createdAt) - createdAt;
    return this.ageMs(actor.id) < Math.min(FRESH_MS, Math.max(JUST_ASKED_MS, itemAgeMs));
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

  private async ask(personIds: string[]): Promise<void> {
    const api = this.context.client()?.background;
    const missing = [...new Set(personIds)];
    for (let start = 0; api && start < missing.length; start += BATCH_SIZE) {
      await this.loadBatch(api, missing.slice(start, start + BATCH_SIZE));
    }
  }

  private async loadBatch(api: Api, personIds: string[]): Promise<void> {
    const answers = await api.relationships(personIds).catch((error: unknown) => {
      if (failedWith(error, 'refused', 'gone')) return undefined;
      throw error;
    });
    const at = this.context.clock.monotonic();
    for (const personId of personIds) {
      const stranger = { personId, following: false, followedBy: false, requested: false };
      const relationship = answers && (answers.find((answer) => answer.personId === personId) ?? stranger);
      this.context.write.setRelationship(personId, relationship, at);
    }
  }
}
