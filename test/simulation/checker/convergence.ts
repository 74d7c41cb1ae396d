/** What must come true once faults have stopped. */
import { compareIds } from '../../../demo/model/ids.ts';
import { HOUR_MS, MINUTE_MS, SECOND_MS } from '../../../src/shared/time.ts';
import { type Fact, isAtOrBelow, isCrowd, isImportant, SNAC_WINDOW } from './facts.ts';
import { LIMIT_WINDOW_MS } from './strangers.ts';

const RECONCILE_MS = 5 * MINUTE_MS;
/** The longest backoff, then one reconcile, then a second look past the replica's lag. */
const DEADLINE_MS = MINUTE_MS + RECONCILE_MS + 30 * SECOND_MS;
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
export function edgeOfList({ server: { world, script }, checker, journal }) {
  // Hollo pages by time, so each page is asked to begin with the last one's oldest.
  const overlap = world.profile.software === 'hollo' ? 1 : 0;
  const edgeAfter = (pages, notifications) => {
    const lengthOf = (count) => count * (world.profile.page.most - overlap) + overlap;
    // Only a page after the last, which is empty, shows that there is no more.
    const id = notifications.slice(lengthOf(pages - 1), lengthOf(pages)).at(-1)?.id;
    return world.since(4.3) || !id || isAtOrBelow(id, checker.facts.marker) ? undefined : id;
  };
  const served = script.notifications().slice(0, world.does('latest-64-only') ? SNAC_WINDOW : undefined);
  const crowdEdgeId = edgeAfter(PAGES_RECONCILED, served);
  if (crowdEdgeId === undefined) return undefined;
  journal.reach('allowed: what lies below ten unread pages may be miscounted');
  const edgeId = edgeAfter(
    IMPORTANT_PAGES_RECONCILED,
    served.filter((notification) => !isCrowd(notification)),
  );
  return ({ id, notification }: Fact) =>
    isAtOrBelow(id, crowdEdgeId) && (isCrowd(notification) || isAtOrBelow(id, edgeId));
}

/** Senders who are held back, and would-be followers of whom no notification tells. One page of those is read, every other time. */
function expectedRequests({ user, world }) {
  const notified = user.notifications.filter(({ type }) => type === 'follow_request');
  const onePage = notified.slice(-world.profile.page.most);
  const notificationOf = (person) => notified.findLast(({ from }) => from === person);
  // A restore brings back the notification of a request that has been answered since.
  const mayHaveAsked = [...user.followRequests, ...notified];
  const withThose = (asked, counts) =>
    new Set(
      [...user.requests, ...asked.filter(({ from }) => counts(notificationOf(from)))].map(({ from }) => from),
    ).size;
  return [
    withThose(
      user.followRequests,
      (notification) =>
        (notification?.filtered && onePage.includes(notification)) || world.profile.software === 'snac',
    ),
    withThose(mayHaveAsked, (notification) => !notification || notification.filtered),
  ];
}

/** Each is a rule, what is wrong, and for how much longer than the deadline it may be. */
function* shortcomings(sim) {
  const { checker, banners, server, rules } = sim;
  const { facts, decisions, announcements, limits, watched } = checker;
  const { state, requests, unread: allUnread } = sim.status();
  const { watchRows = [], watchesBelow = 0 } = rules.watches.length > 0 ? checker.look() : {};
  const unread = allUnread - watchRows.filter((row) => row.unread).length;
  yield* watched.shortcomings(watchRows, watchesBelow > 0);
  if (state !== 'live' && state !== 'polling') yield ['offline', `the state is ${state}`];
  for (const fact of announcements.unannounced()) {
    const isFriendsMention =
      isImportant(fact.notification) && checker.conditions.standing(fact.notification) === 'followed';
    // A friend about whom the app could not ask counts as a stranger.
    const isKnownFriend = isFriendsMention && !checker.wire.wasRateLimited;
    const limitedMs = checker.strangers.mayHaveLimited && !isKnownFriend ? LIMIT_WINDOW_MS : 0;
    const ownTurnMs = limits.mayWaitItsTurn(fact) && !isFriendsMention ? LONGEST_REALERT_MS : 0;
    yield ['missed', `${fact.id} was never announced`, ownTurnMs + limitedMs];
  }
  for (const { what, isDone } of decisions.writes)
    if (!isDone()) yield ['decision lost', `${what} never arrived`];

  const rows = expectedRows(sim);
  const unreadRows = rows.filter(({ mayBeUnread }) => mayBeUnread);
  const edge = edgeOfList(sim);
  const isBelowEdge = edge ?? (() => false);
  const least = rows.filter(({ isUnread, newest }) => isUnread && !isBelowEdge(newest)).length;
  const unseenGroups = [...facts.all(), ...facts.lost.values()].filter(isBelowEdge).map(({ group }) => group);
  const unreadGroups = new Set([...unreadRows.map(({ newest }) => newest.group), ...unseenGroups]);
  if (unread < least || unread > unreadGroups.size + watchesBelow) {
    const ids = unreadRows.map(({ newest }) => newest.id).join(' ');
    yield ['count', `${unread} unread, and not ${least} to ${unreadGroups.size} (${ids})`];
  }
  const [fewest, most] = expectedRequests(server);
  if (requests < fewest || requests > most)
    yield ['count', `${requests} requests, and not ${fewest} to ${most}`, RECONCILE_MS];

  // A banner goes on standing for its group when a restore takes away the member that it announced.
  const isInUnreadGroup = (id) =>
    [facts.byId, facts.lost].some((all) => unreadGroups.has(all.get(id)?.group));
  const isUnread = (id) => (watched.byId.has(id) ? watched.mayBeUnread(id) : isInUnreadGroup(id));
  for (const [key, { ids }] of banners) {
    // A shared banner stands for the groups that it announced earlier too.
    const standsFor = key === 'summary' ? limits.summarised : [...ids, ...(limits.standsFor.get(key) ?? [])];
    if (ids.length > 0 && ![...standsFor].some(isUnread))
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
    if (isClear && lastRead && !lastRead.isInDoubt && !isAtOrBelow(lastRead.id, highestMarker))
      yield ['marker behind', `${id} was read here, and the marker is ${facts.marker}`];
  }
}

/** What only the popover's view can tell. It is costly, so it is asked for last. */
function* viewShortcomings({ checker, server, plan, has, relay }) {
  const { account, drafts } = checker.look();
  if (account.unsent > 0) yield ['decision lost', 'the outbox does not empty'];
  yield* checker.posting.shortcomings(drafts);
  if (!has('push') || plan.readOnly || !server.world.has('push')) return;
  const isSubscribed = server.script.pushSubscription(server.token) !== undefined;
  // After a refusal, only the next push can show that all is well.
  if (!isSubscribed || (account.push?.state !== 'active' && !relay.hasRefusedPush))
    yield [
      'push',
      `it is ${account.push?.state}, and the server has ${isSubscribed ? 'a' : 'no'} subscription`,
    ];
}

/** Count, banners and marker must come right by themselves, with the popover closed. */
export async function converge({ timeline, journal, network, accounts }) {
  const waiting = new Map(accounts.map((account) => [account, timeline.now]));
  while (waiting.size > 0) {
    await timeline.run(LOOK_EVERY_MS);
    for (const stream of network.openStreams) stream.account?.checker.wire.checkSilence(stream);
    for (const [account, hinderedAt] of waiting) {
      const { announcements, conditions, facts } = account.checker;
      if (account.status().rateLimitedUntil !== undefined || announcements.isQuiet()) {
        waiting.set(account, timeline.now);
        continue;
      }
      const waitedMs = timeline.now - hinderedAt;
      // Nothing shows when the app has heard of these, so it is given all of its time.
      const hasNews = conditions.unsettledFilters.size > 0 || facts.isUnsettled;
      if (hasNews && waitedMs < DEADLINE_MS) continue;
      const found = [...shortcomings(account)];
      if (found.length === 0) found.push(...viewShortcomings(account));
      const overdue = found.find(([, , graceMs = 0]) => waitedMs > DEADLINE_MS + graceMs);
      if (overdue) journal.violate(overdue[0], overdue[1]);
      if (found.length > 0) continue;
      conditions.unsettledFilters.clear();
      facts.isUnsettled = false;
      waiting.delete(account);
    }
  }
}

/** Opens the popover, scrolls to the end, and compares every row with the server. */
export async function compareList(sim) {
  const { timeline, laptop, journal, checker, handle } = sim;
  const hasOlder = () => laptop.engine.view().accounts.find(({ account }) => account === handle).hasOlder;
  laptop.setPopover(true);
  // What was streamed is believed for 10 s, should the replica lag, and then looked at again.
  await timeline.run(30 * SECOND_MS);
  for (let scrolls = 0; scrolls < MOST_SCROLLS && hasOlder(); scrolls++) {
    let isLoaded = false;
    const done = () => (isLoaded = true);
    laptop.engine.commands.loadOlder({ account: handle }).then(done, done);
    await timeline.run(MINUTE_MS, () => isLoaded);
  }
  const { rows, lostRows, watchRows, account } = checker.look();
  laptop.setPopover(false);
  if (account.rateLimitedUntil !== undefined || account.hasOlder) return;
  journal.reach('the whole list was compared');

  const differ = (detail) => journal.violate('list', detail);
  const expected = new Map(expectedRows(sim).map((row) => [row.newest.id, row]));
  for (const { key, newestId } of lostRows) differ(`${key} is listed with ${newestId}, which is lost`);
  for (const { key, newestId, count, unread, post } of rows) {
    const row = expected.get(newestId);
    if (!expected.delete(newestId)) return differ(`${key} is listed with ${newestId}, which heads no group`);
    // The stand-in's backups hold no boosts, so after a restore one person can be in a group twice.
    const people = new Set(row.members.map(({ notification }) => notification.from)).size;
    const least = sim.has('backup') ? people : row.members.length;
    if (count < Math.min(least, MOST_COUNTED) || count > row.members.length)
      differ(`${key} counts ${count}, and not ${row.members.length}`);
    if (unread && !row.mayBeUnread) differ(`${key} is unread`);
    const lastEdit = /edit \d+$/.exec(row.newest.notification.post?.text)?.[0];
    if (lastEdit && !JSON.stringify(post.content).includes(lastEdit)) differ(`${key} lacks "${lastEdit}"`);
  }
  const missing = [...expected.values()].find(({ isOptional }) => !isOptional);
  if (missing) differ(`${missing.newest.id} has no row`);
  const dots = [...rows, ...watchRows].filter(({ unread }) => unread).length;
  if (dots !== account.unread)
    journal.violate('count', `${account.unread} unread, and ${dots} rows with a dot`);
}
