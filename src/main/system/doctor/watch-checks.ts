import type { Watch } from '../../../shared/settings.ts';
import type { DoctorCheck } from '../../../shared/view.ts';
import { watchName } from '../../../shared/watch-name.ts';
import { problemOf, silencesWatch } from '../../inbox/watch-problem.ts';
import { timelineOf } from '../../inbox/watch-timeline.ts';
import { ApiError } from '../../mastodon/api-error.ts';
import type { Api } from '../../mastodon/client-api.ts';
import { checkOf } from './check.ts';

export async function checkWatch(
  api: Api,
  account: string,
  watch: Watch,
  hasStream: boolean,
): Promise<DoctorCheck> {
  const check = checkOf('doctor.watch', { account, name: watchName(watch) });
  try {
    const page = await api.timeline(timelineOf(watch));
    const problem = problemOf(page);
    if (problem) return check[silencesWatch(problem) ? 'failed' : 'warning'](`watches.problem.${problem}`);
    return check.ok(hasStream && page?.isStreamed ? 'doctor.watch.ok' : 'doctor.watch.polled');
  } catch (error) {
    if (!(error instanceof ApiError)) throw error;
    return check.warning('doctor.unanswered');
  }
}
