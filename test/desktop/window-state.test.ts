import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { type App, type Desktop, startDesktop } from '../support/desktop/index.ts';

let desktop: Desktop;
beforeAll(async () => void (desktop = await startDesktop()));
afterAll(() => desktop.close());

/** With no account, the app opens the popover by itself. */
async function launch() {
  const app = await desktop.launch();
  onTestFinished(app.quit);
  await (await app.popover()).locator('main').waitFor();
  await expect.poll(() => app.inMain(({ BrowserWindow }) => !!BrowserWindow.getFocusedWindow())).toBe(true);
  return { app, file: path.join(await app.inMain(({ app }) => app.getPath('userData')), 'window.json') };
}

const looks = (app: App) => () =>
  app.inMain(({ BrowserWindow }) => {
    const [window] = BrowserWindow.getAllWindows();
    return [...window.getSize(), window.webContents.getZoomFactor()];
  });

test('zoom and size outlast a restart, until Ctrl+0, and a broken file costs only them', async () => {
  const { app, file } = await launch();
  const stored = () => JSON.parse(fs.readFileSync(file, 'utf8'));
  for (const keys of ['ctrl+equal', 'ctrl+plus', 'ctrl+equal', 'ctrl+minus']) await desktop.pressKeys(keys);
  await app.inMain(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].setSize(420, 700));
  await expect.poll(stored).toEqual({ version: 1, zoom: 1.25, width: 420, height: 700 });
  // The store brings signal handlers of its own.
  const exit = once(app.electron.process(), 'exit');
  app.electron.process().kill('SIGTERM');
  expect(await exit).toEqual([0, null]);

  const second = await launch();
  await expect.poll(looks(second.app)).toEqual([420, 700, 1.25]);
  await desktop.pressKeys('ctrl+0');
  await expect.poll(looks(second.app)).toEqual([380, 560, 1]);
  await second.app.quit();

  for (const [content, expected] of [
    ['{"version":1,"zo', [380, 560, 1]],
    ['{"version":1,"zoom":40,"width":-3,"height":600}', [380, 600, 1]],
  ] as const) {
    fs.writeFileSync(file, content);
    const { app } = await launch();
    await expect.poll(looks(app)).toEqual(expected);
    await desktop.pressKeys('ctrl+equal');
    await expect.poll(stored).toMatchObject({ version: 1, zoom: 1.1 });
    await app.quit();
  }
}, 240_000);
