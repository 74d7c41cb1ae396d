import * as v from 'valibot';
import { BoundedMap } from '../../shared/bounded-map.ts';
import { isQuietReason, isSilenceReason, type SilenceReason } from '../../shared/silence-reasons.ts';
import { isWatchKey } from '../inbox/kinds.ts';
import { isAbove } from '../mastodon/ids.ts';
import type { Group } from '../mastodon/types.ts';

const MAX_GROUPS = 500;

/** Each group's key, with the id and the reason. A reason that we do not know is from a later version. */
export const silencesSchema = v.array(v.tuple([v.string(), v.string(), v.string()]));
type StoredSilences = v.InferOutput<typeof silencesSchema>;

/** Why a group's newest notification raised no banner. The rules may have changed since, so it is kept. */
export class Silences {
  private readonly byGroup = new BoundedMap<string, { id: string; reason: SilenceReason }>(MAX_GROUPS);

  constructor(stored: StoredSilences = []) {
    for (const [key, id, reason] of stored)
      if (isSilenceReason(reason)) this.byGroup.set(key, { id, reason });
  }

  reasonFor({ key, newestId }: Group): SilenceReason | undefined {
    const known = this.byGroup.get(key);
    return known?.id === newestId ? known.reason : undefined;
  }

  /** Of several kinds of quiet time in a row, the first is the one that held the banner back. */
  note(key: string, id: string, reason: SilenceReason): void {
    const known = this.byGroup.get(key);
    if (known && (isAbove(known.id, id) || (known.id === id && isQuietReason(reason)))) return;
    this.byGroup.set(key, { id, reason });
  }

  forgetAbove(limitId: string): void {
    for (const [key, { id }] of this.byGroup)
      if (!isWatchKey(key) && isAbove(id, limitId)) this.byGroup.delete(key);
  }

  toStored(): StoredSilences {
    return Array.from(this.byGroup, ([key, { id, reason }]) => [key, id, reason]);
  }
}
