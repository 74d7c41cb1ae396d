import { describe, onTestFinished, test } from 'vitest';
import { startDemo } from '../../../demo/index.ts';
import { expect, usePopover } from './fixture.ts';

const ui = usePopover();

test('seven whole rows of the demo’s scene are in view, at the usual size of type', async () => {
  const demo = await startDemo({ speed: Infinity });
  onTestFinished(demo.close);
  await demo.play();
  await ui.signIn(demo.server);
  await ui.button('Dismiss announcement').click();
  await expect(ui.page.getByRole('note')).toHaveCount(0);
  await expect(ui.row('Wren')).toContainText('Accept');
  const seen = await ui.rows().evaluateAll((rows) => ({
    size: [innerWidth, innerHeight],
    type: getComputedStyle(rows[0].querySelector('.prose')).fontSize,
    whole: rows.filter((row) => row.getBoundingClientRect().bottom <= innerHeight).length,
  }));
  expect(seen).toMatchObject({ size: [380, 560], type: '13px' });
  expect(seen.whole).toBeGreaterThanOrEqual(7);
});

test('a handle shows for a stranger and for a name that two people bear, and not for a friend', async () => {
  const { script, user } = ui.server;
  script.follow(user, 'cleo');
  script.mention('cleo');
  script.mention('bo');
  const post = script.post(user);
  script.favourite(script.person('dev', { displayName: 'Dev Rao' }), post);
  await ui.signIn();
  const handles = ui.rows().locator('.handle');
  await expect(handles).toHaveText(['@bo']);
  script.boost(script.person('fake', { displayName: 'D\u0435v Rao' }), post);
  await expect(handles).toHaveText(['@fake', '@dev', '@bo']);
});

describe('a new row', () => {
  async function listed() {
    ui.server.script.mention('bo');
    await ui.signIn();
    await expect(ui.row('bo')).toBeVisible();
  }

  test('simply appears, and the keyboard keeps its row', async () => {
    await listed();
    await ui.press('j');
    ui.server.script.mention('cleo');
    await expect(ui.row('cleo')).toBeInViewport({ ratio: 1 });
    await expect(ui.row('bo')).toBeFocused();
    await expect(ui.button('1 new')).toHaveCount(0);
  });

  test('waits while a row is pointed at, until the pointer leaves', async () => {
    await listed();
    await ui.row('bo').hover();
    ui.server.script.mention('cleo');
    await expect(ui.button('1 new')).toBeVisible();
    await ui.tab('All').hover();
    await expect(ui.row('cleo')).toBeInViewport({ ratio: 1 });
    await expect(ui.button('1 new')).toHaveCount(0);
  });

  test('waits while a reply is typed', async () => {
    await listed();
    await ui.press('j', 'r');
    await expect(ui.field('Your reply')).toBeFocused();
    ui.server.script.mention('cleo');
    await expect(ui.button('1 new')).toBeVisible();
  });
});

describe('the filter', () => {
  const names = () => ui.rows().locator('.headline strong:first-child');

  async function mixed() {
    const { script, user } = ui.server;
    script.follow(user, 'dev');
    script.favourite('fay', script.post(user, 'Soup of the day'));
    script.mention('dev', 'Between us: no soup', { visibility: 'direct' });
    script.mention('cleo', 'Crème brûlée or SOUP?');
    await ui.signIn();
    await expect(ui.rows()).toHaveCount(3);
  }

  test('finds typed words whatever their case and accents, by keyboard alone', async () => {
    await mixed();
    await ui.press('3', '/');
    await ui.page.keyboard.type('soup creme');
    await expect(names()).toHaveText(['Cleo']);
    await expect(ui.text('1 match')).toBeVisible();
    await ui.press('Enter');
    await expect(ui.row('cleo')).toBeFocused();
    await ui.press('/');
    await ui.field('Names or words').fill('@fay');
    await expect(names()).toHaveText(['Fay']);
    await ui.page.keyboard.type(' pie');
    await expect(ui.text('Nothing matches')).toBeVisible();
    await ui.press('Escape');
    await expect(ui.rows()).toHaveCount(3);
    expect(await ui.app.isPopoverVisible()).toBe(true);
  });

  test('picks out private mentions, or one type', async () => {
    await mixed();
    await expect(ui.row('dev')).toContainText('Private');
    await ui.press('p');
    await expect(names()).toHaveText(['Dev']);
    await ui.button('Private').click();
    await ui.button('Type: Any type').click();
    await ui.pick('Favourites');
    await expect(names()).toHaveText(['Fay']);
  });

  test('does not read the rows that it hides', async () => {
    await mixed();
    await ui.press('p');
    await expect(names()).toHaveText(['Dev']);
    await ui.change({ markReadOnOpen: true });
    await ui.press('2');
    await expect.poll(async () => (await ui.snapshot()).accounts[0].unread).toBe(2);
    expect(ui.server.script.unread().map(({ from }) => from.acct)).toContain('fay');
  });
});

test('offline and by keyboard, a row is kept and given a reminder, and is first in the next list', async () => {
  const { script, faults } = ui.server;
  script.mention('bo');
  script.mention('cleo');
  await ui.signIn();
  await expect(ui.rows()).toHaveCount(2);
  faults.outage = true;
  await ui.press('j', 'j', 'l');
  await expect(ui.row('bo').getByLabel('Kept for later')).toBeVisible();
  await ui.press('Shift+L', 'End', 'Enter');
  await expect(ui.field('Remind me at')).toBeFocused();
  await ui.field('Remind me at').fill('2001-01-01T09:00');
  await ui.press('Enter');
  await expect(ui.text('yet to come')).toBeVisible();
  await ui.field('Remind me at').fill('2101-01-01T09:00');
  await ui.press('Enter');
  await expect(ui.row('bo')).toContainText('Reminder:');
  await expect(ui.row('bo')).toBeFocused();

  await ui.press('Shift+A', '2');
  await expect(ui.tab('Mentions')).toHaveText('Mentions1');
  await expect(ui.rows().first()).toContainText('Bo');
  await ui.press('j', 'l');
  await expect(ui.tab('Mentions')).toHaveText('Mentions');
});

test('a screen reader is told of a new row below a kept one', async () => {
  const { script } = ui.server;
  script.mention('bo');
  await ui.signIn();
  await ui.row('bo').press('l');
  await expect(ui.row('bo').getByLabel('Kept for later')).toBeVisible();
  // The region is emptied after a while, so what it held is collected.
  const said = await ui.page.locator('body > [aria-live]').evaluateHandle((region) => {
    const texts = [];
    new MutationObserver(() => texts.push(region.textContent)).observe(region, { childList: true });
    return texts;
  });
  script.mention('cleo');
  await expect.poll(() => said.evaluate((texts) => texts.join())).toMatch(/Cleo.* mentioned you/);
});

test('an answered mention is marked, and the filter leaves it out', async () => {
  const { script, user } = ui.server;
  script.reply(user, script.mention('bo').post, 'Gladly');
  script.mention('cleo');
  await ui.signIn();
  await expect(ui.row('bo').getByLabel('You have replied')).toBeVisible();
  await ui.button('Filter the list').click();
  await ui.button('Unanswered').click();
  await expect(ui.rows()).toHaveText([/Cleo/]);
});

test('what an accepted request held comes first, although it is older', async () => {
  const { script } = ui.server;
  script.ago(60_000, () => script.mention('bo', 'Psst', { visibility: 'direct' }));
  script.mention('cleo');
  await ui.signIn();
  await ui.tab('Requests').click();
  await ui.button('Accept').click();
  await expect.poll(async () => (await ui.snapshot()).rowIds.length).toBe(2);
  await ui.tab('All').click();
  await expect(ui.rows()).toHaveText([/Bo/, /Cleo/]);
});
