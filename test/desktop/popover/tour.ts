/** Every view and state of the popover. Controls are found by their words, in English, in any language. */
import { NOTIFICATION_TYPES } from '../../../src/shared/notification-types.ts';
import { feedOf } from '../../support/release-site.ts';
import { type Popover, expect } from './fixture.ts';
import { words } from './hidden-english.ts';

/** Called while a view is showing. */
type Visit = (name: string) => Promise<void>;

function controls(ui: Popover) {
  return {
    click: (name: string) =>
      ui.page
        .getByRole('button', { name: words(name) })
        .first()
        .click(),
    see: (text: string) => expect(ui.text(text).first()).toBeVisible(),
    back: () => ui.press('Escape'),
  };
}

async function signIn(ui: Popover, visit: Visit) {
  const { click, see } = controls(ui);
  await visit('first run');
  await click('Use an access token');
  await ui.server.stop();
  await ui.command('signIn', { server: ui.server.url, method: 'code' });
  await see('could not be reached');
  await visit('sign-in failed');
  await ui.server.start();
  await ui.command('signIn', { server: ui.server.url, method: 'browser' });
  await see('Carry on in your browser');
  await visit('sign-in by browser');
  await click('Use a code');
  await see('Paste the code');
  await visit('sign-in by code');
  await ui.command('signInWithToken', { server: ui.server.url, token: ui.server.token });
  await see('You are signed in');
  await visit('signed in');
}

async function states(ui: Popover, visit: Visit) {
  const { click, see, back } = controls(ui);
  const { script, faults, url, token } = ui.server;
  faults.hang({ path: /v2\/notifications$/, times: Infinity });
  await ui.command('signInWithToken', { server: url, token });
  await click('Done');
  await expect(ui.page.locator('.placeholders')).toBeVisible();
  await visit('loading');
  faults.heal();
  await ui.server.stop();
  await see('catches up once');
  await visit('offline');
  await ui.server.start();
  await ui.command('retry');
  await see('All quiet');
  await visit('empty');
  await ui.tab('Requests').click();
  await see('No requests');
  await visit('no requests');
  await ui.tab('All').click();
  await click('Menu');
  await ui.pick('Scheduled');
  await see('Nothing scheduled');
  await visit('nothing scheduled');
  await back();

  const other = await ui.startServer({ username: 'eve', domain: 'other.example' });
  script.mention('bo');
  other.script.follow('cleo');
  await ui.signIn(other);
  other.script.revoke();
  await see('no longer accepts');
  faults.rateLimit(600_000);
  await ui.command('loadPolicy', { account: ui.server.account }).catch(() => {});
  await see('asked for a break');
  await visit('rate-limited and signed out');
  await click('switch account');
  await visit('account menu');
  await back();
}

async function rows(ui: Popover, visit: Visit) {
  const { script, user } = ui.server;
  for (const type of [...NOTIFICATION_TYPES.toReversed(), 'not_invented_yet']) script.notify(type);
  const mine = script.post(user, 'A post that is long enough to be cut after its second line. '.repeat(3));
  for (const fan of script.crowd(7)) script.favourite(fan, mine);
  script.filter('election', { title: 'Politics' });
  script.mention('cleo', 'The election');
  script.mention('cleo', 'Boo', { spoiler: 'Ghosts' });
  script.mention('dev', 'Look', { media: ['A heron', ''] });
  script.mention('dev', 'Careful', { media: ['A spider'], sensitive: true });
  script.mention(
    script.person('rtl', { displayName: '\u202eسلمى '.repeat(20) }),
    `\n\n${'مرحبا بالعالم. '.repeat(20)}`,
  );
  script.mention(
    script.person('x'.repeat(30) + '@a-rather-long-name.example', { displayName: 'W'.repeat(200) }),
    'Hi',
    {
      html: `<p>${'W'.repeat(5000)}</p>`,
    },
  );
  script.mention(script.person('emoji', { displayName: '🦆👩‍👩‍👧' }), 'Hi', {
    html: `<blockquote><p>Z${'\u0301\u0316'.repeat(40)}algo</p></blockquote><ul><li>One</li></ul><pre>${'code'.repeat(50)}</pre>`,
  });
  await ui.signIn();
  await expect(ui.rows().first()).toBeVisible();

  const scrollOn = () =>
    ui.page.locator('.scroller').evaluate((box) => {
      const before = box.scrollTop;
      box.scrollBy(0, Math.max(box.clientHeight, 470));
      return box.scrollTop > before;
    });
  const seen = new Set<string>();
  let screen = 0;
  do {
    await visit(`rows ${++screen}`);
    for (const id of await ui.rows().evaluateAll((all) => all.map((row) => row.dataset.row))) seen.add(id);
  } while (await scrollOn());
  expect(seen.size).toBe(new Set(script.notifications().map(({ groupKey }) => groupKey)).size);
}

async function answering(ui: Popover, visit: Visit) {
  const { click, see, back } = controls(ui);
  const { script, user } = ui.server;
  const mine = script.post(user, 'Who is coming?');
  for (const name of ['cleo', 'dev']) script.mention(name, 'Psst', { visibility: 'direct' });
  script.requestFollow('fay');
  for (const fan of script.crowd(3)) script.favourite(fan, mine);
  script.reply('bo', mine, 'Me! What shall I bring?');
  script.announce('Down on Sunday');
  await ui.signIn();
  await see('Down on Sunday');
  await visit('folded');
  await ui.press('/', 'e');
  await see('match');
  await visit('filtered');
  await click('Any type');
  await visit('type menu');
  await ui.pick('Favourites');
  await click('Private');
  await see('Nothing matches');
  await visit('no match');
  await back();
  for (const name of ['bo', 'favourited']) await ui.row(name).press('x');
  await expect(ui.page.locator('.post-card, .people li')).toHaveCount(4);
  await visit('unfolded');

  await ui.row('bo').press('Shift+L');
  await visit('reminder menu');
  await ui.pick('Choose a date');
  await visit('reminder form');
  await click('Set reminder');
  await see('Reminder:');

  await ui.row('bo').focus();
  await ui.press('.');
  await visit('row menu');
  await ui.pick('Block');
  await visit('question');
  await ui.press('Escape', '?');
  await visit('shortcuts');
  await ui.press('Escape', 'r');
  await ui.page.getByLabel(words('Your reply')).fill('@bo Cake, please');
  await click('Visibility');
  await visit('visibility menu');
  await back();
  await click('Put behind a warning');
  await click('Send later');
  await visit('send-later menu');
  await ui.pick('Tomorrow morning');
  await visit('reply');
  await click('Schedule');
  await see('Scheduled for');

  await click('Menu');
  await ui.pick('Scheduled');
  await click('Reschedule');
  await visit('scheduled');
  await click('New post');
  await ui.page.getByLabel(words('Your post')).fill('word '.repeat(101));
  await visit('new post');
  await ui.press('Escape', 'Escape');
  await click('Menu');
  await ui.pick('Drafts');
  await visit('drafts');
  await back();

  await ui.tab('Requests').click();
  await click('1 notification');
  await visit('requests');
  await click('Pause banners');
  await ui.pick('For an hour');
  await ui.row('dev').focus();
  await ui.press('d');
  await see('Request dismissed');
  await visit('paused, with an undo');
}

async function deciding(ui: Popover, visit: Visit) {
  const { click, see, back } = controls(ui);
  const { script, user } = ui.server;
  const friends = ['ann', 'ben', 'cy'].map((name) => script.person(name));
  const wren = script.person('wren@birds.example', {
    note: 'Runs the allotment bird club. Here for the feeder cam.',
  });
  for (const friend of friends) {
    script.follow(user, friend);
    script.follow(friend, wren);
  }
  for (const follower of [friends[0], script.person('kit@spam.example', { note: 'Likes trains.' })])
    script.follow(follower);
  script.requestFollow(wren);
  for (const name of ['deals', 'prizes']) {
    const traits = { bot: true, createdAt: Date.now(), note: 'Cheap watches, every day' };
    script.mention(script.person(`${name}@spam.example`, traits), 'Buy now', { visibility: 'direct' });
  }
  script.mention('bo@spam.example', 'Lunch?', { poll: ['Soup', 'Pie', 'Salad'] });
  script.mute('loud');
  script.block('rude@far.example');
  await ui.signIn(ui.server, script.token(user, 'read write:statuses write:blocks'));

  await ui.row('Kit').focus();
  await ui.press('x');
  await see('You follow each other');
  await visit('followers');
  await ui.row('Bo').focus();
  await ui.press('x');
  await visit('poll');
  await ui.press('v');
  await visit('vote');
  await ui.press('Escape', '.');
  await visit('stranger menu');
  await ui.pick('Mute @');
  await visit('mute');
  await ui.press('Escape', '.');
  await ui.pick('Block all of');
  await see('You lose');
  await visit('block a domain');
  await ui.press('Escape', '!');
  await visit('report');
  const reason = ui.page.getByRole('combobox');
  await expect(reason.getByRole('option')).toHaveCount(4);
  await reason.selectOption('violation');
  await visit('report a broken rule');
  await ui.page.getByRole('dialog').getByRole('button').nth(1).click();
  await see('needs a permission');
  await visit('permission');
  await click('Discard');

  await ui.tab('Requests').click();
  await see('Followed by');
  await visit('strangers');
  await ui.page
    .locator('.list-heading')
    .getByRole('button', { name: words('Report') })
    .click();
  await ui.page.getByRole('checkbox').first().check();
  await visit('report several');
  await back();
  await ui.tab('All').click();
  await click('Settings');
  await click(ui.server.account);
  await click('Muted and blocked');
  await see('rude@far.example');
  await visit('muted and blocked');
}

async function bannerRules(ui: Popover, visit: Visit) {
  const { script, user } = ui.server;
  await ui.signIn();
  await ui.command('setRules', { account: ui.server.account, rules: { bots: 'list' } });
  const robot = script.person('robot@far.example', { bot: true, createdAt: Date.now() });
  script.follow(user, robot);
  script.mention(robot, 'Rain at noon', { visibility: 'direct' });
  await ui.row('Robot').press('x');
  await controls(ui).see('Bots are listed only');
  await visit('why no banner');
  await ui.press('.');
  await ui.pick('Banners…');
  await visit('banner menu');
}

async function settings(ui: Popover, visit: Visit) {
  const { click, see, back } = controls(ui);
  await ui.signIn();
  await ui.change({ quietHours: [{ days: ['mon', 'fri'], from: '22:00', to: '7:00' }] });
  const watches = [{ kind: 'hashtag', tag: 'birds' }, { kind: 'direct' }];
  const people = {
    'bo@far.example': 'always',
    'noisy.example': 'list',
    [`${'x'.repeat(30)}@long.example`]: 'list',
  };
  await ui.command('setRules', {
    account: ui.server.account,
    rules: { watches, people, silencedPosts: ['1'] },
  });
  async function open(link: string, landmark: string) {
    await click(link);
    await see(landmark);
    await visit(link.toLowerCase());
  }

  await open('Settings', 'Start at login');
  for (const [link, landmark] of [
    ['Quiet hours', 'next day'],
    ['Network', 'Extra certificate'],
    ['Doctor', 'The report names'],
  ]) {
    await open(link, landmark);
    await back();
  }
  await open(ui.server.account, 'Banners from');
  await click('More settings');
  await expect(ui.page.getByRole('button', { name: words('More settings') })).toHaveAttribute(
    'aria-expanded',
    'true',
  );
  await visit('more settings');
  for (const [link, landmark] of [
    ['Notification types', 'About you'],
    ['People and servers', 'noisy.example'],
    ['Who can notify you', 'New accounts'],
    ['Watches', '#birds'],
    ['Web Push', 'Relay address'],
  ]) {
    await open(link, landmark);
    await back();
  }
}

async function flood(ui: Popover, visit: Visit) {
  const { see, back } = controls(ui);
  const { script } = ui.server;
  script.favourite('cleo', script.post(ui.server.user, 'The first proofs are drying'));
  for (const sender of script.crowd(12))
    script.mention(sender, 'Claim your free tokens today, before the offer runs out');
  await ui.signIn();
  await expect(ui.rows()).toHaveCount(2);
  await visit('similar mentions');
  await ui.press('j', '!');
  await visit('report similar mentions');
  await back();
  await ui.command('answerFloodOffer', { account: ui.server.account, remedy: 'hold-strangers' });
  await see('Their mentions wait under Requests');
  await visit('strangers held back');
  await ui.page.locator('.strip').getByRole('button').click();
  await expect(ui.page.locator('.strip')).toHaveCount(0);
}

async function about(ui: Popover, visit: Visit) {
  const { click, see } = controls(ui);
  ui.releases.answer = feedOf('9.0.0');
  ui.server.script.mention('bo', 'Is there a new one yet?');
  await ui.signIn();
  await ui.change({ checkForUpdates: 'ask' });
  await see('Check for new releases?');
  await visit('update question');
  await click('Check daily');
  // An earlier tour may have used up the day's check.
  await ui.command('checkForUpdates');
  await see('is available');
  await visit('new release');
  await click('Details');
  await see('git pull');
  await visit('about, with a release');
  ui.releases.answer = feedOf('0.0.1');
  await click('Check now');
  await see('Up to date');
  await visit('about');
  ui.releases.answer = 'Not a feed';
  await click('Check now');
  await see('could not be read');
  await visit('about, after a failed check');
  await click('Licences');
  await click('Electron');
  await see('Permission is hereby granted');
  await visit('licences');
}

export const TOURS = { signIn, states, rows, answering, deciding, bannerRules, flood, settings, about };
