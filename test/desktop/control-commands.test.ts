/** The commands that talk to the running app. The tests share one run of it, in order. */
import fs from 'node:fs';
import path from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { projectRoot } from '../../scripts/lib/project.mjs';
import { jsonLines } from '../support/cli.ts';
import { type App, type Desktop, startDesktop } from '../support/desktop/index.ts';
import { startStandin } from '../support/standin.ts';

let desktop: Desktop;
let app: App;
let server;
let bars;
let follower;

const status = async () => JSON.parse((await desktop.tootbell(['status', '--json'])).stdout);
const followed = () => jsonLines(follower.stdout()).at(-1);

async function startInShell(line: string) {
  const bin = path.join(await desktop.appDir(), 'bin/tootbell.js');
  return desktop.start('sh', ['-c', `tootbell() { '${process.execPath}' '${bin}' "$@"; }; ${line}`]);
}

beforeAll(async () => {
  [desktop, server] = await Promise.all([startDesktop(), startStandin()]);
  app = await desktop.launch({ args: ['--hidden'] });
});
afterAll(() => Promise.all([desktop?.close(), server?.close()]));

test('a login on the command line reaches the running app', async () => {
  await expect.poll(status).toMatchObject({ state: 'signed-out', accounts: [] });
  follower = await startInShell('tootbell status --json --follow');
  await desktop.tootbell(['login', server.url, '--token-stdin'], { input: server.token });
  const counts = { state: 'live', unread: 0, requests: 0 };
  await expect.poll(followed).toEqual({
    ...counts,
    quiet: null,
    accounts: [
      { ...counts, account: server.account, transport: 'websocket', obstacle: null, rateLimitedUntil: null },
    ],
  });
});

test('status follows the count, in the documented bar snippets too, and read clears it', async () => {
  const manual = fs.readFileSync(path.join(projectRoot, 'docs/command-line.md'), 'utf8');
  const waybar = await startInShell(/"exec": "(.*)",/.exec(manual)[1]);
  const polybar = await startInShell(/^exec = (.*)/m.exec(manual)[1]);
  bars = [waybar, polybar];
  const mention = server.script.mention('bo');
  await expect.poll(() => followed().unread).toBe(1);
  await expect.poll(() => jsonLines(waybar.stdout()).at(-1)).toEqual({ text: '1', class: 'live' });
  await expect.poll(() => jsonLines(polybar.stdout()).at(-1)).toBe(1);
  expect((await desktop.tootbell(['status'])).stdout).toBe(`${server.account}: live (WebSocket), 1 unread\n`);

  expect(await desktop.tootbell(['read'])).toEqual({ code: 0, stdout: '', stderr: '' });
  await expect.poll(() => server.script.marker()).toBe(mention.id);
  await expect.poll(() => followed().unread).toBe(0);
  await expect.poll(desktop.banners.showing).toEqual([]);
});

test('pause holds banners until resume', async () => {
  expect((await desktop.tootbell(['pause', '1h30m'])).stdout).toMatch(/^Paused until /);
  await expect.poll(() => followed().quiet).toEqual({ reason: 'paused', until: expect.any(String) });
  server.script.mention('cleo');
  await expect.poll(() => followed().unread).toBe(1);
  expect(desktop.banners.showing()).toEqual([]);

  await desktop.tootbell(['resume']);
  await expect.poll(() => followed().quiet).toBeNull();
  await expect.poll(desktop.banners.showing).toHaveLength(1);
});

test('toggle shows and hides the popover, and a bare “tootbell” opens it', async () => {
  await desktop.tootbell(['toggle']);
  await expect.poll(app.isPopoverVisible).toBe(true);
  await desktop.tootbell(['toggle']);
  await expect.poll(app.isPopoverVisible).toBe(false);
  expect((await desktop.tootbell([])).code).toBe(0);
  await expect.poll(app.isPopoverVisible).toBe(true);
  await desktop.tootbell(['toggle']);
});

test('doctor finds all well, and then what has stopped', async () => {
  const well = await desktop.tootbell(['doctor']);
  expect(well.code).toBe(0);
  expect(well.stdout.match(/^ok /gm)).toHaveLength(7);

  await Promise.all([desktop.services.notifications.stop(), desktop.services.panel.stop()]);
  const ill = await desktop.tootbell(['doctor']);
  await desktop.services.notifications.start();
  expect(ill.code).toBe(1);
  expect(ill.stdout).toMatch(/FAILED +Notification service: None is running.*\n +→ .*\nwarning +Tray host/);
});

test('the Electron executable takes commands too, without a display', async () => {
  const args = ['--no-sandbox', await desktop.appDir(), 'accounts'];
  const result = await desktop.run(desktop.electronPath, args, { env: { DISPLAY: undefined } });
  expect(result).toMatchObject({ code: 0, stdout: `${server.account}\n` });
});

test('logout ends the session in the running app, with its banners and files', async () => {
  server.script.mention('dev', 'Still there?');
  await expect.poll(() => JSON.stringify(desktop.banners.showing())).toContain('Still there?');
  expect((await desktop.tootbell(['logout', server.account])).code).toBe(0);
  await expect.poll(() => followed().accounts).toEqual([]);
  await expect.poll(desktop.banners.showing).toEqual([]);
  expect(server.streams.connections).toEqual([]);
  expect(fs.readdirSync(path.join(desktop.dataDir, 'state')).filter((name) => name.includes('@'))).toEqual(
    [],
  );
});

test('quit ends the app and its followers', async () => {
  expect((await desktop.tootbell(['quit'])).code).toBe(0);
  // An empty line is what hides a bar's module.
  for (const bar of bars) await expect.poll(bar.stdout).toMatch(/.\n\n$/);
  expect((await desktop.tootbell(['status'])).code).toBe(3);
  await expect.poll(app.hasExited).toBe(true);
  expect(await follower.exited).toBe(3);
});
