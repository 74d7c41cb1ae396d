import fs from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { projectRoot } from '../../scripts/lib/project.mjs';
import { waitFor } from '../support/desktop/processes.ts';
import * as journey from './support/journey.ts';
import { SCREEN } from './support/screen.ts';
import { startSway, type Sway } from './support/sway.ts';
import { type Tootbell, useTootbell } from './support/tootbell.ts';

const BAR_STARTS = 5;
const END_OF_BAR = { x: SCREEN.width - 40, y: 15 };
/** Longer than a row has to be seen for to count as read. */
const UNWATCHED_MS = 2500;

const manual = (page: string) => fs.readFileSync(path.join(projectRoot, 'docs', page), 'utf8');

async function startBarLate(app: Tootbell, sway: Sway) {
  await app.raiseBanner(() => app.script.follow('fay'));
  for (let start = 0; start < BAR_STARTS; start++) {
    const bar = sway.startBar();
    await waitFor('the icon', app.icon);
    await bar.stop();
    await waitFor('the bar to go', () => !app.icon());
  }
  expect(await app.trayDiagnosis()).toContain('No StatusNotifier host');
  await app.readAll();
}

async function reachPopoverAcrossTerminal(app: Tootbell, sway: Sway) {
  const { screen } = sway;
  const { popover } = await journey.readInPopover(app, async () => {
    await app.activateIcon();
    await app.waitForPopover();
    await screen.moveTo({ x: SCREEN.width - 100, y: SCREEN.height / 2 });
    await expect.poll(app.popover).toMatchObject({ isFocused: false });
    await screen.moveTo({ x: SCREEN.width / 2, y: SCREEN.height / 2 });
  });
  const page = await app.page();
  const title = await app.placeOf(page.getByText('Tootbell', { exact: true }));
  await screen.drag(title, async () => (await app.popover())!.x !== popover.x);
  await app.click(page.getByRole('button', { name: 'Close', exact: true }));
  await app.waitForNoPopover();
}

async function leaveRowsUnread(app: Tootbell, sway: Sway) {
  const { screen } = sway;
  await app.setSettings({ markReadOnOpen: true });
  await screen.moveTo(END_OF_BAR);
  await app.run('toggle');
  const popover = await app.waitForPopover();
  const page = await app.page();
  const inside = { x: popover.x + 10, y: popover.y + popover.height - 10 };
  await screen.moveTo({ x: SCREEN.width - 20, y: SCREEN.height - 20 });
  await expect.poll(app.popover).toMatchObject({ isFocused: false });
  app.script.mention('bo', 'Nobody is looking');
  await page.getByText('Nobody is looking').waitFor();
  await sleep(UNWATCHED_MS);
  expect(await app.unread()).toBe(1);
  await screen.moveTo(inside);
  await expect.poll(app.unread).toBe(0);
  await screen.press('Escape');
  await app.waitForNoPopover();
  await app.setSettings({ markReadOnOpen: false });
}

async function followTheManual(app: Tootbell, sway: Sway) {
  await expect(app.setSettings({ shortcut: journey.SHORTCUT.setting })).rejects.toThrow('tootbell toggle');
  const [, lines] = /```text\n(bindsym[^`]+)```/.exec(manual('linux.md'))!;
  for (const line of lines.trim().split('\n')) await sway.processes.output('swaymsg', line);
  await sway.screen.moveTo(END_OF_BAR);
  await sway.screen.press(journey.SHORTCUT.keys);
  const popover = await app.waitForPopover();
  expect([popover.x + popover.width, popover.y]).toEqual([SCREEN.width, sway.trayArea.height]);
  await sway.screen.press(journey.SHORTCUT.keys);
  await app.waitForNoPopover();
}

test('sway, with mako and Waybar', async () => {
  const sway = await startSway();
  const app = await useTootbell(sway);
  sway.processes.start('foot');
  await waitFor('the terminal', async () => (await sway.windows()).length > 0);

  await journey.beToldOfNoTray(app);
  await journey.launchByHand(app);
  await startBarLate(app, sway);
  const [, module] = /```json\n("custom\/tootbell"[^`]+)```/.exec(manual('command-line.md'))!;
  sway.startBar(JSON.parse(`{${module}}`));
  await waitFor('the module', sway.moduleText);
  await journey.beToldOnce(app);
  await reachPopoverAcrossTerminal(app, sway);
  await leaveRowsUnread(app, sway);
  await followTheManual(app, sway);
  await journey.doNotDisturb(app);
  await app.quit();
  await expect.poll(sway.moduleText).toBeUndefined();

  await app.launch('--hidden');
  await journey.crashAndReturn(app);
});
