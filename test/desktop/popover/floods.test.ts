import { test } from 'vitest';
import { expect, usePopover } from './fixture.ts';

const ui = usePopover();
const SPAM = 'Claim your free tokens today, before the offer runs out';
const FOLDED = '3 similar mentions from strangers';

async function listCopies() {
  const { script, user } = ui.server;
  script.follow(user, 'cleo');
  for (const name of ['bo', 'cleo', 'cy', 'di']) script.mention(name, SPAM);
  await ui.signIn();
  await expect(ui.row(FOLDED)).toBeVisible();
  await expect(ui.rows()).toHaveCount(2);
}

test('copies from strangers are one row, which reports and blocks all but those that are unticked', async () => {
  const { user, world } = ui.server;
  await listCopies();
  await ui.button('Report and block all…').click();
  await ui.page.getByRole('checkbox', { name: '@cy' }).uncheck();
  await ui.confirm('Report and block');
  const names = (people) => people.map(({ username }) => username).sort();
  await expect.poll(() => names([...user.blocks.keys()])).toEqual(['bo', 'di']);
  await expect.poll(() => names(world.reports.map(({ target }) => target))).toEqual(['bo', 'di']);
  expect(world.reports.map(({ posts, target }) => posts[0].author === target)).toEqual([true, true]);
  await expect(ui.rows().locator('.headline')).toContainText(['Cy', 'Cleo']);
});

test('the row shows each on request', async () => {
  await listCopies();
  await ui.button('Show each').click();
  await expect(ui.rows()).toHaveCount(4);
});

test('seeing the row reads them all', async () => {
  await ui.change({ markReadOnOpen: true });
  await listCopies();
  await expect.poll(() => ui.server.script.unread().length).toBe(0);
});

test('they are dismissed, and brought back, together', async () => {
  await listCopies();
  await ui.act(ui.row(FOLDED), 'Dismiss all of them');
  await expect(ui.rows()).toHaveCount(1);
  await ui.button('Undo').click();
  await expect(ui.row(FOLDED)).toBeVisible();
});

test('a row in which a reply is being typed stays out of the fold', async () => {
  const { script } = ui.server;
  script.mention('bo', SPAM);
  await ui.signIn();
  await ui.act(ui.row('bo'), 'Reply');
  await expect(ui.field('Your reply')).toBeFocused();
  for (const name of ['cy', 'di']) script.mention(name, SPAM);
  await expect(ui.row('2 similar mentions from strangers')).toBeAttached();
  await expect(ui.field('Your reply')).toBeFocused();
});
