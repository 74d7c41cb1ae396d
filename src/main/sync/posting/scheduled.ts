/** The posts that the server holds for later, and its rules for them. */
import type { Paged } from '../../../shared/commands.ts';
import { scheduleProblem } from '../../../shared/compose.ts';
import { t } from '../../../shared/messages/index.ts';
import { DAY_MS, SECOND_MS } from '../../../shared/time.ts';
import { UserError } from '../../../shared/user-error.ts';
import type { ScheduledPost } from '../../../shared/vocabulary.ts';
import { type ApiError, failedWith } from '../../mastodon/api-error.ts';
import type { Api } from '../../mastodon/client-api.ts';
import { askServer, describeFailure } from '../failure-wording.ts';
import { readPages } from '../paging.ts';
import type { SessionContext } from '../session/session-context.ts';

const DAILY_LIMIT = 25;
const TOTAL_LIMIT = 300;
/** Twice what the total limit takes. */
const MAX_PAGES = 16;
/** The server judges the time when the request arrives, and an old one posts at once if it is too close. */
const TRAVEL_MS = 10 * SECOND_MS;

export function timeProblem(context: SessionContext, scheduledAt: number | undefined): string | undefined {
  if (scheduledAt === undefined) return undefined;
  const now = context.client()?.serverNow() ?? context.clock.now();
  return scheduleProblem(scheduledAt, now + TRAVEL_MS);
}

export const readAllScheduled = (api: Api) => readPages((next) => api.scheduledPosts(next), MAX_PAGES);

/** The server's reason may be in any language, so a limit is recognised by counting. */
export async function describeScheduleRefusal(
  api: Api,
  error: ApiError,
  scheduledAt: number,
): Promise<string> {
  if (error.facts.status !== 422) return describeFailure(error);
  const { items } = await readAllScheduled(api).catch(() => ({ items: [] }));
  if (items.length >= TOTAL_LIMIT) return t('posting.schedule.totalLimit', { limit: TOTAL_LIMIT });
  const thatDay = items.filter((item) => utcDay(item.scheduledAt) === utcDay(scheduledAt));
  if (thatDay.length >= DAILY_LIMIT) return t('posting.schedule.dailyLimit', { limit: DAILY_LIMIT });
  return describeFailure(error);
}

export async function listScheduled(
  context: SessionContext,
  next: string | undefined,
): Promise<Paged<ScheduledPost>> {
  const page = await askServer(context, (api) => api.scheduledPosts(next));
  if (!page) throw new UserError(t('posting.schedule.unsupported'));
  return page;
}

export async function reschedule(context: SessionContext, id: string, scheduledAt: number): Promise<void> {
  const problem = timeProblem(context, scheduledAt);
  if (problem) throw new UserError(problem);
  await changeScheduled(context, async (api) => {
    try {
      await api.reschedule(id, scheduledAt);
    } catch (error) {
      if (!failedWith(error, 'refused')) throw error;
      throw new UserError(await describeScheduleRefusal(api, error, scheduledAt));
    }
  });
  context.tell('info', t('posting.scheduled', { at: scheduledAt }));
}

export function cancelScheduled(context: SessionContext, id: string): Promise<void> {
  return changeScheduled(context, (api) => api.cancelScheduled(id));
}

/** A missing post may have been published, so that never passes for success. */
function changeScheduled(context: SessionContext, change: (api: Api) => Promise<void>): Promise<void> {
  return askServer(context, (api) =>
    change(api).catch((error: unknown) => {
      throw failedWith(error, 'gone') ? new UserError(t('posting.schedule.gone')) : error;
    }),
  );
}

const utcDay = (at: number): number => Math.floor(at / DAY_MS);
