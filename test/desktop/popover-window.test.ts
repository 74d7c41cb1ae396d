import { once } from 'node:events';
import http from 'node:http';
import type { AddressInfo } from 'node:net';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { imageSource } from '../../src/shared/bridge.ts';
import { CHANNELS } from '../../src/shared/channels.ts';
import { type App, type Desktop, startDesktop, waitFor } from '../support/desktop/index.ts';
import { sendCommand, useSignedInApp } from '../support/desktop/signed-in.ts';

let desktop: Desktop;
beforeAll(async () => void (desktop = await startDesktop()));
afterAll(() => desktop.close());

const windowCount = (app: App) => app.inMain(({ BrowserWindow }) => BrowserWindow.getAllWindows().length);
const isFocused = (app: App) => app.inMain(({ BrowserWindow }) => BrowserWindow.getFocusedWindow() !== null);

async function open(app: App) {
  await desktop.tootbell([]);
  await expect.poll(() => isFocused(app)).toBe(true);
  const page = await app.popover();
  await page.getByRole('tab').first().waitFor();
  return page;
}

/** A server of the test's own, which the page must never reach. */
async function useBystander() {
  const seen: unknown[] = [];
  const server = http.createServer((_request, response) => response.end());
  server.on('connection', (socket) => seen.push(socket.remotePort));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => server.close().closeAllConnections());
  return { seen, url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/` };
}

test('there is no window until it is wanted, and the tray, Escape and another window close it', async () => {
  const { app } = await useSignedInApp(desktop);
  expect(await windowCount(app)).toBe(0);
  await open(app);
  await desktop.pressKeys('Escape');
  await expect.poll(app.isPopoverVisible).toBe(false);

  await desktop.tray.click();
  await expect.poll(() => isFocused(app)).toBe(true);
  await desktop.tray.click();
  await expect.poll(app.isPopoverVisible).toBe(false);

  await open(app);
  await app.inMain(
    ({ BaseWindow }) => void ((globalThis as any).other = new BaseWindow({ width: 200, height: 200 })),
  );
  await expect
    .poll(async () => {
      await app.inMain(() => (globalThis as any).other.focus());
      return app.isPopoverVisible();
    })
    .toBe(false);
});

test('a closed popover is destroyed after a while, and the app carries on', async () => {
  const { app, script, banner } = await useSignedInApp(desktop);
  await open(app);
  // Only the wait that starts on hiding is cut short.
  await app.inMain(({ BrowserWindow }) => {
    const real = globalThis.setTimeout;
    globalThis.setTimeout = ((callback, delayMs, ...rest) =>
      real(callback, delayMs === 60_000 ? 0 : delayMs, ...rest)) as any;
    BrowserWindow.getAllWindows()[0].close();
    globalThis.setTimeout = real;
  });
  await expect.poll(() => windowCount(app)).toBe(0);
  script.mention('bo', 'No window needed');
  await banner('No window needed');
  await (await open(app)).getByText('No window needed').first().waitFor();
});

test('after the renderer is killed alerts go on, and the next opening has a new page', async () => {
  const { app, script, banner } = await useSignedInApp(desktop);
  await open(app);
  process.kill(
    await app.inMain(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].webContents.getOSProcessId()),
    'SIGKILL',
  );
  await expect.poll(() => windowCount(app)).toBe(0);
  script.mention('bo', 'After the crash');
  await banner('After the crash');
  await (await open(app)).getByText('After the crash').first().waitFor();
});

test('the global shortcut opens it, and one that cannot be had is refused', async () => {
  const { app } = await useSignedInApp(desktop);
  await open(app);
  const setShortcut = (shortcut: string) => sendCommand(app, 'setSettings', { settings: { shortcut } });
  expect(await setShortcut('Control+Alt+M')).toMatchObject({ ok: true });
  expect(await setShortcut('Control+Nonsense')).toEqual({
    ok: false,
    message: expect.stringContaining('Control+Nonsense'),
  });
  await sendCommand(app, 'hide');
  await desktop.pressKeys('ctrl+alt+m');
  await expect.poll(() => isFocused(app)).toBe(true);
  await desktop.pressKeys('ctrl+alt+m');
  await expect.poll(app.isPopoverVisible).toBe(false);
  await setShortcut('');
});

test('the gate refuses unknown commands, wrong arguments, other links than web ones and other pages', async () => {
  const { app, server } = await useSignedInApp(desktop);
  const page = await open(app);
  const refusal = (words: string) => ({ ok: false, message: expect.stringContaining(words) });
  expect(await sendCommand(app, 'constructor')).toEqual(refusal('constructor'));
  expect(await sendCommand(app, 42)).toEqual(refusal('did not understand'));
  expect(await sendCommand(app, 'markRead', null)).toEqual(refusal('markRead'));
  expect(await sendCommand(app, 'markRead', { account: server.account, key: 7 })).toEqual(refusal('key'));
  expect(await sendCommand(app, 'markRead', { account: 'nobody', key: 'k' })).toEqual(refusal('nobody'));

  for (const url of [`file://${desktop.home}/opened-urls`, 'javascript:0', 'tootbell://app/', '--help']) {
    expect(await sendCommand(app, 'openLink', { url })).toEqual(refusal('Only web addresses'));
  }
  expect(await sendCommand(app, 'openLink', { url: `${server.url}/a b` })).toMatchObject({ ok: true });
  await expect.poll(desktop.openedUrls).toEqual([`${server.url}/a%20b`]);

  const exposed = await page.evaluate(() => [
    typeof require,
    typeof process,
    Object.keys((window as any).tootbell),
  ]);
  expect(exposed).toEqual(['undefined', 'undefined', ['send', 'subscribe']]);

  // The main process can put another document in the window, which the page itself cannot.
  await app.inMain(({ BrowserWindow }) =>
    BrowserWindow.getAllWindows()[0].loadURL('tootbell://app/main.css'),
  );
  await page.waitForURL('tootbell://app/main.css');
  await expect(sendCommand(app, 'markAllRead')).rejects.toThrow(
    `'${CHANNELS.command}': Error: Only the popover`,
  );
});

test('the page cannot leave, reach the network, run injected script or load an image that no server named', async () => {
  const { app, script } = await useSignedInApp(desktop);
  const bystander = await useBystander();
  script.mention('bo');
  const page = await open(app);
  const pageUrl = page.url();
  const avatar = await waitFor('an avatar', () => page.locator('article img').first().getAttribute('src'));

  const outcomes = await page.evaluate(
    async ({ url, images }) => {
      const settle = (attempt: () => unknown) =>
        Promise.resolve()
          .then(attempt)
          .then(
            () => 'allowed',
            () => 'refused',
          );
      const load = (src: string) => settle(() => Object.assign(new Image(), { src }).decode());
      return {
        named: await load(images.named),
        unnamed: await load(images.unnamed),
        direct: await load(url),
        fetch: await settle(() => fetch(url, { mode: 'no-cors' })),
        socket: await settle(
          () =>
            new Promise((onopen, onerror) =>
              Object.assign(new WebSocket(url.replace('http', 'ws')), { onopen, onerror }),
            ),
        ),
        markup: await settle(() => (document.createElement('div').innerHTML = '<b></b>')),
        window: window.open(url),
        permission: await Notification.requestPermission(),
      };
    },
    { url: bystander.url, images: { named: avatar, unnamed: imageSource(bystander.url) } },
  );
  expect(outcomes).toEqual({
    named: 'allowed',
    unnamed: 'refused',
    direct: 'refused',
    fetch: 'refused',
    socket: 'refused',
    markup: 'refused',
    window: null,
    permission: 'denied',
  });

  const navigation = await app.inMain(({ BrowserWindow }, url) => {
    const { webContents } = BrowserWindow.getAllWindows()[0];
    void webContents.executeJavaScript(`location.href = ${JSON.stringify(url)}`);
    return new Promise((resolve) =>
      webContents.once('will-frame-navigate', (event) =>
        resolve([event.defaultPrevented, webContents.getURL()]),
      ),
    );
  }, bystander.url);
  expect(navigation).toEqual([true, pageUrl]);
  expect(await windowCount(app)).toBe(1);
  expect(bystander.seen).toEqual([]);
});
