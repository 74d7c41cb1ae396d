/** What goes wrong, beside the faults that strike single requests and frames. */
import { DAY_MS, HOUR_MS, MINUTE_MS, SECOND_MS } from '../../../src/shared/time.ts';

const LONGEST_REPLICA_LAG_MS = 8 * SECOND_MS;

export function createMishaps(sim, admin, othersAct: () => void) {
  const { dice, timeline, laptop, network, server, disk, screen, relay, journal } = sim;
  const { faults, streams } = server;
  const { spells } = sim;

  function spell(name: string, longestMs: number, begin: () => void, end: () => void) {
    if (spells.has(name)) return;
    const cancel = timeline.after(dice.spread(300, longestMs), () => spells.get(name)());
    spells.set(name, () => {
      cancel();
      spells.delete(name);
      journal.note('fault', `${name} ends`);
      end();
    });
    begin();
  }

  /** A spell during which a property has another value. */
  function setting(target, property: string, value, longestMs = 3 * MINUTE_MS) {
    const usual = target[property];
    const begin = () => {
      journal.note('fault', `${property} = ${value}`);
      target[property] = value;
    };
    spell(
      target === faults ? `${property} for ${sim.handle}` : property,
      longestMs,
      begin,
      () => (target[property] = usual),
    );
  }

  function desktop(property: string, value: boolean) {
    const set = (to) => () => laptop.setDesktop({ [property]: to });
    spell(property, 3 * MINUTE_MS, set(value), set(!value));
  }

  function outage(condition: string, longestMs?: number) {
    setting(network, 'condition', condition, longestMs);
    for (const stream of network.openStreams) {
      if (condition === 'down') stream.cut();
      else stream.goHalfOpen();
    }
  }

  function resume() {
    laptop.resume();
    if (dice.chance(0.4)) outage('down', 15 * SECOND_MS);
  }

  /** The app comes back at once, or after others have been busy. */
  function restartLater() {
    if (dice.chance(0.5)) laptop.start();
    else spell('absence', 3 * MINUTE_MS, othersAct, () => laptop.start());
  }

  async function afterSomeSteps() {
    const last = timeline.steps + dice.spread(1, 25) - 1;
    await timeline.run(10 * SECOND_MS, () => timeline.steps >= last);
  }

  const acts = {
    'the stream is cut': [
      2,
      () => (dice.chance(0.5) ? streams.cut() : network.openStreams.forEach((stream) => stream.cut())),
    ],
    'the stream goes half open': [2, () => network.openStreams.forEach((stream) => stream.goHalfOpen())],
    'an error frame': [0.5, () => streams.sendError('Try again', dice.pick([401, 500]))],
    'malformed frames': [0.3, () => streams.sendMalformed()],
    outage: [3, () => outage(dice.pick(['down', 'down', 'black hole', 'portal']))],
    'upgrades are refused': [
      0.7,
      () => {
        setting(faults, 'refuseUpgrade', 403, 10 * MINUTE_MS);
        if (dice.chance(0.3)) setting(faults, 'noSse', true);
        streams.cut();
      },
    ],
    'subscriptions are slow': [1, () => setting(faults, 'subscribeDelayMs', dice.spread(50, 3 * SECOND_MS))],
    'the replica lags': [2, () => setting(faults, 'replicaLagMs', dice.spread(200, LONGEST_REPLICA_LAG_MS))],
    'rate limit': [1, () => faults.rateLimit(dice.spread(2 * SECOND_MS, 3 * MINUTE_MS))],
    'the disk fails': [0.7, () => setting(disk, 'isFailing', true)],
    'banners fail': [1, () => setting(screen, 'isFailing', true)],
    'no banner service': [0.5, () => desktop('bannerService', false)],
    'do not disturb': [0.7, () => desktop('doNotDisturb', true)],
    'the screen locks': [0.7, () => desktop('screenLocked', true)],
    'the keychain locks': [0.3, () => setting(laptop, 'isKeychainLocked', true)],
    'the clock jumps': [
      1,
      () => {
        timeline.wallLeadMs += dice.pick([-1, 1]) * dice.spread(SECOND_MS, 2 * DAY_MS);
        journal.note('fault', `the wall clock leads by ${timeline.wallLeadMs} ms`);
      },
    ],
    'a stray wake event': [0.7, () => laptop.isInUse && laptop.engine.wake()],
    nap: [
      2,
      async () => {
        await afterSomeSteps();
        spell('nap', 5 * MINUTE_MS, () => laptop.suspend(), resume);
      },
    ],
    night: [
      1,
      async () => {
        await afterSomeSteps();
        spells.get('nap')?.();
        laptop.suspend();
        for (let count = dice.between(1, 12); count > 0; count--) {
          othersAct();
          await timeline.run(dice.spread(SECOND_MS, 14 * HOUR_MS));
        }
        resume();
      },
    ],
    crash: [
      2.5,
      async () => {
        await afterSomeSteps();
        laptop.crash();
        restartLater();
      },
    ],
    restart: [
      1.5,
      async () => {
        await afterSomeSteps();
        await laptop.quit();
        restartLater();
      },
    ],
    'the server is down': [2, () => setting(faults, 'outage', true), 'accounts'],
    'a stray marker': [
      3,
      () => {
        const end = dice.chance(0.7) ? admin.correctMarker : () => {};
        spell(`the stray marker of ${sim.handle}`, 10 * MINUTE_MS, admin.writeStrayMarker, end);
      },
      'stray-marker',
    ],
    'the token is revoked': [
      3,
      () => spell(`the sign-out of ${sim.handle}`, 10 * MINUTE_MS, admin.revokeToken, admin.signInAgain),
      'revocation',
    ],
    'the login is disabled': [
      1.5,
      () => {
        const set = (isDisabled) => () => admin.setDisabled(isDisabled);
        spell(`the ban of ${sim.handle}`, 10 * MINUTE_MS, set(true), set(false));
      },
      'revocation',
    ],
    'the relay fails': [
      3,
      () => {
        setting(relay, 'errorStatus', dice.pick([404, 503]));
        relay.cut();
      },
      'push',
    ],
    'junk on the relay': [1, () => relay.publishJunk(), 'push'],
  };

  function heal() {
    // Ending one can begin another, which this loop reaches too.
    for (const end of spells.values()) end();
    for (const account of sim.accounts) {
      account.server.faults.heal();
      account.failingPaths.clear();
    }
  }

  return { acts, outage, heal };
}
