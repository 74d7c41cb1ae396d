/** One desktop and one Electron for a file. Each test gets a new server, and ends signed out. */
import type { Locator, Page } from 'playwright';
import { expect as playwrightExpect } from 'playwright/test';
import { afterAll, afterEach, beforeAll, beforeEach } from 'vitest';
import { startChromium } from '../../support/chromium-page.ts';
import { type App, type Desktop, startDesktop } from '../../support/desktop/index.ts';
import { type ReleaseSite, startReleaseSite } from '../../support/release-site.ts';
import { startStandin } from '../../support/standin.ts';
import { words } from './hidden-english.ts';

export const expect = playwrightExpect.configure({ timeout: 20_000 });

export type Server = Awaited<ReturnType<typeof startStandin>>;
type Name = string | RegExp;

export class Popover {
  desktop: Desktop;
  app: App;
  /** With `TOOTBELL_CHROMIUM`, that browser draws the page. */
  chromium: Awaited<ReturnType<typeof startChromium>> | undefined;
  page: Page;
  server: Server;
  servers: Server[] = [];
  /** Only for a build `withFeed`. */
  releases: ReleaseSite;
  pageErrors: Error[] = [];

  /** The app opens the popover by itself. */
  async launch(options = {}) {
    this.app = await this.desktop.launch(options);
    this.page = await (this.chromium ? this.chromium.openPage(this.app) : this.app.popover());
    this.page.setDefaultTimeout(20_000);
    this.page.on('pageerror', (error) => this.pageErrors.push(error));
    await this.page.locator('main').waitFor();
  }

  async startServer(options = {}) {
    const server = await startStandin({ domain: 'social.example', ...options });
    this.servers.push(server);
    return server;
  }

  /** For setting a scene. What a test is about goes through the page's controls. */
  async command(name: string, input = {}) {
    const outcome = await this.page.evaluate(([name, input]) => tootbell.send(name, input), [name, input]);
    if (!outcome.ok) throw new Error(`${name}: ${outcome.message}`);
  }

  snapshot = () =>
    this.page.evaluate(
      () =>
        new Promise<any>((resolve) => {
          const stop = tootbell.subscribe((patch) => {
            stop();
            resolve(JSON.parse(patch));
          });
        }),
    );

  async signIn(server = this.server, token = server.token) {
    await this.command('signInWithToken', { server: server.url, token });
    await this.command('resetSignIn');
    await expect
      .poll(async () => (await this.snapshot()).accounts.find(({ origin }) => origin === server.url))
      .toMatchObject({ loaded: true, state: expect.stringMatching(/live|polling/) });
  }

  async change(changes: object) {
    await this.command('setSettings', { settings: { ...(await this.snapshot()).settings, ...changes } });
  }

  button = (name: Name, within: Page | Locator = this.page) =>
    within.getByRole('button', { name, exact: true });
  tab = (name: string) => this.page.getByRole('tab', { name: words(name) });
  rows = () => this.page.getByRole('article');
  row = (name: Name) => this.page.getByRole('article', { name: words(name) });
  text = (text: Name) => this.page.getByText(words(text)).and(this.page.locator(':not(.visually-hidden *)'));
  field = (name: Name) => this.page.getByLabel(name, { exact: true });
  clipboard = () => this.app.inMain(({ clipboard }) => clipboard.readText());
  pick = (name: Name) =>
    this.page
      .locator('[role^=menuitem]')
      .filter({ hasText: words(name) })
      .click();
  confirm = (name: string) => this.button(name, this.page.getByRole('dialog')).click();

  drawn = () =>
    this.page.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))));

  async press(...keys: string[]) {
    for (const key of keys) await this.page.keyboard.press(key);
  }

  async act(row: Locator, name: string) {
    await row.hover({ position: { x: 4, y: 10 } });
    await this.button(name, row).click();
  }

  async choose(row: Locator, name: Name) {
    await this.act(row, 'More actions');
    await this.pick(name);
  }

  async menu(name: string) {
    await this.button('Menu').click();
    await this.pick(name);
  }

  /** Follows links from the settings page, by the start of their names. */
  async settings(...links: string[]) {
    await this.button('Settings').click();
    for (const link of links) await this.button(new RegExp(`^${link}`)).click();
  }

  async reset() {
    if (!(await this.app.isPopoverVisible())) await this.desktop.tray.click();
    for (const server of this.servers) server.faults.heal();
    const { accounts } = await this.snapshot();
    for (const { account } of accounts) await this.command('signOut', { account });
    await this.command('resetSignIn');
    await this.command('resetSignIn');
    for (const { id } of (await this.snapshot()).notices) await this.command('dismissNotice', { id });
    for (const server of this.servers.splice(0)) await server.close();
    await this.page.mouse.move(0, 0);
    await this.page.reload();
    await this.page.locator('main').waitFor();
  }
}

export function usePopover({ withFeed = false } = {}): Popover {
  const ui = new Popover();
  beforeAll(async () => {
    ui.desktop = await startDesktop();
    const { TOOTBELL_CHROMIUM } = process.env;
    if (TOOTBELL_CHROMIUM) ui.chromium = await startChromium(TOOTBELL_CHROMIUM, await ui.desktop.appDir());
    if (withFeed) {
      ui.releases = await startReleaseSite();
      ui.releases.nameIn(await ui.desktop.appDir());
    }
    await ui.launch();
  });
  beforeEach(async () => {
    ui.server = await ui.startServer();
    // Every other setting goes back to its default. Rows stay unread until a test reads them.
    const settings = { markReadOnOpen: false, checkForUpdates: withFeed ? 'never' : 'ask' };
    await ui.command('setSettings', { settings });
  });
  afterEach(async ({ task }) => {
    if (task.result?.state === 'fail') await ui.desktop.screenshot(task.name.replace(/\W+/g, '-'));
    await ui.reset();
    expect(ui.pageErrors.splice(0)).toEqual([]);
  });
  afterAll(async () => {
    await ui.chromium?.close();
    await ui.desktop?.close();
    ui.releases?.close();
  });
  return ui;
}
