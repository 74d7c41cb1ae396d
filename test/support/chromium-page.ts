/**
 * Draws the popover in another Chromium than Electron's, for when that is older than the one in a release. The app
 * runs as usual, but its own page is emptied, and only passes the bridge's calls on.
 */
import fs from 'node:fs';
import path from 'node:path';
import { chromium, type Page } from 'playwright';
import { APP_ORIGIN } from '../../src/shared/bridge.ts';
import { type App, NO_OUTSIDE_HOSTS } from './desktop/app.ts';

/** Every request to it is answered by the test. */
const ORIGIN = 'https://popover.invalid';

const sizeOf = (page: Page) => page.evaluate(() => ({ width: innerWidth, height: innerHeight }));

/** Call it before the app is launched from `appDir`. */
export async function startChromium(executablePath: string, appDir: string) {
  const scriptFile = path.join(appDir, 'dist/renderer/main.js');
  const script = fs.readFileSync(scriptFile, 'utf8').replaceAll(APP_ORIGIN, ORIGIN);
  fs.writeFileSync(scriptFile, '');
  const browser = await chromium.launch({ executablePath, args: NO_OUTSIDE_HOSTS });

  async function openPage(app: App): Promise<Page> {
    for (const context of browser.contexts()) await context.close();
    const relay = await app.popover();
    await relay.waitForLoadState();
    const context = await browser.newContext({ viewport: await sizeOf(relay), timezoneId: 'UTC' });
    const page = await context.newPage();
    await page.route(`${ORIGIN}/**`, async (route) => {
      const url = route.request().url();
      const answer = await fetchFromApp(app, url.replace(ORIGIN, APP_ORIGIN)).catch(() => undefined);
      if (!answer) return route.abort();
      const body = url === `${ORIGIN}/main.js` ? script : Buffer.from(answer.body, 'base64');
      return route.fulfill({ ...answer, body });
    });
    await joinBridge(page, relay);
    await page.goto(relay.url().replace(APP_ORIGIN, ORIGIN));
    return page;
  }
  return { openPage, close: () => browser.close() };
}

/** With the app's own headers, so that its content security policy holds. */
const fetchFromApp = (app: App, url: string) =>
  app.inMain(async ({ session }, url) => {
    const response = await session.defaultSession.fetch(url);
    const body = Buffer.from(await response.arrayBuffer()).toString('base64');
    return { status: response.status, headers: Object.fromEntries(response.headers), body };
  }, url);

async function joinBridge(page: Page, relay: Page) {
  // Either side may have been closed or reloaded meanwhile.
  const ignore = () => {};
  await relay.exposeFunction('passPatch', (patch) =>
    page.evaluate((detail) => dispatchEvent(new CustomEvent('patch', { detail })), patch).catch(ignore),
  );
  // Zooming the app's window changes its size in CSS pixels.
  await relay.exposeFunction('passSize', async () => page.setViewportSize(await sizeOf(relay)).catch(ignore));
  await relay.evaluate(() => {
    tootbell.subscribe(passPatch);
    addEventListener('resize', () => passSize());
  });
  await page.exposeFunction('passCommand', (...call) =>
    relay.evaluate((call) => tootbell.send(...call), call),
  );
  await page.exposeFunction('askForAll', () =>
    relay.evaluate(() => tootbell.subscribe(() => {})()).catch(ignore),
  );
  await page.addInitScript(() => {
    window.tootbell = {
      send: (name, input) => passCommand(name, input),
      subscribe(onPatch) {
        const listener = ({ detail }) => onPatch(detail);
        addEventListener('patch', listener);
        askForAll();
        return () => removeEventListener('patch', listener);
      },
    };
  });
}
