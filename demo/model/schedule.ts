import { publish } from './posts.ts';
import { invalid } from './refusal.ts';
import { DAY_MS, MINUTE_MS, floorTo } from './time.ts';
import type { ScheduledPost, User } from './types.ts';
import type { World } from './world.ts';

export const LEAST_NOTICE_MS = 5 * MINUTE_MS;
const SCHEDULER_PERIOD_MS = 5 * MINUTE_MS;
const MOST_A_DAY = 25;
const MOST_IN_ALL = 300;

export function unschedule(user: User, entry: ScheduledPost): void {
  entry.cancel();
  user.scheduled = user.scheduled.filter((other) => other !== entry);
}

/** Adds or moves an entry. One that is moved counts against the limits itself. */
export function schedule(world: World, user: User, entry: ScheduledPost, at: number): void {
  const sameDay = user.scheduled.filter((other) => floorTo(other.at, DAY_MS) === floorTo(at, DAY_MS));
  if (at <= world.now() + LEAST_NOTICE_MS) throw invalid('Scheduled at date must be in the future');
  if (user.scheduled.length >= MOST_IN_ALL)
    throw invalid(`You have exceeded the limit of ${MOST_IN_ALL} scheduled posts`);
  if (sameDay.length >= MOST_A_DAY)
    throw invalid(`You have exceeded the limit of ${MOST_A_DAY} scheduled posts for today`);

  if (!user.scheduled.includes(entry)) user.scheduled.push(entry);
  entry.cancel();
  entry.at = at;
  const publishOnTime = () => world.after(at - world.now(), () => publishScheduled(world, user, entry));
  if (world.profile.software !== 'mastodon') {
    entry.cancel = publishOnTime();
    return;
  }
  // The scheduler queues a job for all that is due before its next run. A move does not take the job back.
  const queuedAt = floorTo(at - 1, SCHEDULER_PERIOD_MS);
  entry.cancel = world.after(queuedAt - world.now(), publishOnTime);
}

/** The job asks only whether the entry still exists, not whether it is still due. */
function publishScheduled(world: World, user: User, entry: ScheduledPost): void {
  if (!user.scheduled.includes(entry)) return;
  unschedule(user, entry);
  const { text, options } = entry;
  // GoToSocial stores and lists the flag, but leaves it out when it publishes.
  const localOnly = options.localOnly && world.profile.software !== 'gotosocial';
  if (!options.replyTo?.deleted) publish(world, user, text, { ...options, localOnly });
}
