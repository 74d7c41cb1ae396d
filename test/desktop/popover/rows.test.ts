import { randomBytes } from 'node:crypto';
import { describe, test } from 'vitest';
import { expect, usePopover } from './fixture.ts';

const ui = usePopover();

/** No two are alike, as copies from strangers would be one row. */
const longText = (words) => Array.from({ length: words }, () => randomBytes(5).toString('hex')).join(' ');

async function mentioned(text = 'Lunch?', options = {}) {
  const { post } = ui.server.script.mention('bo', text, options);
  await ui.signIn();
  return { post, row: ui.row('bo mentioned you') };
}

describe('quick actions', () => {
  test('favourite, boost, bookmark and mute thread reach the server, and so do their undos', async () => {
    const { user } = ui.server;
    const { post, row } = await mentioned();
    const state = () =>
      [post.favouritedBy, post.boosts, post.bookmarkedBy, user.mutedThreads].map((set) => set.size);

    await ui.act(row, 'Favourite');
    await ui.act(row, 'Boost');
    await ui.choose(row, 'Bookmark');
    await ui.choose(row, 'Mute thread');
    await expect.poll(state).toEqual([1, 1, 1, 1]);
    await expect(ui.button('Favourite', row)).toHaveAttribute('aria-pressed', 'true');

    await ui.act(row, 'Favourite');
    await ui.act(row, 'Boost');
    await ui.choose(row, 'Remove bookmark');
    await ui.choose(row, 'Unmute thread');
    await expect.poll(state).toEqual([0, 0, 0, 0]);
  });

  test('an action shows at once offline, and goes out later', async () => {
    const { post, row } = await mentioned();
    ui.server.faults.outage = true;
    await ui.act(row, 'Favourite');
    await expect(ui.button('Favourite', row)).toHaveAttribute('aria-pressed', 'true');
    await expect(ui.text('1 to send')).toBeVisible();
    ui.server.faults.heal();
    await expect.poll(() => post.favouritedBy.size).toBe(1);
  });

  test('a refused action is taken back with the reason', async () => {
    const { row } = await mentioned();
    ui.server.faults.fail(422, { path: /favourite$/ });
    await ui.act(row, 'Favourite');
    await expect(ui.text('The post could not be favourited')).toBeVisible();
    await expect(ui.button('Favourite', row)).toHaveAttribute('aria-pressed', 'false');
    await ui.button('Close this message').click();
    await expect(ui.text('The post could not be favourited')).toBeHidden();
  });

  test('a followers-only post cannot be boosted', async () => {
    const { row } = await mentioned('Psst', { visibility: 'private' });
    await expect(ui.button('Favourite', row)).toHaveCount(1);
    await expect(ui.button('Boost', row)).toHaveCount(0);
  });

  test('copy link copies, and a click opens the post and reads its row', async () => {
    const { post, row } = await mentioned();
    await ui.choose(row, 'Copy link');
    await expect.poll(ui.clipboard).toContain(post.id);
    await row.getByText('mentioned you').click();
    await expect.poll(() => ui.desktop.openedUrls().at(-1)).toBe(`${ui.server.url}/@bo/${post.id}`);
    await expect.poll(ui.server.script.unread).toEqual([]);
  });

  test.each([
    ['Mute', 'mutes'],
    ['Block', 'blocks'],
  ])('%s asks first', async (action, list) => {
    const { row } = await mentioned();
    await ui.choose(row, `${action} @bo`);
    await ui.confirm('Cancel');
    await ui.choose(row, `${action} @bo`);
    expect(ui.server.user[list].size).toBe(0);
    await ui.confirm(action);
    await expect.poll(() => ui.server.user[list].size).toBe(1);
    await expect(row).toHaveCount(0);
  });

  test('follow back', async () => {
    const { script, user } = ui.server;
    script.follow('bo');
    await ui.signIn();
    await ui.button('Follow back').click();
    await expect.poll(() => script.follows(user, 'bo')).toBe(true);
    await expect(ui.row('bo followed you')).toContainText('Following');
  });
});

describe('the list', () => {
  test('a dismissal can be undone, and otherwise deletes on the server', async () => {
    const { script } = ui.server;
    script.mention('cleo');
    const { row } = await mentioned();
    await ui.act(row, 'Dismiss');
    await expect(row).toHaveCount(0);
    await ui.button('Undo').click();
    await expect(row).toBeInViewport();
    await ui.act(ui.row('cleo'), 'Dismiss');
    await expect.poll(() => script.notifications().map(({ from }) => from.acct)).toEqual(['bo']);
  });

  test('mark all read writes the marker, and clear all asks first', async () => {
    const { script } = ui.server;
    const { row } = await mentioned();
    await expect(row.getByLabel('Unread')).toHaveCount(1);
    await ui.button('Mark all read').click();
    await expect.poll(script.marker).toBe(script.notifications()[0].id);
    await expect(row.getByLabel('Unread')).toHaveCount(0);
    await ui.menu('Clear all');
    await ui.confirm('Clear all');
    await expect(ui.text('All quiet')).toBeVisible();
    expect(script.notifications()).toEqual([]);
  });

  test('a row that was on screen is read, and keeps its dot', async () => {
    await ui.change({ markReadOnOpen: true });
    const { row } = await mentioned();
    await expect.poll(ui.server.script.unread).toEqual([]);
    await expect(row.getByLabel('Unread')).toHaveCount(1);
  });

  test('a group lists all its people, page by page', async () => {
    const { script, user } = ui.server;
    const post = script.post(user);
    for (const fan of script.crowd(90)) script.favourite(fan, post);
    await ui.signIn();
    const row = ui.row('and 88 others favourited your post');
    await expect(row.locator('.headline')).toHaveText('Fan90 and 89 others favourited');
    await ui.act(row, 'Unfold');
    const people = ui.page.getByRole('listitem');
    await expect(async () => {
      if (await ui.button('Show more').isVisible()) await ui.button('Show more').click({ timeout: 1000 });
      expect(await people.count()).toBe(90);
    }).toPass();
  });

  test('what is folded is not in the page until it is asked for', async () => {
    const { script, user } = ui.server;
    script.filter('election', { title: 'Politics' });
    script.mention('cleo', 'The election is on');
    script.mention('dev', 'A photo', { media: ['A heron'], sensitive: true });
    script.reply('bo', script.post(user, 'Who did it?'), 'The butler', { spoiler: 'The ending' });
    await ui.signIn();
    await expect(ui.rows()).toHaveCount(3);
    await expect(ui.text(/election|butler|Who did it/)).toHaveCount(0);
    await expect(ui.page.locator('.thumbnail img')).toHaveCount(0);
    await expect(ui.page.locator('.thumbnail canvas')).toHaveCount(1);

    await ui.act(ui.row('bo'), 'Unfold');
    await expect(ui.text(/election|butler|Who did it/)).toHaveText(['Who did it?']);
    for (const name of [/Politics/, /The ending/, 'Sensitive media', 'Show media'])
      await ui.button(name).click();
    await expect(ui.text(/election|butler|Who did it/)).toHaveCount(3);
    const image = ui.page.getByRole('img', { name: 'A heron' }).locator('img');
    await expect(image).not.toHaveJSProperty('naturalWidth', 0);
  });

  test('an announcement can be dismissed', async () => {
    const announcement = ui.server.script.announce('Down on Sunday');
    await ui.signIn();
    await expect(ui.page.getByRole('note')).toContainText('Down on Sunday');
    await ui.button('Dismiss announcement').click();
    await expect.poll(() => announcement.readBy.size).toBe(1);
    await expect(ui.page.getByRole('note')).toHaveCount(0);
  });

  test('with several accounts it shows all or one, and acts as the one that was notified', async () => {
    const other = await ui.startServer({ username: 'eve', domain: 'other.example' });
    const { post } = other.script.mention('cleo');
    await mentioned();
    await ui.signIn(other);
    await expect(ui.row('cleo')).toContainText('To eve@other.example');
    await ui.act(ui.row('cleo'), 'Favourite');
    await expect.poll(() => post.favouritedBy.has(other.user)).toBe(true);

    await ui.button(/switch account/).click();
    await ui.pick('eve@other.example');
    await expect(ui.rows()).toHaveCount(1);
    await ui.button('Mark all read').click();
    await expect.poll(other.script.unread).toEqual([]);
    expect(ui.server.script.unread()).toHaveLength(1);
  });
});

test('pictures that could not be had offline appear once the connection is back', async () => {
  const { row } = await mentioned('Look', { media: ['A spider'], sensitive: true });
  await ui.server.stop();
  await expect(ui.text('catches up once')).toBeVisible();
  await ui.act(row, 'Unfold');
  await ui.button('Show media', row).click();
  await expect(row.locator('.thumbnail .media-badge')).toBeVisible();
  await ui.server.start();
  await ui.command('retry');
  await expect(row.locator('.thumbnail img')).not.toHaveJSProperty('naturalWidth', 0);
});

describe('a long list', () => {
  const topOf = async (row) => Math.round((await row.boundingBox()).y);
  const scroller = () => ui.page.locator('.scroller');

  test('draws only what is near the view, all the way to its oldest row', async () => {
    for (const fan of ui.server.script.crowd(150)) ui.server.script.mention(fan);
    await ui.signIn();
    await expect(ui.row('fan150 mentioned')).toBeVisible();
    await expect(async () => {
      await ui.press('End');
      await expect(ui.row('fan1 mentioned')).toBeFocused({ timeout: 200 });
    }).toPass({ intervals: [50], timeout: 40_000 });
    await ui.press(...Array(30).fill('k'));
    await expect(ui.row('fan31 mentioned')).toBeFocused();
    await expect(ui.row('fan31 mentioned')).toBeInViewport();
    expect(await ui.rows().count()).toBeLessThan(40);

    await scroller().evaluate((box) => box.scrollTo(0, box.scrollHeight / 3));
    await ui.drawn();
    await expect(ui.page.locator('.gap').first()).not.toBeInViewport();
    await expect(ui.row('fan31 mentioned')).toBeFocused();
    await ui.press('Home');
    await expect(ui.row('fan150 mentioned')).toBeInViewport();
  });

  test('the Mentions tab finds a read mention below pages of other rows', async () => {
    const { script, user } = ui.server;
    script.mention('bo');
    for (let count = 0; count < 130; count++) script.favourite('cleo', script.post(user));
    script.read(script.notifications()[0]);
    await ui.signIn();
    await ui.tab('Mentions').click();
    await expect(ui.row('bo mentioned you')).toBeVisible();
  });

  test('a flood of rows moves nothing, and is one click away', async () => {
    const { row } = await mentioned();
    await row.hover();
    const before = await topOf(row);
    for (const fan of ui.server.script.crowd(60)) ui.server.script.mention(fan, longText(20));
    await expect(ui.button('60 new')).toBeVisible();
    await ui.drawn();
    expect(await topOf(row)).toBe(before);
    await ui.button('60 new').click();
    await expect(ui.row('fan60 mentioned')).toBeInViewport({ ratio: 1 });
    await expect(ui.row('fan58 mentioned')).toBeInViewport();
  });

  test.each([0, 200])('scrolled by %i px, new rows and growing groups move nothing', async (offset) => {
    const { script, user } = ui.server;
    const post = script.post(user);
    // All in one instant, so that nothing but their last order can keep them apart.
    const { world } = ui.server;
    const [now, instant] = [world.now, world.now()];
    world.now = () => instant;
    script.favourite('early', post);
    for (const fan of script.crowd(offset ? 12 : 1)) script.mention(fan);
    world.now = now;
    await ui.signIn();
    const row = ui.row('fan1 mentioned');
    await expect(row).toBeVisible();
    await scroller().evaluate((box, top) => box.scrollTo(0, top), offset);
    await expect(ui.row('early')).toBeInViewport();
    await row.hover();
    const before = await topOf(row);

    script.favourite('late', post);
    for (const name of ['bo', 'cleo', 'dev']) script.mention(name, longText(30), { media: ['A'] });
    await expect(ui.button('3 new')).toBeVisible();
    await expect(ui.row('late and early')).toHaveCount(1);
    await ui.drawn();
    expect(await topOf(row)).toBe(before);

    await ui.button('3 new').click();
    await expect(ui.row('dev')).toBeInViewport();
    await expect(ui.button('3 new')).toBeHidden();
  });
});

describe('requests', () => {
  async function held(...names: string[]) {
    for (const name of names) ui.server.script.mention(name, `Secret of ${name}`, { visibility: 'direct' });
    await ui.signIn();
    await ui.tab('Requests').click();
    await expect(ui.rows()).toHaveCount(new Set(names).size);
  }

  test('a follow request is accepted from the list and rejected from the tab', async () => {
    const { script } = ui.server;
    script.requestFollow('bo');
    script.requestFollow('cleo');
    await ui.signIn();
    await ui.button('Accept', ui.row('bo asked')).click();
    await ui.tab('Requests').click();
    await ui.button('Reject', ui.row('cleo')).click();
    await expect.poll(script.followRequests).toEqual([]);
    expect([script.follows('bo'), script.follows('cleo')]).toEqual([true, false]);
    await expect(ui.text('No requests')).toBeVisible();
  });

  test('a stranger’s words show on request, and accepting moves them into the list', async () => {
    await held('bo', 'bo');
    await expect(ui.tab('Requests')).toContainText('1');
    await expect(ui.text('Secret')).toHaveCount(0);
    await ui.button(/2 notifications/).click();
    await expect(ui.text('Secret')).toHaveCount(1);
    await ui.button('Show all from this person').click();
    await expect(ui.text('Secret')).toHaveCount(2);

    await ui.button('Accept').click();
    await expect(ui.tab('Requests')).toHaveText('Requests');
    await expect.poll(ui.server.script.held).toEqual([]);
    await ui.tab('Mentions').click();
    await expect(ui.row('bo mentioned you privately')).toHaveCount(2);
  });

  test('dismiss all can be undone, and one can be dismissed before all the rest are accepted', async () => {
    const { script } = ui.server;
    await held('bo', 'cleo', 'dev');
    await ui.button('Dismiss all').click();
    await expect(ui.rows()).toHaveCount(0);
    await ui.button('Undo').click();
    await ui.button('Dismiss', ui.row('bo')).click();
    await ui.button('Accept all').click();
    await ui.confirm('Accept all');
    await expect.poll(() => ui.server.user.requests).toEqual([]);
    // Dismissing a request spares what it holds.
    expect(script.held().map(({ from }) => from.acct)).toEqual(['bo']);
    expect(script.notifications().map(({ from }) => from.acct)).toEqual(['dev', 'cleo']);
  });

  test('a double click accepts one request, and not the next as well', async () => {
    await held('bo', 'cleo', 'dev');
    await ui.button('Accept').first().click();
    await expect(ui.rows()).toHaveCount(2);
    await ui.page.mouse.down({ clickCount: 2 });
    await ui.page.mouse.up({ clickCount: 2 });
    expect((await ui.snapshot()).requests).toHaveLength(2);
  });

  test('a sender can be blocked', async () => {
    await held('bo');
    await ui.choose(ui.row('bo'), 'Block @bo');
    await ui.confirm('Block');
    await expect.poll(() => ui.server.user.blocks.size).toBe(1);
    await expect(ui.rows()).toHaveCount(0);
  });
});

describe('with the keyboard alone', () => {
  test('rows are reached, acted on and dismissed, and the focus stays in sight', async () => {
    const { script } = ui.server;
    script.requestFollow('dev');
    const { post } = script.mention('cleo', 'Boo', { spoiler: 'Ghosts' });
    await mentioned();
    await expect(ui.rows()).toHaveCount(3);

    await ui.press('j', 'ArrowDown', 'ArrowDown', 'k');
    await expect(ui.row('cleo')).toBeFocused();
    await expect(ui.row('cleo')).toHaveCSS('outline-style', 'solid');
    await ui.press('x', 'f', 'b', 's');
    await expect(ui.row('cleo')).toContainText('Boo');
    await expect.poll(() => post.favouritedBy.size + post.boosts.size + post.bookmarkedBy.size).toBe(3);

    await ui.press('r');
    await expect(ui.field('Your reply')).toBeFocused();
    await ui.page.keyboard.type('jfd1?');
    await ui.press('Control+Enter');
    await expect.poll(() => script.postsBy().map(({ text }) => text)).toEqual(['@cleo jfd1?']);
    await expect(ui.row('cleo')).toBeFocused();

    await ui.press('d');
    await expect(ui.row('dev')).toBeFocused();
    await ui.press('z', 'a');
    await expect.poll(() => script.follows('dev')).toBe(true);
    await expect(ui.row('cleo')).toBeVisible();
    await ui.press('Shift+A');
    await expect(ui.tab('Mentions')).toHaveText('Mentions');
  });

  test('menus, pages and the list of keys give the focus back, and Escape then closes', async () => {
    const { row } = await mentioned();
    await expect(row).toBeVisible();
    await ui.press('j', '.');
    await expect(ui.page.getByRole('menuitem').first()).toBeFocused();
    await ui.press('End', 'Enter');
    await expect(ui.button('Cancel')).toBeFocused();
    await ui.press('Escape', '?');
    await expect(ui.page.getByRole('dialog', { name: 'Keyboard shortcuts' })).toBeVisible();
    await ui.press('Escape');
    await expect(row).toBeFocused();

    await ui.press('3');
    await expect(ui.text('No requests')).toBeVisible();
    await ui.press(',', 'Tab', 'Enter');
    await expect(ui.page.getByRole('heading', { name: 'Account', exact: true })).toBeVisible();
    await ui.press('Escape');
    await expect(ui.button(/^ada@/)).toBeFocused();
    await ui.press('Escape', 'Escape');
    await expect.poll(ui.app.isPopoverVisible).toBe(false);
  });
});
