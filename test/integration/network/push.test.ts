import * as v from 'valibot';
import { describe, expect, onTestFinished, test } from 'vitest';
import { webPushSender } from '../../../demo/web-push.ts';
import { createClient } from '../../../src/main/mastodon/client.ts';
import { KeychainError, NetworkError } from '../../../src/main/runtime/ports.ts';
import { pushEntry } from '../../../src/main/storage/storage-api.ts';
import { PushLink } from '../../../src/main/account/fetch/push/push-link.ts';
import { checkPush } from '../../../src/main/system/doctor/push-check.ts';
import { accountRulesSchema } from '../../../src/shared/settings.ts';
import { MINUTE_MS, SECOND_MS } from '../../../src/shared/time.ts';
import { FakeClock } from '../../support/fake-clock.ts';
import { useStandin } from '../../support/standin.ts';
import { openKeychain, realTransport } from './support/harness.ts';
import { freePort } from './support/programs.ts';
import { startRelay } from './support/relay.ts';

const PATH = '/api/v1/push/subscription';

async function setUp({ profile = 'mastodon', readOnly = false } = {}) {
  const [server, relay] = await Promise.all([
    useStandin({ profile, deliverPush: webPushSender() }),
    startRelay(),
  ]);
  server.faults.unlimited = true;
  const { transport, log } = realTransport();
  const [clock, keychain] = [new FakeClock(), openKeychain()];
  const world = {
    server,
    relay,
    clock,
    keychain,
    transport,
    log,
    hints: 0,
    heard: '',
    token: undefined,
    client: undefined,
    link: undefined,
  };
  let rules = v.parse(accountRulesSchema, {});

  const context = {
    account: { handle: server.account },
    clock,
    random: { fraction: () => 0.5 },
    log,
    readOnly,
    client: () => world.client,
    rules: () => rules,
    keychain,
    report: ({ kind }) => (world.hints += kind === 'push-received' ? 1 : 0),
  };
  /** Notes what the link has been given, so that a test can wait for a push to arrive. */
  const watched = {
    request: (request) => transport.request(request),
    openEventStream: (request, handlers) =>
      transport.openEventStream(request, {
        ...handlers,
        onText(text) {
          handlers.onText(text);
          world.heard += text;
        },
      }),
  };
  const helpers = {
    useToken: (token) => {
      world.token = token;
      world.client = createClient({
        origin: server.url,
        token,
        transport,
        clock,
        log,
        onUnauthorized() {},
        onRateLimited() {},
      });
    },
    restart: () => {
      world.link?.stop();
      world.link = new PushLink({ ...context, transport: watched });
    },
    set: (change) => {
      rules = { ...rules, ...change };
      world.link.sync();
    },
    reaches: (state, problem = /./) =>
      expect
        .poll(() => world.link.status())
        .toEqual({ state, problem: state === 'failed' ? expect.stringMatching(problem) : undefined }),
    subscription: () => server.script.pushSubscription(world.token),
    calls: () => server.requests.filter(({ path }) => path === PATH).map(({ method }) => method),
    arrived: (count) => expect.poll(() => world.heard.split('"event":"message"').length - 1).toBe(count),
  };
  helpers.useToken(server.token);
  helpers.restart();
  onTestFinished(() => world.link.stop());
  return Object.assign(world, helpers);
}

async function subscribed(options = {}) {
  const world = await setUp(options);
  world.set({ pushRelay: world.relay.url });
  await world.reaches('active');
  await world.clock.advance(10 * SECOND_MS);
  world.hints = 0;
  return world;
}

describe('a push', () => {
  test.each([
    ['aes128gcm', 'mastodon', 2],
    ['aesgcm, which loses its headers on the way,', 'mastodon-4.1', 10],
  ])('in %s is a hint at once, and a burst is one more', async (_, profile, gapSeconds) => {
    const world = await subscribed({ profile });
    const { server, clock } = world;
    server.script.mention('bo', 'The kettle is on');
    await world.arrived(1);
    expect(world.hints).toBe(1);

    for (const person of server.script.crowd(5)) server.script.follow(person, server.user);
    await world.arrived(6);
    await clock.advance(gapSeconds * SECOND_MS - 1);
    expect(world.hints).toBe(1);
    await clock.advance(1);
    expect(world.hints).toBe(2);
    await clock.advance(MINUTE_MS);
    expect(world.hints).toBe(2);

    const { topic, privateKey, auth } = JSON.parse(
      world.keychain.secrets.get(pushEntry(server.account)),
    ).value;
    for (const secret of [server.token, 'kettle', topic, privateKey, auth])
      expect(world.log.text()).not.toContain(secret);
  });

  test('is not held up by a stranger’s messages to the topic', async () => {
    const world = await subscribed();
    for (const body of ['one', 'two']) await fetch(world.subscription().endpoint, { method: 'POST', body });
    world.server.script.mention('bo', 'Hello');
    await world.arrived(3);
    await world.clock.advance(2 * SECOND_MS);
    expect(world.hints).toBe(2);
  });

  test('is not made out of keepalives or broken events', async () => {
    const world = await subscribed();
    world.relay.write('data: {\n\ndata: null\n\n');
    world.relay.keepalive();
    await expect.poll(() => world.heard).toContain('keepalive');
    expect([world.hints, world.link.status().state]).toEqual([0, 'active']);
  });
});

describe('the subscription', () => {
  test.each([
    ['no relay is named', {}, () => ''],
    ['the session is read-only', { readOnly: true }, (relay) => relay.url],
  ])('is not made when %s', async (_, options, address) => {
    const world = await setUp(options);
    world.set({ pushRelay: address(world.relay) });
    expect(world.link.status()).toBeUndefined();
    await world.link.remove();
    expect([
      world.server.requests.length,
      world.relay.connections.length,
      world.keychain.secrets.size,
    ]).toEqual([0, 0, 0]);
  });

  test('follows the rules, and costs nothing while they stay', async () => {
    const world = await subscribed();
    expect(world.subscription()).toMatchObject({
      standard: true,
      policy: 'all',
      alerts: { mention: true, favourite: true },
    });
    for (let count = 0; count < 10; count++) world.set({ privacy: 'names' });
    world.set({ types: { favourite: 'off', reblog: 'list' }, bannersFrom: 'following' });
    await expect.poll(() => world.subscription().alerts.reblog).toBeFalsy();
    expect(world.subscription().alerts).toMatchObject({ mention: true });
    expect(world.subscription().alerts.favourite).toBeFalsy();
    expect(world.calls()).toEqual(['GET', 'POST', 'GET', 'PUT']);
  });

  test('outlasts a restart with the same keys', async () => {
    const world = await subscribed();
    const before = world.subscription();
    world.restart();
    world.link.sync();
    await world.reaches('active');
    expect(world.subscription()).toBe(before);
  });

  test.each(['following', 'followers'])(
    'lets warnings and one’s own poll through with banners from %s',
    async (bannersFrom) => {
      const world = await setUp();
      world.set({ pushRelay: world.relay.url, bannersFrom });
      await world.reaches('active');
      const { script, user } = world.server;
      script.notify('moderation_warning');
      script.endPoll(script.post(user, 'Tea?', { poll: ['Yes', 'No'] }));
      await world.arrived(2);
    },
  );

  test('is made again within five minutes of being dropped, and is active only once a push has come', async () => {
    const world = await subscribed();
    world.relay.refusePushes = 403;
    world.server.script.mention('bo', 'Hello');
    await expect.poll(world.subscription).toBeUndefined();
    world.relay.refusePushes = undefined;
    world.clock.jump(5 * MINUTE_MS);
    world.link.sync();
    await expect.poll(() => world.hints).toBe(1);
    await world.reaches('failed', /deleted the subscription/);
    world.server.script.mention('bo', 'Hello again');
    await world.reaches('active');
  });

  test('waits for a relay that refuses pushes', async () => {
    const world = await setUp();
    world.relay.refusePushes = 403;
    world.set({ pushRelay: world.relay.url });
    await world.reaches('failed', /refuses your server’s pushes/);
    expect(world.subscription()).toBeUndefined();
    world.relay.refusePushes = undefined;
    world.clock.jump(5 * MINUTE_MS);
    world.link.sync();
    await world.reaches('active');
  });

  test('is made for the new token after a new sign-in', async () => {
    const world = await subscribed();
    world.client = undefined;
    world.link.sync();
    await expect.poll(() => world.relay.listeners.size).toBe(0);
    world.useToken(world.server.script.token());
    world.link.sync();
    await expect.poll(world.subscription).toBeDefined();
  });

  test('moves to another relay under another topic', async () => {
    const [world, other] = await Promise.all([subscribed(), startRelay()]);
    const before = new URL(world.subscription().endpoint).pathname;
    world.set({ pushRelay: `${other.url}/` });
    await expect.poll(() => world.subscription()?.endpoint).toContain(other.url);
    expect(world.subscription().endpoint).not.toContain(before);
    await expect.poll(() => world.relay.listeners.size).toBe(0);
  });

  test('is deleted when the relay is emptied, even if that takes until the next start', async () => {
    const world = await subscribed();
    world.server.faults.fail(503, { path: PATH, method: 'DELETE' });
    world.set({ pushRelay: '' });
    await expect.poll(() => world.log.text()).toContain('push failed');
    expect(world.link.status()).toBeUndefined();
    world.restart();
    world.link.sync();
    await expect.poll(() => [world.keychain.secrets.size, world.relay.listeners.size]).toEqual([0, 0]);
    expect(world.subscription()).toBeUndefined();
  });

  test.each([
    ['by a link that is running', () => {}, false],
    ['by one that never ran', (world) => world.restart(), false],
    [
      'but not when it is another program’s',
      (world) => (world.subscription().endpoint = 'https://other.invalid/'),
      true,
    ],
    ['and its keys are, with the server away', (world) => world.server.stop(), true],
  ])('is removed at sign-out %s', async (_, arrange, remains) => {
    const world = await subscribed();
    await arrange(world);
    await world.link.remove();
    expect([Boolean(world.subscription()), world.keychain.secrets.size, world.clock.pendingTimers]).toEqual([
      remains,
      0,
      0,
    ]);
  });

  test('is removed at a sign-out that comes while it is being made', async () => {
    const world = await setUp();
    world.server.faults.delay(300, { path: PATH, method: 'POST' });
    world.set({ pushRelay: world.relay.url });
    await expect.poll(world.subscription).toBeDefined();
    await world.link.remove();
    expect([world.subscription(), world.keychain.secrets.size]).toEqual([undefined, 0]);
  });
});

describe('the relay connection', () => {
  test.each([
    ['is cut', ({ relay }) => relay.cut()],
    ['sends an event without end', ({ relay }) => relay.write('data: a\n'.repeat(30_000))],
    ['falls silent', ({ clock }) => clock.advance(110 * SECOND_MS)],
  ])('that %s is replaced, and the gap is a hint', async (_, harm) => {
    const world = await subscribed();
    await harm(world);
    await world.reaches('connecting');
    await world.clock.advance(SECOND_MS);
    await world.reaches('active');
    expect([world.relay.connects, world.hints]).toEqual([2, 1]);
  });

  test('lives on keepalives, and is replaced at a wake', async () => {
    const world = await subscribed();
    for (let count = 0; count < 4; count++) {
      world.heard = '';
      world.relay.keepalive();
      await expect.poll(() => world.heard).toContain('keepalive');
      await world.clock.advance(45 * SECOND_MS);
    }
    expect(world.relay.connects).toBe(1);
    world.link.wake();
    await expect
      .poll(() => [world.relay.connects, world.relay.listeners.size, world.hints])
      .toEqual([2, 1, 1]);
  });

  test('uses a login, which the server is not told', async () => {
    const world = await setUp();
    world.relay.login = 'ann:open sesame';
    world.set({ pushRelay: world.relay.url });
    await world.reaches('failed', /needs a login/);
    world.set({ pushRelay: world.relay.url.replace('//', '//ann:open%20sesame@') });
    await world.reaches('active');
    expect(world.subscription().endpoint).not.toContain('sesame');
  });
});

test.each([
  [/has the subscription/, () => {}],
  [/refuses your server’s pushes/, ({ relay }) => (relay.refusePushes = 403)],
  [/needs a login/, ({ relay }) => (relay.login = 'ann:secret')],
  [/has no subscription/, ({ client }) => client.foreground.deletePush()],
])('doctor finds that it %s, and publishes nothing', async (wording, harm) => {
  const world = await subscribed();
  await harm(world);
  const { finding } = await checkPush(world, world.client.foreground, world.server.account, world.relay.url);
  expect([finding, world.hints]).toEqual([expect.stringMatching(wording), 0]);
});

describe('a failure is worded', () => {
  test.each([
    [/must be the https/, () => 'http://relay.invalid'],
    [/must be the https/, () => 'not a relay'],
    [/did not answer as an ntfy server \(status 404\)/, ({ url }) => `${url}/my-topic`],
  ])('%s, and the server is told nothing', async (wording, address) => {
    const world = await setUp();
    world.set({ pushRelay: address(world.relay) });
    await world.reaches('failed', wording);
    expect(world.calls()).toEqual([]);
  });

  test('for a relay that stays away', async () => {
    const world = await setUp();
    world.set({ pushRelay: `http://127.0.0.1:${await freePort()}` });
    const later = () => world.clock.advance(SECOND_MS).then(() => world.link.status().problem);
    await expect.poll(later).toMatch(/cannot be reached/);
  });

  test.each([
    [/does not offer Web Push/, 'hollo', undefined],
    [/does not offer Web Push/, 'snac', undefined],
    [/not allowed to use Web Push/, 'mastodon', 'read write'],
  ])('%s on %s, and the relay is left alone', async (wording, profile, scopes) => {
    const world = await setUp({ profile });
    world.useToken(world.server.script.token(world.server.user, scopes));
    world.set({ pushRelay: world.relay.url });
    await world.reaches('failed', wording);
    world.link.sync();
    await expect.poll(() => world.relay.listeners.size).toBe(0);
    expect(world.relay.connects).toBe(1);
  });

  test.each([
    [/keychain/, ({ keychain }) => (keychain.failure = new KeychainError('locked'))],
    [
      /not answering properly/,
      ({ server }) => server.faults.fail(503, { path: PATH, method: 'POST', times: Infinity }),
    ],
  ])('%s, and passes', async (wording, harm) => {
    const world = await setUp();
    harm(world);
    world.set({ pushRelay: world.relay.url });
    await world.reaches('failed', wording);
    world.keychain.failure = undefined;
    world.server.faults.heal();
    world.link.sync();
    await world.reaches('active');
  });
});

test('stopping while the relay is being checked ends that request, and subscribes to nothing', async () => {
  const world = await setUp();
  const request = world.transport.request.bind(world.transport);
  let checking;
  world.transport.request = (asked) => {
    if (!asked.url.endsWith('&priority=none')) return request(asked);
    checking = request(asked).catch((error) => error.failure);
    world.link.stop();
    return checking.then((failure) => Promise.reject(new NetworkError(failure)));
  };
  world.set({ pushRelay: world.relay.url });
  await expect.poll(() => checking).toBe('aborted');
  await world.link.remove();
  expect(world.calls()).not.toContain('POST');
});
