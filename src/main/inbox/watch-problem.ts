import { t } from '../../shared/messages/index.ts';
import type { Watch } from '../../shared/settings.ts';
import type { WatchProblemView } from '../../shared/view.ts';
import type { TimelineProblem } from '../mastodon/timeline-page.ts';

/** `unavailable`: the server lacks the timeline, or refuses it to this sign-in. */
export type WatchProblem = TimelineProblem | 'unavailable';

export const problemOf = (
  page: { problem: TimelineProblem | undefined } | undefined,
): WatchProblem | undefined => (page ? page.problem : 'unavailable');

/** With one part of a feed turned off, the other still alerts. */
export const silencesWatch = (problem: WatchProblem): boolean =>
  problem !== 'local-disabled' && problem !== 'remote-disabled';

export function watchProblemView(watch: Watch, problem: WatchProblem): WatchProblemView {
  return { watch, problem: t(`watches.problem.${problem}`), isSilent: silencesWatch(problem) };
}
