/** Other people, and the user's phone. They act on the stand-in directly. */
import { deleteFilter } from '../../../demo/model/filters.ts';
import { HOUR_MS, MINUTE_MS } from '../../../src/shared/time.ts';
import { HIDDEN_WORD, POST_TEXT, WARNED_WORD, WARNING_TEXT } from '../checker/words.ts';
import { startFlood } from './floods.ts';
import { createWatchedPosters } from './watched-posters.ts';

const LATEST_COMMIT_MS = MINUTE_MS;
const FLOOD_SIZE = 2100;

export function createCommunity(sim) {
  const { dice, server, timeline, journal, plan, checker } = sim;
  const { script, user, world } = server;
  const friends = ['bo', 'cleo@far.example', 'dev', 'eli'].map((name) => script.person(name));
  const regulars = [...friends, ...['fay', 'gus@far.example', 'hal'].map((name) => script.person(name))];
  const ownPosts = Array.from({ length: dice.pick([1, 3, 9]) }, () => script.post(user, `${POST_TEXT} mine`));
  const boosted = script.post(friends[0], `${POST_TEXT} boosted`);
  const keepsFilters = (world.has('filters-v1') || world.has('filters-v2')) && !world.does('empty-filters');
  const watchedPosters = createWatchedPosters(sim);
  let edits = 0;

  /** Makes some people bots, and some new. */
  function vary(person) {
    if (!sim.has('people')) return person;
    person.bot = dice.chance(0.25);
    if (dice.chance(0.3)) person.createdAt = world.now();
    return person;
  }

  const newcomer = () => vary(script.crowd(1)[0]);
  const someone = () => (dice.chance(0.7) ? dice.pick(regulars) : newcomer());
  const recent = (items) => items[dice.spread(1, Math.max(1, items.length)) - 1];
  const past = (...types) => recent(checker.facts.newestFirst().filter(({ type }) => types.includes(type)));

  function mention(from, options = {}) {
    const word = dice.chance(0.2) ? dice.pick([HIDDEN_WORD, WARNED_WORD]) : 'hello';
    return script.mention(from, `${POST_TEXT} ${word}`, {
      visibility: dice.chance(0.25) ? 'direct' : 'public',
      spoiler: dice.chance(0.2) ? WARNING_TEXT : '',
      ...options,
    });
  }

  const favourite = (from) => script.favourite(from, dice.pick(ownPosts));
  const boost = (from) => script.boost(from, dice.pick(ownPosts));
  const follow = (from) => script.followRequests().includes(from) || script.follow(from);
  const requestFollow = (from) => script.follows(from) || script.requestFollow(from);
  const anything = (from) => dice.pick([mention, mention, favourite, favourite, boost, follow])(from);

  function undo({ type, from, post }) {
    if (type === 'favourite') script.unfavourite(from, post);
    else if (type === 'reblog') script.unboost(from, post);
    else script.unfollow(from);
    journal.note('others', `${from.acct} undoes a ${type}`);
  }

  /** With a mention at the bottom of it. */
  function storm(size: number, act) {
    mention(dice.pick(friends));
    script.crowd(size).forEach(act);
  }

  function flood() {
    journal.note('others', 'flood');
    storm(FLOOD_SIZE, favourite);
    checker.facts.catchUp();
  }

  function toggleFilter() {
    if (!keepsFilters) return;
    const [word, action] = dice.pick([
      [HIDDEN_WORD, 'hide'],
      [WARNED_WORD, 'warn'],
    ]);
    const existing = user.filters.find(({ title }) => title === word);
    journal.note('others', `the filter for ${word} is ${existing ? 'deleted' : 'made'}`);
    if (existing) deleteFilter(world, user, existing);
    checker.conditionsChanged(existing ?? script.filter(word, { action }));
  }

  /** The first friend stays one, for the trials at the end. */
  function toggleFollow() {
    const person = dice.pick(regulars.slice(1));
    journal.note('others', `${person.acct} is ${script.follows(user, person) ? 'unfollowed' : 'followed'}`);
    if (script.follows(user, person)) script.unfollow(user, person);
    else script.follow(user, person);
  }

  function favouriteAmongStrangers() {
    const post = dice.pick(ownPosts);
    for (let count = dice.between(2, 4); count > 0; count--)
      script.favourite(dice.chance(0.5) ? dice.pick(friends) : newcomer(), post);
  }

  function prepare() {
    for (const friend of friends) script.follow(user, friend);
    script.boost(user, boosted);
    script.follow(friends[0]);
    script.follow(regulars.at(-1));
    script.clear();
    if (sim.has('watches')) watchedPosters.prepare();
    if (sim.has('people')) {
      for (const person of [...regulars.slice(1), script.person('tam'), script.person('kim')]) vary(person);
      if (dice.chance(0.4)) sim.rules.silencedPosts = [ownPosts[0].id];
    }
    if (plan.holdsStrangers) script.setPolicy({ for_not_following: 'filter' });
    if (plan.hasFilters && keepsFilters) {
      script.filter(HIDDEN_WORD, { action: 'hide' });
      script.filter(WARNED_WORD, { action: 'warn' });
      script.filter('hello', { action: 'hide', context: ['home'] });
    }
    for (let left = plan.history; left > 0; left--) script.ago(left * HOUR_MS, () => anything(someone()));
    if (dice.chance(0.6)) script.read(dice.pick(script.notifications()));
  }

  /** By name: how often, and what. */
  const acts = {
    mention: [10, () => mention(someone())],
    favourite: [10, () => favourite(someone())],
    boost: [3, () => boost(someone())],
    follow: [3, () => follow(someone())],
    'follow request': [2, () => requestFollow(someone())],
    poll: [1, () => script.endPoll(script.post(user, POST_TEXT, { poll: ['Yes', 'No'] }))],
    'mention with a quote': [1, () => world.since(4.5) && mention(someone(), { quote: dice.pick(ownPosts) })],
    'edit of a boosted post': [1, () => script.edit(boosted, `${POST_TEXT} edit ${++edits}`)],
    'edit of a mention': [
      1,
      () => {
        const post = past('mention')?.post;
        if (post && !post.deleted) script.edit(post, `${post.text} edit ${++edits}`);
      },
    ],
    'late commit': [
      3,
      () => {
        const { commit } = script.late(() => anything(newcomer()));
        anything(someone());
        timeline.after(dice.spread(5, LATEST_COMMIT_MS), () => {
          commit();
          checker.facts.catchUp();
        });
      },
    ],
    undo: [
      3,
      () => {
        const undone = past('favourite', 'reblog', 'follow', 'follow_request');
        if (undone) undo(undone);
      },
    ],
    'undo and redo': [
      2,
      () => {
        const undone = past('favourite');
        if (!undone) return;
        undo(undone);
        script.favourite(undone.from, undone.post);
      },
    ],
    deletion: [
      2,
      () => {
        const post = past('mention')?.post;
        if (!post) return;
        journal.note('others', `post ${post.id} is deleted`);
        if (dice.chance(0.8)) script.delete(post);
        else script.deleteKeepingNotifications(post);
      },
    ],
    burst: [1, () => script.crowd(dice.between(4, 10)).forEach(anything)],
    storm: [
      plan.crowds === 'storms' ? 1.5 : 0,
      () => storm(dice.spread(20, 130), dice.chance(0.85) ? favourite : anything),
    ],
    'the phone reads': [3, () => script.read(recent(script.unread()))],
    'the phone pulls the marker back': [1, () => script.read(dice.pick(script.notifications()))],
    'the phone dismisses': [
      1.5,
      () => {
        const dismissed = recent(script.notifications());
        if (!dismissed) return;
        journal.note('others', `${dismissed.id} is dismissed`);
        if (dice.chance(0.5)) script.dismiss(dismissed);
        else script.dismissGroup(dismissed.groupKey);
      },
    ],
    'the phone clears all': [0.2, () => script.clear()],
    'the phone answers a request': [
      1.5,
      () => {
        const [follower, held] = [dice.pick(script.followRequests()), dice.pick(user.requests)];
        if (follower) script.answerFollowRequest(follower, dice.chance(0.7));
        else if (held && dice.chance(0.7)) script.acceptRequest(held.from);
        else if (held) script.dismissRequest(held.from);
      },
    ],
    'the phone follows or unfollows': [3, toggleFollow, 'follows'],
    'favourites by friends and strangers': [2, favouriteAmongStrangers, 'follows'],
    'the phone changes a filter': [3, toggleFilter, 'filters'],
    'a steady flood': [3, () => startFlood(sim, friends), 'floods'],
    ...watchedPosters.acts,
  };

  return { prepare, acts, flood, keepsFilters, friend: friends[0] };
}
