/** The hidden window that waits for a likely click. */
import { expect as expectOfPage } from 'playwright/test';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { MINUTE_MS } from '../../src/shared/time.ts';
import { type App, type Desktop, startDesktop } from '../support/desktop/index.ts';
import { appStatus, sendCommand, useSignedInApp } from '../support/desktop/signed-in.ts';

const onPage = expectOfPage.configure({ timeout: 20_000 });

let desktop: Desktop;
beforeAll(async () => void (desktop = await startDesktop()));
afterAll(() => desktop.close());

const windowCount = (app: App) => app.inMain(({ BrowserWindow }) => BrowserWindow.getAllWindows().length);

/** Returns a function that ends, at once, the app's waits of a given length. */
async function holdWaits(app: App) {
  await app.inMain((_electron, leastMs) => {
    const { setTimeout: set, clearTimeout: clear } = globalThis;
    const waits = ((globalThis as any).waits = new Map());
    globalThis.setTimeout = ((callback, delayMs, ...rest) => {
      const timer = set(callback, delayMs, ...rest);
      if (delayMs >= leastMs) waits.set(timer, { callback, delayMs });
      return timer;
    }) as any;
    globalThis.clearTimeout = (timer) => (waits.delete(timer), clear(timer));
  }, MINUTE_MS);
  return (durationMs: number) =>
    app.inMain((_electron, durationMs) => {
      for (const [timer, { callback, delayMs }] of new Map<any, any>((globalThis as any).waits)) {
        if (delayMs !== durationMs) continue;
        clearTimeout(timer);
        callback();
      }
    }, durationMs);
}

async function open(app: App) {
  await desktop.tootbell([]);
  await expect.poll(() => app.inMain(({ BrowserWindow }) => !!BrowserWindow.getFocusedWindow())).toBe(true);
  return app.popover();
}

async function close(app: App) {
  await sendCommand(app, 'hide');
  await expect.poll(app.isPopoverVisible).toBe(false);
}

test('after a banner the rows are drawn unseen, unheard, unread and without a request, until ten minutes have passed', async () => {
  const { app, script, server, banner } = await useSignedInApp(desktop);
  const endWaits = await holdWaits(app);
  await app.inMain(({ app }) => {
    const events: string[] = ((globalThis as any).windowEvents = []);
    app.on('browser-window-created', (_event, window) => {
      window.on('show', () => events.push('show')).on('focus', () => events.push('focus'));
    });
  });
  const post = script.post(server.user, 'Mine');
  script.mention('bo', 'First of all');
  await banner('First of all');
  const page = await app.popover();
  const rows = page.locator('article');
  await onPage(rows.first()).toContainText('First of all');

  script.favourite('cleo', post);
  script.mention('dara', 'And another');
  await onPage(rows.first()).toContainText('And another');
  // On screen, a group that gains a member would keep its place.
  script.favourite('emil', post);
  await onPage(rows.first()).toContainText('Mine');
  await onPage(page.locator('article img')).not.toHaveCount(0);
  await onPage(page.locator('img[src]')).toHaveCount(0);

  const { nodes } = await (await page.context().newCDPSession(page)).send('Accessibility.getFullAXTree');
  expect(nodes.filter(({ ignored }) => !ignored).map(({ role }) => role?.value)).toEqual(['RootWebArea']);
  expect(await app.inMain(() => (globalThis as any).windowEvents)).toEqual([]);
  expect(script.markerWrites()).toEqual([]);
  expect((await appStatus(desktop)).unread).toBe(3);

  await endWaits(10 * MINUTE_MS);
  await expect.poll(() => windowCount(app)).toBe(0);
});

test('a click shows the rows that were drawn, and with all of them read the window goes a minute after closing', async () => {
  const { app, script, banner } = await useSignedInApp(desktop);
  const endWaits = await holdWaits(app);
  script.mention('bo', 'Ready for you');
  await banner('Ready for you');
  const page = await app.popover();
  const row = await page.locator('article', { hasText: 'Ready for you' }).elementHandle();

  await open(app);
  await onPage(page.locator('.scroller')).toBeFocused();
  await onPage(page.locator('article img[src]')).toHaveCount(1);
  expect(await row!.evaluate(({ isConnected }) => isConnected)).toBe(true);
  await expect.poll(script.unread).toEqual([]);

  await close(app);
  await endWaits(MINUTE_MS);
  await expect.poll(() => windowCount(app)).toBe(0);
});

test('a hidden list that is too short to fill the window asks for no older rows', async () => {
  const { app, script, server, banner } = await useSignedInApp(desktop);
  script.mention('bo', 'The only one');
  await banner('The only one');
  const page = await open(app);
  await page.getByRole('tab', { name: 'Mentions' }).click();
  await sendCommand(app, 'markAllRead');
  await close(app);
  // As in a window that has never been shown, which goes on drawing frames.
  await app.inMain(({ BrowserWindow }) =>
    BrowserWindow.getAllWindows()[0].webContents.setBackgroundThrottling(false),
  );
  for (const fan of script.crowd(50)) script.favourite(fan, script.post(server.user, 'Mine'));
  await onPage(page.locator('.list-end button')).toBeAttached();
  await page.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))));
  await onPage(page.locator('.list-end button')).not.toHaveAttribute('aria-disabled');
  await onPage(page.locator('article')).toHaveCount(0);
  await open(app);
  await onPage(page.locator('article')).toContainText('The only one');
});

test('a reply that was left open is not disturbed by a banner, and its draft outlasts the window', async () => {
  const { app, script, banner } = await useSignedInApp(desktop);
  const endWaits = await holdWaits(app);
  script.mention('bo', 'Lunch?');
  let page = await open(app);
  async function reply() {
    await page.getByRole('article', { name: 'bo' }).hover();
    await page.getByRole('article', { name: 'bo' }).getByRole('button', { name: 'Reply' }).first().click();
  }
  await reply();
  await page.keyboard.type('At noon');
  await close(app);
  script.mention('cleo', 'Meanwhile');
  await banner('Meanwhile');
  await open(app);
  await onPage(page.getByRole('article', { name: 'cleo' })).toBeVisible();
  await onPage(page.getByLabel('Your reply')).toBeFocused();
  await onPage(page.getByLabel('Your reply')).toHaveValue(/At noon/);

  await close(app);
  await endWaits(MINUTE_MS);
  await endWaits(10 * MINUTE_MS);
  await expect.poll(() => windowCount(app)).toBe(0);
  page = await open(app);
  await reply();
  await onPage(page.getByLabel('Your reply')).toHaveValue(/At noon/);
});

test('a sign-in under way outlasts the window', async () => {
  const { app, server, script, banner } = await useSignedInApp(desktop);
  const endWaits = await holdWaits(app);
  await open(app);
  await sendCommand(app, 'signIn', { server: server.url, method: 'code' });
  await onPage((await app.popover()).getByRole('textbox', { name: /code/i })).toBeVisible();
  await close(app);
  await endWaits(MINUTE_MS);
  await expect.poll(() => windowCount(app)).toBe(0);

  script.mention('bo', 'Meanwhile');
  await banner('Meanwhile');
  await expect.poll(() => windowCount(app)).toBe(1);
  await onPage((await open(app)).getByRole('textbox', { name: /code/i })).toBeFocused();
});

test('a window that is made ahead shows the rows, whatever page the last one was opened at', async () => {
  const { app, script, banner } = await useSignedInApp(desktop);
  const endWaits = await holdWaits(app);
  await desktop.tray.choose('Settings…');
  await onPage((await app.popover()).getByRole('heading', { name: 'Settings' })).toBeVisible();
  await close(app);
  await endWaits(MINUTE_MS);
  await expect.poll(() => windowCount(app)).toBe(0);

  script.mention('bo', 'Meanwhile');
  await banner('Meanwhile');
  await (await app.popover()).locator('main').waitFor({ state: 'attached' });
  await onPage((await open(app)).getByRole('article', { name: 'bo' })).toBeVisible();
});

test('a pointer that rests on the icon prepares the window', async () => {
  const { app } = await useSignedInApp(desktop);
  // Linux never sends this event. The icon can be got hold of when it is next redrawn.
  await app.inMain(({ Tray }) => {
    // oxlint-disable-next-line typescript/unbound-method -- it is called with its own `this` below
    const { setToolTip } = Tray.prototype;
    Tray.prototype.setToolTip = function (text) {
      setToolTip.call(this, text);
      this.emit('mouse-enter');
    };
  });
  await desktop.tootbell(['pause', '1h']);
  await onPage((await app.popover()).locator('main')).toContainText('paused', { ignoreCase: true });
  expect(await app.isPopoverVisible()).toBe(false);
});
