/** Walking back from the newest notification, which works on every server. */
import { isAbove } from '../../../mastodon/ids.ts';
import type { Notification, Page } from '../../../mastodon/types.ts';
import { reachesDownTo, readPages } from '../../support/paging.ts';
import type { Round } from './round.ts';

export const MAX_WALKED = 2000;
/** Enough for `MAX_WALKED` on the servers with the smallest pages. */
const MAX_PAGES = 140;
const MAX_IMPORTANT_PAGES = 5;

export interface WalkPlan {
  floorId: string | undefined;
  /** A whole page at or below this has been walked before, and ends the walk. */
  walkedThroughId: string | undefined;
  /** A whole page of these came over the stream, and ends the walk. */
  wasStreamed: ((item: Notification) => boolean) | undefined;
}

export interface Walk {
  items: Notification[];
  /** Why it ended. */
  reached: 'floor' | 'walked' | 'streamed' | 'cap';
}

export async function walkBack(round: Round, plan: WalkPlan): Promise<Walk> {
  let ending: Walk['reached'] | undefined;
  const { items, next } = await readPages(
    (cursor) => round.notifications(cursor),
    MAX_PAGES,
    (page, all) => (ending = endingAt(page, plan)) !== undefined || all.length >= MAX_WALKED,
  );
  const reached = next === undefined ? 'floor' : (ending ?? 'cap');
  if (reached === 'floor' || reached === 'walked') return { items, reached };

  // What was skipped may hold a mention, which no number of favourites may hide.
  const important = await readImportant(round, plan.floorId);
  const walkedIds = new Set(items.map(({ id }) => id));
  return { items: [...items, ...important.items.filter(({ id }) => !walkedIds.has(id))], reached };
}

export async function walkWhile(
  round: Round,
  goesOn: (page: Notification[]) => boolean,
): Promise<Notification[]> {
  const isEnough = (page: Notification[], all: Notification[]) => !goesOn(page) || all.length >= MAX_WALKED;
  return (await readPages((cursor) => round.notifications(cursor), MAX_PAGES, isEnough)).items;
}

/** Without favourites, boosts and follows. */
export function readImportant(round: Round, floorId: string | undefined): Promise<Page<Notification>> {
  return readPages(
    (cursor) => round.ask((api) => api.notifications({ next: cursor, importantOnly: true })),
    MAX_IMPORTANT_PAGES,
    (page) => reachesDownTo(page, floorId),
  );
}

function endingAt(page: Notification[], plan: WalkPlan): Walk['reached'] | undefined {
  if (reachesDownTo(page, plan.floorId)) return 'floor';
  if (page.length === 0) return undefined;
  if (page.every(({ id }) => !isAbove(id, plan.walkedThroughId))) return 'walked';
  return plan.wasStreamed && page.every(plan.wasStreamed) ? 'streamed' : undefined;
}
