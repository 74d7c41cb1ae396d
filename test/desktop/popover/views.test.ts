import { AxeBuilder } from '@axe-core/playwright';
import { describe, test } from 'vitest';
import { PSEUDO_LOCALE } from '../../../src/shared/messages/languages.ts';
import { call } from '../../support/desktop/bus.ts';
import { expect, usePopover } from './fixture.ts';
import { picture } from './gallery.ts';
import { TOURS } from './tour.ts';

const SECRETS = {
  destination: 'org.freedesktop.secrets',
  path: '/org/freedesktop/secrets',
  interface: 'org.freedesktop.Secret.Service',
};

const ui = usePopover({ withFeed: true });

const zoom = (factor: number) =>
  ui.app.inMain(
    ({ webContents }, factor) => webContents.getAllWebContents()[0].setZoomFactor(factor),
    factor,
  );

/** The tour scrolls to every row, so each is checked while it is in view and not again with all the others. */
function markRowsOutOfView() {
  for (const row of document.querySelectorAll('article')) {
    const { top, bottom } = row.getBoundingClientRect();
    row.toggleAttribute('data-out-of-view', bottom < 0 || top > innerHeight);
  }
}

async function axeFindings() {
  await ui.page.evaluate(markRowsOutOfView);
  // The usual mode opens a second page, which Electron does not allow.
  const axe = new AxeBuilder({ page: ui.page }).setLegacyMode();
  // The page behind it is a view of its own.
  if ((await ui.page.locator('dialog').count()) > 0) axe.include('dialog');
  const { violations } = await axe
    .exclude('[data-out-of-view]')
    .options({ resultTypes: ['violations'] })
    .analyze();
  return violations.flatMap(({ id, nodes }) =>
    nodes.map(({ html, failureSummary }) => `${id}: ${html} ${failureSummary}`),
  );
}

/** Controls and blocks of text that reach past the window's sides, and so cannot be read or pressed. */
function findOverflow() {
  return [...document.querySelectorAll('button, input, select, textarea, h1, h2, .headline, .prose, .hint')]
    .filter((element) => {
      const { left, right, width } = element.getBoundingClientRect();
      return width > 0 && (left < -1 || right > innerWidth + 1);
    })
    .map((element) => element.outerHTML.slice(0, 120));
}

/** Words outside the pseudo-locale's brackets. What a server, the user or `Intl` wrote does not count. */
function findBareWords() {
  const FOREIGN = '[translate=no], time, .thumbnail, .emoji, option[lang]';
  const page = document.body.cloneNode(true) as HTMLElement;
  for (const element of page.querySelectorAll(FOREIGN)) element.remove();
  const attributes = [...page.querySelectorAll(':not(a)')].flatMap((element) =>
    ['aria-label', 'title', 'placeholder', 'alt'].map((name) => element.getAttribute(name) ?? ''),
  );
  for (const field of page.querySelectorAll('textarea')) field.remove();
  return [page.textContent, ...attributes].flatMap((text) => {
    while (/⟦[^⟦⟧]*⟧/.test(text)) text = text.replace(/⟦[^⟦⟧]*⟧/g, ' ');
    return text.match(/\p{L}+/gu) ?? [];
  });
}

async function inspectInBothThemes(view: string) {
  const findings = [];
  for (const colorScheme of ['light', 'dark'] as const) {
    await ui.page.emulateMedia({ colorScheme, reducedMotion: 'reduce' });
    await ui.drawn();
    await picture(ui, colorScheme, view);
    const found = [...(await axeFindings()), ...(await ui.page.evaluate(findOverflow))];
    findings.push(...found.map((finding) => `${view}, ${colorScheme}: ${finding}`));
  }
  return findings;
}

async function lockKeyring() {
  const { client } = ui.desktop.bus;
  const [collection] = await call(client, SECRETS, 'ReadAlias', 's', 'default');
  await call(client, SECRETS, 'Lock', 'ao', [collection]);
}

test.each([
  ['Keychain locked', lockKeyring],
  ['No keychain', () => ui.desktop.services.keyring.stop()],
])('"%s" fills the page until the keychain is back', async (title, takeAway) => {
  await ui.signIn();
  await ui.app.quit();
  await takeAway();
  await ui.launch();
  await expect(ui.page.getByRole('heading', { name: title })).toBeVisible();
  expect(await inspectInBothThemes(title)).toEqual([]);
  await ui.desktop.services.keyring.restart();
  await expect(ui.text('All quiet')).toBeVisible();
});

// A tour runs axe twice on each of its views, which takes minutes on a slow machine.
describe.each(Object.entries(TOURS))('%s', { timeout: 300_000 }, (_name, tour) => {
  test('passes axe and keeps inside the window, light and dark', async () => {
    const findings = [];
    await tour(ui, async (view) => void findings.push(...(await inspectInBothThemes(view))));
    expect(findings).toEqual([]);
  });

  test('has no hard-coded text, and works at 200% zoom in forced colours', async ({ onTestFinished }) => {
    const findings = [];
    await ui.change({ language: PSEUDO_LOCALE });
    await ui.page.emulateMedia({ forcedColors: 'active', reducedMotion: 'reduce' });
    await zoom(2);
    onTestFinished(async () => {
      await zoom(1);
      await ui.page.emulateMedia({ forcedColors: null });
    });
    await expect.poll(() => ui.page.evaluate(() => innerWidth)).toBe(190);
    await tour(ui, async (view) => {
      await ui.drawn();
      await picture(ui, 'zoomed', view);
      const found = [...(await ui.page.evaluate(findBareWords)), ...(await ui.page.evaluate(findOverflow))];
      findings.push(...found.map((finding) => `${view}: ${finding}`));
      expect(await ui.page.evaluate(() => document.getAnimations().length)).toBe(0);
    });
    expect(findings).toEqual([]);
  });
});
