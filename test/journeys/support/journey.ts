import { test } from 'vitest';
import { abilitiesOf, missingAbility } from './abilities.ts';
import { Actor } from './actor.ts';
import { agreesWithServer } from './agreement.ts';
import { App } from './app.ts';
import { prepareUsers } from './reset.ts';

/**
 * `needs` names abilities of the server. `given` names what a run against a real one must have been given:
 * `relay`, `browser`, `moderator`, `announce`, `remote` or `time`. A `core` journey also runs on the stand-in's lesser profiles.
 * A `lasting` one leaves something that the API cannot undo, so it runs after the others.
 */
export function journey(name, traits, run) {
  return { name, needs: [], given: [], core: false, lasting: false, ...traits, run };
}

/** `target` is a real server or a profile of the stand-in. */
export function register(target, { name, needs, given, run }, options = {}) {
  test(name, options, async ({ skip, onTestFinished }) => {
    const obstacle = missingAbility(target, needs) ?? given.map(target.lacks).find(Boolean);
    if (obstacle) skip(obstacle);

    const { users, wereUsed, close, ...place } = await target.open(given);
    onTestFinished(close);
    const abilities = abilitiesOf(target.software, target.version);
    const site = { ...place, software: target.software, can: (ability) => abilities.has(ability) };
    const [ada, bo, cleo, dev] = users.map((user) => new Actor(site, user));
    await prepareUsers(site, [ada, bo, cleo, dev], wereUsed);

    function anotherApp() {
      const made = new App(site);
      onTestFinished(() => made.close());
      return made;
    }
    const app = anotherApp();
    const agrees = (actor = ada, account = app.account) => agreesWithServer({ site, app }, actor, account);
    const moderator = site.moderator && new Actor(site, site.moderator);
    await run({ site, app, ada, bo, cleo, dev, moderator, agrees, anotherApp });
  });
}
