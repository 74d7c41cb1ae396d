/** At login the app can be the first thing to start. */
import fs from 'node:fs';
import { expect, onTestFinished, test } from 'vitest';
import { startDesktop, waitFor } from '../support/desktop/index.ts';
import { appStatus, sendCommand, useSignedInApp, waitUntilLive } from '../support/desktop/signed-in.ts';
import { useStandin } from '../support/standin.ts';

test('started from its autostart entry before everything else, it waits for each part and outlives its restart', async () => {
  const desktop = await startDesktop({ without: ['notifications', 'panel'] });
  onTestFinished(desktop.close);
  const { services, banners, tray } = desktop;
  const server = await useStandin();
  const { script } = server;
  const showsBanner = (words: string) =>
    expect
      .poll(() => JSON.stringify(banners.showing().map(({ title, body }) => [title, body])))
      .toContain(words);

  const first = await desktop.launch();
  await sendCommand(first, 'signInWithToken', { server: server.url, token: server.token });
  await waitUntilLive(desktop);
  expect(await sendCommand(first, 'setAutostart', { on: true })).toMatchObject({ ok: true });
  await first.quit();
  await services.keyring.stop();
  await server.stop();
  script.mention('bo');
  script.mention('cleo');

  const folder = `${desktop.home}/.config/autostart`;
  const entry = fs.readFileSync(`${folder}/${fs.readdirSync(folder)[0]}`, 'utf8');
  desktop.start('sh', ['-c', `exec ${/^Exec=(.*)$/m.exec(entry)![1]}`], {
    env: { TOOTBELL_HOME: undefined },
  });
  await expect.poll(async () => (await appStatus(desktop))?.accounts[0].obstacle).toBe('keychain-missing');

  await services.panel.start();
  await expect.poll(tray.tooltip).toContain('Waiting for the keychain');
  await services.keyring.start();
  await expect.poll(tray.tooltip).toContain('Offline');
  await server.start();
  await expect.poll(tray.tooltip).toBe('Tootbell: 2 unread\nBanners cannot be shown');
  await services.notifications.start();
  await showsBanner('Bo mentioned you');
  await showsBanner('Cleo mentioned you');
  const windows = () => desktop.run('xdotool', ['search', '--onlyvisible', '--name', '^Tootbell$']);
  expect((await windows()).stdout).toBe('');

  for (const service of Object.values(services)) await service.restart();
  script.mention('dee', 'After the restarts');
  await showsBanner('After the restarts');
  await expect.poll(tray.tooltip).toBe('Tootbell: 3 unread');
  await tray.click();
  await expect.poll(async () => (await windows()).stdout).not.toBe('');
});

test('with no tray host it says so, remembers that, and is opened by launching it again', async () => {
  const desktop = await startDesktop({ without: ['panel', 'keyring'] });
  onTestFinished(desktop.close);
  const { app, banner } = await useSignedInApp(desktop);
  await banner('found no tray');
  await waitFor('the note that it was said', async () =>
    (await desktop.run('grep', ['-r', 'toldOfNoTray', desktop.dataDir])).stdout.includes('true'),
  );
  expect(await desktop.tootbell([])).toMatchObject({ code: 0 });
  await expect.poll(app.isPopoverVisible).toBe(true);
});
