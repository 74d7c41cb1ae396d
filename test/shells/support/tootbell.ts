/** Tootbell as npm installs it, signed in to a stand-in server, and the ways in which a user reaches it. */
import fs from 'node:fs';
import path from 'node:path';
import { chromium, type Locator } from 'playwright';
import { onTestFailed, onTestFinished } from 'vitest';
import { startServer } from '../../../demo/server.ts';
import { askApp } from '../../../src/main/system/control-client.ts';
import { ONE_ZYGOTE_SWITCH } from '../../../src/main/system/linux-desktop.ts';
import { type Running, signalGroup, waitFor } from '../../support/desktop/processes.ts';
import { appDir } from './build.ts';
import { centreOf, waitUntilStill } from './screen.ts';
import type { Shell } from './shell.ts';

const FRIENDS = ['bo', 'cleo', 'dee', 'eve', 'fay'];

export async function useTootbell(shell: Shell) {
  const { processes, screen, root, home } = shell;
  fs.mkdirSync(`${root}/bin`);
  fs.symlinkSync(`${appDir}/bin/tootbell.js`, `${root}/bin/tootbell`);
  const server = await startServer();
  onTestFinished(() => server.close());
  // A journey has more banners than strangers are allowed.
  for (const name of FRIENDS) server.script.follow(server.user, name);
  const login = await processes.run('tootbell', ['login', server.url, '--token-stdin'], {
    input: server.token,
  });
  if (login.code !== 0) throw new Error(login.stderr);

  let settings: object = { markReadOnOpen: false };
  shell.write('.config/tootbell/settings.json', JSON.stringify(settings));

  let app: Running | undefined;
  let browser: ReturnType<typeof chromium.connectOverCDP> | undefined;

  const status = () => askApp(`${home}/.config/tootbell`, { command: 'status' }).catch(() => undefined);
  const popover = async () => (await shell.windows()).find(({ title }) => title === 'Tootbell');
  const unread = async () => (await status())?.unread;
  const run = (...args: string[]) => processes.run('tootbell', args);
  onTestFailed(() =>
    console.error(`Tootbell said:\n${app?.stderr()}\nThe shell said:\n${shell.log().slice(-3000)}`),
  );

  /** Until it has the focus, and the screen shows its writing. */
  async function waitForPopover() {
    const isInk = (...colour: number[]) => colour.every((value) => value < 90);
    const isPaper = (...colour: number[]) => colour.every((value) => value === 255);
    await waitFor('the popover', popover);
    await (await page()).getByRole('tab').first().waitFor();
    return waitUntilStill('the popover', async () => {
      const window = await popover();
      const isDrawn = window && screen.find(window, isPaper) && screen.find(window, isInk);
      return isDrawn && window.isFocused ? window : undefined;
    });
  }

  const waitForNoPopover = () => waitFor('the popover to close', async () => !(await popover()));

  /** Only for finding things. Clicks and keys go through the screen. */
  async function page() {
    const address = await waitFor('the debugging port', () =>
      app!
        .stderr()
        .match(/ws:\S+/g)
        ?.at(-1),
    );
    const [context] = (await (browser ??= chromium.connectOverCDP(address, { noDefaults: true }))).contexts();
    context.setDefaultTimeout(60_000);
    return waitFor('the page', () => context.pages().find((one) => one.url().startsWith('tootbell:')));
  }

  async function placeOf(locator: Locator) {
    await locator.scrollIntoViewIfNeeded();
    const inPage = centreOf((await locator.boundingBox())!);
    const window = await waitFor('the popover', popover);
    return { x: window.x + inPage.x, y: window.y + inPage.y };
  }

  /** With a count, the icon is the only purple thing in a tray. */
  const icon = () => screen.find(shell.trayArea, (red, green, blue) => blue - green > 70 && red > green);

  return {
    shell,
    server,
    script: server.script,
    status,
    popover,
    unread,
    waitForPopover,
    waitForNoPopover,
    page,
    placeOf,
    icon,
    pauseSign: () =>
      screen.find(shell.trayArea, (red, green, blue) => red > 230 && green > 175 && blue < 110),
    run,
    photograph: (name: string) => screen.photograph(`${shell.name}-${name}`),
    trayDiagnosis: async () => /Tray host.*/.exec((await run('doctor')).stdout)?.[0],
    /** The titles of the banners that came on screen. GNOME passes each call on, and Plasma's history is resident. */
    interruptions: () =>
      shell.banners.sent
        .filter(({ hints }) => !hints['x-shell-sender'] && !hints.resident)
        .map(({ title }) => title),
    async raiseBanner(cause: () => unknown) {
      await shell.holdNextBanner();
      await cause();
      return waitUntilStill('a banner', shell.bannerOnScreen);
    },
    async readAll() {
      await run('read');
      await waitFor('all to be read', async () => (await unread()) === 0);
      await waitFor('the banner to go', async () => !(await shell.bannerOnScreen()));
    },
    /** As the settings page does. The popover is opened for it, and closed again. */
    async setSettings(change: object) {
      await run();
      await waitForPopover();
      const wanted = { ...settings, ...change };
      const send = (input) => (window as any).tootbell.send('setSettings', input);
      const outcome = await (await page()).evaluate(send, { settings: wanted });
      await screen.press('Escape');
      await waitForNoPopover();
      if (!outcome.ok) throw new Error(outcome.message);
      settings = wanted;
    },
    async quit() {
      await run('quit');
      await app!.exited;
    },
    /** As a launcher entry does: Electron itself, with no word on Wayland or X11. */
    async launch(...args: string[]) {
      browser = undefined;
      const electron = path.join(shell.env.ELECTRON_OVERRIDE_DIST_PATH!, 'electron');
      const switches = ['--no-sandbox', ONE_ZYGOTE_SWITCH, '--remote-debugging-port=0'];
      app = processes.start(electron, [...switches, appDir, ...args]);
      await waitFor('the app to be live', async () => (await status())?.state === 'live');
    },
    async crash() {
      signalGroup(app!.child, 'SIGKILL');
      await app!.exited;
    },
    async click(locator: Locator) {
      await waitFor('the pointer to reach its target', async () => {
        await screen.moveTo(await placeOf(locator));
        return locator.evaluate((element) => element.matches(':hover'));
      });
      await screen.clickHere();
    },
    async activateIcon() {
      const place = await waitUntilStill('the icon', icon);
      await shell.activateIcon(place);
      return place;
    },
  };
}

export type Tootbell = Awaited<ReturnType<typeof useTootbell>>;
