import { BoundedMap } from '../../../shared/bounded-map.ts';
import { MINUTE_MS } from '../../../shared/time.ts';
import { failedWith } from '../../mastodon/api-error.ts';
import type { Api } from '../../mastodon/client-api.ts';
import type { Relationship } from '../../mastodon/types.ts';
import type { SessionContext } from '../session/session-context.ts';

const MAX_PEOPLE = 3000;
const FRESH_MS = 10 * MINUTE_MS;
const BATCH_SIZE = 40;

/** How the user stands to other people, as far as that has been asked. */
export class Relationships {
  /** Without a relationship where the server would not say. */
  private readonly known = new BoundedMap<string, { relationship: Relationship | undefined; at: number }>(
    MAX_PEOPLE,
  );

  constructor(private readonly context: SessionContext) {}

  get(personId: string): Relationship | undefined {
    return this.known.get(personId)?.relationship;
  }

  isFresh(personId: string): boolean {
    return this.context.clock.monotonic() - (this.known.get(personId)?.at ?? -Infinity) < FRESH_MS;
  }

  expire(personId: string): void {
    const entry = this.known.get(personId);
    if (entry) entry.at = -Infinity;
  }

  async load(personIds: string[]): Promise<void> {
    const api = this.context.client()?.background;
    const missing = [...new Set(personIds)].filter((id) => !this.isFresh(id));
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
      this.known.set(personId, { relationship, at });
    }
  }
}
