import { expect, test } from 'vitest';
import { waitFor } from '../support/desktop/processes.ts';
import * as journey from './support/journey.ts';
import { type Plasma, startPlasma } from './support/plasma.ts';
import { waitUntilStill } from './support/screen.ts';
import { type Tootbell, useTootbell } from './support/tootbell.ts';

/** Plasma names its buttons to nobody. These are from the top of the history, and the foot of a banner. */
const HISTORY_MARK_READ = { x: 220, y: 165 };
const BANNER_REPLY = { x: 48, y: -20 };

async function useHistory(app: Tootbell, plasma: Plasma) {
  const { screen } = plasma;
  const { script } = app;
  async function timeOutIntoHistory(text: string) {
    await app.raiseBanner(() => script.mention('bo', text));
    await plasma.letBannerGo();
    const history = await plasma.openHistory(await waitUntilStill('the icon', app.icon));
    await waitFor('the entry', () => plasma.historyEntries(history) === 1);
    return history;
  }

  let history = await timeOutIntoHistory('Read me elsewhere');
  await app.photograph('history');
  await app.readAll();
  await expect.poll(() => plasma.historyEntries(history)).toBe(0);
  await plasma.closeHistory();

  history = await timeOutIntoHistory('Press my button');
  const button = { x: history.x + HISTORY_MARK_READ.x, y: history.y + HISTORY_MARK_READ.y };
  await waitFor('the buttons', () => plasma.hasButtonAt(button));
  await screen.click(button);
  await expect.poll(app.unread).toBe(0);
  await expect.poll(() => plasma.historyEntries(history)).toBe(0);
  await plasma.closeHistory();
}

/** It stays away for a minute. */
async function seeGroupReturn(app: Tootbell, plasma: Plasma) {
  const { script, server } = app;
  const post = script.post(server.user, 'My second pumpernickel');
  await app.raiseBanner(() => script.favourite('bo', post));
  await plasma.letBannerGo();
  await plasma.holdNextBanner();
  script.favourite('cleo', post);
  await expect.poll(plasma.bannerOnScreen, { timeout: 150_000 }).toBeDefined();
  await plasma.letBannerGo();
  const history = await plasma.openHistory(await waitUntilStill('the icon', app.icon));
  expect(await waitFor('the entry', () => plasma.historyEntries(history))).toBe(1);
  await app.photograph('returned');
  await app.readAll();
  await plasma.closeHistory();
}

async function replyWhileItIsRead(app: Tootbell, plasma: Plasma) {
  const { screen } = plasma;
  const banner = await app.raiseBanner(() => app.script.mention('bo', 'Dinner?'));
  const button = { x: banner.x + BANNER_REPLY.x, y: banner.y + banner.height + BANNER_REPLY.y };
  await waitFor('the buttons', () => plasma.hasButtonAt(button));
  await screen.click(button);
  await waitFor(
    'the reply field',
    async () => (await plasma.bannerOnScreen())?.isFocused && plasma.hasFocusRing(banner),
  );
  await screen.type('Glad');
  await app.run('read');
  await expect.poll(app.unread).toBe(0);
  await app.photograph('reply');
  await screen.type('ly');
  await screen.press('Return');
  await expect.poll(() => app.script.postsBy().map(({ text }) => text)).toContain('@bo Gladly');
  await waitFor('the banner to go', async () => !(await plasma.bannerOnScreen()));
}

async function countOnLauncher(app: Tootbell, plasma: Plasma) {
  await plasma.pin('tootbell.desktop');
  await waitFor('the launcher', plasma.launcherIcon);
  expect(plasma.launcherBadge()).toBeUndefined();
  await app.raiseBanner(() => app.script.follow('fay'));
  await waitFor('the count', plasma.launcherBadge);
  await app.photograph('launcher');
  await app.readAll();
  await expect.poll(plasma.launcherBadge).toBeUndefined();
}

test.for(['wayland', 'x11'] as const)('Plasma on %s', async (type) => {
  const plasma = await startPlasma(type);
  const app = await useTootbell(plasma);
  await journey.launchByHand(app);
  await journey.beToldOnce(app);
  await journey.readByTheIcon(app);
  await journey.useShortcut(app, type === 'wayland' ? plasma.waitForShortcut : undefined);
  await journey.doNotDisturb(app);
  await useHistory(app, plasma);
  if (type === 'x11') await seeGroupReturn(app, plasma);
  await replyWhileItIsRead(app, plasma);
  await countOnLauncher(app, plasma);
  await journey.crashAndReturn(app);

  await expect.poll(app.trayDiagnosis).toContain('Present');
  await plasma.stopPanel();
  await expect.poll(app.trayDiagnosis).toContain('No StatusNotifier host');
});
