import { test } from 'vitest';
import { authorize } from '../../support/standin.ts';
import { expect, usePopover } from './fixture.ts';

const ui = usePopover();

test('two clicks report and block a stranger, with their post', async () => {
  const { script, user, world } = ui.server;
  const { post, from } = script.mention('bo@spam.example', 'Watches');
  await ui.signIn();
  await ui.act(ui.row('bo'), 'Report @bo@spam.example…');
  await ui.confirm('Report and block');
  await expect(ui.rows()).toHaveCount(0);
  await expect.poll(() => [world.reports.length, user.blocks.has(from)]).toEqual([1, true]);
  const [{ posts, category, forwarded }] = world.reports;
  expect([posts[0].id, category, forwarded]).toEqual([post.id, 'spam', false]);
});

test('a comment outlasts a selection dragged out of its dialog and an input method’s Escape', async () => {
  ui.server.script.mention('bo', 'Watches');
  await ui.signIn();
  await ui.row('bo').press('!');
  const comment = ui.page.getByRole('dialog').getByRole('textbox');
  await comment.fill('Sells watches');
  await comment.hover();
  await ui.page.mouse.down();
  await ui.page.mouse.move(3, 100);
  await ui.page.mouse.up();
  await comment.dispatchEvent('keydown', { key: 'Escape', isComposing: true });
  await ui.drawn();
  await expect(comment).toHaveValue('Sells watches');

  await ui.page.mouse.click(3, 100);
  await expect(comment).toHaveCount(0);
  await expect(ui.row('bo')).toBeFocused();
});

test('only the requests that are ticked are reported, and forwarded if asked', async () => {
  const { script, world } = ui.server;
  for (const name of ['bo', 'cy', 'di'])
    script.mention(`${name}@spam.example`, 'Psst', { visibility: 'direct' });
  await ui.signIn();
  await ui.tab('Requests').click();
  await ui.button('Report…').click();
  for (const name of ['All 3', 'anonymous copy']) await ui.page.getByRole('checkbox', { name }).check();
  await ui.page.getByRole('checkbox', { name: '@cy' }).uncheck();
  await ui.confirm('Report and block');
  await expect
    .poll(() => world.reports.map(({ target, forwarded }) => `${target.username} ${forwarded}`).sort())
    .toEqual(['bo true', 'di true']);
  await expect(ui.rows()).toHaveCount(1);
});

test('a vote and a timed mute by keyboard, and the mute undone in Settings', async () => {
  const { script, user } = ui.server;
  const { post, from } = script.mention('bo', 'Lunch?', { poll: ['Soup', 'Pie'] });
  await ui.signIn();
  await ui.row('bo').focus();
  await ui.press('v');
  await expect(ui.page.getByRole('radio', { name: 'Soup' })).toBeFocused();
  await ui.press('ArrowDown', 'Tab', 'Tab', 'Enter');
  await expect.poll(() => post.poll.votes.get(user)).toEqual([1]);

  await expect(ui.row('bo')).toBeFocused();
  await ui.press('.');
  await ui.page.getByRole('menuitem', { name: 'Mute @bo' }).press('Enter');
  await expect(ui.page.getByRole('radio', { name: 'Until I unmute' })).toBeFocused();
  await ui.press('ArrowDown', 'Tab', 'Tab', 'Enter');
  await expect.poll(() => Math.round((user.mutes.get(from)?.until - Date.now()) / 3_600_000)).toBe(1);

  await ui.settings(ui.server.account, 'Muted and blocked');
  await ui.button('Unmute bo').click();
  await expect.poll(() => user.mutes.size).toBe(0);
});

test('a report that the sign-in does not allow goes out once the user allows more', async () => {
  const { script, user, world } = ui.server;
  script.mention('bo', 'Watches');
  await ui.signIn(ui.server, script.token(user, 'read write:statuses'));
  await ui.row('bo').focus();
  await ui.press('!');
  await ui.confirm('Report');
  await ui.button('Allow in the browser').click();
  await expect(ui.text('Carry on in your browser')).toBeVisible();
  await authorize((await ui.snapshot()).signIn.authorizeUrl, { as: user.username });
  await expect.poll(() => world.reports.length).toBe(1);
  await ui.button('Done').click();
  await expect(ui.row('bo')).toBeVisible();
  await expect(ui.text('needs a permission')).toHaveCount(0);
});
