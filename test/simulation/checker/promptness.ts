/** On a calm network the promised times hold. Each trial begins with a mention that must get its banner. */
import { HOUR_MS, MINUTE_MS, SECOND_MS } from '../../../src/shared/time.ts';
import { writePost } from '../actors/writer.ts';
import { edgeOfList } from './convergence.ts';
import { LATER_HIDDEN_WORD } from './words.ts';

const WRITE_MS = 2 * SECOND_MS;
const RECONCILE_MS = 5 * MINUTE_MS + 30 * SECOND_MS;
const MOST_REQUESTS_AT_REST = 59;

/** Quiet hours or a rate limit have come between, and no time can be promised. */
class Excused extends Error {}

export async function checkPromptness(cast) {
  const { timeline, dice, accounts, has, plan } = cast.account;
  const trials = new Trials(cast);
  // One server's trouble delays no other account.
  if (dice.chance(0.5))
    for (const other of accounts) if (other !== cast.account) other.server.faults.outage = true;
  try {
    await timeline.run(dice.between(10 * SECOND_MS, MINUTE_MS));
    if (has('follows')) await trials.follow();
    if (has('removal')) await trials.removal();
    if (has('outbox') && !plan.readOnly) await trials.failingDecision();
    if (has('posting') && !plan.readOnly) await trials.post();
    if (has('revocation') && dice.chance(0.5)) await trials.revocation();
    if (has('push') && dice.chance(0.7)) await trials.loseStreams();
    await trials.reading();
    if (has('rest')) await trials.rest();
  } catch (error) {
    if (!(error instanceof Excused)) throw error;
  }
}

class Trials {
  private readonly sim;

  constructor(private readonly cast) {
    this.sim = cast.account;
  }

  /** A mention is read on the phone or here. */
  async reading() {
    const { timeline, laptop, journal, checker, server, dice, plan, handle, status, banners } = this.sim;
    const mention = await this.announcedMention(this.cast.community.friend);
    if (!mention || !server.world.has('markers')) return;
    await timeline.run(dice.spread(200, MINUTE_MS));
    const { facts } = checker;
    const hasBanners = () => [...banners.values()].some(({ ids }) => ids.some((id) => facts.byId.has(id)));
    if (plan.readOnly || dice.chance(0.5)) {
      // A stray marker may stand at this very id, and then reading changes nothing on the server.
      if (server.world.does('marker-per-app') || facts.markerHistory.at(-1)?.lastReadId === mention.id)
        return;
      const { watchRows, watchesBelow } = checker.look();
      const unreadWatches = watchRows.filter(({ unread }) => unread).length + watchesBelow;
      const isWatched = checker.watched.byId.size > 0;
      server.script.read(mention);
      facts.catchUp();
      const isNoticed = () => status().unread <= unreadWatches && (isWatched || !hasBanners());
      await this.within(MINUTE_MS, 'noticing the phone', isNoticed);
    } else {
      journal.note('user', 'marks all read');
      checker.decisions.readAll(checker.look());
      laptop.engine.commands.markAllRead({ account: handle });
      await this.within(WRITE_MS, 'writing the marker', () => facts.marker === mention.id && !hasBanners());
    }
  }

  /** Someone writes, is followed or unfollowed on the phone, and writes again. */
  async follow() {
    const { timeline, server, dice, checker, journal, rules } = this.sim;
    const { script, user } = server;
    const person = script.person('ivy');
    const pair = rules.bannersFrom === 'followers' ? [person, user] : [user, person];
    for (const change of [script.follow, script.unfollow].slice(0, dice.between(1, 2))) {
      await this.announcedMention(person);
      await timeline.run(dice.spread(SECOND_MS, 40 * SECOND_MS));
      journal.note(
        'others',
        `${pair[0].acct} ${change === script.follow ? 'follows' : 'unfollows'} ${pair[1].acct}`,
      );
      change(...pair);
      checker.facts.catchUp();
      await timeline.run(dice.between(61 * SECOND_MS, 2 * MINUTE_MS));
    }
    if (await this.announcedMention(person, 'a banner from someone newly followed'))
      journal.reach('a new follow let a mention through');
    await timeline.run(35 * SECOND_MS);
  }

  /** An unread mention, not always the newest, is deleted or comes to match a hide filter. */
  async removal() {
    const { timeline, server, dice, checker, journal, status, banners } = this.sim;
    const { community } = this.cast;
    const mention = await this.announcedMention(community.friend, 'a banner', LATER_HIDDEN_WORD);
    if (dice.chance(0.5)) await this.announcedMention(community.friend);
    await timeline.run(dice.spread(200, 2 * MINUTE_MS));
    if (!mention || edgeOfList(this.sim)) return;
    const isFiltered = community.keepsFilters && dice.chance(0.5);
    const what = isFiltered ? 'a mention that a new filter hides' : 'a deleted mention';
    const unreadBefore = status().unread;
    journal.note('others', `${mention.id} becomes ${what}`);
    if (isFiltered) checker.conditionsChanged(server.script.filter(LATER_HIDDEN_WORD, { action: 'hide' }));
    else server.script.delete(mention.post);
    const hasBanner = () =>
      [...banners].some(([key, { ids }]) => key !== 'summary' && ids.includes(mention.id));
    await this.within(MINUTE_MS, `removing ${what}`, () => status().unread < unreadBefore && !hasBanner());
    journal.reach(`${what} went within a minute`);
  }

  /** The server fails one decision for minutes. A block made meanwhile must not wait for it. */
  async failingDecision() {
    const { timeline, laptop, server, dice, checker, journal, handle, failingPaths } = this.sim;
    const { script, user } = server;
    const post = script.post(this.cast.community.friend);
    const pest = script.person('pest');
    failingPaths.add(`/api/v1/statuses/${post.id}/favourite`);
    journal.note('user', `favourites ${post.id}, which keeps failing`);
    laptop.engine.commands.act({ account: handle, action: 'favourite', targetId: post.id });
    await timeline.run(dice.spread(SECOND_MS, 3 * MINUTE_MS));
    journal.note('user', 'blocks pest');
    checker.decisions.block(pest.id);
    laptop.engine.commands.act({ account: handle, action: 'block', targetId: pest.id, acct: pest.acct });
    await this.within(WRITE_MS, 'a block behind a failing decision', () => user.blocks.has(pest));
    journal.reach('a block passed a failing decision');
    failingPaths.clear();
    await this.within(RECONCILE_MS, 'a decision that no longer fails', () => post.favouritedBy.has(user));
  }

  async post() {
    const { posting } = this.sim.checker;
    const written = writePost(this.sim);
    // One that was written over may first have to be looked for.
    const limitMs = posting.written.length > 1 ? RECONCILE_MS : WRITE_MS;
    const isBack = () => written.isReplacement && written.queuedAt !== undefined;
    await this.within(limitMs, 'posting', () => posting.copiesOf(written).length > 0 || isBack());
  }

  /** What comes while signed out is announced after the next sign-in. */
  async revocation() {
    const { timeline, dice, checker, journal, status, banners } = this.sim;
    const { admin, community } = this.cast;
    journal.note('fault', 'the token is revoked');
    admin.revokeToken();
    await this.within(
      RECONCILE_MS,
      'signing out',
      () => status().state === 'signed-out' && checker.signIn.wasTold,
    );
    const fact = this.mention(community.friend);
    await timeline.run(dice.spread(SECOND_MS, 6 * MINUTE_MS));
    admin.signInAgain();
    const isBack = () => (!fact || fact.shownAt) && !banners.has('signed-out');
    await this.within(5 * SECOND_MS, 'catching up after signing in', isBack);
    await timeline.run(MINUTE_MS);
  }

  /** From here on only a push can bring a banner at once. */
  async loseStreams() {
    const { server, timeline, dice, journal } = this.sim;
    journal.note('fault', 'streams are refused for good');
    Object.assign(server.faults, { refuseUpgrade: 403, noSse: true });
    server.streams.cut();
    await timeline.run(dice.between(40 * SECOND_MS, 2 * MINUTE_MS));
  }

  async rest() {
    const { timeline, checker, journal, status, rules } = this.sim;
    await timeline.run(2 * MINUTE_MS);
    const isAtRest = () => status().state === 'live' && status().unread === 0;
    if (!isAtRest() || rules.watches.length > 0 || rules.pushRelay) return;
    const before = checker.wire.requestCount;
    await timeline.run(HOUR_MS);
    const count = checker.wire.requestCount - before;
    if (count > MOST_REQUESTS_AT_REST) journal.violate('costly', `${count} requests in an hour at rest`);
    journal.reach('an hour at rest was counted');
  }

  /** Absent when the rules may keep it off the screen. */
  private mention(from, text?: string) {
    const { server, checker } = this.sim;
    const mention = server.script.mention(from, text);
    checker.facts.catchUp();
    const fact = checker.facts.byId.get(mention.id);
    return fact.mayBeSilenced || mention.filtered ? undefined : fact;
  }

  private async announcedMention(from, what = 'a banner', text?: string) {
    const { server, status, journal, checker, has } = this.sim;
    const isStreamed = status().state === 'live' && server.streams.listening();
    const isPushed = has('push') && checker.look().account.push?.state === 'active';
    const fact = this.mention(from, text);
    if (!fact) return undefined;
    const { mayLimitNow } = checker.strangers;
    if (mayLimitNow && !server.user.following.has(from)) return undefined;
    // In a flood the app first asks whether the user follows the sender.
    const seconds = (isStreamed ? 1 : isPushed ? 3 : 31) + (mayLimitNow ? 1 : 0);
    await this.within(seconds * SECOND_MS, what, () => fact.shownAt);
    if (isPushed && !isStreamed) journal.reach('a push brought a banner');
    await this.sim.timeline.run(3 * SECOND_MS);
    return fact.notification;
  }

  private async within(limitMs: number, what: string, isDone) {
    const { timeline, journal, checker, status } = this.sim;
    const isHindered = () => status().rateLimitedUntil !== undefined || checker.announcements.isQuiet();
    let isExcused = false;
    await timeline.run(limitMs, () => (isExcused ||= isHindered()) || isDone());
    if (isExcused) throw new Excused();
    if (!isDone()) journal.violate('slow', `${what} takes more than ${limitMs} ms`);
  }
}
