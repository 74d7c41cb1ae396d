/** What is rare and drastic on one server: a stray marker, a restored backup, a revoked token, a disabled login. */
import { formatId } from '../../../demo/model/ids.ts';
import { issueToken } from '../../../demo/model/tokens.ts';
import { DAY_MS, HOUR_MS, MINUTE_MS } from '../../../src/shared/time.ts';

const FAR_AHEAD_MS = 400 * DAY_MS;

export function createAdmin(account) {
  const { dice, server, timeline, laptop, journal, checker } = account;
  const { script, world, user, faults } = server;
  const { facts } = checker;
  let backup;

  /** In the server's own style, and far above all that it has given out. */
  function strayId() {
    const style = world.profile.notificationIds;
    const at = timeline.now + FAR_AHEAD_MS;
    if (style === 'serial') return dice.pick(['9999', '731000412', formatId('snowflake', timeline.now, 0)]);
    if (style === 'microseconds') return String(at * 1000);
    if (style === 'time-type-uuid') return `${new Date(at).toISOString()}/mention/${formatId('uuid', at, 0)}`;
    return formatId(style, at, 0);
  }

  function writeStrayMarker() {
    if (!world.has('markers') || world.does('marker-per-app')) return;
    const id = strayId();
    facts.strayMarkerWritten(id);
    script.setMarker(id);
    facts.catchUp();
  }

  function correctMarker() {
    if (!facts.isMarkerStray) return;
    script.setMarker(facts.highestMarker ?? '0');
    facts.catchUp();
    journal.reach('a stray marker was corrected');
  }

  /** The server is down meanwhile. The app runs on, sleeps or is closed, and may miss the first new ids. */
  async function restoreBackup() {
    const absence = dice.pick(['none', 'sleep', 'quit']);
    if (absence === 'sleep') laptop.suspend();
    if (absence === 'quit') await laptop.quit();
    journal.note('fault', 'the server goes down to restore a backup');
    faults.outage = true;
    await timeline.run(dice.spread(MINUTE_MS, absence === 'none' ? 5 * MINUTE_MS : 5 * HOUR_MS));
    checker.restoring(() => script.restore(backup));
    faults.outage = false;
    for (let count = dice.pick([0, 0, 1, 3, 12]); count > 0; count--) script.mention('bo');
    facts.catchUp();
    laptop.resume();
    laptop.start();
  }

  function revokeToken() {
    if (!checker.signIn.isRevoked) script.revoke(server.token);
  }

  /** Every request then gets a 403. */
  function setDisabled(isDisabled: boolean) {
    checker.signIn.wasDisabled = true;
    script.disable(user, isDisabled);
  }

  function signInAgain() {
    if (!checker.signIn.isRevoked || !laptop.isInUse) return;
    const { app, scopes } = world.tokens.get(server.token);
    server.token = issueToken(world, app, user, scopes).value;
    checker.wire.signedIn();
    laptop.signIn(account);
  }

  return {
    writeStrayMarker,
    correctMarker,
    takeBackup() {
      journal.note('server', 'a backup is taken');
      backup = script.snapshot();
    },
    restoreBackup,
    revokeToken,
    setDisabled,
    signInAgain,
  };
}
