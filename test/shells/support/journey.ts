/** What a user does on every desktop. Each step ends with nothing unread and the popover closed. */
import fs from 'node:fs';
import { expect } from 'vitest';
import { waitFor } from '../../support/desktop/processes.ts';
import { centreOf, SCREEN } from './screen.ts';
import type { Tootbell } from './tootbell.ts';

/** Bare on every desktop. */
export const WALLPAPER = { x: 200, y: 400 };
export const SHORTCUT = { setting: 'Control+Alt+B', keys: 'ctrl+alt+b' };

/** As at login. It is said once ever, so it cannot come in the middle of a later step. */
export async function beToldOfNoTray(app: Tootbell) {
  await app.raiseBanner(() => app.launch('--hidden'));
  expect(app.interruptions()).toEqual(['Tootbell is running, but found no tray']);
  expect(await app.popover()).toBeUndefined();
  await app.photograph('no-tray');
  await app.quit();
}

export async function launchByHand(app: Tootbell) {
  const { screen, home } = app.shell;
  await app.launch();
  await app.waitForPopover();
  await expect.poll(() => fs.existsSync(`${home}/.local/share/applications/tootbell.desktop`)).toBe(true);
  await screen.press('Escape');
  await app.waitForNoPopover();
}

export async function beToldOnce(app: Tootbell) {
  const { shell, script, server } = app;
  const before = app.interruptions();
  const post = script.post(server.user, 'My first pumpernickel');
  await app.raiseBanner(() => script.favourite('cleo', post));
  await shell.letBannerGo();
  for (const fan of script.crowd(2)) script.favourite(fan, post);

  const mention = await app.raiseBanner(() => script.mention('bo', 'Lunch?'));
  await app.photograph('banner');
  await shell.screen.click(centreOf(mention));
  await expect.poll(shell.openedUrls).toEqual([expect.stringContaining('@bo')]);
  await expect.poll(app.unread).toBe(1);
  expect(app.interruptions()).toEqual([...before, 'Cleo favourited your post', 'Bo mentioned you']);
  await app.readAll();
}

/** `open` is how the user gets to the popover. It is left open. */
export async function readInPopover<T>(app: Tootbell, open: () => Promise<T>) {
  const [friend] = app.script.crowd(1);
  app.script.follow(app.server.user, friend);
  const follow = app.script.follow(friend);
  await expect.poll(app.unread).toBe(1);
  const opened = await open();
  const popover = await app.waitForPopover();
  expect(popover.isListed).toBe(false);
  const page = await app.page();
  await app.click(page.getByRole('button', { name: 'Mark all read' }));
  await expect.poll(() => app.script.marker()).toBe(follow.id);
  await app.photograph('popover');
  return { opened, popover };
}

/** For the desktops that let Tootbell place its window. */
export async function readByTheIcon(app: Tootbell) {
  const { opened: icon, popover } = await readInPopover(app, () => app.activateIcon());
  const { x, y } = centreOf(icon);
  expect(x).toBeGreaterThan(popover.x);
  expect(x).toBeLessThan(popover.x + popover.width);
  const gap = y < SCREEN.height / 2 ? popover.y - y : y - popover.y - popover.height;
  // Clear of the panel, which is up to 40 px high, and close to it.
  expect(gap).toBeGreaterThan(20);
  expect(gap).toBeLessThan(40);
  await app.shell.screen.click(WALLPAPER);
  await app.waitForNoPopover();
}

export async function doNotDisturb(app: Tootbell) {
  const before = app.interruptions();
  await app.shell.setDoNotDisturb(true);
  await expect.poll(async () => (await app.status())?.quiet?.reason).toBe('do-not-disturb');
  app.script.follow('dee');
  await expect.poll(app.unread).toBe(1);
  await waitFor('the pause sign on the icon', app.pauseSign);
  await app.photograph('do-not-disturb');
  expect(app.interruptions()).toEqual(before);
  await app.raiseBanner(() => app.shell.setDoNotDisturb(false));
  await app.readAll();
}

/** `grant` does what the desktop asks of the user for it. */
export async function useShortcut(app: Tootbell, grant?: () => Promise<unknown>) {
  const { screen } = app.shell;
  await app.setSettings({ shortcut: SHORTCUT.setting });
  await grant?.();
  await screen.press(SHORTCUT.keys);
  await app.waitForPopover();
  await screen.press(SHORTCUT.keys);
  await app.waitForNoPopover();
}

/** Nothing could answer a banner of the run that crashed. */
export async function crashAndReturn(app: Tootbell) {
  await app.raiseBanner(() => app.script.mention('eve', 'Before the crash'));
  await app.crash();
  // A read notification is not announced again, so any banner that stays is the old one.
  app.script.read();
  await app.launch('--hidden');
  await waitFor('the old banner to go', async () => !(await app.shell.bannerOnScreen()));
}
