import fs from 'node:fs';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { messagesOf } from '../support/catalogues.ts';
import { type Desktop, startDesktop } from '../support/desktop/index.ts';
import { waitUntilLive } from '../support/desktop/signed-in.ts';
import { useStandin } from '../support/standin.ts';

let desktop: Desktop;
beforeAll(async () => void (desktop = await startDesktop()));
afterAll(() => desktop.close());

test('the tray, the banners and the popover follow the desktop’s language, and then the setting at once', async () => {
  const { script, url, token, user } = await useStandin();
  const env = { TOOTBELL_TOKEN: token, LANG: 'de_DE.UTF-8' };
  const app = await desktop.launch({ args: ['--server', url, '--hidden'], env });
  onTestFinished(app.quit);
  await waitUntilLive(desktop);

  for (const language of ['de', 'ja', 'ar']) {
    const messages = messagesOf(language);
    if (language !== 'de') fs.writeFileSync(`${desktop.dataDir}/settings.json`, JSON.stringify({ language }));
    await expect
      .poll(async () => (await desktop.tray.menu()).map(({ label }) => label))
      .toContain(messages['desktop.menu.quit']);

    script.requestFollow(`fay_${language}@far.example`);
    script.follow(user, `bo_${language}`);
    script.mention(`bo_${language}`, `Lunch in ${language}?`);
    await expect.poll(desktop.banners.showing).toHaveLength(2);
    const asked = desktop.banners.showing().find(({ actions }) => 'accept' in actions);
    expect(asked.actions.accept).toBe(messages['action.accept']);
    expect(asked.title).toContain(`Fay`);
    expect(asked.title).not.toContain('asked to follow');
    await desktop.screenshot(`banners-${language}`);
    await desktop.tootbell(['read']);
    await expect.poll(desktop.banners.showing).toEqual([]);
  }

  await desktop.tray.click();
  const page = await app.popover();
  await page.getByRole('tab', { name: messagesOf('ar')['popover.tab.mentions'] }).waitFor();
  expect(await page.evaluate(() => [document.documentElement.lang, document.dir])).toEqual(['ar', 'rtl']);
});
