import { expect, onTestFinished, test } from 'vitest';
import { SCREEN, startDesktop, waitFor } from '../support/desktop/index.ts';
import { waitUntilLive } from '../support/desktop/signed-in.ts';
import { authorize, useStandin } from '../support/standin.ts';

test('sign in, be told once, answer in the popover, and come back signed in', async () => {
  const desktop = await startDesktop();
  onTestFinished(desktop.close);
  const { banners, tray } = desktop;
  const { url, user, script, requests, streams } = await useStandin();

  // The first launch opens sign-in, and the browser does the rest.
  const app = await desktop.launch();
  const page = await app.popover();
  await expect.poll(tray.tooltip).toContain('Not signed in');
  await page.getByRole('textbox').fill(url);
  await page.keyboard.press('Enter');
  const consentUrl = await waitFor('the browser', () => desktop.openedUrls()[0]);
  expect(new URL(consentUrl).searchParams.get('code_challenge_method')).toBe('S256');
  await authorize(consentUrl);
  await page.getByRole('button', { name: 'Done' }).click();
  await waitUntilLive(desktop);
  expect(streams.listening(user)).toBe(true);
  await page.getByText('All quiet').waitFor();
  await desktop.pressKeys('Escape');
  await expect.poll(app.isPopoverVisible).toBe(false);

  // Thirty favourites are one banner, updated in place and in silence.
  const post = script.post(user, 'My first pumpernickel');
  const [firstFan, ...otherFans] = script.crowd(30);
  script.favourite(firstFan, post);
  await expect.poll(banners.showing).toHaveLength(1);
  for (const fan of otherFans) script.favourite(fan, post);
  await expect.poll(() => banners.showing()[0].title).toContain('29 others favourited your post');
  const [first, ...updates] = banners.sent;
  expect(first).toMatchObject({
    replacesId: 0,
    body: 'My first pumpernickel',
    hints: { 'suppress-sound': true },
  });
  for (const update of updates)
    expect(update).toMatchObject({ replacesId: first.id, hints: { 'suppress-sound': true } });
  expect(await banners.displayedCount()).toBe(1);
  await expect.poll(tray.tooltip).toBe('Tootbell: 1 unread');

  // The tray opens the popover beside its icon.
  await page.evaluate(() =>
    (window as any).tootbell.send('setSettings', { settings: { markReadOnOpen: false } }),
  );
  script.requestFollow('cleo');
  await expect.poll(tray.tooltip).toBe('Tootbell: 2 unread');
  await tray.click();
  await expect.poll(app.isPopoverVisible).toBe(true);
  const bounds = await app.inMain(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].getBounds());
  expect(bounds).toMatchObject({ x: SCREEN.width - 386, width: 380, height: 560 });
  expect(bounds.y).toBeLessThan(50);
  const favourites = page.getByRole('article', { name: /favourited your post/ });
  await expect
    .poll(() =>
      favourites
        .locator('img')
        .first()
        .evaluate((image: any) => image.naturalWidth),
    )
    .toBeGreaterThan(0);
  await desktop.screenshot('journey');

  await favourites.hover();
  await favourites.getByRole('button', { name: 'Dismiss' }).click();
  await expect.poll(() => script.notifications().map(({ type }) => type)).toEqual(['follow_request']);

  await page.getByRole('button', { name: 'Accept', exact: true }).click();
  await expect.poll(() => script.follows('cleo')).toBe(true);
  expect(script.followRequests()).toEqual([]);

  const mention = script.mention('bo', 'Lunch?');
  await page.getByRole('article', { name: /mentioned you/ }).waitFor();
  expect(script.unread()).toContain(mention);
  await page.getByRole('button', { name: 'Mark all read' }).click();
  await expect.poll(() => script.marker()).toBe(mention.id);
  await expect.poll(tray.tooltip).toBe('Tootbell: Nothing unread');
  await expect.poll(banners.showing).toEqual([]);

  // After a restart the token comes from the keychain, and nothing is said again.
  await tray.choose('Quit Tootbell');
  await expect.poll(app.hasExited).toBe(true);
  const sentBefore = banners.sent.length;
  const restarted = await desktop.launch({ args: ['--hidden'] });
  await waitUntilLive(desktop);
  script.mention('bo', 'Still there?');
  await expect
    .poll(() => banners.sent.slice(sentBefore).map(({ body }) => body))
    .toEqual([expect.stringContaining('Still there?')]);
  expect(await restarted.isPopoverVisible()).toBe(false);
  expect(requests.filter(({ path }) => path === '/api/v1/apps')).toHaveLength(1);

  // Neither a token nor a post is on disk, Chromium's own files included.
  await restarted.quit();
  const secrets = [...new Set(requests.map(({ token }) => token).filter(Boolean)), 'pumpernickel', 'Lunch?'];
  const search = await desktop.run('grep', [
    '-rlF',
    ...secrets.flatMap((one) => ['-e', one]),
    desktop.dataDir,
  ]);
  expect(search).toMatchObject({ code: 1, stdout: '' });
  expect(desktop.outsideRequests).toEqual([]);
});
