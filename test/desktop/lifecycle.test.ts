import { once } from 'node:events';
import fs from 'node:fs';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { accountFolder } from '../../src/main/storage/document.ts';
import { type Desktop, startDesktop, waitFor } from '../support/desktop/index.ts';
import { appStatus, useSignedInApp } from '../support/desktop/signed-in.ts';
import { useStandin } from '../support/standin.ts';

let desktop: Desktop;
beforeAll(async () => void (desktop = await startDesktop()));
afterAll(() => desktop.close());

/** Runs Electron without Playwright, and so without its switches. */
const electronArgs = async (...args: string[]) => [
  ...(process.getuid!() === 0 ? ['--no-sandbox'] : []),
  await desktop.appDir(),
  ...args,
];

test('resume replaces the dead socket, once, and brings what was missed', async () => {
  const { script, server, banner } = await useSignedInApp(desktop);
  const connections = () => server.requests.filter(({ path }) => path === '/api/v1/streaming').length;
  const before = connections();
  desktop.power.suspend();
  server.streams.silence();
  script.mention('bo', 'While you slept');
  desktop.power.resume();
  await banner('While you slept');
  await expect.poll(connections).toBe(before + 1);
  // The heartbeat would also get there in the end.
  expect(fs.readFileSync(`${desktop.dataDir}/logs/app.log`, 'utf8').match(/woke/g)).toHaveLength(1);
});

test('after kill -9 the next launch starts, and announces what was never shown', async () => {
  const { script, app, launch, banner } = await useSignedInApp(desktop);
  const [{ account }] = (await appStatus(desktop)).accounts;
  // Killed before its first save, it would start as on a first run, with one summary for everything.
  await waitFor('the first save', () =>
    fs.existsSync(`${desktop.dataDir}/${accountFolder('state', account)}/sync.json`),
  );
  script.mention('bo', 'Before');
  await banner('Before');
  await app.kill();
  script.mention('cleo', 'While it was dead');
  await launch();
  await banner('While it was dead');
  await expect.poll(desktop.tray.tooltip).toBe('Tootbell: 2 unread');
});

test.each(['SIGTERM', 'SIGINT', 'SIGHUP'] as const)(
  '%s quits cleanly, however often it is sent, and nothing repeats',
  async (signal) => {
    const { script, app, launch, banner, sent } = await useSignedInApp(desktop);
    script.mention('bo', 'Once only');
    const { id } = await banner('Once only');
    const child = app.electron.process();
    const exit = once(child, 'exit');
    const repeating = setInterval(() => child.kill(signal), 1);
    expect(await exit.finally(() => clearInterval(repeating))).toEqual([0, null]);
    await expect.poll(() => desktop.banners.closed).toContain(id);

    await launch();
    script.mention('cleo', 'The next');
    await banner('The next');
    expect(sent()).toHaveLength(2);
  },
);

test('a second launch opens the popover of the first, unless it is hidden or has another data folder', async () => {
  const { app } = await useSignedInApp(desktop);
  expect(await desktop.run(desktop.electronPath, await electronArgs('--hidden'))).toMatchObject({ code: 0 });

  const env = { TOOTBELL_HOME: `${desktop.home}/other` };
  const other = await desktop.launch({ args: ['--hidden'], env });
  await waitFor('the other app', async () => (await desktop.tootbell(['status'], { env })).code === 0);
  expect([app, other].flatMap(({ electron }) => electron.windows())).toEqual([]);
  await other.quit();

  expect(await desktop.run(desktop.electronPath, await electronArgs())).toMatchObject({ code: 0 });
  await expect.poll(app.isPopoverVisible).toBe(true);
});

test('the executable takes commands, with no display', async () => {
  const run = async (...args: string[]) =>
    desktop.run(desktop.electronPath, await electronArgs(...args), { env: { DISPLAY: undefined } });
  expect(await run('status')).toMatchObject({ code: 3, stderr: expect.stringContaining('not running') });
  const { app } = await useSignedInApp(desktop);
  expect(JSON.parse((await run('status', '--json')).stdout)).toMatchObject({ state: 'live' });
  expect(await run('toggle')).toMatchObject({ code: 0 });
  await expect.poll(app.isPopoverVisible).toBe(true);
  expect(await run('quit')).toMatchObject({ code: 0 });
  await expect.poll(app.hasExited).toBe(true);
});

test('a missing or refused token ends the app with the reason', async () => {
  const { url } = await useStandin();
  const run = async (TOOTBELL_TOKEN?: string) =>
    desktop.run(desktop.electronPath, await electronArgs('--server', url), { env: { TOOTBELL_TOKEN } });
  expect(await run()).toMatchObject({ code: 2, stderr: expect.stringContaining('TOOTBELL_TOKEN') });
  expect(await run('wrong')).toMatchObject({ code: 1, stderr: expect.stringContaining(new URL(url).host) });
});

test('Chromium asks for nothing of its own, even with a text field open', async () => {
  const env = { TOOTBELL_HOME: `${desktop.home}/fresh`, LANG: 'en_US.UTF-8' };
  const netLog = `${desktop.home}/net-log.json`;
  const running = desktop.start(
    desktop.electronPath,
    [`--log-net-log=${netLog}`, ...(await electronArgs())],
    { env },
  );
  onTestFinished(running.stop);
  await desktop.run('xdotool', ['search', '--sync', '--onlyvisible', '--name', '^Tootbell$']);
  await desktop.run('xdotool', ['type', 'speling mistaek']);
  await desktop.tootbell(['quit'], { env });
  expect(await running.exited).toBe(0);
  const events = fs.readFileSync(netLog, 'utf8').split('"events":')[1];
  expect(events.match(/"url":"https?:[^"]*/g)).toBeNull();
  expect(desktop.outsideRequests).toEqual([]);
  expect(await appStatus(desktop)).toBeUndefined();
});
