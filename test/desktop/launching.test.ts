/** The ways in which the app is started for someone: the demo, and the entry for start at login. */
import fs from 'node:fs';
import path from 'node:path';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { type Desktop, startDesktop } from '../support/desktop/index.ts';
import { signalGroup } from '../support/desktop/processes.ts';
import { useStandin } from '../support/standin.ts';

let desktop: Desktop;
beforeAll(async () => void (desktop = await startDesktop({ without: ['keyring'] })));
afterAll(() => desktop?.close());

const demoProfiles = () =>
  fs.readdirSync(desktop.env.TMPDIR!).filter((name) => name.startsWith('tootbell-demo-'));
const bannerText = () => desktop.banners.sent.map(({ title, body }) => `${title}: ${body}`).join('\n');

async function startDemo(env = {}) {
  const bin = path.join(await desktop.appDir(), 'bin/tootbell.js');
  const demo = desktop.start(process.execPath, [bin, 'demo'], { env: { TOOTBELL_DEMO_SPEED: '20', ...env } });
  onTestFinished(() => demo.stop());
  return demo;
}

test('the demo plays in the tray with no keychain and past a proxy, and Ctrl+C leaves nothing behind', async () => {
  const demo = await startDemo({ no_proxy: undefined });
  await expect.poll(bannerText).toContain('goldfinches');
  expect(await desktop.tray.isPresent()).toBe(true);
  expect(demoProfiles()).toHaveLength(1);

  signalGroup(demo.child, 'SIGINT');
  expect(await demo.exited).toBe(0);
  expect(demoProfiles()).toEqual([]);
  expect(fs.existsSync(desktop.dataDir)).toBe(false);
  expect(fs.existsSync(`${desktop.home}/.local/share/applications`)).toBe(false);
  expect(desktop.outsideRequests).toEqual([]);
});

test('with no display the demo says so, plays through watch and ends', async () => {
  const demo = await startDemo({ DISPLAY: undefined });
  expect(await demo.exited).toBe(0);
  expect(demo.stderr()).toMatch(/no display.*\n.*That was the demo/);
  expect(demo.stdout()).toMatch(/asked to follow you.*goldfinches/s);
  expect(demoProfiles()).toEqual([]);
});

test('the demo in a terminal can be interrupted', async () => {
  const demo = await startDemo({ DISPLAY: undefined, TOOTBELL_DEMO_SPEED: '0.01' });
  await expect.poll(demo.stdout).toContain('live');
  signalGroup(demo.child, 'SIGINT');
  await demo.exited;
  expect(demo.stderr()).not.toContain('That was the demo');
  expect(demoProfiles()).toEqual([]);
});

test('the entry for start at login starts the app, with no window', async () => {
  await desktop.services.keyring.start();
  const server = await useStandin();
  const env = { TOOTBELL_HOME: path.join(desktop.home, 'it\'s 100% "$mine"') };
  const tootbell = (args: string[], input = '') => desktop.tootbell(args, { env, input });
  await tootbell(['login', server.url, '--token-stdin'], server.token);

  const app = await desktop.launch({ env });
  // Started by hand, it shows its window although it is signed in.
  const page = await app.popover();
  await page.getByRole('button', { name: 'Settings' }).click();
  await page.getByRole('switch', { name: /Start at login/ }).click();
  const folder = path.join(desktop.home, '.config/autostart');
  const entries = () => (fs.existsSync(folder) ? fs.readdirSync(folder) : []);
  await expect.poll(entries).toEqual([expect.stringMatching(/^tootbell.*\.desktop$/)]);
  const launcher = path.join(desktop.home, '.local/share/applications/tootbell.desktop');
  await expect
    .poll(() => desktop.run('desktop-file-validate', [launcher]))
    .toMatchObject({ code: 0, stdout: '' });
  await app.quit();

  const entry = path.join(folder, entries()[0]);
  expect(await desktop.run('desktop-file-validate', [entry])).toMatchObject({ code: 0, stdout: '' });
  const login = desktop.start('gio', ['launch', entry], { env: { TOOTBELL_HOME: undefined } });
  onTestFinished(() => login.stop());
  await expect.poll(async () => (await tootbell(['status', '--json'])).stdout).toContain('"live"');
  server.script.mention('bo', 'Good morning');
  await expect.poll(bannerText).toContain('Good morning');
  expect((await desktop.run('xdotool', ['search', '--onlyvisible', '--name', '^Tootbell$'])).stdout).toBe('');
  expect((await tootbell(['quit'])).code).toBe(0);
});
