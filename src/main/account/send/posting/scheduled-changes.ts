/** Moving and cancelling a scheduled post. Neither is reported as done unless it will hold. */
import { SCHEDULE_LEAD_MS } from '../../../../shared/compose.ts';
import { t } from '../../../../shared/messages/index.ts';
import { SECOND_MS } from '../../../../shared/time.ts';
import { UserError } from '../../../../shared/user-error.ts';
import type { ScheduledPost } from '../../../../shared/vocabulary.ts';
import { failedWith, ignoring } from '../../../mastodon/api-error.ts';
import type { Api } from '../../../mastodon/client-api.ts';
import { quirksOf } from '../../../mastodon/quirks.ts';
import { askServer, serverNow } from '../../support/server-calls.ts';
import type { Uses } from '../../resources.ts';
import { describeFullSchedule, timeProblem, TRAVEL_MS } from './scheduled.ts';

/** The server's time is known from `Date` headers, which are in whole seconds and arrive late. */
const CLOCK_ERROR_MS = 5 * SECOND_MS;

type Context = Uses<'client' | 'clock' | 'showNotice'>;

export async function reschedule(context: Context, id: string, scheduledAt: number): Promise<void> {
  const problem = timeProblem(context, scheduledAt);
  if (problem) throw new UserError(problem);
  await askServer(context, async (api) => {
    const { lateMovesHold } = quirksOf((await api.server()).software);
    const { scheduledAt: oldTime } = await requireScheduled(api, id);
    // From then on Mastodon may have queued a job for the old time, which only a cancel stops.
    const movableUntil = lateMovesHold ? Infinity : oldTime - SCHEDULE_LEAD_MS - CLOCK_ERROR_MS;
    if (serverNow(context) + TRAVEL_MS >= movableUntil)
      throw new UserError(t('posting.schedule.tooLateToMove', { at: oldTime }));
    await move(api, id, scheduledAt);
    if (serverNow(context) >= movableUntil)
      throw new UserError(t('posting.schedule.movedLate', { at: oldTime }));
  });
  context.showNotice('info', t('posting.scheduled', { at: scheduledAt }));
}

export function cancelScheduled(context: Context, id: string): Promise<void> {
  return askServer(context, async (api) => {
    const { scheduledAt } = await requireScheduled(api, id);
    try {
      await api.cancelScheduled(id);
    } catch (error) {
      if (!failedWith(error, 'network', 'unavailable', 'gone')) throw error;
      if (await readAfterChange(api, id)) throw new UserError(t('posting.schedule.unchanged'));
      // Publishing takes it off the list too.
      if (serverNow(context) + CLOCK_ERROR_MS >= scheduledAt)
        throw new UserError(t('posting.schedule.cancelledOrPublished'));
    }
  });
}

async function move(api: Api, id: string, scheduledAt: number): Promise<void> {
  try {
    await api.reschedule(id, scheduledAt);
  } catch (error) {
    if (failedWith(error, 'refused')) {
      const full = await describeFullSchedule(api, error, scheduledAt);
      throw full ? new UserError(full) : error;
    }
    if (!failedWith(error, 'network', 'unavailable', 'gone')) throw error;
    const post = await readAfterChange(api, id);
    if (!post) throw new UserError(t('posting.schedule.gone'));
    // Some servers keep whole seconds.
    if (Math.abs(post.scheduledAt - scheduledAt) >= SECOND_MS)
      throw new UserError(t('posting.schedule.unchanged'));
  }
}

const findScheduled = (api: Api, id: string) => api.scheduledPost(id).catch(ignoring('gone'));

/** A missing post may have been published, so that never passes for success. */
async function requireScheduled(api: Api, id: string): Promise<ScheduledPost> {
  const post = await findScheduled(api, id);
  if (!post) throw new UserError(t('posting.schedule.gone'));
  return post;
}

/** A request without a clear answer may have taken effect all the same. */
function readAfterChange(api: Api, id: string): Promise<ScheduledPost | undefined> {
  return findScheduled(api, id).catch((cause: unknown) => {
    throw new UserError(t('posting.schedule.unconfirmed'), { cause });
  });
}
