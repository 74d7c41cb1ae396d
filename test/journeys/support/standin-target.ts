/** A profile of the stand-in. Each journey gets a new server, on the same fake clock as the engine. */
import { webPushSender } from '../../../demo/web-push.ts';
import { startRelay } from '../../integration/network/support/relay.ts';
import { FakeClock } from '../../support/fake-clock.ts';
import { authorize, PROFILES, startStandin } from '../../support/standin.ts';

/** In real time, for what happens outside the engine's own requests: a push or a redirect. */
const PATIENCE_MS = 5000;

export function standinTarget(profile) {
  const { software, softwareVersion: version } = PROFILES[profile];

  async function open(given) {
    const clock = new FakeClock();
    const hasRelay = given.includes('relay');
    const server = await startStandin({
      profile,
      clock,
      deliverPush: hasRelay ? webPushSender() : undefined,
    });
    const { script } = server;
    const describe = (user) => {
      const { id, username, displayName: name } = user;
      return { id, username, name, token: script.token(user) };
    };
    return {
      origin: server.url,
      clock,
      users: [server.user, ...['bo', 'cleo', 'dev'].map((name) => script.addUser(name))].map(describe),
      wereUsed: false,
      moderator: describe(script.addUser('mod', { moderator: true })),
      relay: hasRelay ? (await startRelay()).url : undefined,
      close: server.close,

      serverNow: clock.now,
      serverTimePasses: (app, durationMs) => app.pass(durationMs),
      announce: (text) => script.announce(text),
      followFromElsewhere: ({ username }) => script.follow('far@elsewhere.example', username),
      consent: (url, { username }) => authorize(url, { as: username }),
      // The stand-in has done its work by the time that it answers.
      eventually: (check) => check(),
      breathe() {},
      patienceMs: PATIENCE_MS,
    };
  }

  return { software, version, open, lacks: () => undefined };
}
