/** The posts that the server holds for later, and its rules for them. */
import type { Paged } from '../../../../shared/commands.ts';
import { scheduleProblem } from '../../../../shared/compose.ts';
import { t } from '../../../../shared/messages/index.ts';
import { DAY_MS, SECOND_MS } from '../../../../shared/time.ts';
import { UserError } from '../../../../shared/user-error.ts';
import type { ScheduledPost } from '../../../../shared/vocabulary.ts';
import type { ApiError } from '../../../mastodon/api-error.ts';
import type { Api } from '../../../mastodon/client-api.ts';
import { askServer, serverNow } from '../../support/server-calls.ts';
import { readPages } from '../../support/paging.ts';
import type { Uses } from '../../resources.ts';

const DAILY_LIMIT = 25;
const TOTAL_LIMIT = 300;
/** Twice what the total limit takes. */
const MAX_PAGES = 16;
/** The server judges the time when the request arrives, and an old one posts at once if it is too close. */
export const TRAVEL_MS = 10 * SECOND_MS;

type Context = Uses<'client' | 'clock'>;

export function timeProblem(context: Context, scheduledAt: number | undefined): string | undefined {
  if (scheduledAt === undefined) return undefined;
  return scheduleProblem(scheduledAt, serverNow(context) + TRAVEL_MS);
}

export const readAllScheduled = (api: Api) => readPages((next) => api.scheduledPosts(next), MAX_PAGES);

/** The server's reason may be in any language, so a limit is recognised by its number and by counting. */
export async function describeFullSchedule(
  api: Api,
  { facts: { status, reason = '' } }: ApiError,
  scheduledAt: number,
): Promise<string | undefined> {
  const numbers = reason.match(/\d+/g)?.map(Number) ?? [];
  const [namesTotal, namesDaily] = [numbers.includes(TOTAL_LIMIT), numbers.includes(DAILY_LIMIT)];
  if (status !== 422 || !(namesTotal || namesDaily)) return undefined;
  const { items } = await readAllScheduled(api).catch(() => ({ items: [] }));
  if (namesTotal && items.length >= TOTAL_LIMIT)
    return t('posting.schedule.totalLimit', { limit: TOTAL_LIMIT });
  const thatDay = items.filter((item) => utcDay(item.scheduledAt) === utcDay(scheduledAt));
  return namesDaily && thatDay.length >= DAILY_LIMIT
    ? t('posting.schedule.dailyLimit', { limit: DAILY_LIMIT })
    : undefined;
}

export async function listScheduled(
  context: Context,
  next: string | undefined,
): Promise<Paged<ScheduledPost>> {
  const page = await askServer(context, (api) => api.scheduledPosts(next));
  if (!page) throw new UserError(t('posting.schedule.unsupported'));
  return page;
}

const utcDay = (at: number): number => Math.floor(at / DAY_MS);
