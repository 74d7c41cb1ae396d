import { createStandin } from '../../demo/standin.ts';
import { Checker } from './checker/checker.ts';
import { RELAY_ORIGIN } from './machine/relay.ts';

/**
 * One account on a server of its own. It holds the parts that all accounts share too, so it is all that an actor or
 * the checker needs. Two servers give out the same ids and group keys.
 */
export function createAccount(sim, accountPlan, origin: string) {
  const { timeline, dice, relay } = sim;
  const plan = { ...sim.plan, ...accountPlan };
  const server = createStandin({
    origin,
    clock: { now: () => timeline.now, after: timeline.after },
    random: dice.fork(),
    profile: plan.profile,
    deliverPush: sim.has('push') ? relay.sender : undefined,
  });
  if (plan.pageSize) server.world.profile = { ...server.profile, page: { usual: 1, most: plan.pageSize } };
  const handle = server.account;
  const account = {
    ...sim,
    plan,
    server,
    handle,
    /** As the app has them now. */
    rules: { ...plan.rules, silencedPosts: [], watches: [], pushRelay: sim.has('push') ? RELAY_ORIGIN : '' },
    /** Requests to these paths get a 500. */
    failingPaths: new Set<string>(),
    /** By key, each with all the ids that it has announced since it appeared. */
    banners: new Map(),
    status: () => sim.laptop.engine.status().accounts.find((status) => status.account === handle),
    checker: undefined,
  };
  account.checker = new Checker(account);
  return account;
}
