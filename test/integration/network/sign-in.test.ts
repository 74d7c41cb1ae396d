import { once } from 'node:events';
import net from 'node:net';
import { describe, expect, onTestFinished, test } from 'vitest';
import { identify } from '../../../src/main/mastodon/oauth/identify.ts';
import { KeychainError, NetworkError } from '../../../src/main/runtime/ports.ts';
import { systemRandom } from '../../../src/main/runtime/system.ts';
import { memoryAccountList } from '../../../src/main/storage/account-list.ts';
import { tokenEntry } from '../../../src/main/storage/storage-api.ts';
import { createSignIn } from '../../../src/main/sign-in/sign-in.ts';
import { MINUTE_MS } from '../../../src/shared/time.ts';
import { FakeClock } from '../../support/fake-clock.ts';
import { scratchFolder } from '../../support/scratch-folder.ts';
import { authorize, makeCertificate, PROFILE_NAMES, useStandin } from '../../support/standin.ts';
import { fakeDns, openKeychain, realTransport, serve } from './support/harness.ts';
import { freePort } from './support/programs.ts';

function setUp({ openBrowser, ...settings } = {}) {
  const { transport, log } = realTransport(settings);
  const [clock, keychain, accounts] = [new FakeClock(), openKeychain(), memoryAccountList()];
  const opened = [];
  const signIn = createSignIn({
    clock,
    random: systemRandom,
    transport,
    keychain,
    storage: { accounts, settings: scratchFolder({}).open().settings },
    log,
    openBrowser: openBrowser ?? ((url) => opened.push(url)),
  });
  const views = [];
  signIn.listen(() => views.push(signIn.view()));
  onTestFinished(() => signIn.reset());

  const asked = (name) => new URL(signIn.view().authorizeUrl).searchParams.get(name);
  async function start(server, method = 'browser') {
    await signIn.start(server, method);
    return signIn.view();
  }
  async function throughBrowser(server, choice = {}) {
    const view = await start(server);
    expect(view).toMatchObject({ step: 'browser' });
    return authorize(view.authorizeUrl, choice);
  }
  async function withToken(server, token) {
    await signIn.withToken(server, token);
    return signIn.view();
  }
  const signOut = (handle) => signIn.signOut(handle, async () => {});
  const tokenOf = (handle) => keychain.secrets.get(tokenEntry(handle));
  return {
    signIn,
    transport,
    clock,
    keychain,
    accounts,
    log,
    opened,
    views,
    asked,
    start,
    throughBrowser,
    withToken,
    signOut,
    tokenOf,
  };
}

const registrations = (server) => server.requests.filter(({ path }) => path === '/api/v1/apps').length;
const isListening = (uri) =>
  fetch(uri).then(
    () => true,
    () => false,
  );

describe.each(PROFILE_NAMES)('on %s', (profile) => {
  test('the browser signs in and out, twice, with one registration', async () => {
    const server = await useStandin({ profile, domain: 'social.example' });
    const { signIn, accounts, throughBrowser, signOut, tokenOf } = setUp();
    for (let round = 0; round < 2; round++) {
      const { page } = await throughBrowser(server.url);
      const { step, account } = signIn.view();
      expect([step, account]).toEqual(['done', expect.stringMatching(/^ada@/)]);
      expect(page).toContain(account);
      expect(accounts.get()).toMatchObject([
        { handle: account, origin: server.url, personId: server.user.id },
      ]);
      const token = server.world.tokens.get(tokenOf(account));
      expect(token.user).toBe(server.user);

      expect(await signOut(account)).toEqual({ revoked: true });
      expect([token.revoked, tokenOf(account), accounts.get()]).toEqual([true, undefined, []]);
    }
    expect(registrations(server)).toBe(1);
  });

  test('a pasted code signs in, and a denial is heard', async () => {
    const server = await useStandin({ profile });
    const { signIn, start, throughBrowser } = setUp();
    const { page } = await throughBrowser(server.url, { deny: true });
    expect(signIn.view()).toMatchObject({ step: 'failed', failure: 'denied' });
    expect(page).toContain('Not signed in');

    const { code } = await authorize((await start(server.url, 'code')).authorizeUrl);
    await signIn.submitCode(` ${code}\n`);
    expect(signIn.view()).toMatchObject({ step: 'done', account: server.account });
  });
});

test.each([
  [undefined, false, true],
  [undefined, true, true],
  ['gotosocial', false, undefined],
  ['gotosocial', true, undefined],
  ['snac', false, undefined],
])('the profile %s, closed: %s, holds back e-mails: %s', async (profile, isClosed, holdsBackEmails) => {
  const server = await useStandin({ ...(profile && { profile }) });
  server.faults.closedFederation = isClosed;
  const view = await setUp().withToken(server.url, server.token);
  expect(view).toEqual({ step: 'done', account: server.account, holdsBackEmails });
});

test('signing in survives a server that cuts every reused connection', async () => {
  const server = await useStandin({ profile: 'snac' });
  server.faults.cutReusedConnections = true;
  const { signIn, start } = setUp();
  const { authorizeUrl } = await start(server.url, 'code');
  // The test's own browser reuses connections.
  server.faults.cutReusedConnections = false;
  const { code } = await authorize(authorizeUrl);
  server.faults.cutReusedConnections = true;
  await signIn.submitCode(code);
  expect([signIn.view().step, registrations(server)]).toEqual(['done', 1]);
});

describe('a token that was issued', () => {
  async function consented() {
    const server = await useStandin();
    const app = setUp();
    const { code } = await authorize((await app.start(server.url, 'code')).authorizeUrl);
    return { ...app, server, submit: () => app.signIn.submitCode(code) };
  }

  test('survives an outage before the account is known', async () => {
    const { server, signIn, transport, clock, submit } = await consented();
    const request = transport.request.bind(transport);
    let outages = 2;
    transport.request = (sent) =>
      sent.url.endsWith('/verify_credentials') && outages-- > 0
        ? Promise.reject(new NetworkError('cut'))
        : request(sent);
    void submit();
    await expect
      .poll(async () => {
        await clock.advance(1000);
        return signIn.view();
      })
      .toMatchObject({ step: 'done', account: server.account });
  });

  test('is stored by the next try, with no second consent', async () => {
    const { server, signIn, keychain, opened, start, submit } = await consented();
    keychain.failure = new KeychainError('locked');
    await submit();
    expect(signIn.view()).toMatchObject({ step: 'failed', failure: 'keychain-locked' });
    signIn.reset();
    keychain.failure = undefined;
    expect(await start(server.url)).toMatchObject({ step: 'done', account: server.account });
    expect(opened).toHaveLength(1);
    expect(await start(server.url)).toMatchObject({ step: 'browser' });
  });

  test('gives way to the browser once the server refuses it', async () => {
    const { server, keychain, start, submit } = await consented();
    keychain.failure = new KeychainError('locked');
    await submit();
    keychain.failure = undefined;
    for (const token of server.world.tokens.values()) token.revoked = true;
    expect(await start(server.url)).toMatchObject({ step: 'browser' });
  });
});

describe('the browser flow', () => {
  test('uses PKCE, and lets no secret into a view, a record or the log', async () => {
    const server = await useStandin();
    const { start, asked, opened, views, accounts, log, tokenOf } = setUp();
    const { authorizeUrl } = await start(server.url);
    expect(opened).toEqual([authorizeUrl]);
    expect([asked('code_challenge_method'), asked('force_login')]).toEqual(['S256', null]);
    const { clientSecret } = server.world.apps.get(asked('client_id'));
    const redirectUri = asked('redirect_uri');
    const { code } = await authorize(authorizeUrl);

    const shown = JSON.stringify([views, accounts.get(), log.text()]);
    for (const secret of [tokenOf(server.account), clientSecret, code]) {
      expect(secret).toMatch(/.{8}/);
      expect(shown).not.toContain(secret);
    }
    expect(views.map(({ step }) => step)).toEqual(['working', 'browser', 'working', 'done']);
    expect(await isListening(redirectUri)).toBe(false);
  });

  test.each([
    ['mastodon', true],
    ['mastodon-3.5', true],
    ['pleroma', true],
    ['hollo', true],
    ['gotosocial', true],
    ['snac', false],
    ['pixelfed', false],
  ])('asks %s for narrow scopes: %s', async (profile, narrow) => {
    const { start, asked } = setUp();
    await start((await useStandin({ profile })).url);
    expect(asked('scope').split(' ').includes('read')).toBe(!narrow);
    expect(asked('scope').split(' ').includes('read:notifications')).toBe(narrow);
  });

  test.each([
    ['mastodon', true],
    ['mastodon-4.3', false],
    ['gotosocial', false],
    ['hollo', false],
  ])('asks %s for reports, and for collections: %s', async (profile, collections) => {
    const { start, asked } = setUp();
    await start((await useStandin({ profile })).url);
    expect(asked('scope').split(' ')).toContain('write:reports');
    expect(asked('scope').split(' ').includes('write:collections')).toBe(collections);
  });

  test('falls back to broad scopes when the narrow ones are refused', async () => {
    const server = await useStandin();
    server.faults.fail(422, { path: '/api/v1/apps' });
    const { start, asked } = setUp();
    await start(server.url);
    expect(asked('scope')).toBe('read write follow push');
  });

  test('turns away a visit without its state, and goes on waiting', async () => {
    const server = await useStandin();
    const { signIn, start, asked } = setUp();
    const { authorizeUrl } = await start(server.url);
    for (const query of ['', '?code=a', '?code=a&state=b', '?error=access_denied']) {
      expect((await fetch(asked('redirect_uri') + query)).status).toBe(400);
    }
    expect((await fetch(new URL('/favicon.ico', asked('redirect_uri')))).status).toBe(404);
    await authorize(authorizeUrl);
    expect(signIn.view().step).toBe('done');
  });

  test('redeems the code once when two tabs come back', async () => {
    const server = await useStandin();
    const { signIn, throughBrowser } = setUp();
    const { location } = await throughBrowser(server.url, { follow: false });
    await Promise.allSettled([fetch(location), fetch(location)]);
    expect(signIn.view().step).toBe('done');
    expect(server.requests.filter(({ path }) => path === '/oauth/token')).toHaveLength(1);
  });

  test('shows a server’s error as text', async () => {
    const { signIn, start, asked } = setUp();
    await start((await useStandin()).url);
    const query = new URLSearchParams({
      state: asked('state'),
      error: 'invalid_scope',
      error_description: '<b>No</b>\u001b[2J',
    });
    const page = await (await fetch(`${asked('redirect_uri')}?${query.toString()}`)).text();
    expect(page).toContain('&#60;b&#62;No');
    expect(signIn.view().message).toMatch(/refused: <b>No<\/b>$/);
  });

  test('takes the address pasted from a browser on another machine', async () => {
    const server = await useStandin();
    const { signIn, throughBrowser } = setUp({ openBrowser: () => Promise.reject(new Error('no browser')) });
    const { location } = await throughBrowser(server.url, { follow: false });
    await signIn.submitCode(location.replace('state=', 'state=x'));
    expect(signIn.view()).toMatchObject({ step: 'browser', problem: expect.stringContaining('not a code') });
    await signIn.submitCode(location);
    expect(signIn.view().step).toBe('done');
  });

  test('takes the right code after a wrong one and an outage', async () => {
    const server = await useStandin();
    const { signIn, start } = setUp();
    const { code } = await authorize((await start(server.url, 'code')).authorizeUrl);
    await signIn.submitCode('wrong');
    expect(signIn.view()).toMatchObject({ step: 'code', problem: expect.stringContaining('did not accept') });
    server.faults.proxyPage(502, { path: '/oauth/token' });
    await signIn.submitCode(code);
    expect(signIn.view()).toMatchObject({ step: 'code', problem: expect.stringContaining('502') });
    await signIn.submitCode(code);
    expect(signIn.view().step).toBe('done');
  });

  test.each([
    ['cancelled', ({ signIn }) => signIn.reset()],
    ['timeout', ({ clock }) => clock.advance(15 * MINUTE_MS)],
  ])('frees its port and timer when it ends as %s', async (failure, end) => {
    const world = setUp();
    await world.start((await useStandin()).url);
    const redirectUri = world.asked('redirect_uri');
    await end(world);
    expect(world.signIn.view()).toMatchObject({ step: 'failed', failure });
    expect([await isListening(redirectUri), world.clock.pendingTimers]).toEqual([false, 0]);
    world.signIn.reset();
    expect(world.signIn.view()).toEqual({ step: 'idle' });
  });

  test('is replaced by a newer one, whatever it was waiting for', async () => {
    const [slow, server] = await Promise.all([useStandin(), useStandin()]);
    slow.faults.hang({ path: '/api/v1/apps' });
    const { signIn, start, opened } = setUp();
    const first = signIn.start(slow.url, 'browser');
    await expect.poll(() => registrations(slow)).toBe(1);
    const { authorizeUrl } = await start(server.url);
    await first;
    expect(signIn.view()).toMatchObject({ step: 'browser', server: server.url });
    expect(opened).toEqual([authorizeUrl]);
  });
});

describe('the registration', () => {
  test.each([
    ['mastodon', 1],
    ['gotosocial', 2],
  ])('with its port taken, %s has had %i', async (profile, count) => {
    const server = await useStandin({ profile });
    const { signIn, start, asked, throughBrowser } = setUp();
    await start(server.url);
    const { port } = new URL(asked('redirect_uri'));
    signIn.reset();
    const squatter = net.createServer().listen(Number(port), '127.0.0.1');
    onTestFinished(() => void squatter.close());
    await once(squatter, 'listening');
    await throughBrowser(server.url);
    expect([signIn.view().step, registrations(server)]).toEqual(['done', count]);
  });

  test('for a code also serves the browser on Mastodon', async () => {
    const server = await useStandin();
    const { signIn, start, throughBrowser } = setUp();
    await start(server.url, 'code');
    await throughBrowser(server.url);
    expect([signIn.view().step, registrations(server)]).toEqual(['done', 1]);
  });

  test.each([
    ['the server has deleted it', (server) => server.world.apps.clear()],
    ['its keychain entry is damaged', (server, keychain) => keychain.secrets.set(`app:${server.url}`, '{')],
  ])('is renewed when %s', async (_, spoil) => {
    const server = await useStandin();
    const { signIn, start, keychain, throughBrowser } = setUp();
    await start(server.url);
    spoil(server, keychain);
    await throughBrowser(server.url);
    expect([signIn.view().step, registrations(server)]).toEqual(['done', 2]);
  });
});

describe('discovery', () => {
  const redirecting = (prefix, to) => (request, response) =>
    request.url.startsWith(prefix)
      ? response.writeHead(301, { location: to + request.url }).end()
      : response.writeHead(404).end('<p>A blog');

  test.each([
    ['@ada@', '/.well-known/webfinger'],
    ['', '/.well-known/webfinger'],
    ['', '/.well-known/host-meta'],
    ['', '/.well-known/nodeinfo'],
    ['', '/'],
  ])('finds the server behind "%shandles" that redirects %s', async (user, prefix) => {
    const tls = makeCertificate(['handles.invalid', 'web.invalid']);
    fakeDns({ loopback: ['handles.invalid', 'web.invalid'] });
    const handles = await serve((...args) => redirecting(prefix, server.url)(...args), tls);
    const domain = `handles.invalid:${handles.port}`;
    const server = await useStandin({ tls, domain, publicHost: 'web.invalid' });
    const { withToken, accounts } = setUp({ caFile: tls.caFile });
    expect(await withToken(user + domain, server.token)).toMatchObject({
      step: 'done',
      account: `ada@${domain}`,
    });
    expect(accounts.get()[0].origin).toBe(server.url);
  });

  test('looks past a handle domain whose own API refuses strangers', async () => {
    const server = await useStandin();
    const { origin } = await serve(({ url }, response) => {
      if (url.startsWith('/api/')) response.writeHead(401).end('{"error":"No key"}');
      else response.writeHead(301, { location: server.url + url }).end();
    });
    expect(await setUp().withToken(origin, server.token)).toMatchObject({
      step: 'done',
      account: server.account,
    });
  });

  test('is not led from HTTPS to plain HTTP', async () => {
    const tls = makeCertificate(['handles.invalid']);
    fakeDns({ loopback: ['handles.invalid'] });
    const server = await useStandin();
    const links = [{ rel: 'self', href: server.url }];
    const { port } = await serve((request, response) => {
      if (request.url.includes('webfinger')) response.end(JSON.stringify({ links }));
      else redirecting('/', server.url)(request, response);
    }, tls);
    const { withToken } = setUp({ caFile: tls.caFile });
    expect(await withToken(`ada@handles.invalid:${port}`, server.token)).toMatchObject({
      failure: 'not-mastodon',
    });
    expect(server.requests).toHaveLength(0);
  });

  test('signs in to a server that describes itself only to its users', async () => {
    const server = await useStandin({ profile: 'mastodon-4.1', domain: 'closed.example' });
    server.faults.closedFederation = true;
    const { signIn, throughBrowser } = setUp();
    await throughBrowser(server.url);
    expect(signIn.view()).toMatchObject({ step: 'done', account: 'ada@closed.example' });
  });

  test('identifies a given token without writing anything', async () => {
    const server = await useStandin();
    const identity = await identify({
      transport: setUp().transport,
      server: server.url,
      token: server.token,
    });
    expect(identity).toMatchObject({ handle: server.account, origin: server.url });
    expect(server.requests.filter(({ method }) => method !== 'GET')).toEqual([]);
  });
});

describe('failures', () => {
  const answering = async (status, body, headers = {}) =>
    (await serve((_, response) => response.writeHead(status, headers).end(body))).origin;
  async function registering(status) {
    const server = await useStandin();
    server.faults.fail(status, { path: '/api/v1/apps' });
    return server.url;
  }

  test.each([
    ['bad-address', /does not look like/, () => 'my server'],
    ['insecure', /https:\/\/social.invalid/, () => 'http://social.invalid'],
    ['no-such-host', /no server called social.invalid/, () => '@ada@social.invalid'],
    ['proxy', /Tor/, () => 'social.onion'],
    ['unreachable', /could not be reached/, async () => `127.0.0.1:${await freePort()}`],
    ['tls', /certificate/, async () => (await useStandin({ tls: makeCertificate() })).url],
    ['not-mastodon', /not as a Mastodon/, () => answering(200, '<p>Welcome to the hotel')],
    ['not-mastodon', /not as a Mastodon/, () => answering(200, '{"version":"1.0"}')],
    ['not-mastodon', /not as a Mastodon/, () => answering(401, '<p>Log in')],
    ['not-mastodon', /not as a Mastodon/, () => answering(302, '', { location: '/again' })],
    ['server-error', /error 503/, () => answering(503, '<p>Back soon')],
    ['server-error', /error 500/, () => registering(500)],
    ['server-error', /refused: Forbidden/, () => registering(403)],
    ['rate-limited', /too many/, () => registering(429)],
  ])('%s: %s', async (failure, wording, address) => {
    fakeDns();
    const { start, opened } = setUp();
    expect(await start(await address())).toMatchObject({
      step: 'failed',
      failure,
      message: expect.stringMatching(wording),
    });
    expect(opened).toEqual([]);
  });

  test('timeout', async () => {
    const { transport, start } = setUp();
    const request = transport.request.bind(transport);
    transport.request = (sent) => request({ ...sent, timeoutMs: 100 });
    expect(await start((await serve(() => {})).origin)).toMatchObject({ failure: 'timeout' });
  });

  test.each(['locked', 'missing'])(
    'a %s keychain shows before the browser opens, and a retry works',
    async (reason) => {
      const server = await useStandin();
      const { signIn, start, withToken, throughBrowser, keychain, opened, accounts } = setUp();
      keychain.failure = new KeychainError(reason);
      expect(await start(server.url)).toMatchObject({ failure: `keychain-${reason}` });
      expect(await withToken(server.url, server.token)).toMatchObject({ failure: `keychain-${reason}` });
      expect([opened, accounts.get()]).toEqual([[], []]);
      keychain.failure = undefined;
      await throughBrowser(server.url);
      expect(signIn.view().step).toBe('done');
    },
  );

  test.each([
    [/did not accept/, () => 'unknown'],
    [/not an access token/, () => ''],
    [/not an access token/, () => 'two\nlines'],
    [/may not read notifications/, ({ script, user }) => script.token(user, 'read:accounts')],
    [/refused: .*scopes/, ({ script, user }) => script.token(user, 'write')],
  ])('a bad token: %s', async (wording, token) => {
    const server = await useStandin();
    const { withToken, keychain } = setUp();
    expect(await withToken(server.url, token(server))).toMatchObject({
      failure: 'bad-token',
      message: expect.stringMatching(wording),
    });
    expect(keychain.secrets.size).toBe(0);
  });
});

describe('accounts', () => {
  test('a second one on a server is added, and signing in again replaces the first in place', async () => {
    const server = await useStandin({ domain: 'social.invalid' });
    server.script.addUser('bo');
    fakeDns();
    const { start, asked, withToken, accounts, tokenOf } = setUp();
    await withToken(server.url, `Bearer ${server.token}\n`);
    const [{ signedInAt }] = accounts.get();
    const { authorizeUrl } = await start(server.url);
    expect(asked('force_login')).toBe('true');
    await authorize(authorizeUrl, { as: 'bo' });

    const newer = server.script.token();
    await withToken('@ada@social.invalid', newer);
    expect(accounts.get().map(({ handle }) => handle)).toEqual(['ada@social.invalid', 'bo@social.invalid']);
    expect(accounts.get()[0].signedInAt).toBeGreaterThan(signedInAt);
    expect(tokenOf('ada@social.invalid')).toBe(newer);
  });

  test('a server that claims another’s domain does not replace the account there', async () => {
    const [first, second] = await Promise.all([1, 2].map(() => useStandin({ domain: 'social.invalid' })));
    const { withToken, tokenOf } = setUp();
    await withToken(first.url, first.token);
    expect(await withToken(second.url, second.token)).toMatchObject({
      step: 'done',
      account: `ada@127.0.0.1:${second.port}`,
    });
    expect(tokenOf('ada@social.invalid')).toBe(first.token);
  });
});

describe('signing out', () => {
  async function signedIn() {
    const server = await useStandin();
    const world = setUp();
    await world.throughBrowser(server.url);
    return { ...world, server, token: server.world.tokens.get(world.tokenOf(server.account)) };
  }

  test('forgets while the token still works, and leaves only the app’s registration', async () => {
    const { signIn, server, token, keychain } = await signedIn();
    const revokedWhenForgotten = [];
    await signIn.signOut(server.account, async () => void revokedWhenForgotten.push(Boolean(token.revoked)));
    expect(revokedWhenForgotten).toEqual([false]);
    expect([...keychain.secrets.keys()]).toEqual([`app:${server.url}`]);
  });

  test.each([true, false])('a second sign-in leaves one token that works (new app: %s)', async (isNewApp) => {
    const { server, token, keychain, throughBrowser, tokenOf } = await signedIn();
    if (isNewApp) keychain.secrets.delete(`app:${server.url}`);
    await throughBrowser(server.url);
    await expect.poll(() => token.revoked).toBe(isNewApp);
    expect(server.world.tokens.get(tokenOf(server.account)).revoked).toBe(false);
  });

  test('revokes with the app that was given the token, after a newer one is registered', async () => {
    const { server, token, keychain, start, signOut } = await signedIn();
    keychain.secrets.delete(`app:${server.url}`);
    await start(server.url);
    await signOut(server.account);
    expect(token.revoked).toBe(true);
  });

  test.each([
    ['the server is away', ({ server }) => server.stop()],
    ['a captive portal answers', ({ server }) => server.faults.proxyPage(200)],
    ['the token was pasted', ({ server, withToken }) => withToken(server.url, server.token)],
    ['there is no keychain', ({ keychain }) => (keychain.failure = new KeychainError('missing'))],
  ])('removes the account and says that nothing was revoked when %s', async (_, arrange) => {
    const world = await signedIn();
    await arrange(world);
    expect(await world.signOut(world.server.account)).toEqual({ revoked: false });
    expect(world.accounts.get()).toEqual([]);
  });

  test('changes nothing while the keychain is locked, or for an unknown account', async () => {
    const { server, keychain, signOut, accounts } = await signedIn();
    await expect(signOut('bo@social.invalid')).rejects.toThrow('no account bo@social.invalid');
    keychain.failure = new KeychainError('locked');
    await expect(signOut(server.account)).rejects.toThrow('locked');
    expect(accounts.get()).toHaveLength(1);
  });
});
