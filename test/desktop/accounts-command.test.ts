/** The commands that need a keychain, against gnome-keyring. */
import fs from 'node:fs';
import path from 'node:path';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { jsonLines } from '../support/cli.ts';
import { call } from '../support/desktop/bus.ts';
import { type Desktop, startDesktop, waitFor } from '../support/desktop/index.ts';
import { authorize, useStandin } from '../support/standin.ts';

const SECRETS = {
  destination: 'org.freedesktop.secrets',
  path: '/org/freedesktop/secrets',
  interface: 'org.freedesktop.Secret.Service',
};

let desktop: Desktop;
beforeAll(async () => {
  desktop = await startDesktop({ without: ['panel'] });
});
afterAll(() => desktop?.close());

async function setUp(profile = 'mastodon') {
  const server = await useStandin({ profile });
  const dataDir = fs.mkdtempSync(path.join(desktop.home, 'data-'));
  const bin = path.join(await desktop.appDir(), 'bin/tootbell.js');
  const env = { TOOTBELL_HOME: dataDir };
  const run = (args, input = '') => desktop.tootbell(args, { env, input });
  function start(args) {
    const running = desktop.start(process.execPath, [bin, ...args], { env });
    onTestFinished(() => running.stop());
    return running;
  }
  const login = (input = server.token) => run(['login', server.url, '--token-stdin'], input);
  return { server, dataDir, bin, env, run, start, login };
}

const printedUrl = (running) =>
  waitFor('the address', () => /http:\S+authorize\S+(?=\n)/.exec(running.stderr())?.[0]);

async function entriesOf(account) {
  const [open, locked] = await call(desktop.bus.client, SECRETS, 'SearchItems', 'a{ss}', { account });
  return open.length + locked.length;
}

async function lockKeyring() {
  const [collection] = await call(desktop.bus.client, SECRETS, 'ReadAlias', 's', 'default');
  await call(desktop.bus.client, SECRETS, 'Lock', 'ao', [collection]);
  onTestFinished(() => desktop.services.keyring.restart());
}

test('login through the browser, accounts, watch and logout', async () => {
  const { server, dataDir, run, start } = await setUp();
  const login = start(['login', server.url]);
  const url = await printedUrl(login);
  await expect.poll(desktop.openedUrls).toContain(url);
  expect((await authorize(url)).page).toContain('Signed in');
  expect(await login.exited).toBe(0);
  expect(login.stdout()).toBe(`Signed in as ${server.account}.\n`);
  expect(login.stderr()).toContain('e-mail');
  expect(await run(['accounts'])).toEqual({ code: 0, stdout: `${server.account}\n`, stderr: '' });
  expect(await entriesOf(`token:${server.account}`)).toBe(1);

  const mention = server.script.mention('bo');
  const watch = start(['watch', '--json']);
  await expect.poll(() => jsonLines(watch.stdout()).flatMap(({ ids = [] }) => ids)).toEqual([mention.id]);
  const [{ token }] = server.requests.filter((request) => request.path === '/api/v1/notifications');

  const logout = await run(['logout', `@${server.account.toUpperCase()}`]);
  expect(logout).toEqual({ code: 0, stdout: `Signed out of ${server.account}.\n`, stderr: '' });
  expect(await watch.exited).toBe(4);
  const headers = { authorization: `Bearer ${token}` };
  expect(token).toBeTypeOf('string');
  expect((await fetch(`${server.url}/api/v1/notifications`, { headers })).status).toBe(401);
  expect(await entriesOf(`token:${server.account}`)).toBe(0);
  expect((await run(['accounts'])).stdout).toBe('');
  expect(
    fs.readdirSync(dataDir, { recursive: true }).filter((name) => String(name).endsWith('sync.json')),
  ).toEqual([]);
});

test('login that is denied or interrupted adds nothing', async () => {
  const { server, run, start } = await setUp();
  const denied = start(['login', server.url]);
  await authorize(await printedUrl(denied), { deny: true });
  expect([await denied.exited, denied.stderr()]).toEqual([1, expect.stringContaining('denied')]);

  const interrupted = start(['login', server.url]);
  await printedUrl(interrupted);
  interrupted.child.kill('SIGINT');
  expect([await interrupted.exited, interrupted.stderr()]).toEqual([1, expect.stringContaining('cancelled')]);
  expect((await run(['accounts'])).stdout).toBe('');
});

test('login without a display takes a pasted code, and forgives a wrong one', async () => {
  const { server, dataDir, bin, env, run } = await setUp();
  const keyboard = path.join(dataDir, 'keyboard');
  await desktop.run('mkfifo', [keyboard]);
  const typing = fs.openSync(keyboard, 'r+');
  onTestFinished(() => fs.closeSync(typing));
  const login = desktop.start(
    'sh',
    ['-c', 'exec "$@" <"$0"', keyboard, process.execPath, bin, 'login', server.url],
    {
      env: { ...env, DISPLAY: undefined },
    },
  );
  const url = await printedUrl(login);
  fs.writeSync(typing, `wrong\n${(await authorize(url)).code}\n`);
  expect(await login.exited).toBe(0);
  expect(login.stderr()).toContain('did not accept the code');
  expect(desktop.openedUrls()).not.toContain(url);
  expect((await run(['accounts'])).stdout).toBe(`${server.account}\n`);
});

test('--token-stdin takes the first line, and says when it is refused', async () => {
  const { server, login } = await setUp();
  expect(await login('wrong\n')).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('did not accept'),
  });
  expect((await login(`\ufeff${server.token}\r\nlogin: ada\r\n`)).code).toBe(0);
});

test('login on another server says nothing of Mastodon’s e-mails', async () => {
  const { login } = await setUp('gotosocial');
  expect(await login()).toMatchObject({ code: 0, stderr: '' });
});

test('a locked keyring is waited for, and is never taken for a sign-out', async () => {
  const { server, run, start, login } = await setUp();
  await login();
  await lockKeyring();
  const locked = { code: 1, stderr: expect.stringContaining('keychain is locked') };
  expect(await login()).toMatchObject(locked);
  expect(await run(['logout', server.account])).toMatchObject(locked);
  expect((await run(['doctor'])).stdout).toMatch(/FAILED +Keychain: It is locked.*\n +→ Unlock it/);

  const watch = start(['watch', '--json']);
  await expect.poll(watch.stderr).toContain('keychain is locked');
  await desktop.services.keyring.restart();
  await expect.poll(watch.stdout).toContain('"live"');
  expect(watch.stdout()).not.toContain('signed-out');
});

test('a keyring that starts late is waited for', async () => {
  const { start, login } = await setUp();
  await login();
  await desktop.services.keyring.stop();
  onTestFinished(() => desktop.services.keyring.start());
  expect(await login()).toMatchObject({ code: 1, stderr: expect.stringContaining('no keychain') });

  const watch = start(['watch', '--json']);
  await expect.poll(watch.stderr).toContain('no keychain');
  await desktop.services.keyring.start();
  await expect.poll(watch.stdout).toContain('"live"');
});

test('doctor tells the faults of a server apart', async () => {
  const { server, run, login } = await setUp();
  await login();
  const report = async () => (await run(['doctor'])).stdout;
  expect(await run(['doctor'])).toMatchObject({
    code: 0,
    stdout: expect.stringMatching(/ok +.*stream: A WebSocket opens/),
  });

  server.faults.refuseUpgrade = 403;
  expect(await report()).toMatch(/ok +.*stream: .*server-sent events/);
  server.faults.noSse = true;
  expect(await report()).toMatch(/warning +.*stream: No stream opens.*\n +→ /);
  server.faults.proxyPage(502, { times: Infinity });
  expect(await report()).toMatch(/FAILED +.*REST: .*not answering properly.*\n +→ /);
  server.faults.heal();
  server.script.revoke();
  expect(await report()).toMatch(/FAILED +.*REST: There is no token.*\n +→ Sign in again/);
  await server.stop();
  expect(await run(['doctor'])).toMatchObject({
    code: 1,
    stdout: expect.stringMatching(/REST: .*cannot be reached/),
  });
});
