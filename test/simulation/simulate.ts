/** One seed's run: episodes of faults, each followed by calm in which everything must come right. */
import { MINUTE_MS } from '../../src/shared/time.ts';
import { createAccount } from './account.ts';
import { createAdmin } from './actors/admin.ts';
import { createCommunity } from './actors/community.ts';
import { createMishaps } from './actors/mishaps.ts';
import { createUserActs } from './actors/user.ts';
import { createWriterActs } from './actors/writer.ts';
import { compareList, converge } from './checker/convergence.ts';
import { checkPromptness } from './checker/promptness.ts';
import { Dice } from './dice.ts';
import { Journal } from './journal.ts';
import { FakeDisk } from './machine/disk.ts';
import { Laptop } from './machine/laptop.ts';
import { Network } from './machine/network.ts';
import { Relay } from './machine/relay.ts';
import { Screen } from './machine/screen.ts';
import { Halted, Timeline } from './machine/timeline.ts';
import { drawPlan } from './plan.ts';

/** `overrides` replace parts of the plan that the seed draws. */
export async function simulate(seed: number, { trace = false, overrides = {} } = {}) {
  const sim = assemble(seed, trace, overrides);
  const { journal, plan, timeline } = sim;
  const onRejection = (error) => journal.violate('error', error.stack);
  process.on('unhandledRejection', onRejection);
  journal.note('plan', () => JSON.stringify(plan));
  journal.reach(`server: ${plan.profile}`);
  for (const scenario of plan.scenarios) journal.reach(`scenario: ${scenario}`);
  try {
    await play(sim);
  } catch (error) {
    if (!(error instanceof Halted)) journal.violate('error', error.stack);
  } finally {
    process.off('unhandledRejection', onRejection);
  }
  const { violation, reached, lines } = journal;
  const setting = [plan.profile, ...plan.scenarios].join(', ');
  return { seed, setting, violation, reached, lines, steps: timeline.steps, awakeMs: timeline.uptime };
}

export const describeFailure = ({ seed, setting, violation }) =>
  `seed ${seed} (${setting}): ${violation.rule}: ${violation.detail}`;

export function assemble(seed: number, trace: boolean, overrides) {
  const dice = new Dice(seed);
  const plan = { ...drawPlan(seed, dice, overrides.scenarios), ...overrides };
  const timeline = new Timeline(plan.startsAt);
  const has = (scenario: string) => plan.scenarios.includes(scenario);
  const sim = {
    dice,
    plan,
    has,
    timeline,
    journal: new Journal(timeline, trace),
    accounts: [],
    /** By name: the way to end each fault that is under way. */
    spells: new Map<string, () => void>(),
  };
  const parts = { disk: FakeDisk, network: Network, relay: Relay, screen: Screen, laptop: Laptop };
  for (const [name, Part] of Object.entries(parts)) sim[name] = new Part(sim);
  sim.accounts.push(createAccount(sim, {}, 'https://social.example'));
  if (plan.secondAccount) sim.accounts.push(createAccount(sim, plan.secondAccount, 'https://other.example'));
  return sim;
}

/**
 * A seed leaves out some acts and favours others, as a mix of everything would hide what needs a quiet stretch.
 * An act that names a scenario comes in all the seeds that have drawn it, and in no others.
 */
function repertoire({ dice, plan, has, journal, checker }, who: string, acts) {
  const emphasis = (name, scenario) => {
    if (scenario && !has(scenario)) return 0;
    return plan.favoured.includes(name) ? 30 : dice.pick(scenario ? [1, 3] : [0, 0, 1, 1, 3]);
  };
  const choices = Object.entries(acts).map(([name, [weight, act, scenario]]) => ({
    name,
    act,
    weight: weight * emphasis(name, scenario),
  }));
  return () => {
    const { name, act } = dice.weighted(choices);
    journal.note(who, name);
    const acting = act();
    checker.facts.catchUp();
    return acting;
  };
}

/** All who act on one account. */
function castFor(account) {
  const { dice, plan, laptop, checker } = account;
  const community = createCommunity(account);
  const admin = createAdmin(account);
  const othersAct = repertoire(account, 'others', community.acts);
  const userActs = repertoire(account, 'user', { ...createUserActs(account), ...createWriterActs(account) });
  const mishaps = createMishaps(account, admin, othersAct);
  const actors = [
    { weight: 5, act: othersAct },
    { weight: dice.pick([1, 2, 4]), act: repertoire(account, 'fault', mishaps.acts) },
    {
      weight: plan.readOnly
        ? 0
        : dice.pick(['outbox', 'posting', 'rules'].some(account.has) ? [1, 3] : [0, 1, 3]),
      act: () => laptop.isInUse && userActs(),
    },
  ];
  community.prepare();
  checker.facts.catchUp();
  return { account, community, admin, mishaps, act: () => dice.weighted(actors).act() };
}

async function play(sim) {
  const { dice, plan, timeline, laptop, network, journal, accounts } = sim;
  const casts = accounts.map(castFor);
  const [{ community, admin, mishaps }] = casts;
  laptop.install();
  laptop.start();

  let actsBeforeFlood = plan.crowds === 'flood' ? dice.between(1, plan.episodes[0]) : Infinity;
  let actsBeforeBackup = sim.has('backup') ? dice.between(1, plan.episodes[0] / 2) : Infinity;
  for (const [index, length] of plan.episodes.entries()) {
    network.isCalm = false;
    if (index > 0 && sim.has('backup')) await admin.restoreBackup();
    for (let count = 0; count < length * accounts.length; count++) {
      // Half of the acts land within a few steps of the last, in the middle of whatever that set off.
      const lastStep = dice.chance(0.5) ? timeline.steps + dice.between(0, 8) : Infinity;
      await timeline.run(dice.spread(100, plan.longestGapMs), () => timeline.steps >= lastStep);
      const cast = dice.pick(casts);
      await cast.act();
      if (--actsBeforeBackup === 0) admin.takeBackup();
      if (--actsBeforeFlood === 0) {
        if (dice.chance(0.7)) mishaps.outage('down');
        community.flood();
      }
      if (laptop.isInUse && dice.chance(0.15)) cast.account.checker.look();
    }
    journal.note('fault', 'all faults end');
    mishaps.heal();
    network.isCalm = true;
    laptop.start();
    for (const cast of casts) cast.admin.signInAgain();
    laptop.setPopover(false);
    if (laptop.settings.pausedUntil) laptop.engine.commands.resume({});
    // By then the last late id has been committed.
    await timeline.run(MINUTE_MS);
    await converge(sim);
    if (dice.chance(0.6)) await compareList(dice.pick(accounts));
  }
  await checkPromptness(dice.pick(casts));
  await laptop.quit();
}
