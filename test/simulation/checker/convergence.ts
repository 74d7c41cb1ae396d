/** What must come true once faults have stopped. */
import { compareIds } from '../../../demo/model/ids.ts';
import { HOUR_MS, MINUTE_MS, SECOND_MS } from '../../../src/shared/time.ts';
import { type Fact, isAtOrBelow, isCrowd } from './facts.ts';

/** The longest backoff, then one reconcile, then a second look past the replica's lag. */
const DEADLINE_MS = MINUTE_MS + 5 * MINUTE_MS + 30 * SECOND_MS;
const LONGEST_REALERT_MS = HOUR_MS;
const LOOK_EVERY_MS = 20 * SECOND_MS;
const MOST_SCROLLS = 40;
const MOST_COUNTED = 2000;
const PAGES_RECONCILED = 10;
const IMPORTANT_PAGES_RECONCILED = 5;

/** The rows that the server's notifications make, each with what may be said of it. */
function expectedRows({ checker: { facts, decisions } }) {
  const { marker, highestMarker } = facts;
  const groups = new Map<string, Fact[]>();
  for (const fact of facts.listed()) {
    if (!groups.has(fact.group)) groups.set(fact.group, []);
    groups.get(fact.group).push(fact);
  }
  return [...groups.values()]
    .map((members) => {
      const newest = members.at(-1);
      const isOptional = decisions.mayBeDismissed(newest);
      const mayBeUnread = newest.readAt === undefined && !isAtOrBelow(newest.id, marker);
      const isUnread = !isOptional && !isAtOrBelow(newest.id, highestMarker) && !decisions.mayBeRead(newest);
      return { members, newest, isOptional, mayBeUnread, isUnread };
    })
    .filter(({ newest }) => newest.dismissedAt === undefined);
}

/** Where the server does not group, a reconcile reads ten pages, and five more without the crowd types. */
function edgeOfList({ server: { world, script }, checker, journal }) {
  const edgeAfter = (pages, notifications) => {
    const id = notifications[pages * world.profile.page.most - 1]?.id;
    return world.since(4.3) || !id || isAtOrBelow(id, checker.facts.marker) ? undefined : id;
  };
  const crowdEdgeId = edgeAfter(PAGES_RECONCILED, script.notifications());
  if (crowdEdgeId === undefined) return undefined;
  journal.reach('allowed: what lies below ten unread pages may be miscounted');
  const edgeId = edgeAfter(
    IMPORTANT_PAGES_RECONCILED,
    script.notifications().filter((notification) => !isCrowd(notification)),
  );
  return ({ id, notification }: Fact) =>
    isAtOrBelow(id, crowdEdgeId) && (isCrowd(notification) || isAtOrBelow(id, edgeId));
}

/** Each is a rule, what is wrong, and for how much longer than the deadline it may be. */
function* shortcomings(sim) {
  const { checker, laptop, screen, server } = sim;
  const { facts, decisions, announcements, limits } = checker;
  const [{ state, unread, requests }] = laptop.engine.status().accounts;
  if (state !== 'live' && state !== 'polling') yield ['offline', `the state is ${state}`];
  for (const { id, group } of announcements.owed())
    yield ['missed', `${id} was never announced`, limits.shownGroups.has(group) ? LONGEST_REALERT_MS : 0];
  for (const { what, isDone } of decisions.writes)
    if (!isDone()) yield ['decision lost', `${what} never arrived`];

  const rows = expectedRows(sim);
  const unreadRows = rows.filter(({ mayBeUnread }) => mayBeUnread);
  const edge = edgeOfList(sim);
  const isBelowEdge = edge ?? (() => false);
  const least = rows.filter(({ isUnread, newest }) => isUnread && !isBelowEdge(newest)).length;
  const unseenGroups = facts
    .all()
    .filter(isBelowEdge)
    .map(({ group }) => group);
  const unreadGroups = new Set([...unreadRows.map(({ newest }) => newest.group), ...unseenGroups]);
  if (unread < least || unread > unreadGroups.size) {
    const ids = unreadRows.map(({ newest }) => newest.id).join(' ');
    yield ['count', `${unread} unread, and not ${least} to ${unreadGroups.size} (${ids})`];
  }
  if (requests !== server.user.requests.length)
    yield ['count', `${requests} requests, and not ${server.user.requests.length}`];

  for (const [key, { ids }] of screen.banners) {
    const standsFor = key === 'summary' ? limits.summarised : ids;
    if (ids.length > 0 && ![...standsFor].some((id) => unreadGroups.has(facts.byId.get(id).group)))
      yield ['stale banner', `${key} stands for nothing unread`];
  }

  // The marker is one position, so it can go only as far as no unread row has, or had, a member.
  const listed = facts.listed();
  const firstUnread = facts
    .all()
    .filter(({ group }) => unreadGroups.has(group))
    .map(({ id }) => id)
    .sort(compareIds)[0];
  const { highestMarker } = facts;
  // Nor can the app tell what is unread below the edge.
  for (const { id } of server.world.has('markers') && !edge ? decisions.reads.values() : []) {
    const isClear = !firstUnread || !isAtOrBelow(firstUnread, id);
    const lastRead = listed.findLast((fact) => isAtOrBelow(fact.id, id));
    if (isClear && lastRead && !isAtOrBelow(lastRead.id, highestMarker))
      yield ['marker behind', `${id} was read here, and the marker is ${facts.marker}`];
  }
}

/** Count, banners and marker must come right by themselves, with the popover closed. */
export async function converge(sim) {
  const { timeline, laptop, journal, checker, network } = sim;
  let hinderedAt = timeline.now;
  for (;;) {
    await timeline.run(LOOK_EVERY_MS);
    for (const line of network.lines) checker.wire.checkSilence(line);
    const [{ rateLimitedUntil }] = laptop.engine.status().accounts;
    if (rateLimitedUntil !== undefined || checker.announcements.isQuiet()) {
      hinderedAt = timeline.now;
      continue;
    }
    const found = [...shortcomings(sim)];
    if (found.length === 0 && checker.look().accounts[0].unsent === 0) return;
    if (found.length === 0) found.push(['decision lost', 'the outbox does not empty']);
    const overdue = found.find(([, , graceMs = 0]) => timeline.now - hinderedAt > DEADLINE_MS + graceMs);
    if (overdue) journal.violate(overdue[0], overdue[1]);
  }
}

/** Opens the popover, scrolls to the end, and compares every row with the server. */
export async function compareList(sim) {
  const { timeline, laptop, journal, checker } = sim;
  laptop.setPopover(true);
  // What was streamed is believed for 10 s, should the replica lag, and then looked at again.
  await timeline.run(30 * SECOND_MS);
  for (let scrolls = 0; scrolls < MOST_SCROLLS && laptop.engine.view().accounts[0].hasOlder; scrolls++) {
    let isLoaded = false;
    const done = () => (isLoaded = true);
    laptop.engine.commands.loadOlder({}).then(done, done);
    await timeline.run(MINUTE_MS, () => isLoaded);
  }
  const { rows, accounts } = checker.look();
  laptop.setPopover(false);
  if (accounts[0].rateLimitedUntil !== undefined || accounts[0].hasOlder) return;
  journal.reach('the whole list was compared');

  const differ = (detail) => journal.violate('list', detail);
  const expected = new Map(expectedRows(sim).map((row) => [row.newest.id, row]));
  for (const { key, newestId, count, unread, post } of rows) {
    const row = expected.get(newestId);
    if (!expected.delete(newestId)) return differ(`${key} is listed with ${newestId}, which heads no group`);
    if (Math.min(count, MOST_COUNTED) !== Math.min(row.members.length, MOST_COUNTED))
      differ(`${key} counts ${count}, and not ${row.members.length}`);
    if (unread && !row.mayBeUnread) differ(`${key} is unread`);
    const lastEdit = /edit \d+$/.exec(row.newest.notification.post?.text)?.[0];
    if (lastEdit && !JSON.stringify(post.content).includes(lastEdit)) differ(`${key} lacks "${lastEdit}"`);
  }
  const missing = [...expected.values()].find(({ isOptional }) => !isOptional);
  if (missing) differ(`${missing.newest.id} has no row`);
  const dots = rows.filter(({ unread }) => unread).length;
  if (dots !== accounts[0].unread)
    journal.violate('count', `${accounts[0].unread} unread, and ${dots} rows with a dot`);
}

/** On a calm network the promised times hold: a mention comes, and is read on the phone or here. */
export async function checkPromptness(sim, friend) {
  const { timeline, laptop, journal, checker, server, screen, dice, plan } = sim;
  const { facts } = checker;
  const status = () => laptop.engine.status().accounts[0];
  async function within(limitMs, what, isDone) {
    const wasHindered = () => status().rateLimitedUntil !== undefined || checker.announcements.isQuiet();
    let isExcused = false;
    await timeline.run(limitMs, () => (isExcused ||= wasHindered()) || isDone());
    if (!isExcused && !isDone()) journal.violate('slow', `${what} takes more than ${limitMs} ms`);
    return !isExcused;
  }

  await timeline.run(dice.between(10 * SECOND_MS, MINUTE_MS));
  const mention = server.script.mention(friend);
  facts.catchUp();
  if (facts.reasonForSilence(mention) || facts.audience(mention) === 'either') return;
  const arrivalMs = (status().state === 'live' && server.streams.listening() ? 1 : 31) * SECOND_MS;
  if (!(await within(arrivalMs, 'a banner', () => facts.byId.get(mention.id).shownAt))) return;
  if (!server.world.has('markers')) return;

  await timeline.run(dice.spread(200, MINUTE_MS));
  const hasBanners = () => [...screen.banners.values()].some(({ ids }) => ids.length > 0);
  if (plan.readOnly || dice.chance(0.5)) {
    if (server.world.does('marker-per-app')) return;
    server.script.read(mention);
    facts.catchUp();
    await within(MINUTE_MS, 'noticing the phone', () => status().unread === 0 && !hasBanners());
  } else {
    journal.note('user', 'marks all read');
    checker.decisions.readAll(checker.look().rows);
    laptop.engine.commands.markAllRead({});
    await within(2 * SECOND_MS, 'writing the marker', () => facts.marker === mention.id && !hasBanners());
  }
}
