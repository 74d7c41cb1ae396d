import { test } from 'vitest';
import { expect, usePopover } from './fixture.ts';

const ui = usePopover();

test('a watch on a deleted list says so above the list, until it is removed', async () => {
  ui.server.world.feedAccess.hashtag_feeds.remote = 'disabled';
  await ui.signIn();
  const watches = [
    { kind: 'hashtag', tag: 'birds' },
    { kind: 'list', listId: '77', title: 'Friends' },
  ];
  await ui.command('setRules', { account: ui.server.account, rules: { watches } });
  await expect(ui.text('No alerts for Friends')).toBeVisible();
  await ui.button('Watches').click();
  await expect(ui.text('The list has been deleted.')).toBeVisible();
  await expect(ui.text('Your server leaves other servers’ posts out of this feed.')).toBeVisible();
  await ui.button('Stop watching Friends').click();
  await ui.button('Back').click();
  await expect(ui.tab('Mentions')).toBeVisible();
  await expect(ui.text('No alerts for Friends')).toBeHidden();
});
