import fs from 'node:fs';
import path from 'node:path';
import { afterAll, beforeAll, test } from 'vitest';
import { readJson } from '../../scripts/lib/project.mjs';
import { feedOf, type ReleaseSite, startReleaseSite } from '../support/release-site.ts';
import { expect, usePopover } from './popover/fixture.ts';

const { version } = readJson('package.json');
const ui = usePopover();
let site: ReleaseSite;

beforeAll(async () => void (site = await startReleaseSite()));
afterAll(() => site?.close());

const lastOpened = () => expect.poll(() => ui.desktop.openedUrls().at(-1));

async function restart(options = {}) {
  await ui.app.quit();
  await ui.launch(options);
}

async function reopen() {
  if (!(await ui.app.isPopoverVisible())) await ui.desktop.tray.click();
}

test('a build without addresses tells what it is, and offers no check', async () => {
  await ui.signIn();
  await expect(ui.text('All quiet')).toBeVisible();
  await expect(ui.page.locator('.strip')).toHaveCount(0);
  await ui.settings('About');
  await expect(ui.page.getByRole('heading', { name: `Tootbell ${version}` })).toBeVisible();
  await expect(ui.text('cannot check for new releases')).toBeVisible();
  await expect(ui.text('whoever gave you this copy')).toBeVisible();
  await expect(ui.page.getByRole('switch').or(ui.button('Report a fault'))).toHaveCount(0);

  await ui.button(/^Open the data folder/).click();
  await lastOpened().toBe(ui.desktop.dataDir);
  await reopen();
  await ui.button('Licences').click();
  for (const [name, words] of [
    [/^Tootbell /, 'The Tootbell contributors'],
    [/^Electron /, 'GitHub Inc'],
    [/^preact /, 'Jason Miller'],
    [/keytar /, 'GitHub Inc'],
  ] as const) {
    await ui.button(name).click();
    await expect(ui.page.locator('.licence-text')).toContainText(words);
    await ui.button(name).click();
  }
  await ui.button('Chromium and its components').click();
  await lastOpened().toBe(path.join(path.dirname(ui.desktop.electronPath), 'LICENSES.chromium.html'));
});

test('the doctor’s report is copied, without a secret', async () => {
  await ui.signIn();
  await ui.change({ proxy: `http://ann:open-sesame@${site.host}` });
  await ui.settings('About', 'Copy the doctor');
  await expect(ui.text('Copied')).toBeVisible();
  const report = await ui.clipboard();
  for (const fact of [version, ui.server.account]) expect(report).toContain(fact);
  for (const secret of [ui.server.token, 'open-sesame']) expect(report).not.toContain(secret);
  await ui.change({ proxy: 'system' });
});

test('it asks once, tells of a release, and is silent about one that was skipped', async () => {
  // Laid out as npm installs it.
  const appDir = path.join(ui.desktop.home, 'lib/node_modules/tootbell');
  fs.cpSync(await ui.desktop.appDir(), appDir, { recursive: true });
  site.nameIn(appDir);
  const strip = () => ui.page.locator('.strip');
  await ui.signIn();
  await restart({ appDir });
  await expect(strip()).toContainText('Check for new releases?');
  await ui.button('No, thanks').click();
  await expect(strip()).toHaveCount(0);
  await restart({ appDir });
  await expect(ui.text('All quiet')).toBeVisible();
  await expect(strip()).toHaveCount(0);
  expect(site.checks).toBe(0);

  await ui.settings('About');
  await ui.page.getByRole('switch', { name: 'Check for new releases' }).click();
  await expect(ui.text('Tootbell 9.0.0 is available')).toBeVisible();
  await ui.press('Escape', 'Escape');
  await ui.button('Details', strip()).click();
  await ui.button(/^Copy the command/).click();
  await expect
    .poll(ui.clipboard)
    .toBe(`npm install --global --allow-remote=root ${site.releasesUrl}/download/v9.0.0/tootbell-9.0.0.tgz`);
  await ui.press('Escape');
  await ui.button('Skip this version').click();
  await expect(strip()).toHaveCount(0);

  await restart({ appDir });
  await expect(ui.text('All quiet')).toBeVisible();
  await expect(strip()).toHaveCount(0);
  site.answer = feedOf('9.0.1');
  await ui.settings('About', 'Check now', 'Report a fault');
  await lastOpened().toBe(site.faultsUrl);
  await expect(ui.text('Tootbell 9.0.1 is available')).toBeVisible();
  await ui.button('Release notes').click();
  await lastOpened().toBe(`${site.releasesUrl}/tag/v9.0.1`);
  await ui.press('Escape', 'Escape');
  await expect(strip()).toContainText('Tootbell 9.0.1 is available');

  expect([site.checks, ui.desktop.outsideRequests]).toEqual([2, []]);
  expect(site.requests.filter(({ url }) => url.endsWith('.tgz'))).toEqual([]);
});
