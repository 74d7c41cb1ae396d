/** What a seed decides before its run begins. */
import { PROFILES } from '../../demo/profiles.ts';
import { WEEKDAYS } from '../../src/shared/settings.ts';
import { DAY_MS, MINUTE_MS, SECOND_MS } from '../../src/shared/time.ts';
import type { Dice } from './dice.ts';
import { FRAME_FAULTS } from './machine/open-stream.ts';
import { REQUEST_FAULTS } from './machine/network.ts';

const FIRST_DAY = Date.UTC(2026, 5, 1);
/** Most people use the current Mastodon, and it has the most to go wrong. */
const PROFILE_TURNS = [...Object.keys(PROFILES), 'mastodon', 'mastodon', 'mastodon'];
const RULED_TYPES = ['mention', 'favourite', 'reblog', 'follow', 'follow_request', 'poll'];
const RULED_PEOPLE = ['cleo@far.example', 'far.example', 'dev', 'eli', 'fay', 'hal', 'kim', 'tam'];

/** Each with the share of the seeds that draw it. They combine freely. */
export const SCENARIOS = {
  accounts: 0.08,
  backup: 0.06,
  filters: 0.1,
  floods: 0.1,
  follows: 0.15,
  outbox: 0.12,
  people: 0.15,
  posting: 0.12,
  push: 0.05,
  removal: 0.1,
  rest: 0.03,
  revocation: 0.08,
  rules: 0.1,
  'stray-marker': 0.08,
  watches: 0.1,
};

/** `chosen` replaces the scenarios that the seed draws. */
export function drawPlan(seed: number, dice: Dice, chosen?: string[]) {
  const drawn = Object.keys(SCENARIOS).filter((name) => dice.chance(SCENARIOS[name]));
  const scenarios = chosen ?? drawn;
  const startsAt = FIRST_DAY + dice.between(0, 7 * DAY_MS);
  const roughness = dice.pick([0, 0.02, 0.05, 0.15]);
  const rate = (most) => (dice.chance(0.5) ? dice.fraction() * most : 0);
  /** A flood is more than a catch-up walks. Both are rare, as they take most of the time. */
  const crowds = dice.chance(0.002) ? 'flood' : dice.chance(0.06) ? 'storms' : 'small';
  /** A backup is taken in the first episode, and restored before the second. */
  const episodeCount = dice.chance(0.15) || scenarios.includes('backup') ? 2 : 1;
  return {
    scenarios,
    startsAt,
    /** As `tootbell watch`. */
    readOnly: dice.chance(0.08),
    episodes: Array.from({ length: episodeCount }, () => dice.spread(10, 50)),
    longestGapMs: dice.pick([3, 20, 60, 150]) * SECOND_MS,
    latencyMs: dice.pick([20, 200, 900]),
    bannerLifeMs: dice.pick([undefined, 5 * SECOND_MS, 20 * SECOND_MS]),
    faultRates: {
      ...Object.fromEntries(REQUEST_FAULTS.map((fault) => [fault, rate(roughness)])),
      ...Object.fromEntries([...FRAME_FAULTS, 'conflict', 'twice'].map((fault) => [fault, rate(0.3)])),
    },
    /** Acts that come far more often than their weight says. */
    favoured: [],
    settings: {
      privateMentionsBreakQuiet: dice.chance(0.3),
      quietHours: dice.chance(scenarios.includes('people') ? 0.5 : 0.12)
        ? [drawQuietHours(dice, startsAt)]
        : [],
    },
    ...drawAccount(dice, scenarios, PROFILE_TURNS[seed % PROFILE_TURNS.length], crowds),
    secondAccount: scenarios.includes('accounts')
      ? drawAccount(dice, scenarios, dice.pick(PROFILE_TURNS), 'small')
      : undefined,
  };
}

function drawAccount(dice: Dice, scenarios: string[], profile: string, crowds: string) {
  const isChoosy = dice.chance(scenarios.includes('follows') ? 1 : 0.1);
  return {
    profile,
    crowds,
    history: dice.chance(0.4) ? 0 : dice.spread(1, dice.chance(0.1) ? 90 : 8),
    /** One page of the usual size holds all of a small run, and would hide a wrong cursor. */
    pageSize: crowds === 'small' && dice.chance(0.6) ? dice.between(4, 10) : undefined,
    hasFilters: dice.chance(0.6),
    holdsStrangers: dice.chance(0.25),
    rules: drawRules(dice, isChoosy, scenarios.includes('people')),
  };
}

function drawQuietHours(dice: Dice, startsAt: number) {
  const from = startsAt + dice.between(-2, 5) * MINUTE_MS;
  const timeOfDay = (at) => new Date(at).toISOString().slice(11, 16);
  return { days: [...WEEKDAYS], from: timeOfDay(from), to: timeOfDay(from + dice.between(1, 8) * MINUTE_MS) };
}

export function drawRules(dice: Dice, isChoosy: boolean, rulesPeople: boolean) {
  const ruled = RULED_TYPES.filter(() => dice.chance(0.1));
  const types = Object.fromEntries(ruled.map((type) => [type, dice.pick(['silent', 'list', 'off'])]));
  if (rulesPeople && dice.chance(0.4)) types.private_mention = dice.pick(['sound', 'silent', 'list', 'off']);
  return {
    // Sharkey's favourites arrive as reactions.
    types: types.favourite ? { ...types, reaction: types.favourite } : types,
    bannersFrom: isChoosy ? dice.pick(['following', 'following', 'followers']) : 'everyone',
    privacy: dice.chance(0.15) ? dice.pick(['names', 'nothing']) : 'everything',
    showPrivateMentionText: dice.chance(0.3),
    ...(rulesPeople ? drawSenderRules(dice) : { people: {} }),
  };
}

function drawSenderRules(dice: Dice) {
  const ruled = RULED_PEOPLE.filter(() => dice.chance(0.4));
  return {
    people: Object.fromEntries(ruled.map((key) => [key, dice.pick(['always', 'list'])])),
    bots: dice.pick(['banner', 'list']),
    newAccounts: dice.pick(['banner', 'list']),
  };
}
