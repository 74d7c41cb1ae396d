import { test } from 'vitest';
import { expect, usePopover } from './fixture.ts';

const ui = usePopover();

test('a spoiler and a crowd of handles stay folded until they are asked for', async () => {
  const { script } = ui.server;
  script.mention('bo', 'x', { html: '<details><summary>Ending</summary>The gardener did it</details>' });
  const handles = script.crowd(45).map(({ acct }) => `@${acct}`);
  script.mention('cleo', `${handles.join(' ')} Who brings the soup?`);
  await ui.signIn();

  await expect(ui.button('Ending Show')).toBeVisible();
  await expect(ui.text('gardener')).toHaveCount(0);
  await ui.button('Ending Show').click();
  await expect(ui.text('The gardener did it')).toBeVisible();

  await expect(ui.text('Who brings the soup?')).toHaveText('Who brings the soup?');
  await ui.act(ui.row('cleo'), 'Unfold');
  await expect(ui.text('Who brings the soup?')).toHaveText('@ada +45 Who brings the soup?');
  await ui.button('+45 more people').click();
  await expect(ui.text('@fan45')).toBeVisible();
  expect(ui.desktop.openedUrls()).toEqual([]);
});

test('a list keeps its numbers, and a power its place', async () => {
  ui.server.script.mention('bo', 'x', { html: '<ol start="4"><li>10<sup>6</sup></li></ol>' });
  await ui.signIn();
  await expect(ui.page.locator('.prose li')).toHaveCSS('list-style-type', '"4. "');
  await expect(ui.page.locator('.prose sup')).toHaveText('6');
});

test('a name that is written right to left comes first in its banner', async () => {
  await ui.signIn();
  await ui.command('hide');
  ui.server.script.follow(ui.server.script.person('layla', { displayName: 'ليلى' }));
  await expect.poll(() => ui.desktop.banners.sent.at(-1)?.title).toBe('\u200e\u2068ليلى\u2069 followed you');
});
