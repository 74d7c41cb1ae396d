/** One seed's run: episodes of faults, each followed by calm in which everything must come right. */
import { createStandin } from '../../demo/standin.ts';
import { MINUTE_MS } from '../../src/shared/time.ts';
import { createCommunity } from './actors/community.ts';
import { createMishaps } from './actors/mishaps.ts';
import { createUserActs } from './actors/user.ts';
import { Checker } from './checker/checker.ts';
import { checkPromptness, compareList, converge } from './checker/convergence.ts';
import { Dice } from './dice.ts';
import { Journal } from './journal.ts';
import { FakeDisk } from './machine/disk.ts';
import { Laptop } from './machine/laptop.ts';
import { Network } from './machine/network.ts';
import { Screen } from './machine/screen.ts';
import { Halted, Timeline } from './machine/timeline.ts';
import { drawPlan } from './plan.ts';

/** `overrides` replace parts of the plan that the seed draws. */
export async function simulate(seed: number, { trace = false, overrides = {} } = {}) {
  const sim = assemble(seed, trace, overrides);
  const { journal, plan, timeline } = sim;
  const onRejection = (error) => journal.violate('error', error.stack);
  process.on('unhandledRejection', onRejection);
  journal.note('plan', JSON.stringify(plan));
  journal.reach(`server: ${plan.profile}`);
  try {
    await play(sim);
  } catch (error) {
    if (!(error instanceof Halted)) journal.violate('error', error.stack);
  } finally {
    process.off('unhandledRejection', onRejection);
  }
  const { violation, reached, lines } = journal;
  const { profile } = plan;
  return { seed, profile, violation, reached, lines, steps: timeline.steps, awakeMs: timeline.uptime };
}

export const describeFailure = ({ seed, profile, violation }) =>
  `seed ${seed} (${profile}): ${violation.rule}: ${violation.detail}`;

function assemble(seed: number, trace: boolean, overrides) {
  const dice = new Dice(seed);
  const plan = { ...drawPlan(seed, dice), ...overrides };
  const timeline = new Timeline(plan.startsAt);
  const clock = { now: () => timeline.now, after: timeline.after };
  const server = createStandin({ clock, random: dice.fork(), profile: plan.profile });
  if (plan.pageSize) server.world.profile = { ...server.profile, page: { usual: 1, most: plan.pageSize } };
  const sim = { dice, plan, timeline, server, journal: new Journal(timeline, trace) };
  const parts = { checker: Checker, disk: FakeDisk, network: Network, screen: Screen, laptop: Laptop };
  for (const [name, Part] of Object.entries(parts)) sim[name] = new Part(sim);

  const { account, url: origin, user } = server;
  sim.disk.put('accounts.json', { accounts: { [account]: { origin, personId: user.id } } });
  sim.disk.put('settings.json', { ...plan.settings, accounts: { [account]: plan.rules } });
  return sim;
}

/** A seed leaves out some acts and favours others, as a mix of everything would hide what needs a quiet stretch. */
function repertoire({ dice, plan, journal, checker }, who: string, acts) {
  const choices = Object.entries(acts).map(([name, [weight, act]]) => ({
    name,
    act,
    weight: weight * (plan.favoured.includes(name) ? 30 : dice.pick([0, 0, 1, 1, 3])),
  }));
  return () => {
    const { name, act } = dice.weighted(choices);
    journal.note(who, name);
    const acting = act();
    checker.facts.catchUp();
    return acting;
  };
}

async function play(sim) {
  const { dice, plan, timeline, laptop, network, journal, checker } = sim;
  const community = createCommunity(sim);
  const othersAct = repertoire(sim, 'others', community.acts);
  const userActs = repertoire(sim, 'user', createUserActs(sim));
  const mishaps = createMishaps(sim, othersAct);
  const actors = [
    { weight: 5, act: othersAct },
    { weight: dice.pick([1, 2, 4]), act: repertoire(sim, 'fault', mishaps.acts) },
    { weight: plan.readOnly ? 0 : dice.pick([0, 1, 3]), act: () => laptop.isInUse && userActs() },
  ];
  community.prepare();
  checker.facts.catchUp();
  laptop.start();

  let actsBeforeFlood = plan.crowds === 'flood' ? dice.between(1, plan.episodes[0]) : Infinity;
  for (const length of plan.episodes) {
    network.isCalm = false;
    for (let count = 0; count < length; count++) {
      // Half of the acts land within a few steps of the last, in the middle of whatever that set off.
      const lastStep = dice.chance(0.5) ? timeline.steps + dice.between(0, 8) : Infinity;
      await timeline.run(dice.spread(100, plan.longestGapMs), () => timeline.steps >= lastStep);
      await dice.weighted(actors).act();
      if (--actsBeforeFlood === 0) {
        if (dice.chance(0.7)) mishaps.outage('down');
        community.flood();
      }
      if (laptop.isInUse && dice.chance(0.15)) checker.look();
    }
    journal.note('fault', 'all faults end');
    mishaps.heal();
    network.isCalm = true;
    laptop.start();
    laptop.setPopover(false);
    if (laptop.settings.pausedUntil) laptop.engine.commands.resume({});
    // By then the last late id has been committed.
    await timeline.run(MINUTE_MS);
    await converge(sim);
    if (dice.chance(0.6)) await compareList(sim);
  }
  await checkPromptness(sim, community.friend);
  await laptop.quit();
}
