import * as v from 'valibot';
import type { FloodRemedy } from '../../../shared/view.ts';

/** Times are wall times. */
export const floodSchema = v.object({
  offeredAt: v.optional(v.number()),
  /** The server's policy has been tightened, and is to be put back then. */
  heldUntil: v.optional(v.number()),
});

export interface FloodState extends v.InferOutput<typeof floodSchema> {
  /** Not stored. `postId` is a post of the conversation to mute. */
  offer?: { remedy: FloodRemedy; postId: string | undefined; until: number };
}
