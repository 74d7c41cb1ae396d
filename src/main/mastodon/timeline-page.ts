import type { Page, Post } from './types.ts';

/** Why a timeline lacks posts that it should have. `local-disabled` and `remote-disabled` leave the other part. */
export type TimelineProblem = 'list-deleted' | 'disabled' | 'local-disabled' | 'remote-disabled';

export interface TimelinePage extends Page<Post> {
  problem: TimelineProblem | undefined;
  /** False where the server's stream is known not to carry this timeline. */
  isStreamed: boolean;
}
